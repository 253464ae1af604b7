/*
 * The noise filter. In random bytes, ESC and a letter is common enough to lock the keyboard or to hide the
 * text. Noise is known by control codes that no host uses, among bytes that are not UTF-8. Once it is found,
 * what it may have set is undone, and until clean text returns only sequences of three bytes or more act.
 */
#include "terminal/ansi/ansi.h"
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/policy.h"
#include "terminal/text/text.h"

#include <string.h>

enum {
    BAD_BYTE_EVIDENCE = 3,
    CONTROL_EVIDENCE = 2,
    ENOUGH_EVIDENCE = 12,
    CLEAN_LENGTH = 48,  /* bytes without a sign of noise, after which it is over */
    WATCH_LENGTH = 256, /* and within which one sign brings it back */
    NOISE_PAUSE = 250,
    SUSPICION_PAUSE = 2000, /* so that the headers of a waiting ZMODEM program do not add up */
    SCAN_BLOCK = 128,
    SCAN_LIMIT = 1 << 14, /* so that a busy terminal, which takes little, does not scan much */
};

#define CODE_BIT(code) (UINT32_C(1) << (code))

/* DLE, DC2, DC4, NAK, CAN and EM. Only these start the filter, since one range of codes is quick to find. */
enum { FIRST_TRIGGER = 0x10, LAST_TRIGGER = 0x19 };
#define TRIGGERS                                                                                             \
    (CODE_BIT(0x10) | CODE_BIT(0x12) | CODE_BIT(0x14) | CODE_BIT(0x15) | CODE_BIT(0x18) | CODE_BIT(0x19))

/* And SOH, STX, ETX, EOT, ACK and SUB. */
#define UNUSED_CODES                                                                                         \
    (TRIGGERS | CODE_BIT(1) | CODE_BIT(2) | CODE_BIT(3) | CODE_BIT(4) | CODE_BIT(6) | CODE_BIT(0x1A))

#define LAYOUT_CODES (CODE_BIT('\b') | CODE_BIT('\t') | CODE_BIT('\n') | CODE_BIT('\r'))

static bool is_among(uint32_t codes, uint8_t byte)
{
    return byte < ' ' && (codes >> byte & 1);
}

/* Written so that compilers vectorise it. */
static bool may_hold_trigger(const uint8_t bytes[SCAN_BLOCK])
{
    uint8_t least = UINT8_MAX;
#pragma GCC unroll 8
    for (size_t i = 0; i < SCAN_BLOCK; i++) {
        const uint8_t offset = (uint8_t)(bytes[i] - FIRST_TRIGGER);
        least = offset < least ? offset : least;
    }
    return least <= LAST_TRIGGER - FIRST_TRIGGER;
}

static size_t length_before_trigger(const uint8_t *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        const size_t end = min_size(done + SCAN_BLOCK, length);
        if (end - done == SCAN_BLOCK && !may_hold_trigger(bytes + done))
            done = end;
        for (; done < end; done++)
            if (is_among(TRIGGERS, bytes[done]))
                return done;
    }
    return length;
}

/* Counted data is binary, a Tektronix host may send parity, and a user may ask to see every code. */
static bool is_exempt(const struct terminal *terminal)
{
    return terminal->dispatchers[0].parser.data_left > 0 || terminal->settings.tek != TEK_OFF ||
           !(terminal->modes.user_latches & LETTER_BIT(MODE_REMOTE)) ||
           (terminal->modes.functions != FUNCTIONS_OBEYED && !terminal->modes.host_shows_functions);
}

/* A list of control codes is no noise, so one counts only after a printable character. */
static int32_t evidence_in(struct noise_filter *noise, uint8_t byte)
{
    const bool continues = (byte & 0xC0) == 0x80;
    if (continues && noise->continuations > 0) {
        noise->continuations--;
        return 0;
    }
    const size_t length = utf8_sequence_length(byte);
    const bool is_bad = noise->continuations > 0 || length == 0;
    noise->continuations = length > 0 ? length - 1 : 0;
    if (is_bad)
        return BAD_BYTE_EVIDENCE;
    return is_among(UNUSED_CODES, byte) && noise->previous >= ' ' ? CONTROL_EVIDENCE : 0;
}

