/* Writing plain text and obeying control codes. */
#include "base/simd.h"
#include "base/width.h"
#include "terminal/dispatch.h"
#include "terminal/text/text.h"

#include <string.h>

/* One character at a time. */

static inline void new_line(struct terminal *terminal)
{
    if (terminal_speaks_ansi(terminal)) {
        region_return(terminal);
        region_index(terminal);
    } else {
        cursor_new_line(terminal);
    }
}

void text_wrap(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    if (alpha->left_margin == 0 && alpha->right_margin == last_column(alpha))
        cursor_line(terminal)->wraps = true;
    alpha->wrap_is_pending = false;
    new_line(terminal);
}

static bool may_wrap(const struct terminal *terminal)
{
    return terminal_speaks_ansi(terminal) ? !terminal->ansi.no_wrap : !strap_is_open(terminal, STRAP_NO_WRAP);
}

/* After the last column HP starts the next line at once, and ANSI only for the next character. */
static inline void advance(struct terminal *terminal, int32_t count, int32_t last)
{
    struct alpha *alpha = &terminal->alpha;
    if (alpha->column + count <= last) {
        alpha->column += count;
        return;
    }
    alpha->column = last;
    if (terminal_speaks_ansi(terminal))
        alpha->wrap_is_pending = true;
    else if (may_wrap(terminal))
        text_wrap(terminal);
}

/* --emulation hp gives every character one cell, and drops these: combining accents, joiners, variation
 * selectors and the BOM. */
static bool is_dropped_by_hp(uint32_t character)
{
    return (character >= 0x0300 && character <= 0x036F) || (character >= 0x200B && character <= 0x200F) ||
           (character >= 0xFE00 && character <= 0xFE0F) || character == 0xFEFF;
}

static int32_t width_of(const struct terminal *terminal, uint32_t character)
{
    return character <= ASCII_DEL || !terminal_obeys_ansi(terminal) ? 1 : character_width(character);
}

/* The character in front of the cursor, which after HP's wrap is on the line above. Null if there is none. */
static struct display_line *find_previous(struct terminal *terminal, int32_t *column)
{
    const struct alpha *alpha = &terminal->alpha;
    int32_t row = text_cursor_row(terminal);
    *column = alpha->column - !alpha->wrap_is_pending;
    if (*column < 0 && !terminal_speaks_ansi(terminal) && memory_wraps_into(&terminal->memory, row))
        *column = memory_line(&terminal->memory, --row)->length - 1;
    if (*column < 0 || *column >= memory_line(&terminal->memory, row)->length)
        return NULL;
    struct display_line *line = memory_use_line(&terminal->memory, row);
    *column -= *column > 0 && (line_code(line, *column) & CODE_TAIL);
    return line;
}

static inline struct display_line *line_for_text(struct terminal *terminal)
{
    struct display_line *line = cursor_line(terminal);
    if (line->has_marks && terminal_speaks_ansi(terminal))
        text_resolve_marks(line);
    return line;
}

/* Moves the cursor to where so many cells fit. Returns the last column of that line. */
static int32_t make_way(struct terminal *terminal, int32_t width)
{
    struct alpha *alpha = &terminal->alpha;
    int32_t last = cursor_last_column_of(alpha, cursor_line(terminal));
    alpha->column = min_i32(alpha->column, last);
    if (alpha->column + width + alpha->wrap_is_pending - 1 > last && may_wrap(terminal) &&
        !terminal->modes.format) {
        text_wrap(terminal);
        last = cursor_last_column_of(alpha, cursor_line(terminal));
    }
    alpha->wrap_is_pending = false;
    alpha->column = clamp_i32(alpha->column, 0, max_i32(last + 1 - width, 0));
    return last;
}

