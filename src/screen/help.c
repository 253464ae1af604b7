#include "screen/help.h"

#include "base/utf8.h"

#include <stdio.h>

enum {
    PLAIN = ATTRIBUTE_OPAQUE,
    FAINT = ATTRIBUTE_OPAQUE | ATTRIBUTE_HALF_BRIGHT,
    INSET = 2, /* the border and a blank */

    HELP_ROWS = SCREEN_ROWS - 4,
    HELP_COLUMN_WIDTH = (SCREEN_COLUMNS - 2 * INSET) / 2,
    HELP_KEYS_WIDTH = 11,
};

enum { HORIZONTAL_LINE = 0x2500, VERTICAL_LINE = 0x2502 };

static void draw_edge(struct cell *cells, const char *corners, const char *text, uint16_t attributes)
{
    cells_fill(cells, SCREEN_COLUMNS, HORIZONTAL_LINE, FAINT);
    cells[0] = cell_of(utf8_next(&corners), FAINT);
    cells[SCREEN_COLUMNS - 1] = cell_of(utf8_next(&corners), FAINT);
    const int32_t length = min_i32((int32_t)utf8_length(text), SCREEN_COLUMNS - 2 * INSET - 2);
    struct cell *start = cells + (SCREEN_COLUMNS - length) / 2;
    cells_fill(start - 1, length + 2, ' ', attributes);
    cells_write(start, length, text, attributes);
}

static void draw_box(struct text_view *view, const char *title, const char *footer)
{
    for (int32_t row = 1; row < SCREEN_ROWS - 1; row++) {
        cells_fill(view->rows[row], SCREEN_COLUMNS, ' ', PLAIN);
        view->rows[row][0] = view->rows[row][SCREEN_COLUMNS - 1] = cell_of(VERTICAL_LINE, FAINT);
    }
    draw_edge(view->rows[0], "┌┐", title, PLAIN | ATTRIBUTE_INVERSE);
    draw_edge(view->rows[SCREEN_ROWS - 1], "└┘", footer, FAINT);
}

/* Gives each line a slot, counting down the columns of page after page. A section keeps to one column.
 * Returns the number of slots. */
static int32_t place_help_lines(const struct help *help, int32_t slots[HELP_LINE_LIMIT])
{
    int32_t next = 0;
    for (size_t i = 0; i < help->line_count; i++) {
        if (!help->lines[i].keys[0] && next % HELP_ROWS > 0) {
            size_t end = i + 1;
            while (end < help->line_count && help->lines[end].keys[0])
                end++;
            const int32_t room = HELP_ROWS - next % HELP_ROWS;
            next += (int32_t)(end - i) < room ? 1 : room;
        }
        slots[i] = next++;
    }
    return next;
}

int32_t help_page_count(const struct help *help)
{
    int32_t slots[HELP_LINE_LIMIT];
    return (place_help_lines(help, slots) + 2 * HELP_ROWS - 1) / (2 * HELP_ROWS);
}

void help_show(const struct help *help, struct text_view *view)
{
    char footer[SCREEN_COLUMNS] = "Any key closes this";
    const int32_t page_count = help_page_count(help);
    if (page_count > 1)
        snprintf(footer, sizeof footer, "Page %d of %d: Space turns it, another key closes", help->page + 1,
                 page_count);
    draw_box(view, help->title, footer);
    cells_write(&view->rows[1][INSET], SCREEN_COLUMNS - 2 * INSET, help->note, PLAIN);

    int32_t slots[HELP_LINE_LIMIT];
    place_help_lines(help, slots);
    for (size_t i = 0; i < help->line_count; i++) {
        const int32_t column = slots[i] / HELP_ROWS - 2 * help->page;
        if (column != 0 && column != 1)
            continue;
        const struct help_line *line = &help->lines[i];
        struct cell *cells = &view->rows[3 + slots[i] % HELP_ROWS][INSET + column * HELP_COLUMN_WIDTH];
        if (!line->keys[0]) {
            cells_write(cells, HELP_COLUMN_WIDTH, line->text, PLAIN | ATTRIBUTE_UNDERLINE);
            continue;
        }
        cells_write(cells, HELP_KEYS_WIDTH - 1, line->keys, PLAIN);
        cells_write(cells + HELP_KEYS_WIDTH, HELP_COLUMN_WIDTH - HELP_KEYS_WIDTH - 1 + column, line->text,
                    FAINT);
    }
    view->cursor_shown = false;
}
