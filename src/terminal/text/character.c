/* Writes one character at a time, whatever the modes, and assembles UTF-8. */
#include "base/roman8.h"
#include "base/width.h"
#include "terminal/text/writing.h"

#include <string.h>

void text_wrap(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    if (alpha->left_margin == 0 && alpha->right_margin == last_column(alpha))
        cursor_line(terminal)->wraps = true;
    alpha->wrap_is_pending = false;
    new_line(terminal);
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

/* Moves the cursor to where so many cells fit. Returns the last column of that line. */
static int32_t wrap_to_fit(struct terminal *terminal, int32_t width)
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
    const int32_t last = is_skipped ? cursor_last_column(alpha) : wrap_to_fit(terminal, width);
    if (!is_skipped) {
        line_for_text(terminal);
        for (int32_t i = 0; i < width && alpha->insertion != INSERT_OFF; i++)
            edit_open_gap(terminal);
        line_repeat(cursor_line(terminal), alpha->column, 1, character, width, terminal->ansi.pen);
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
static int32_t put_copies(struct terminal *terminal, uint32_t character, int32_t width, int32_t count)
{
    const struct alpha *alpha = &terminal->alpha;
    const int32_t last = cursor_last_column_of(alpha, cursor_line(terminal)), room = last + 1 - alpha->column;
    count = min_i32(count, room / width);
    if (count <= 0 || alpha->wrap_is_pending || alpha->is_full || terminal->modes.format)
        return 0;
    if (alpha->insertion != INSERT_OFF)
        region_copy(terminal, alpha->row, alpha->column, room - count * width, alpha->row,
                    alpha->column + count * width);
    line_repeat(line_for_text(terminal), alpha->column, count, character, width, terminal->ansi.pen);
    advance(terminal, count * width, last);
    return count;
}

void text_repeat(struct terminal *terminal, int32_t count)
{
    int32_t column;
    const struct display_line *line = find_previous(terminal, &column);
    if (!line)
        return;
    const uint32_t character = line_character(line, column);
    const int32_t width = (line_code(line, column) & CODE_WIDE) ? 2 : 1;
    /* Without wrap, the second pass overwrites the last column, and any later one does the same. */
    for (int32_t pass = 0; count-- > 0 && (pass < 2 || may_wrap(terminal)); pass++) {
        put_cells(terminal, character, width);
        count -= put_copies(terminal, character, width, count);
        region_throttle(terminal, 2);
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
    else if (roman8_decode(byte) != 0)
        text_put(terminal, roman8_decode(byte));
}

void text_put_byte(struct terminal *terminal, uint8_t byte)
{
    if (byte > ASCII_DEL) {
        take_high_byte(terminal, byte);
    } else {
        text_end_character(terminal);
        text_put(terminal, byte);
    }
}
