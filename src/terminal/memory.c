#include "terminal/memory.h"

#include <stdlib.h>
#include <string.h>

/* One line. */

/* False when memory runs out; the text is then kept without its details. */
static bool make_detailed(struct display_line *line)
{
    if (line->is_detailed)
        return true;
    if (!line->details)
        line->details = malloc(SCREEN_COLUMNS * sizeof *line->details);
    if (!line->details)
        return false;
    memset(line->details, 0, SCREEN_COLUMNS * sizeof *line->details);
    line->is_detailed = true;
    return true;
}

static void pad(struct display_line *line, int32_t length)
{
    if (length <= line->length)
        return;
    memset(line->text + line->length, ' ', (size_t)(length - line->length));
    line->length = (uint8_t)length;
}

uint16_t line_character(const struct display_line *line, int32_t column)
{
    if (column >= line->length)
        return ' ';
    return (uint16_t)(line->text[column] | (line->is_detailed ? line->details[column].high_byte << 8 : 0));
}

void line_put(struct display_line *line, int32_t column, uint16_t character)
{
    if (character > UINT8_MAX && !make_detailed(line))
        character = '?';
    pad(line, column + 1);
    line->text[column] = (uint8_t)character;
    if (line->is_detailed)
        line->details[column].high_byte = (uint8_t)(character >> 8);
}

void line_put_ascii(struct display_line *line, int32_t column, const uint8_t *text, int32_t length)
{
    pad(line, column);
    memcpy(line->text + column, text, (size_t)length);
    line->length = (uint8_t)max_i32(line->length, column + length);
    if (line->is_detailed)
        for (int32_t i = column; i < column + length; i++)
            line->details[i].high_byte = 0;
}

int32_t line_find_mark(const struct display_line *line, int32_t column, enum mark_kind kind)
{
    if (!line->is_detailed)
        return -1;
    while (column >= 0 && line_mark(line, column, kind) == NO_MARK)
        column--;
    return column;
}

int32_t line_mark_in_effect(const struct display_line *line, int32_t column, enum mark_kind kind)
{
    const int32_t found = line_find_mark(line, column, kind);
    return found < 0 ? 0 : line_mark(line, found, kind);
}

void line_set_mark(struct display_line *line, int32_t column, enum mark_kind kind, int32_t value)
{
    if (!make_detailed(line))
        return;
    pad(line, column);
    line->details[column].marks[kind] = (uint8_t)(value + 1);
    if (kind == MARK_FIELD)
        line->has_fields = true;
}

void line_cut(struct display_line *line, int32_t column)
{
    if (column == 0) {
        line_clear(line);
        return;
    }
    line->length = (uint8_t)min_i32(line->length, column);
    if (line->is_detailed)
        memset(line->details + column, 0, (size_t)(SCREEN_COLUMNS - column) * sizeof *line->details);
}

/* Leaves none at `from`. Markers moved off the screen are lost. */
static void move_marks(struct display_line *line, int32_t from, int32_t to)
{
    if (!line->is_detailed || from > LAST_COLUMN)
        return;
    if (to <= LAST_COLUMN)
        memcpy(line->details[to].marks, line->details[from].marks, MARK_KIND_COUNT);
    memset(line->details[from].marks, 0, MARK_KIND_COUNT);
}

uint16_t line_open_gap(struct display_line *line, int32_t column, int32_t last, bool with_marks)
{
    if (column >= line->length)
        return 0;
    const bool overflows = line->length > last;
    const uint16_t pushed_out = overflows ? line_character(line, last) : 0;
    const int32_t end = overflows ? last : line->length;
    for (int32_t i = end; i > column; i--)
        line_put(line, i, line_character(line, i - 1));
    line_put(line, column, ' ');
    /* The marker on the column itself stays in front of the new character. */
    if (with_marks)
        for (int32_t i = overflows ? last - 1 : end; i > column; i--)
            move_marks(line, i, i + 1);
    return pushed_out;
}

void line_close_gap(struct display_line *line, int32_t column, int32_t last, bool with_marks)
{
    if (column >= line->length)
        return;
    const bool shortens = with_marks && line->length <= last + 1;
    const int32_t end = min_i32(last, line->length - 1);
    for (int32_t i = column; i < end; i++)
        line_put(line, i, line_character(line, i + 1));
    line_put(line, end, ' ');
    if (with_marks && line->is_detailed) {
        memset(line->details[column].marks, 0, MARK_KIND_COUNT);
        for (int32_t i = column + 1; i <= (shortens ? line->length : last); i++)
            move_marks(line, i, i - 1);
    }
    if (shortens)
        line->length--;
}

/* The list of lines. */

void memory_start(struct display_memory *memory)
{
    for (int32_t row = 0; row < MEMORY_LINES; row++)
        memory->slots[row] = (uint16_t)row;
}

void memory_release(struct display_memory *memory)
{
    for (int32_t slot = 0; slot < MEMORY_LINES; slot++)
        free(memory->lines[slot].details);
}

void memory_cut(struct display_memory *memory, int32_t row)
{
    for (; memory->count > row; memory->count--)
        line_clear(memory_use_line(memory, memory->count - 1));
}

void memory_drop_oldest(struct display_memory *memory)
{
    line_clear(memory_use_line(memory, 0));
    memory->count--;
    memory->dropped++;
    memory->slots[memory->first + MEMORY_LINES] = memory->slots[memory->first];
    if (++memory->first == MEMORY_LINES) {
        memcpy(memory->slots, memory->slots + MEMORY_LINES, MEMORY_LINES * sizeof *memory->slots);
        memory->first = 0;
    }
}

void memory_insert(struct display_memory *memory, int32_t row)
{
    if (row >= memory->count)
        return;
    memory_cut(memory, MEMORY_LINES - 1);
    memory_move(memory, memory->count, 1, row);
}

void memory_delete(struct display_memory *memory, int32_t row)
{
    if (row >= memory->count)
        return;
    memory_move(memory, row, 1, memory->count - 1);
    memory_cut(memory, memory->count - 1);
}

void memory_move(struct display_memory *memory, int32_t from, int32_t count, int32_t to)
{
    uint16_t *slots = memory->slots + memory->first;
    uint16_t moved[SCREEN_ROWS];
    memcpy(moved, slots + from, (size_t)count * sizeof *slots);
    if (from < to)
        memmove(slots + from, slots + from + count, (size_t)(to - from) * sizeof *slots);
    else
        memmove(slots + to + count, slots + to, (size_t)(from - to) * sizeof *slots);
    memcpy(slots + to, moved, (size_t)count * sizeof *slots);
    memory->count = max_i32(memory->count, max_i32(from, to) + count);
}
