/* Reading ECMA-48's control sequences (CSI) and control strings. */
#include "base/decimal.h"
#include "terminal/ansi/ansi.h"
#include "terminal/dispatch.h"
#include "terminal/text/text.h"

#include <string.h>

/* Control sequences. */

/* Programs send colours, and readline switches bracketed paste, whatever TERM says. */
static bool shows_ansi(const struct control_sequence *sequence, uint8_t final)
{
    enum { BRACKETED_PASTE = 2004, PASTE_START = 200, PASTE_END = 201 };
    if (sequence->marker == '?')
        return sequence->count > 1 || sequence->values[0] != BRACKETED_PASTE;
    if (final == '~')
        return sequence->values[0] != PASTE_START && sequence->values[0] != PASTE_END;
    return final != 'm' || sequence->marker;
}

static void run_sequence(struct terminal *terminal, uint8_t final)
{
    struct control_sequence *sequence = &terminal->dispatcher->sequence;
    sequence->count = (uint32_t)min_size(sequence->count, CSI_PARAMETER_LIMIT);
    sequence->text[sequence->length] = '\0';
    if (shows_ansi(sequence, final))
        dispatch_show_dialect(terminal, DIALECT_ANSI);
    terminal->ansi.tab.is_open = false;
    const struct parameters parameters = {.count = sequence->count > 1 ? 2 : 1,
                                          .values = {sequence->values[0], sequence_value(terminal, 1)},
                                          .letter = (char) final};
    if (sequence->is_malformed || !dispatch_run_sequence(terminal, sequence->marker, &parameters))
        trace_command(terminal, '[', final, NULL, "skipped: unknown");
}

/* The bytes between ESC [ and the final one. Returns where they stop. */
static inline const uint8_t *read_parameters(struct control_sequence *sequence, const uint8_t *at,
                                             const uint8_t *end)
{
    uint32_t count = sequence->count;
    int32_t value = sequence->values[count - 1];
    size_t length = sequence->length;
    for (; at < end && *at >= ' ' && *at < '@'; at++) {
        const uint8_t byte = *at;
        if (byte < '0' || byte > ';') {
            sequence->is_malformed |= sequence->marker || (byte > ';' && length > 0);
            sequence->has_intermediate = byte < '0';
            sequence->marker = (char)byte;
        } else if (sequence->has_intermediate) {
            sequence->is_malformed = true;
        } else if (byte <= '9') {
            value = min_i32(value * 10 + (byte - '0'), CSI_PARAMETER_MAXIMUM);
        } else if (count <= CSI_PARAMETER_LIMIT) {
            if (byte == ':' && count < CSI_PARAMETER_LIMIT)
                sequence->subparameters |= UINT32_C(1) << count;
            sequence->values[count++ - 1] = value;
            value = 0;
        }
        if (length + 1 < CSI_TEXT_SIZE)
            sequence->text[length++] = (char)byte;
    }
    sequence->values[count - 1] = value;
    sequence->count = count;
    sequence->length = length;
    return at;
}

static bool cancels(uint8_t byte)
{
    return byte == ASCII_CAN || byte == ASCII_SUB;
}

/* As on a VT100, a control code within a sequence is obeyed and leaves it open. Under --emulation auto
 * LF ends it, since a serial line may have lost the rest. */
static const uint8_t *read_sequence(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    at = read_parameters(&terminal->dispatcher->sequence, at, end);
    if (at == end)
        return at;
    if (*at > ASCII_DEL || cancels(*at) || (*at == '\n' && terminal_emulation(terminal) == EMULATION_AUTO)) {
        parser_end_sequence(dispatch_parser(terminal), false);
        return at;
    }
    if (*at < ' ' || *at == ASCII_DEL) {
        text_control(terminal, *at);
    } else {
        run_sequence(terminal, *at);
        parser_end_sequence(dispatch_parser(terminal), true);
    }
    return at + 1;
}

static void clear_sequence(struct control_sequence *sequence, char marker)
{
    sequence->count = 1;
    sequence->subparameters = 0;
    sequence->values[0] = 0;
    sequence->length = 0;
    sequence->has_intermediate = sequence->is_malformed = false;
    sequence->marker = marker;
}

static void begin_sequence(struct terminal *terminal, const struct parameters *parameters)
{
    const bool is_csi = parameters->letter == '[';
    clear_sequence(&terminal->dispatcher->sequence, (char)(is_csi ? 0 : parameters->letter));
    dispatch_enter(terminal, is_csi ? read_sequence : ansi_read_final);
}

