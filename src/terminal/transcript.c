/* Ways to follow what a host sends: a timestamp on each line, a hex dump, and a log of the plain text. They
 * work behind the parser, on the text between sequences, so no sequence is ever cut. */
#include "terminal/dispatch.h"
#include "terminal/policy.h"
#include "terminal/terminal.h"
#include "terminal/text/text.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* A byte or two can edit a whole row, so reading rows back for the text log is paid for by a token bucket. A
 * token is a cell or a byte of the log. Each byte of text or control code earns some, and so does a sequence
 * that moves the cursor: a program like htop sends two of those, and little else, to edit a wide row. */
enum { TOKENS_PER_BYTE = 8, TOKENS_PER_MOVE = 96, BLANKS_PER_TOKEN = 16 };

static struct text_place cursor_place(const struct terminal *terminal)
{
    return (struct text_place){terminal->memory.dropped + text_cursor_row(terminal), terminal->alpha.column};
}

static bool is_same_place(struct text_place a, struct text_place b)
{
    return a.line == b.line && a.column == b.column;
}

static bool is_continuation(uint8_t byte)
{
    return (byte & 0xC0) == 0x80;
}

/* Text of our own, which is not traced, and overwrites whatever mode the host has set. */
static void show(struct terminal *terminal, const char *text)
{
    void (*const trace)(void *context, const char *sequence, const char *meaning) = terminal->port.trace;
    const char partial = terminal->dispatcher->partial[0];
    const enum insertion insertion = terminal->alpha.insertion;
    const bool is_in_format_mode = terminal->modes.format;
    terminal->port.trace = NULL;
    terminal->alpha.insertion = INSERT_OFF;
    terminal->modes.format = false;
    terminal->dispatcher->partial[0] = '\0';
    for (const uint8_t *at = (const uint8_t *)text, *const end = at + strlen(text); at < end;)
        at = text_write(terminal, at, end, NULL);
    terminal->dispatcher->partial[0] = partial;
    terminal->modes.format = is_in_format_mode;
    terminal->alpha.insertion = insertion;
    terminal->port.trace = trace;
}

/* The text log. */

static void log_text(struct terminal *terminal, const char *text, size_t length)
{
    if (terminal->port.log_text && length > 0)
        terminal->port.log_text(terminal->port.context, text, length);
}

static void log_as_received(struct terminal *terminal)
{
    struct transcript *transcript = &terminal->transcript;
    const char *start = transcript->text;
    transcript->text[transcript->length] = '\0';
    for (const char *next = start; *next;) {
        if (*next >= ' ' && *next < ASCII_DEL) {
            next++;
            continue;
        }
        const char *const at = next;
        const uint32_t character = utf8_next(&next);
        if (character != REPLACEMENT_CHARACTER && (character == '\t' || !is_control_character(character)))
            continue;
        log_text(terminal, start, (size_t)(at - start));
        char bytes[UTF8_LONGEST];
        if (character == REPLACEMENT_CHARACTER)
            log_text(terminal, bytes, utf8_encode(character, bytes));
        start = next;
    }
    log_text(terminal, start, strlen(start));
    transcript->length = 0;
}

/* Replaces the text with what its rows now show, unless they have been cleared or it will not fit. */
static void read_from_screen(struct terminal *terminal)
{
    struct transcript *transcript = &terminal->transcript;
    char text[TRANSCRIPT_LINE_LIMIT + CELL_TEXT_SIZE];
    size_t length = 0;
    if (!token_bucket_allows(&terminal->text_log_limit)) {
        if (warn_once(terminal, WARNING_TEXT_LOG))
            TERMINAL_WARNING(
                terminal,
                "the host edits too many long lines; the text log has some as they came, without their "
                "edits");
        return;
    }
    for (int64_t line = transcript->first_line; line <= transcript->text_end.line; line++) {
        struct cell cells[COLUMN_LIMIT];
        const int32_t count = text_line_cells(terminal, line, cells).length;
        const size_t start = length;
        for (int32_t column = 0; column < count && length <= TRANSCRIPT_LINE_LIMIT; column++)
            length += cell_text(&cells[column], text + length);
        token_bucket_spend(&terminal->text_log_limit, max_i32(count, (int32_t)(length - start)) +
                                                          terminal->alpha.size.width / BLANKS_PER_TOKEN);
        if (length > TRANSCRIPT_LINE_LIMIT)
            return;
    }
    while (length > 0 && text[length - 1] == ' ')
        length--;
    if (length == 0)
        return;
    memcpy(transcript->text, text, length);
    transcript->length = length;
}

static void end_line(struct terminal *terminal)
{
    struct transcript *transcript = &terminal->transcript;
    if (terminal->port.log_text && transcript->has_line && transcript->is_edited && !transcript->is_split)
        read_from_screen(terminal);
    log_as_received(terminal);
    log_text(terminal, "\n", 1);
    transcript->has_line = transcript->is_edited = transcript->is_split = false;
    transcript->indent = 0;
}

