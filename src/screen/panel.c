#include "screen/panel.h"

#include "base/utf8.h"
#include "screen/cells.h"

#include <stdio.h>

enum {
    PLAIN = LOOK_OPAQUE,
    FAINT = LOOK_OPAQUE | LOOK_HALF_BRIGHT,
    INSET = 2, /* the border and a blank */

    HELP_ROWS = SCREEN_ROWS - 4,
    HELP_COLUMN_WIDTH = (SCREEN_COLUMNS - 2 * INSET) / 2,
    HELP_KEYS_WIDTH = 11,

    MENU_WIDTH = 76,
    MENU_MESSAGE_ROWS = 2,
    MENU_ROW_LIMIT = SCREEN_ROWS - 2 - MENU_MESSAGE_ROWS,
};

struct box {
    int32_t top, left, height, width;
};

static void draw_edge(struct cell *cells, int32_t width, const char *corners, const char *text, uint16_t look)
{
    cells_fill(cells, width, 0x2500, FAINT);
    cells[0] = cell_of(utf8_next(&corners), FAINT);
    cells[width - 1] = cell_of(utf8_next(&corners), FAINT);
    const int32_t length = min_i32((int32_t)utf8_length(text), width - 2 * INSET - 2);
    struct cell *start = cells + (width - length) / 2;
    cells_fill(start - 1, length + 2, ' ', look);
    cells_write(start, length, text, look);
}

/* An empty box in the middle of the screen. */
static struct box draw_box(struct text_view *view, int32_t height, int32_t width, const char *title,
                           const char *footer)
{
    const struct box box = {(SCREEN_ROWS - height) / 2, (SCREEN_COLUMNS - width) / 2, height, width};
    for (int32_t row = box.top + 1; row < box.top + height - 1; row++) {
        struct cell *cells = &view->rows[row][box.left];
        cells_fill(cells, width, ' ', PLAIN);
        cells[0] = cells[width - 1] = cell_of(0x2502, FAINT);
    }
    draw_edge(&view->rows[box.top][box.left], width, "┌┐", title, PLAIN | LOOK_INVERSE);
    draw_edge(&view->rows[box.top + height - 1][box.left], width, "└┘", footer, FAINT);
    return box;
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

void panel_show_help(const struct help *help, struct text_view *view)
{
    char footer[SCREEN_COLUMNS] = "Any key closes this";
    const int32_t page_count = help_page_count(help);
    if (page_count > 1)
        snprintf(footer, sizeof footer, "Page %d of %d: Space turns it, another key closes", help->page + 1,
                 page_count);
    draw_box(view, SCREEN_ROWS, SCREEN_COLUMNS, help->title, footer);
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
            cells_write(cells, HELP_COLUMN_WIDTH, line->text, PLAIN | LOOK_UNDERLINE);
            continue;
        }
        cells_write(cells, HELP_KEYS_WIDTH - 1, line->keys, PLAIN);
        cells_write(cells + HELP_KEYS_WIDTH, HELP_COLUMN_WIDTH - HELP_KEYS_WIDTH - 1 + column, line->text,
                    FAINT);
    }
    view->cursor_shown = false;
}

/* Returns where the cursor belongs in the field. */
static int32_t draw_value(struct cell *cells, int32_t width, const struct menu_field *field, bool is_current)
{
    const uint16_t look = is_current ? PLAIN | LOOK_INVERSE : PLAIN;
    cells_fill(cells, width, ' ', look);
    if (field->choices && is_current) {
        cells[width - 2] = cell_of(0x2190, look);
        cells[width - 1] = cell_of(0x2192, look);
    }
    if (!field->value[0]) {
        cells_write(cells + 1, width - 2, field->when_empty ? field->when_empty : "",
                    is_current ? look : FAINT);
        return 1;
    }
    /* Typing happens at the end, so that is the part to show. */
    const char *text = field->value;
    for (int32_t excess = (int32_t)utf8_length(text) - (width - 2); is_current && excess > 0; excess--)
        utf8_next(&text);
    return 1 + cells_write(cells + 1, width - 2, text, look);
}

void panel_show_menu(const struct menu *menu, struct text_view *view)
{
    int32_t field_rows[MENU_FIELD_LIMIT] = {0};
    int32_t row_count = 0;
    int32_t label_width = 0;
    for (size_t i = 0; i < menu->field_count; i++) {
        row_count += menu->fields[i].heading ? 1 : 0;
        field_rows[i] = row_count++;
        label_width = max_i32(label_width, (int32_t)utf8_length(menu->fields[i].label));
    }
    const int32_t shown = min_i32(row_count, MENU_ROW_LIMIT);
    const int32_t padding = min_i32(1, MENU_ROW_LIMIT - shown);
    const int32_t first = max_i32(0, field_rows[menu->current] - shown + 1);
    const struct box box = draw_box(view, shown + padding + MENU_MESSAGE_ROWS + 2, MENU_WIDTH, menu->title,
                                    "↑↓ choose a field   Return accepts   Esc cancels");
    const int32_t left = box.left + INSET;
    const int32_t width = box.width - 2 * INSET;
    const int32_t value_at = min_i32(label_width + 3, width * 2 / 3);

    for (size_t i = 0; i < menu->field_count; i++) {
        const struct menu_field *field = &menu->fields[i];
        const int32_t place = field_rows[i] - first;
        const int32_t row = box.top + 1 + padding + place;
        if (field->heading && place >= 1 && place <= shown)
            cells_write(&view->rows[row - 1][left], width, field->heading, PLAIN | LOOK_UNDERLINE);
        if (place < 0 || place >= shown)
            continue;
        struct cell *cells = &view->rows[row][left];
        cells_write(cells + 1, value_at - 2, field->label, i == menu->current ? PLAIN : FAINT);
        const int32_t cursor = draw_value(cells + value_at, width - value_at, field, i == menu->current);
        if (i == menu->current) {
            view->cursor_shown = !field->choices;
            view->cursor_row = row;
            view->cursor_column = left + value_at + cursor;
        }
    }
    const char *message = menu->message;
    const int32_t message_rows = (int32_t)utf8_length(message) > width ? MENU_MESSAGE_ROWS : 1;
    for (int32_t rows_left = message_rows; rows_left > 0; rows_left--)
        cells_write_words(&view->rows[box.top + box.height - 1 - rows_left][left], width, &message, PLAIN);
}