/* Runs a control sequence that has arrived whole. For anything else it returns `start`. */
static const uint8_t *take_sequence(struct terminal *terminal, const uint8_t *start, const uint8_t *end)
{
    if (end - start < 3 || start[0] != ASCII_ESC || start[1] != '[')
        return start;
    clear_sequence(&terminal->dispatcher->sequence, 0);
    const uint8_t *at = read_parameters(&terminal->dispatcher->sequence, start + 2, end);
    if (at == end || *at < '@' || *at >= ASCII_DEL)
        return start;
    run_sequence(terminal, *at);
    return at + 1;
}

const uint8_t *ansi_read_text(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    if (terminal->filter_text)
        return text_read(terminal, at, end);
    do {
        const bool is_other_escape =
            end - at > 1 && at[0] == ASCII_ESC && at[1] != '[' && !terminal->dispatcher->partial[0];
        const uint8_t *const stop = is_other_escape ? at : text_write(terminal, at, end, rendition_take);
        if (stop == end || dispatch_must_pause(terminal))
            return stop;
        at = take_sequence(terminal, stop, end);
        if (at == stop) {
            dispatch_control(terminal, *at);
            return at + 1;
        }
    } while (at < end && !dispatch_must_pause(terminal) && terminal->ground == ansi_read_text);
    return at;
}

/* Control strings. Nothing of them is kept. */

enum {
    STRING_LIMIT = 4 << 20,
    STRING_PAUSE = 2000,
    EMPTY_STRING_PAUSE = 100,
    OSC_CLIPBOARD = 52,
    OSC_RESET_PALETTE = 104,
    OSC_FILE = 1337,
    PALETTE_LENGTH = sizeof "Pnrrggbb" - 1,
};

/*
 * An HP program may follow an ANSI one without showing its dialect first, as when readline deletes with ESC P
 * after a coloured grep. So under --emulation auto, a string that turns out to be empty is HP's escape.
 */
static bool may_be_hp(const struct terminal *terminal)
{
    const struct control_string *string = &terminal->dispatcher->string;
    return string->length == 0 && string->opener != ']' && terminal_emulation(terminal) == EMULATION_AUTO &&
           dispatch_is_from_host(terminal);
}

static void end_string(struct terminal *terminal, bool is_hp)
{
    const char opener = terminal->dispatcher->string.opener;
    parser_end_sequence(dispatch_parser(terminal), true);
    if (is_hp) {
        dispatch_show_dialect(terminal, DIALECT_HP);
        dispatch_run_escape(terminal, ESCAPE_ALONE, (uint8_t)opener);
    }
}

/* `reset` sends ESC c and then resets the palette, for TERM=linux and xterm alike. If that is the first sign
 * of ANSI, its ESC c has been taken for HP's keyboard lock. */
static void end_palette_reset(struct terminal *terminal)
{
    end_string(terminal, false);
    if (terminal->modes.keyboard_locked && !terminal_speaks_ansi(terminal) && dispatch_is_from_host(terminal))
        ansi_reset_all(terminal);
}

/* The first bytes of the device control strings that programs send. */
static bool starts_device_control(uint8_t byte)
{
    return byte != 0 && strchr("0123456789;$+=>!|{pqtz", byte);
}

/* A title ends with its line, so that a false start costs no more. Encoded data may span lines. */
static void add_to_string(struct control_string *string, uint8_t byte)
{
    if (!string->has_command && byte >= '0' && byte <= '9') {
        string->command = decimal_push_digit(string->command, byte - '0', CSI_PARAMETER_MAXIMUM);
    } else if (!string->has_command) {
        string->has_command = true;
        string->ends_at_line_end |=
            string->opener == ']' && string->command != OSC_CLIPBOARD && string->command != OSC_FILE;
    }
    string->length++;
}

static const uint8_t *read_empty_string(struct terminal *terminal, const uint8_t *at)
{
    struct control_string *string = &terminal->dispatcher->string;
    if (string->holds_escape) {
        end_string(terminal, *at != '\\');
        dispatch_control(terminal, ASCII_ESC);
    } else if (*at == ASCII_ESC) {
        string->holds_escape = true;
        return at + 1;
    } else if (*at < ' ' || (string->opener == 'P' && terminal->settings.term_is_hp &&
                             !terminal->ansi.alternate_screen && !starts_device_control(*at))) {
        end_string(terminal, true);
    } else {
        add_to_string(string, *at++);
        string->ends = terminal->now + STRING_PAUSE;
    }
    return at;
}