/* Noise does not set colours by chance, and a screen in an old code page may be taken for it. */
static void undo(struct terminal *terminal)
{
    const uint64_t pen = terminal->ansi.pen;
    terminal->host_acts = true;
    terminal_restore(terminal);
    terminal->host_acts = false;
    terminal->ansi.pen = pen & ~(uint64_t)ATTRIBUTE_HIDDEN;
    terminal->noise.has_passed_escape = false;
}

static void pass_filtered(struct terminal *terminal, uint8_t byte, bool is_sign)
{
    struct noise_filter *noise = &terminal->noise;
    const bool breaks_sequence = terminal->dispatchers[0].parser.state != PARSER_GROUND &&
                                 (byte > ASCII_DEL || (byte < ' ' && byte != ASCII_ESC && byte != '\a'));
    if (noise->has_passed_escape && (is_sign || breaks_sequence))
        undo(terminal);
    if (noise->holds_escape && byte != 0 && strchr("[]&*(\\", byte)) {
        noise->has_passed_escape = true;
        dispatch_feed_host(terminal, (const uint8_t[]){ASCII_ESC}, 1);
    }
    noise->holds_escape = byte == ASCII_ESC;
    /* Noise may have moved the cursor up, and the first clean line belongs below it all. */
    if (byte == '\n' && noise->previous == '\r' && !terminal->ansi.alternate_screen)
        cursor_go_to(terminal, max_i32(page_end_of_text(terminal) - 1, text_cursor_row(terminal)), 0);
    if (byte >= ' ' || is_among(LAYOUT_CODES, byte) ||
        (byte == '\a' && terminal->dispatchers[0].parser.state != PARSER_GROUND))
        dispatch_feed_host(terminal, &byte, 1);
}

static void take_byte(struct terminal *terminal, uint8_t byte)
{
    struct noise_filter *noise = &terminal->noise;
    const int32_t evidence = is_exempt(terminal) ? 0 : evidence_in(noise, byte);
    noise->clean_bytes = evidence > 0 ? 0 : noise->clean_bytes + 1;
    noise->evidence = min_i32(noise->evidence + evidence, ENOUGH_EVIDENCE);
    noise->ends = terminal->now + NOISE_PAUSE;
    if (noise->state == NOISE_SUSPECTED && evidence > 0 && noise->evidence == ENOUGH_EVIDENCE) {
        noise->state = NOISE_FOUND;
        undo(terminal);
        if (warn_once(terminal, WARNING_NOISE))
            TERMINAL_NOTICE(terminal, "the host's bytes look like noise; is the speed right?");
    }
    if (noise->state == NOISE_FOUND && terminal->dispatchers[0].parser.data_left == 0)
        pass_filtered(terminal, byte, evidence > 0);
    else
        dispatch_feed_host(terminal, &byte, 1);
    const bool is_clean = noise->clean_bytes >= CLEAN_LENGTH || (noise->previous == '\r' && byte == '\n');
    if (noise->state == NOISE_FOUND && is_clean && !noise->holds_escape)
        noise->state = NOISE_SUSPECTED;
    else if (noise->evidence < ENOUGH_EVIDENCE ? is_clean : noise->clean_bytes >= WATCH_LENGTH)
        noise->state = NOISE_NONE;
    noise->previous = byte;
}

size_t noise_feed_host(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    struct noise_filter *noise = &terminal->noise;
    size_t done = 0;
    if (!terminal_has_unix_host(terminal) || !terminal_obeys_ansi(terminal))
        return dispatch_feed_host(terminal, bytes, length);
    while (done < length && !terminal_is_busy(terminal)) {
        if (noise->state != NOISE_NONE) {
            take_byte(terminal, bytes[done++]);
            continue;
        }
        const size_t clean = length_before_trigger(bytes + done, min_size(length - done, SCAN_LIMIT));
        if (clean == 0)
            *noise = (struct noise_filter){.state = NOISE_SUSPECTED};
        else
            done += dispatch_feed_host(terminal, bytes + done, clean);
    }
    return done;
}

/* Only a later byte can show the change, so it needs no deadline. */
void noise_tick(struct terminal *terminal)
{
    struct noise_filter *noise = &terminal->noise;
    if (terminal->now >= noise->ends + (noise->evidence == ENOUGH_EVIDENCE ? 0 : SUSPICION_PAUSE))
        noise->state = NOISE_NONE;
}