static void put_cells(struct terminal *terminal, uint32_t character, int32_t width)
{
    const struct alpha *alpha = &terminal->alpha;
    if (alpha->is_full || (terminal->modes.format && !form_seek_field(terminal)))
        return;
    /* A wide character must not spill from a field into protected text. */
    struct form_field field;
    if (width > 1 && terminal->modes.format && form_field_at_cursor(terminal, &field) &&
        alpha->column + width > field.end) {
        character = REPLACEMENT_CHARACTER;
        width = 1;
    }
    const bool is_skipped = character == ' ' && alpha->skips_spaces;
    const int32_t last = is_skipped ? cursor_last_column(alpha) : make_way(terminal, width);
    if (!is_skipped) {
        line_for_text(terminal);
        for (int32_t i = 0; i < width && alpha->insertion != INSERT_OFF; i++)
            edit_open_gap(terminal);
        line_put_styled(cursor_line(terminal), alpha->column, character, width, terminal->ansi.pen);
    }
    if (!terminal->modes.format)
        advance(terminal, width, last);
    for (int32_t i = 0; i < width && terminal->modes.format; i++)
        form_advance(terminal);
}

void text_put(struct terminal *terminal, uint32_t character)
{
    if (character > UINT16_MAX && !terminal_obeys_ansi(terminal))
        character = REPLACEMENT_CHARACTER;
    character = cell_character(character);
    trace_character(terminal, character);
    const int32_t width = width_of(terminal, character);
    if (width > 0) {
        put_cells(terminal, charset_translate(&terminal->ansi.sets, character), width);
        return;
    }
    int32_t column;
    struct display_line *line = find_previous(terminal, &column);
    if (line)
        line_combine(line, column, character);
}

/* As many copies as fit after the cursor, in one write. Returns how many. */
static int32_t put_copies(struct terminal *terminal, uint32_t code, int32_t count)
{
    const struct alpha *alpha = &terminal->alpha;
    const int32_t last = cursor_last_column_of(alpha, cursor_line(terminal));
    const int32_t width = (code & CODE_WIDE) ? 2 : 1, room = last + 1 - alpha->column;
    const int32_t length = min_i32(count, room / width) * width;
    struct stored_cell cells[COLUMN_LIMIT];
    if (length <= 0 || alpha->wrap_is_pending || alpha->is_full || terminal->modes.format)
        return 0;
    for (int32_t i = 0; i < length; i++)
        cells[i] =
            (struct stored_cell){.code = i % width ? ' ' | CODE_TAIL : code, .style = terminal->ansi.pen};
    if (alpha->insertion != INSERT_OFF)
        region_copy(terminal, alpha->row, alpha->column, room - length, alpha->row, alpha->column + length);
    line_write(line_for_text(terminal), alpha->column, length, cells);
    advance(terminal, length, last);
    return length / width;
}

void text_repeat(struct terminal *terminal, int32_t count)
{
    int32_t column;
    const struct display_line *line = find_previous(terminal, &column);
    const uint32_t code = line ? line_code(line, column) & (CODE_CHARACTER | CODE_WIDE) : 0;
    while (line && count-- > 0) {
        put_cells(terminal, code & CODE_CHARACTER, (code & CODE_WIDE) ? 2 : 1);
        count -= put_copies(terminal, code, count);
    }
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
    if (!is_control_character(character) && (terminal_obeys_ansi(terminal) || !is_dropped_by_hp(character)))
        text_put(terminal, character);
}

static void take_high_byte(struct terminal *terminal, uint8_t byte)
{
    if (terminal_has_unix_host(terminal))
        take_utf8(terminal, byte);
    else if (charset_from_roman8(byte) != 0)
        text_put(terminal, charset_from_roman8(byte));
}

/* Many characters at a time, where text_put would do nothing special with them. */

static bool is_printable(uint8_t byte)
{
    return byte >= ' ' && byte < ASCII_DEL;
}

/* It copies up to TEXT_SLACK bytes more than it returns. */
static inline size_t copy_printable(uint8_t *copy, const uint8_t *bytes, size_t available, size_t limit)
{
    const size_t vectors_end = available < SIMD_SIZE ? 0 : min_size(limit, available - SIMD_SIZE + 1);
    size_t length = 0;
    for (; length < vectors_end; length += SIMD_SIZE) {
        const simd_bytes vector = simd_load(bytes + length);
        const uint64_t others = simd_unprintable(vector);
        memcpy(copy + length, &vector, sizeof vector);
        if (others)
            return min_size(length + (uint32_t)__builtin_ctzll(others), limit);
    }
    for (; length < limit && length < available && is_printable(bytes[length]); length++)
        copy[length] = bytes[length];
    return min_size(length, limit);
}