static void add_to_line(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    struct transcript *transcript = &terminal->transcript;
    if (!terminal->port.log_text)
        return;
    for (size_t i = 0; i < length; i++) {
        if (transcript->length >= TRANSCRIPT_LINE_LIMIT + (is_continuation(bytes[i]) ? UTF8_LONGEST : 0)) {
            log_as_received(terminal);
            transcript->is_split = true;
        }
        /* Only the screen has Roman8 as Unicode. */
        transcript->is_edited |= bytes[i] > ASCII_DEL && !terminal_has_unix_host(terminal);
        transcript->text[transcript->length++] = (char)bytes[i];
    }
}

/* Text on its way to the screen. */

/* With the filter out of the way. */
static const uint8_t *pass_on(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    byte_reader *const filter = terminal->filter_text;
    terminal->filter_text = NULL;
    at = text_read(terminal, at, end);
    terminal->filter_text = filter;
    return at;
}

static bool is_text(uint8_t byte)
{
    return (byte >= ' ' && byte != ASCII_DEL) || byte == '\t';
}

/* Not after a wrap, nor in a form or a full-screen program, where text has its fixed place. */
static bool wants_timestamp(const struct terminal *terminal, struct text_place place)
{
    const struct transcript *transcript = &terminal->transcript;
    if (!transcript->has_timestamps || terminal->modes.format || terminal->ansi.alternate_screen)
        return false;
    if (transcript->has_line && place.line != transcript->first_line)
        return false;
    return place.column == 0 || (!transcript->has_line && is_same_place(place, transcript->line_start));
}

static const uint8_t *take_text(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct transcript *transcript = &terminal->transcript;
    const struct text_place place = cursor_place(terminal);
    if (transcript->has_line && place.line != transcript->text_end.line)
        end_line(terminal);
    if (transcript->has_line)
        transcript->is_edited |= place.column != transcript->text_end.column;
    else
        transcript->first_line = place.line;
    if (wants_timestamp(terminal, place)) {
        char timestamp[TIMESTAMP_SIZE];
        terminal->port.timestamp(terminal->port.context, timestamp);
        show(terminal, timestamp);
        transcript->indent = place.column == 0 ? terminal->alpha.column : 0;
        add_to_line(terminal, (const uint8_t *)timestamp, strlen(timestamp));
    }
    /* A terminal that pauses at each wrap takes little, so the search must not go far. */
    end = at + min_size((size_t)(end - at), COLUMN_LIMIT);
    const uint8_t *stop = at;
    while (stop < end && is_text(*stop))
        stop++;
    stop = pass_on(terminal, at, stop);
    add_to_line(terminal, at, (size_t)(stop - at));
    transcript->has_line = true;
    transcript->text_end = cursor_place(terminal);
    return stop;
}

static const uint8_t *take_control(struct terminal *terminal, const uint8_t *at)
{
    struct transcript *transcript = &terminal->transcript;
    const struct text_place place = cursor_place(terminal);
    const bool is_line_end = *at == '\n' || (*at == '\r' && terminal->settings.newline_on == REPAIR_CR);
    /* Column 0 is where the CR of a CR LF leaves the cursor. */
    transcript->is_edited |= transcript->has_line && place.line == transcript->text_end.line &&
                             place.column != transcript->text_end.column && place.column != 0;
    if (is_line_end)
        end_line(terminal);
    at = pass_on(terminal, at, at + 1);
    if (is_line_end)
        transcript->line_start = cursor_place(terminal);
    return at;
}

/* A line editor returns to column 0 and moves right from there. So on a row with a timestamp, sequences find
 * the cursor after it; text and control codes find it in column 0, and the timestamp is written anew. */
static const uint8_t *filter_text(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct transcript *transcript = &terminal->transcript;
    if (!is_same_place(cursor_place(terminal), transcript->filter_end))
        token_bucket_refill(&terminal->text_log_limit, TOKENS_PER_MOVE);
    if (transcript->is_indented && terminal->alpha.column == transcript->indent)
        terminal->alpha.column = 0;
    const uint8_t *const start = at;
    at = is_text(*at) ? take_text(terminal, at, end) : take_control(terminal, at);
    token_bucket_refill(&terminal->text_log_limit, (at - start) * TOKENS_PER_BYTE);
    transcript->is_indented = terminal->alpha.column == 0 && text_indent(terminal) > 0;
    if (transcript->is_indented)
        terminal->alpha.column = transcript->indent;
    transcript->filter_end = cursor_place(terminal);
    return at;
}

