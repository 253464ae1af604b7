/* How a menu looks: a title, a list of fields that scrolls if it must, a message and a line of help. */
#include "screen/menu.h"

#include "base/utf8.h"

#include <stdio.h>
#include <string.h>

enum {
    MESSAGE_ROW = SCREEN_ROWS - 3,
    HELP_ROW = SCREEN_ROWS - 1,
    BODY_ROWS = MESSAGE_ROW - 1,
    MARGIN = 2,
    LABEL_COLUMN = 4,
    LABEL_LIMIT = 44,
    TEXT_WIDTH = SCREEN_COLUMNS - 2 * MARGIN,
};

struct layout {
    int32_t rows[MENU_FIELD_LIMIT]; /* of each field; its heading is on the row above */
    int32_t value_column;
};

/* Returns the last row used. With `gap`, each group has an empty row before it. */
static int32_t assign_rows(const struct menu *menu, int32_t gap, int32_t rows[MENU_FIELD_LIMIT])
{
    int32_t row = 0;
    for (size_t i = 0; i < menu->field_count; i++) {
        row += menu->fields[i].heading ? gap + 2 : i == 0 ? gap + 1 : 1;
        rows[i] = row;
    }
    return row;
}

static struct layout lay_out(const struct menu *menu)
{
    struct layout layout = {{0}, 0};
    if (assign_rows(menu, 1, layout.rows) > BODY_ROWS)
        assign_rows(menu, 0, layout.rows);
    const int32_t last = menu->field_count > 0 ? layout.rows[menu->field_count - 1] : 0;
    const int32_t scrolled = max_i32(min_i32(layout.rows[menu->current] + 2, last) - BODY_ROWS, 0);
    size_t widest = 0;
    for (size_t i = 0; i < menu->field_count; i++) {
        layout.rows[i] -= scrolled;
        if (utf8_length(menu->fields[i].label) > widest)
            widest = utf8_length(menu->fields[i].label);
    }
    layout.value_column = LABEL_COLUMN + (int32_t)min_size(widest, LABEL_LIMIT) + MARGIN;
    return layout;
}

/* Returns the cursor's place in the cells. A long value slides left to keep the cursor in sight. */
static int32_t view_text(const struct menu *menu, size_t index, struct cell *cells, int32_t width)
{
    const struct menu_field *field = &menu->fields[index];
    const bool is_current = index == menu->current;
    const char *text = field->value;
    const size_t length = strlen(text);
    int32_t cursor =
        is_current ? (int32_t)(utf8_length(text) - utf8_length(text + length - min_size(menu->tail, length)))
                   : 0;
    for (; cursor >= width; cursor--)
        utf8_next(&text);
    cells_write_padded(cells, width, text, is_current ? ATTRIBUTE_UNDERLINE : 0);
    if (length == 0)
        cells_write_padded(cells, width, field->when_empty ? field->when_empty : "",
                           ATTRIBUTE_HALF_BRIGHT | (is_current ? ATTRIBUTE_UNDERLINE : 0));
    return cursor;
}

static void view_field(const struct menu *menu, size_t index, const struct layout *layout,
                       struct text_view *view)
{
    const struct menu_field *field = &menu->fields[index];
    const bool is_current = index == menu->current;
    const int32_t row = layout->rows[index], column = layout->value_column,
                  width = SCREEN_COLUMNS - MARGIN - column;
    if (field->heading && row > 1 && row <= BODY_ROWS)
        cells_write_padded(&view->rows[row - 1][MARGIN], TEXT_WIDTH, field->heading, ATTRIBUTE_HALF_BRIGHT);
    if (row < 1 || row > BODY_ROWS)
        return;
    cells_write_padded(&view->rows[row][LABEL_COLUMN - 1], column - LABEL_COLUMN, "",
                       is_current ? ATTRIBUTE_INVERSE : 0);
    cells_write_padded(&view->rows[row][LABEL_COLUMN], column - LABEL_COLUMN - 1, field->label,
                       is_current ? ATTRIBUTE_INVERSE : 0);
    int32_t cursor = 0;
    if (field->choices) {
        char text[MENU_VALUE_SIZE + sizeof "<  >"];
        snprintf(text, sizeof text, "< %s >", field->value);
        cells_write_padded(&view->rows[row][column], width, text, 0);
    } else {
        cursor = view_text(menu, index, &view->rows[row][column], width);
    }
    if (is_current) {
        view->cursor_shown = !field->choices;
        view->cursor_row = row;
        view->cursor_column = column + cursor;
    }
}

static const char *help(const struct menu *menu)
{
    const struct menu_field *field = &menu->fields[menu->current];
    if (menu->quote_next)
        return "The next key is stored as it is: Esc, Return, Tab or a control key";
    if (field->choices)
        return "Return accepts   Esc cancels   Up/Down move   Left/Right choose";
    if (field->takes_controls)
        return "Return accepts   Esc cancels   Up/Down move   Ctrl+V quotes the next key";
    return "Return accepts   Esc cancels   Up/Down move   Ctrl+U empties the field";
}

static void view_bar(struct cell cells[SCREEN_COLUMNS], const char *text, uint16_t attributes)
{
    cells_write_padded(cells, SCREEN_COLUMNS, "", attributes);
    cells_write_padded(cells + MARGIN, TEXT_WIDTH, text, attributes);
}

void menu_view(const struct menu *menu, struct text_view *view)
{
    const struct layout layout = lay_out(menu);
    view->shown = view->hides_image = true;
    view->cursor_shown = false;
    view->scroll_lag = 0;
    for (int32_t row = 0; row < SCREEN_ROWS; row++)
        view_bar(view->rows[row], "", 0);
    view_bar(view->rows[0], menu->title, ATTRIBUTE_INVERSE);
    for (size_t i = 0; i < menu->field_count; i++)
        view_field(menu, i, &layout, view);
    const bool is_cut_short = menu->field_count > 0 && layout.rows[menu->field_count - 1] > BODY_ROWS;
    if (is_cut_short)
        view_bar(view->rows[MESSAGE_ROW], "  ...", ATTRIBUTE_HALF_BRIGHT);
    const char *message = menu->message;
    for (int32_t row = utf8_length(message) > TEXT_WIDTH ? MESSAGE_ROW : MESSAGE_ROW + 1; row < HELP_ROW;
         row++)
        message = cells_write_padded(&view->rows[row][MARGIN], TEXT_WIDTH, message, 0);
    view_bar(view->rows[HELP_ROW], help(menu), ATTRIBUTE_INVERSE | ATTRIBUTE_HALF_BRIGHT);
}
