#include "screen/help.h"

#include "base/utf8.h"

#include <stdio.h>

enum {
    PLAIN = ATTRIBUTE_OPAQUE,
    FAINT = ATTRIBUTE_OPAQUE | ATTRIBUTE_HALF_BRIGHT,
    INSET = 2, /* the border and a blank */

    HELP_COLUMN_WIDTH = (SCREEN_COLUMNS - 2 * INSET) / 2,
    HELP_KEYS_WIDTH = 11,
    FEWEST_ROWS_WITH_NOTE = 8,
};

enum { HORIZONTAL_LINE = 0x2500, VERTICAL_LINE = 0x2502 };

struct help_box {
    int32_t columns, rows; /* of slots on a page */
    int32_t page_count;
    int32_t slots[HELP_LINE_LIMIT]; /* of each line, counting down the columns of page after page */
    int32_t left, top, first_row;   /* of the box, and of its first slot within it */
    struct extent size;
};

/* A section keeps to one column where it can. Returns the number of columns. */
static int32_t place_lines(const struct help *help, int32_t rows, int32_t slots[HELP_LINE_LIMIT])
{
    int32_t next = 0;
    for (size_t i = 0; i < help->line_count; i++) {
        if (!help->lines[i].keys[0] && next % rows > 0) {
            size_t end = i + 1;
            while (end < help->line_count && help->lines[end].keys[0])
                end++;
            const int32_t room = rows - next % rows;
            next += (int32_t)(end - i) < room ? 1 : room;
        }
        slots[i] = next++;
    }
    return max_i32(1, (next + rows - 1) / rows);
}

/* The box is 80x24, or less if the room is. It grows only to save pages. */
static struct help_box lay_out(const struct help *help)
{
    const struct extent room = help->room.width > 0 ? help->room : STANDARD_SCREEN;
    struct help_box layout = {.first_row = room.height >= FEWEST_ROWS_WITH_NOTE ? 3 : 1};
    const int32_t most_columns = max_i32(1, (room.width - 2 * INSET) / HELP_COLUMN_WIDTH);
    const int32_t most_rows = room.height - layout.first_row - 1;
    layout.rows = min_i32(most_rows, SCREEN_ROWS - layout.first_row - 1);
    while (layout.rows < most_rows && place_lines(help, layout.rows, layout.slots) > most_columns)
        layout.rows++;
    const int32_t needed = place_lines(help, layout.rows, layout.slots);
    layout.columns = min_i32(most_columns, max_i32(needed, 2));
    layout.page_count = (needed + layout.columns - 1) / layout.columns;
    layout.size.width = min_i32(room.width, max_i32(layout.columns, 2) * HELP_COLUMN_WIDTH + 2 * INSET);
    layout.size.height = layout.first_row + layout.rows + 1;
    layout.left = (room.width - layout.size.width) / 2;
    layout.top = (room.height - layout.size.height) / 2;
    return layout;
}

int32_t help_page_count(const struct help *help)
{
    return lay_out(help).page_count;
}

static void draw_edge(struct cell *cells, int32_t width, const char *corners, const char *text,
                      uint16_t attributes)
{
    cells_fill(cells, width, HORIZONTAL_LINE, FAINT);
    cells[0] = cell_of(utf8_next(&corners), FAINT);
    cells[width - 1] = cell_of(utf8_next(&corners), FAINT);
    const int32_t length = min_i32((int32_t)utf8_length(text), width - 2 * INSET - 2);
    struct cell *start = cells + (width - length) / 2;
    cells_fill(start - 1, length + 2, ' ', attributes);
    cells_write(start, length, text, attributes);
}

static void draw_box(struct text_view *view, const struct help_box *layout, const char *title, int32_t page)
{
    const int32_t width = layout->size.width, bottom = layout->top + layout->size.height - 1;
    for (int32_t row = 0; row < view->size.height; row++)
        cells_fill(view->rows[row], view->size.width, ' ', PLAIN);
    for (int32_t row = layout->top + 1; row < bottom; row++) {
        struct cell *cells = &view->rows[row][layout->left];
        cells[0] = cells[width - 1] = cell_of(VERTICAL_LINE, FAINT);
    }
    char footer[SCREEN_COLUMNS] = "Any key closes this";
    if (layout->page_count > 1 &&
        snprintf(footer, sizeof footer, "Page %d of %d: Space turns it, another key closes", page + 1,
                 layout->page_count) > width - 2 * INSET - 2)
        snprintf(footer, sizeof footer, "%d/%d: Space", page + 1, layout->page_count);
    draw_edge(&view->rows[layout->top][layout->left], width, "┌┐", title, PLAIN | ATTRIBUTE_INVERSE);
    draw_edge(&view->rows[bottom][layout->left], width, "└┘", footer, FAINT);
}

static void draw_line(struct cell *cells, int32_t width, const struct help_line *line)
{
    if (!line->keys[0]) {
        cells_write(cells, width, line->text, PLAIN | ATTRIBUTE_UNDERLINE);
        return;
    }
    cells_write(cells, HELP_KEYS_WIDTH - 1, line->keys, PLAIN);
    cells_write(cells + HELP_KEYS_WIDTH, width - HELP_KEYS_WIDTH, line->text, FAINT);
}

void help_show(const struct help *help, struct text_view *view)
{
    const struct help_box layout = lay_out(help);
    const int32_t page = min_i32(help->page, layout.page_count - 1); /* the screen may have grown */
    const int32_t left = layout.left + INSET, width = layout.size.width - 2 * INSET;
    draw_box(view, &layout, help->title, page);
    if (layout.first_row > 1)
        cells_write(&view->rows[layout.top + 1][left], width, help->note, PLAIN);
    for (size_t i = 0; i < help->line_count; i++) {
        const int32_t column = layout.slots[i] / layout.rows - page * layout.columns;
        if (column < 0 || column >= layout.columns)
            continue;
        const int32_t row = layout.top + layout.first_row + layout.slots[i] % layout.rows;
        const int32_t indent = column * HELP_COLUMN_WIDTH;
        draw_line(&view->rows[row][left + indent],
                  column == layout.columns - 1 ? width - indent : HELP_COLUMN_WIDTH - 1, &help->lines[i]);
    }
    view->cursor_shown = false;
}