void transcript_set_timestamps(struct terminal *terminal, bool is_on)
{
    struct transcript *transcript = &terminal->transcript;
    transcript->indent = 0;
    if (!terminal->filter_text)
        transcript->has_line = false;
    transcript->has_timestamps = is_on && terminal->port.timestamp;
    terminal->filter_text = transcript->has_timestamps || terminal->port.log_text ? filter_text : NULL;
}

/* The hex dump. */

enum { HEX_BYTE_WIDTH = 4, HEX_TEXT_SIZE = TIMESTAMP_SIZE + HEX_ROW_LIMIT * HEX_BYTE_WIDTH };

/* The last column stays free, since writing there would wrap. */
static size_t hex_row_limit(const struct terminal *terminal)
{
    size_t count = HEX_ROW_LIMIT;
    while (count > 1 && strlen(terminal->transcript.hex.label) + count * HEX_BYTE_WIDTH >=
                            (size_t)terminal->alpha.size.width)
        count /= 2;
    return count;
}

/* As "00000010  48 69 0d 0a ... Hi..". Returns its length. */
static size_t format_hex_row(const struct hex_row *row, char text[HEX_TEXT_SIZE])
{
    static const char digits[] = "0123456789abcdef";
    char *const numbers = stpcpy(text, row->label), *const characters = numbers + row->limit * 3;
    memset(numbers, ' ', row->limit * 3);
    for (size_t i = 0; i < row->length; i++) {
        numbers[3 * i] = digits[row->bytes[i] >> 4];
        numbers[3 * i + 1] = digits[row->bytes[i] & 0xF];
        characters[i] = (char)(row->bytes[i] >= ' ' && row->bytes[i] < ASCII_DEL ? row->bytes[i] : '.');
    }
    characters[row->length] = '\0';
    return (size_t)(characters + row->length - text);
}

static void show_hex_row(struct terminal *terminal)
{
    char text[HEX_TEXT_SIZE];
    format_hex_row(&terminal->transcript.hex, text);
    cursor_to_margin(terminal);
    show(terminal, text);
    terminal->transcript.hex.end = cursor_place(terminal);
}

static void log_hex_row(struct terminal *terminal)
{
    char text[HEX_TEXT_SIZE];
    log_text(terminal, text, format_hex_row(&terminal->transcript.hex, text));
    log_text(terminal, "\n", 1);
    terminal->transcript.hex.length = 0;
}

static void begin_hex_row(struct terminal *terminal)
{
    struct transcript *transcript = &terminal->transcript;
    transcript_break_line(terminal);
    if (transcript->has_timestamps)
        terminal->port.timestamp(terminal->port.context, transcript->hex.label);
    else
        snprintf(transcript->hex.label, TIMESTAMP_SIZE, "%08" PRIx32 "  ", transcript->hex.offset);
    transcript->hex.limit = hex_row_limit(terminal);
}

/* A sequence that was open when the dump began is completed, and an HP host's handshakes are kept up. */
static bool is_still_obeyed(const struct terminal *terminal, uint8_t byte)
{
    const struct parser *parser = &terminal->dispatchers[0].parser;
    const uint8_t code = byte & ASCII_DEL;
    if (terminal->dispatchers[0].partial[0] && is_continuation(byte))
        return true;
    return parser->state != PARSER_GROUND || parser->data_left > 0 ||
           (!terminal_has_unix_host(terminal) && (code == ASCII_ENQ || code == ASCII_DC1));
}

size_t transcript_receive_hex(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    struct hex_row *row = &terminal->transcript.hex;
    size_t done = 0;
    /* Obeying comes first, so that a sequence finds the cursor where the host left it. */
    for (; done < length; done++)
        if (is_still_obeyed(terminal, bytes[done]) && dispatch_feed_host(terminal, &bytes[done], 1) == 0)
            break;
    if (row->length > 0 && !is_same_place(cursor_place(terminal), row->end))
        log_hex_row(terminal);
    for (size_t i = 0; i < done; i++, row->offset++) {
        if (row->length == 0)
            begin_hex_row(terminal);
        row->bytes[row->length++] = bytes[i];
        if (row->length == row->limit || i + 1 == done)
            show_hex_row(terminal);
        if (row->length == row->limit)
            log_hex_row(terminal);
    }
    return done;
}

void transcript_flush(struct terminal *terminal)
{
    if (terminal->transcript.hex.length > 0)
        log_hex_row(terminal);
    if (terminal->transcript.has_line)
        end_line(terminal);
}

void transcript_break_line(struct terminal *terminal)
{
    transcript_flush(terminal);
    if (terminal->alpha.column > 0)
        cursor_new_line(terminal);
}

void transcript_end_hex(struct terminal *terminal)
{
    if (terminal->transcript.hex.offset > 0)
        transcript_break_line(terminal);
    terminal->transcript.hex.offset = 0;
}
