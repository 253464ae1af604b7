/* Writing plain text and obeying control codes. */
#include "terminal/dispatch.h"
#include "terminal/text/text.h"

#include <string.h>

/* There is no pending wrap: writing in the last column starts the next line at once. */
static void advance(struct terminal *terminal, int32_t count)
{
    struct alpha *alpha = &terminal->alpha;
    const int32_t last = cursor_last_column(alpha);
    if (alpha->column + count <= last)
        alpha->column += count;
    else if (strap_is_open(terminal, STRAP_NO_WRAP))
        alpha->column = last;
    else
        cursor_new_line(terminal);
}

void text_put(struct terminal *terminal, uint32_t character)
{
    const struct alpha *alpha = &terminal->alpha;
    const uint16_t stored = (uint16_t)(character > UINT16_MAX ? 0xFFFD : cell_character(character));
    trace_character(terminal, stored);
    if (alpha->is_full || (terminal->modes.format && !form_seek_field(terminal)))
        return;
    if (character != ' ' || !alpha->skips_spaces) {
        if (alpha->insertion != INSERT_OFF)
            edit_open_gap(terminal);
        line_put(cursor_line(terminal), alpha->column, stored);
    }
    if (terminal->modes.format)
        form_advance(terminal);
    else
        advance(terminal, 1);
}

static bool is_printable(uint8_t byte)
{
    return byte >= ' ' && byte < ASCII_DEL;
}

/* SWAR, eight bytes at a time: taking 0x20 or adding 1 sets bit 8 of just those that are not printable. */
static size_t printable_length(const uint8_t *bytes, size_t limit)
{
    const uint64_t ones = UINT64_MAX / UINT8_MAX;
    size_t length = 0;
    for (uint64_t word; length + sizeof word <= limit; length += sizeof word) {
        memcpy(&word, bytes + length, sizeof word);
        if (((word - ones * ' ') | (word + ones) | word) & ones * 0x80)
            break;
    }
    while (length < limit && is_printable(bytes[length]))
        length++;
    return length;
}

/* Takes as much as fits on the line in one go, where text_put would do nothing special with it. */
static size_t put_printable(struct terminal *terminal, const uint8_t *bytes, size_t available)
{
    const struct alpha *alpha = &terminal->alpha;
    if (terminal->modes.format || alpha->insertion != INSERT_OFF || alpha->skips_spaces || alpha->is_full ||
        trace_is_on(terminal)) {
        text_put(terminal, bytes[0]);
        return 1;
    }
    const int32_t room = cursor_last_column(alpha) - alpha->column + 1;
    const size_t length = printable_length(bytes, min_size(available, (size_t)room));
    line_put_ascii(cursor_line(terminal), alpha->column, bytes, (int32_t)length);
    advance(terminal, (int32_t)length);
    return length;
}

/* Programs give these no column: C1 controls, combining accents, joiners, variation selectors, the BOM. */
static bool has_no_width(uint32_t character)
{
    return character < 0xA0 || (character >= 0x0300 && character <= 0x036F) ||
           (character >= 0x200B && character <= 0x200F) || (character >= 0xFE00 && character <= 0xFE0F) ||
           character == 0xFEFF;
}

void text_end_character(struct terminal *terminal)
{
    if (terminal->dispatcher->partial[0] == '\0')
        return;
    terminal->dispatcher->partial[0] = '\0';
    text_put(terminal, REPLACEMENT_CHARACTER);
}

static void take_utf8(struct terminal *terminal, uint8_t byte)
{
    char *partial = terminal->dispatcher->partial;
    if (byte >= 0xC0)
        text_end_character(terminal);
    const size_t length = strlen(partial) + 1;
    partial[length - 1] = (char)byte;
    partial[length] = '\0';
    if (length < utf8_sequence_length((uint8_t)partial[0]))
        return;
    const char *text = partial;
    const uint32_t character = utf8_next(&text);
    partial[0] = '\0';
    if (!has_no_width(character))
        text_put(terminal, character);
}

