/* Lines of display memory as cells. */
#include "terminal/text/text.h"

struct line_range text_line_range(const struct terminal *terminal)
{
    const struct display_memory *memory = &terminal->memory;
    return (struct line_range){memory->dropped, memory->dropped + memory->count};
}

/* A marker reaches to the next one or to the end of the stored line, never further. */
struct line_shape text_line_cells(const struct terminal *terminal, int64_t number, struct cell *cells)
{
    const struct line_range range = text_line_range(terminal);
    cells_fill(cells, terminal->alpha.size.width, ' ', 0);
    if (number < range.first || number >= range.end)
        return (struct line_shape){0};
    const struct display_line *line = memory_line(&terminal->memory, (int32_t)(number - range.first));
    enum character_set set = SET_BASE;
    uint16_t attributes = 0;
    for (int32_t column = 0; column < line->length; column++) {
        if (line_mark(line, column, MARK_SET) != NO_MARK)
            set = (enum character_set)line_mark(line, column, MARK_SET);
        if (line_mark(line, column, MARK_ENHANCEMENT) != NO_MARK)
            attributes = (uint16_t)(line_mark(line, column, MARK_ENHANCEMENT) & ~ENHANCEMENT_REPEATED);
        cells[column] = charset_cell(
            set, (attributes & ATTRIBUTE_HIDDEN) ? ' ' : line_character(line, column), attributes);
    }
    return (struct line_shape){.length = line->length};
}