/* ESC ends it, and so the terminator ESC \ is an escape that does nothing. */
static const uint8_t *read_string(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct control_string *string = &terminal->dispatcher->string;
    if (may_be_hp(terminal))
        return read_empty_string(terminal, at);
    string->ends = terminal->now + STRING_PAUSE;
    for (; at < end; at++) {
        const bool is_bell = *at == '\a' && string->opener == ']';
        add_to_string(string, *at);
        if (is_bell || *at == ASCII_ESC || cancels(*at) || string->length > STRING_LIMIT ||
            (string->ends_at_line_end && (*at == '\r' || *at == '\n'))) {
            if (is_bell && string->command == OSC_RESET_PALETTE)
                end_palette_reset(terminal);
            else
                end_string(terminal, false);
            return is_bell ? at + 1 : at;
        }
    }
    return at;
}

/* The Linux console's ESC ] P n rr gg bb has no terminator. */
static const uint8_t *read_palette(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    const bool is_digit = *at != 0 && strchr("0123456789abcdefABCDEF", *at);
    (void)end;
    if (!is_digit || ++terminal->dispatcher->string.length == PALETTE_LENGTH)
        end_string(terminal, false);
    return is_digit ? at + 1 : at;
}

static bool is_in_open_field(const struct terminal *terminal)
{
    const struct display_line *line = memory_line(&terminal->memory, text_cursor_row(terminal));
    const int32_t mark = line_mark_in_effect(line, terminal->alpha.column, MARK_FIELD);
    return mark != 0 && mark != FIELD_END;
}

static const uint8_t *read_after_bracket(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    const bool is_known = *at == 'R' || *at == 'P' || (*at >= '0' && *at <= '9');
    (void)end;
    if (!terminal_speaks_ansi(terminal) && (!is_known || is_in_open_field(terminal))) {
        end_string(terminal, false);
        form_end_field(terminal);
        return at;
    }
    if (*at == 'R') { /* the Linux console's palette again */
        end_palette_reset(terminal);
        return at + 1;
    }
    if (*at == 'P') {
        terminal->dispatcher->string.length = 1;
        dispatch_enter(terminal, read_palette);
        return at + 1;
    }
    dispatch_enter(terminal, read_string);
    return at;
}

static void begin_string(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->dispatcher->string = (struct control_string){
        .opener = parameters->letter,
        .ends_at_line_end = !dispatch_is_from_host(terminal), /* typed by mistake, and echoed */
    };
    terminal->dispatcher->string.ends =
        terminal->now + (may_be_hp(terminal) ? EMPTY_STRING_PAUSE : STRING_PAUSE);
    dispatch_enter(terminal, parameters->letter == ']' ? read_after_bracket : read_string);
}

int64_t control_string_deadline(const struct terminal *terminal)
{
    const struct dispatcher *host = &terminal->dispatchers[0];
    return host->parser.state == PARSER_BODY && host->body == read_string ? host->string.ends : NEVER;
}

void control_string_tick(struct terminal *terminal)
{
    if (terminal->now < control_string_deadline(terminal))
        return;
    terminal->host_acts = true;
    end_string(terminal, may_be_hp(terminal));
    terminal->host_acts = false;
}

static const struct family_command prefix_commands[] = {
    {'[', 0, begin_sequence, "CSI", IS_PREFIX},
    {'(', 0, begin_sequence, "G0", IS_PREFIX},
    {'+', 0, begin_sequence, "G3", IS_PREFIX},
    {'#', 0, begin_sequence, "rows", IS_PREFIX},
    {'%', 0, begin_sequence, "encoding", IS_PREFIX},
    {' ', 0, begin_sequence, "announcer", IS_PREFIX},
    {'$', 0, begin_sequence, "multibyte sets", IS_PREFIX},
    {'-', 0, begin_sequence, "G1, of 96 characters", IS_PREFIX},
    {'.', 0, begin_sequence, "G2, of 96 characters", IS_PREFIX},
    {'/', 0, begin_sequence, "G3, of 96 characters", IS_PREFIX},
    {']', 0, begin_string, "OSC: skip a string; in HP's dialect only before a digit, outside a field",
     CLASHES},
    {'\\', 0, NULL, "ST: the end of a string", 0},
};

const struct family ansi_prefix_family = {ESCAPE_ALONE, 0, "ANSI strings", COMMANDS(prefix_commands),
                                          .is_active = terminal_obeys_ansi};

static const struct family_command string_commands[] = {
    {'P', 0, begin_string, "DCS: skip a string", CLASHES},
    {'X', 0, begin_string, "SOS: skip a string", CLASHES},
    {'^', 0, begin_string, "PM: skip a string", CLASHES},
    {'_', 0, begin_string, "APC: skip a string", CLASHES},
    {ASCII_CAN, 0, NULL, "cancel the escape", 0},
};

const struct family ansi_string_family = {ESCAPE_ALONE, 0, "ANSI strings", COMMANDS(string_commands),
                                          .is_active = terminal_speaks_ansi};