static void take_high_byte(struct terminal *terminal, uint8_t byte)
{
    if (terminal_has_unix_host(terminal))
        take_utf8(terminal, byte);
    else if (charset_from_roman8(byte) != 0)
        text_put(terminal, charset_from_roman8(byte));
}

static bool is_repaired(const struct terminal *terminal, enum newline_repair code)
{
    return terminal->settings.newline_on == code && dispatch_is_from_host(terminal);
}

static void carriage_return(struct terminal *terminal)
{
    cursor_to_margin(terminal);
    terminal->alpha.skips_spaces = strap_is_open(terminal, STRAP_SPACE_OVERWRITE);
    if (is_repaired(terminal, REPAIR_CR))
        cursor_line_feed(terminal);
}

static void line_feed(struct terminal *terminal)
{
    if (is_repaired(terminal, REPAIR_LF))
        cursor_to_margin(terminal);
    cursor_line_feed(terminal);
}

/* Line ends are too common to be looked up in the table each time. */
static void take_control(struct terminal *terminal, uint8_t code)
{
    if (code == '\r' && !trace_is_on(terminal))
        carriage_return(terminal);
    else if (code == '\n' && !trace_is_on(terminal))
        line_feed(terminal);
    else if (code == ASCII_ESC || code == ASCII_ENQ || code == ASCII_DC1)
        dispatch_control(terminal, code);
    else if (!dispatch_run_control(terminal, &control_family, code))
        trace_command(terminal, NO_ESCAPE, code, NULL, "ignored");
}

const uint8_t *text_read(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    if (terminal->filter_text)
        return terminal->filter_text(terminal, at, end);
    const uint8_t *const start = at;
    bool goes_on = true;
    do {
        if (*at > ASCII_DEL) {
            take_high_byte(terminal, *at++);
            continue;
        }
        text_end_character(terminal);
        if (is_printable(*at)) {
            at += put_printable(terminal, at, (size_t)(end - at));
        } else {
            /* Both may change the state: DC1 by releasing a reply whose echo is hidden. */
            goes_on = *at != ASCII_ESC && *at != ASCII_DC1;
            take_control(terminal, *at++);
        }
    } while (at < end && goes_on && !terminal_is_busy(terminal));
    MODULES_CALL(watch_text, terminal, start, (size_t)(at - start));
    return at;
}

const uint8_t *text_read_literally(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct terminal_modes *modes = &terminal->modes;
    const bool is_monitored = modes->functions == FUNCTIONS_MONITORED;
    const bool ends_mode = !is_monitored && modes->has_shown_escape && *at == 'Z';
    (void)end;
    modes->has_shown_escape = *at == ASCII_ESC || (modes->has_shown_escape && *at == ASCII_ENQ);
    if (*at > ASCII_DEL) {
        take_high_byte(terminal, *at);
        return at + 1;
    }
    text_end_character(terminal);
    text_put(terminal, *at);
    if (*at == '\r' && !modes->format)
        cursor_new_line(terminal);
    if (!is_monitored && *at != ASCII_ESC)
        dispatch_control(terminal, *at);
    if (ends_mode) {
        modes->functions = FUNCTIONS_OBEYED;
        dispatch_choose_ground(terminal);
    }
    return at + 1;
}

static void ring_bell(struct terminal *terminal)
{
    terminal_signal(terminal, SIGNAL_BELL);
}

static const struct bare_command control_actions[] = {
    {'\r', carriage_return, "cursor to the left margin", 0},
    {'\n', line_feed, "cursor down a row, rolling at the bottom", 0},
    {'\t', form_next_field, "tab; in format mode, the next field", 0},
    {'\b', cursor_backspace, "cursor left a column", 0},
    {'\a', ring_bell, "bell", 0},
    {ASCII_SO, enhancement_shift_out, "alternate set from here on", 0},
    {ASCII_SI, enhancement_shift_in, "base set from here on", 0},
    {ASCII_NUL, NULL, "padding", 0},
    {ASCII_DEL, NULL, "padding", 0},
};

const struct family control_family = {NO_ESCAPE, 0, "Control codes", ACTIONS(control_actions)};
