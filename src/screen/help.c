#include "screen/help.h"

#include "base/utf8.h"

#include <stdio.h>

enum {
    PLAIN = ATTRIBUTE_OPAQUE,
    FAINT = ATTRIBUTE_OPAQUE | ATTRIBUTE_HALF_BRIGHT,
    INSET = 2, /* the border and a blank */

    HELP_COLUMN_WIDTH = (SCREEN_COLUMNS - 2 * INSET) / 2,
    HELP_KEYS_WIDTH = 11,
    NARROWEST_TEXT = 14, /* beside the keys; with less room it goes on under them */
    ROWS_BESIDES_NOTE = 7,
};

struct help_box {
    int32_t columns, rows; /* of slots on a page */
    int32_t page_count;
    int32_t slots[HELP_LINE_LIMIT]; /* of each line, counting down the columns of page after page */
    int32_t left, top, first_row;   /* of the box, and of its first slot within it */
    int32_t text_width;             /* of a column */
    struct extent size;
};

/* Steps over the words that fit a row, and writes them unless `cells` is null. */
static void take_row(struct cell *cells, int32_t width, const char **text, uint16_t attributes)
{
    struct cell unseen[COLUMN_LIMIT];
    cells_write_words(cells ? cells : unseen, width, text, attributes);
}

/* Likewise for one row of a line of the help, which counts from 0. */
static void take_line_row(struct cell *cells, int32_t width, const struct help_line *line, int32_t row,
                          const char **text)
{
    if (!line->keys[0]) {
        take_row(cells, width, text, PLAIN | ATTRIBUTE_UNDERLINE);
        return;
    }
    const bool is_narrow = width - HELP_KEYS_WIDTH < NARROWEST_TEXT;
    int32_t indent = is_narrow ? INSET : HELP_KEYS_WIDTH;
    if (row == 0) {
        if (cells)
            cells_write(cells, width, line->keys, PLAIN);
        indent = max_i32(HELP_KEYS_WIDTH, cells_needed(line->keys) + 1);
        if (width - indent < NARROWEST_TEXT)
            return;
    }
    take_row(cells ? cells + indent : NULL, width - indent, text, FAINT);
}

static int32_t line_height(const struct help_line *line, int32_t width)
{
    int32_t row = 0;
    for (const char *text = line->text; row == 0 || *text; row++)
        take_line_row(NULL, width, line, row, &text);
    return row;
}

/* A section keeps to one column where it can. Returns the number of columns. */
static int32_t place_lines(const struct help *help, const int32_t *heights, struct help_box *layout)
{
    int32_t next = 0;
    for (size_t i = 0; i < help->line_count; i++) {
        const int32_t room = layout->rows - next % layout->rows;
        const bool is_heading = !help->lines[i].keys[0];
        int32_t height = heights[i];
        for (size_t end = i + 1; is_heading && end < help->line_count && help->lines[end].keys[0]; end++)
            height += heights[end];
        if (room < layout->rows)
            next += height + is_heading <= room ? is_heading : room;
        layout->slots[i] = next;
        next += heights[i];
    }
    return max_i32(1, (next + layout->rows - 1) / layout->rows);
}

/* The box is 80x24, or less if the room is. It grows only to save pages. */
static struct help_box lay_out(const struct help *help)
{
    const struct extent room = help->room.width > 0 ? help->room : STANDARD_SCREEN;
    const int32_t inner_width = room.width - 2 * INSET;
    const int32_t most_columns = max_i32(1, inner_width / HELP_COLUMN_WIDTH);
    const int32_t note_rows = cells_rows_needed(help->note, min_i32(inner_width, 2 * HELP_COLUMN_WIDTH));
    struct help_box layout = {
        .first_row = room.height >= ROWS_BESIDES_NOTE + note_rows ? note_rows + 2 : 1,
        .text_width = most_columns > 1 ? HELP_COLUMN_WIDTH - 1 : inner_width,
    };
    int32_t heights[HELP_LINE_LIMIT];
    for (size_t i = 0; i < help->line_count; i++)
        heights[i] = line_height(&help->lines[i], layout.text_width);
    const int32_t most_rows = room.height - layout.first_row - 1;
    layout.rows = min_i32(most_rows, SCREEN_ROWS - layout.first_row - 1);
    while (layout.rows < most_rows && place_lines(help, heights, &layout) > most_columns)
        layout.rows++;
    const int32_t needed = place_lines(help, heights, &layout);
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
    const int32_t length = min_i32(cells_needed(text), width - 2 * INSET - 2);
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
    const int32_t room = width - 2 * INSET - 2;
    if (cells_needed(footer) > room)
        snprintf(footer, sizeof footer, "Any key closes");
    if (layout->page_count > 1 &&
        snprintf(footer, sizeof footer, "Page %d of %d: Space turns it, another key closes", page + 1,
                 layout->page_count) > room)
        snprintf(footer, sizeof footer, "%d/%d: Space", page + 1, layout->page_count);
    draw_edge(&view->rows[layout->top][layout->left], width, "┌┐", title, PLAIN | ATTRIBUTE_INVERSE);
    draw_edge(&view->rows[bottom][layout->left], width, "└┘", footer, FAINT);
}

/* The first cell of a slot, or null if that is on another page. */
static struct cell *slot_cells(struct text_view *view, const struct help_box *layout, int32_t page,
                               int32_t slot)
{
    const int32_t column = slot / layout->rows - page * layout->columns;
    if (column < 0 || column >= layout->columns)
        return NULL;
    return &view->rows[layout->top + layout->first_row + slot % layout->rows]
                      [layout->left + INSET + column * HELP_COLUMN_WIDTH];
}

void help_show(const struct help *help, struct text_view *view)
{
    const struct help_box layout = lay_out(help);
    const int32_t page = min_i32(help->page, layout.page_count - 1); /* the screen may have grown */
    draw_box(view, &layout, help->title, page);
    const char *text = help->note;
    for (int32_t row = 1; row < layout.first_row - 1; row++)
        take_row(&view->rows[layout.top + row][layout.left + INSET], layout.size.width - 2 * INSET, &text,
                 PLAIN);
    for (size_t i = 0; i < help->line_count; i++) {
        text = help->lines[i].text;
        for (int32_t row = 0; row == 0 || *text; row++)
            take_line_row(slot_cells(view, &layout, page, layout.slots[i] + row), layout.text_width,
                          &help->lines[i], row, &text);
    }
    view->cursor_shown = false;
}
