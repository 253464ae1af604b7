/* Lines of display memory as cells. */
#include "terminal/text/text.h"

#include <string.h>

/* What the markers so far say. One reaches to the next or to the end of the stored line, never further. */
struct marks_in_effect {
    enum character_set set;
    uint16_t attributes;
};

static void follow_marks(struct marks_in_effect *marks, const struct display_line *line, int32_t column)
{
    if (line_mark(line, column, MARK_SET) != NO_MARK)
        marks->set = (enum character_set)line_mark(line, column, MARK_SET);
    if (line_mark(line, column, MARK_ENHANCEMENT) != NO_MARK)
        marks->attributes = (uint16_t)(line_mark(line, column, MARK_ENHANCEMENT) & ~ENHANCEMENT_REPEATED);
}

static struct cell shown_cell(const struct stored_cell *stored, struct marks_in_effect marks)
{
    const uint16_t attributes = (uint16_t)(marks.attributes | (stored->style & STYLE_ATTRIBUTES));
    struct cell cell = {.character = ' ', .attributes = attributes};
    if (!(attributes & ATTRIBUTE_HIDDEN)) {
        cell = charset_cell(marks.set, stored->code & CODE_CHARACTER, attributes);
        memcpy(cell.combining, stored->combining, sizeof cell.combining);
    }
    if (stored->code & (CODE_WIDE | CODE_TAIL))
        cell.attributes |= (stored->code & CODE_WIDE) ? ATTRIBUTE_WIDE : ATTRIBUTE_WIDE_TAIL;
    cell.foreground = (uint32_t)(stored->style >> STYLE_FOREGROUND_SHIFT & STYLE_COLOUR);
    cell.background = (uint32_t)(stored->style >> STYLE_BACKGROUND_SHIFT & STYLE_COLOUR);
    return cell;
}

struct line_shape text_line_cells(const struct terminal *terminal, int64_t number, struct cell *cells)
{
    const struct display_memory *memory = &terminal->memory;
    const int32_t width = terminal->alpha.size.width;
    const int64_t row = number - memory->dropped;
    const bool is_held = row >= -memory->archived && row < memory->count;
    const struct display_line *line = memory_line(memory, is_held ? (int32_t)row : MEMORY_LINES);
    const int32_t length = min_i32(line->length, width);
    struct stored_cell stored[COLUMN_LIMIT];
    struct marks_in_effect marks = {SET_BASE, 0};
    line_read(line, 0, length, stored);
    for (int32_t column = 0; column < length; column++) {
        follow_marks(&marks, line, column);
        cells[column] = shown_cell(&stored[column], marks);
    }
    for (int32_t column = length; column < width; column++)
        cells[column] = BLANK_CELL;
    return (struct line_shape){length, line->wraps, (enum row_size)line->size};
}

void text_resolve_marks(struct display_line *line)
{
    struct stored_cell cells[COLUMN_LIMIT];
    struct marks_in_effect marks = {SET_BASE, 0};
    if (!line->has_marks)
        return;
    line_read(line, 0, line->length, cells);
    for (int32_t column = 0; column < line->length; column++) {
        follow_marks(&marks, line, column);
        if (cells[column].code <= ASCII_DEL)
            cells[column].code = charset_cell(marks.set, cells[column].code, 0).character;
        cells[column].style |= marks.attributes;
    }
    line_write(line, 0, line->length, cells);
    line->has_marks = line->has_fields = false;
}