/* Whether CR LF is next, and is no more than a new line. */
static inline bool is_at_line_end(const struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    return end - at >= 2 && memcmp(at, "\r\n", 2) == 0 && terminal->settings.newline_on != REPAIR_CR &&
           !terminal_is_busy(terminal);
}

/* Where the rest of the line fits and CR LF follows, nothing needs its cells yet, nor the cursor's column.
 * After a wrap, though, its first character might combine with the line above. */
static size_t defer_unicode(struct terminal *terminal, struct display_line *line, const uint8_t *at,
                            const uint8_t *end, size_t limit)
{
    const size_t length = unicode_fitting_line(at, (size_t)(end - at), limit - line->length);
    const bool may_defer =
        length > 0 && is_at_line_end(terminal, at + length, end) &&
        (line->length > 0 || !memory_wraps_into(&terminal->memory, text_cursor_row(terminal)));
    return may_defer && line_defer(line, at, length, terminal->ansi.pen) ? length : 0;
}

static inline const uint8_t *append(struct terminal *terminal, struct display_line *line, const uint8_t *at,
                                    const uint8_t *end, size_t limit)
{
    for (;;) {
        size_t taken =
            copy_printable(line->text + line->length, at, (size_t)(end - at), limit - line->length);
        line->length = (uint16_t)(line->length + taken);
        at += taken;
        if (at == end || *at <= ASCII_DEL || !terminal_has_unix_host(terminal) ||
            !terminal_obeys_ansi(terminal))
            return at;
        taken = line->has_high ? 0 : defer_unicode(terminal, line, at, end, limit);
        if (taken == 0 && (line->has_high || line_use_high(line)))
            taken = unicode_append(terminal->characters, line, at, (size_t)(end - at), limit);
        at += taken;
        if (taken == 0 || at == end || *at < ' ')
            return at;
    }
}

/* The cursor is left in front of the last piece. */
static inline const uint8_t *append_styled(struct terminal *terminal, struct display_line *line,
                                           const uint8_t *at, const uint8_t *end, size_t limit,
                                           byte_reader *take_styles)
{
    for (;;) {
        const int32_t start = line->length;
        const uint8_t *const text_end = append(terminal, line, at, end, limit);
        if (terminal->ansi.pen != 0 && line->length > start)
            line_paint(line, start, line->length, terminal->ansi.pen);
        if (text_end == end || *text_end != ASCII_ESC || line->length == limit || !take_styles)
            return text_end;
        terminal->alpha.column = line->length;
        at = take_styles(terminal, text_end, end);
        if (at == text_end || at == end || *at == '\r')
            return at;
    }
}

static bool needs_text_put(const struct terminal *terminal)
{
    const struct alpha *alpha = &terminal->alpha;
    const struct graphic_sets *sets = &terminal->ansi.sets;
    return terminal->modes.format | (alpha->insertion != INSERT_OFF) | alpha->skips_spaces | alpha->is_full |
           alpha->wrap_is_pending | trace_is_on(terminal) | (sets->single_shift != 0) |
           (sets->designated[sets->shift] != GRAPHIC_ASCII) | (terminal->dispatcher->partial[0] != '\0');
}

/* Takes as much as fits on the line, or nothing. */
__attribute__((always_inline)) static inline const uint8_t *
put_many(struct terminal *terminal, const uint8_t *at, const uint8_t *end, byte_reader *take_styles)
{
    struct display_line *line = line_for_text(terminal);
    const int32_t column = terminal->alpha.column, last = cursor_last_column_of(&terminal->alpha, line);
    int32_t count;
    if (column > last)
        return at;
    if (column == line->length && (last < line->capacity || line_reserve(line, last + 1))) {
        at = append_styled(terminal, line, at, end, (size_t)last + 1, take_styles);
        count = line->length - terminal->alpha.column;
    } else {
        uint8_t text[COLUMN_LIMIT + TEXT_SLACK];
        count = (int32_t)copy_printable(text, at, (size_t)(end - at), (size_t)(last + 1 - column));
        line_put_ascii(line, column, text, count, terminal->ansi.pen);
        at += count;
    }
    advance(terminal, count, last);
    return at;
}

static void put_byte(struct terminal *terminal, uint8_t byte)
{
    if (byte > ASCII_DEL) {
        take_high_byte(terminal, byte);
    } else {
        text_end_character(terminal);
        text_put(terminal, byte);
    }
}

/* Control codes. */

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

static void ansi_return(struct terminal *terminal)
{
    region_return(terminal);
    if (is_repaired(terminal, REPAIR_CR))
        region_index(terminal);
}

static void ansi_line_feed(struct terminal *terminal)
{
    region_index(terminal);
    if (terminal->ansi.new_line || is_repaired(terminal, REPAIR_LF))
        region_return(terminal);
}

void text_control(struct terminal *terminal, uint8_t code)
{
    if (code == ASCII_ESC || code == ASCII_ENQ || code == ASCII_DC1)
        dispatch_control(terminal, code);
    else if (!(terminal_speaks_ansi(terminal) &&
               dispatch_run_control(terminal, &ansi_control_family, code)) &&
             !dispatch_run_control(terminal, &control_family, code))
        trace_command(terminal, NO_ESCAPE, code, NULL, "ignored");
}

/* Line ends are too common to be looked up in the table each time. */
static inline void take_control(struct terminal *terminal, uint8_t code)
{
    if (code == '\r' && !trace_is_on(terminal))
        (terminal_speaks_ansi(terminal) ? ansi_return : carriage_return)(terminal);
    else if (code == '\n' && !trace_is_on(terminal))
        (terminal_speaks_ansi(terminal) ? ansi_line_feed : line_feed)(terminal);
    else
        text_control(terminal, code);
}

/* The ground states. */

const uint8_t *text_write(struct terminal *terminal, const uint8_t *at, const uint8_t *end,
                          byte_reader *take_styles)
{
    while (at < end) {
        if (*at >= ' ' && *at != ASCII_DEL) {
            const uint8_t *const start = at;
            if (!needs_text_put(terminal) && (*at < ASCII_DEL || terminal_obeys_ansi(terminal)))
                at = put_many(terminal, at, end, take_styles);
            if (at == start) {
                put_byte(terminal, *at++);
            } else if (is_at_line_end(terminal, at, end)) {
                new_line(terminal);
                at += 2;
            }
        } else {
            text_end_character(terminal);
            const uint8_t *const start = at;
            /* Both may change the state: DC1 by releasing a reply whose echo is hidden. */
            if (*at != ASCII_ESC && *at != ASCII_DC1)
                take_control(terminal, *at++);
            else if (take_styles && !dispatch_must_pause(terminal))
                at = take_styles(terminal, at, end);
            if (at == start)
                break;
        }
        if (dispatch_must_pause(terminal))
            break;
    }
    return at;
}

const uint8_t *text_read(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    if (terminal->filter_text)
        return terminal->filter_text(terminal, at, end);
    const uint8_t *const start = at;
    at = text_write(terminal, at, end, NULL);
    if (at < end && !dispatch_must_pause(terminal))
        dispatch_control(terminal, *at++);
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

static void ansi_tab(struct terminal *terminal)
{
    tabs_step(terminal, 1, 1);
}

static void ansi_backspace(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    alpha->wrap_is_pending = false;
    if (alpha->column > 0 && alpha->column != alpha->left_margin)
        alpha->column--;
}

static void ansi_shift(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->ansi.sets.shift = parameters->letter == ASCII_SO;
}

/* In the ANSI dialect these hide HP's. */
static const struct bare_command ansi_actions[] = {
    {'\r', ansi_return, "cursor to the left margin", CLASHES},
    {'\n', ansi_line_feed, "cursor down a row, scrolling at the bottom of the region", CLASHES},
    {'\v', ansi_line_feed, "as LF", CLASHES},
    {'\f', ansi_line_feed, "as LF", CLASHES},
    {'\t', ansi_tab, "tab, as far as the right margin", CLASHES},
    {'\b', ansi_backspace, "cursor left a column", CLASHES},
};

static const struct family_command ansi_commands[] = {
    {ASCII_SO, 0, ansi_shift, "use the set G1", CLASHES},
    {ASCII_SI, 0, ansi_shift, "use the set G0", CLASHES},
};

const struct family ansi_control_family = {
    NO_ESCAPE,
    0,
    "ANSI control codes",
    ACTIONS(ansi_actions),
    COMMANDS(ansi_commands),
    .is_active = terminal_speaks_ansi,
};
