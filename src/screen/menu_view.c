/* How a menu looks: a title, a list of fields that scrolls if it must, a message and a line of help. */
#include "base/utf8.h"
#include "screen/menu.h"

#include <stdio.h>
#include <string.h>

enum { MARGIN = 2, LABEL_COLUMN = 4, LABEL_LIMIT = 44, MESSAGE_ROWS = 2, SHORT_SCREEN = 8 /* rows */ };

struct layout {
    int32_t width, text_width;
    int32_t last_body_row, message_row, help_row;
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

static struct layout lay_out(const struct menu *menu, struct extent size)
{
    struct layout layout = {
        .width = size.width, .text_width = size.width - 2 * MARGIN, .help_row = size.height - 1};
    layout.message_row = layout.help_row - (size.height < SHORT_SCREEN ? 1 : MESSAGE_ROWS);
    layout.last_body_row = layout.message_row - 1;
    if (assign_rows(menu, 1, layout.rows) > layout.last_body_row)
        assign_rows(menu, 0, layout.rows);
    const int32_t last = menu->field_count > 0 ? layout.rows[menu->field_count - 1] : 0;
    const int32_t lookahead = min_i32(2, layout.last_body_row - 1);
    const int32_t scrolled =
        max_i32(min_i32(layout.rows[menu->current] + lookahead, last) - layout.last_body_row, 0);
    size_t widest = 0;
    for (size_t i = 0; i < menu->field_count; i++) {
        layout.rows[i] -= scrolled;
        if (utf8_length(menu->fields[i].label) > widest)
            widest = utf8_length(menu->fields[i].label);
    }
    layout.value_column =
        LABEL_COLUMN + min_i32((int32_t)min_size(widest, LABEL_LIMIT), size.width * 3 / 4 - 10) + MARGIN;
    return layout;
}

/* Returns the cursor's place in the cells. A long value slides left to keep the cursor in sight. */
static int32_t view_text(const struct menu *menu, size_t index, struct cell *cells, int32_t width)
{
    const struct menu_field *field = &menu->fields[index];
    const bool is_current = index == menu->current;
    const char *text = field->value;
    const size_t length = strlen(text);
    const char *tail = text + length - min_size(menu->tail, length);
    int32_t cursor = is_current ? cells_needed(text) - cells_needed(tail) : 0;
    for (; cursor >= width; cursor = cells_needed(text) - cells_needed(tail))
        utf8_next(&text);
    cells_write_padded(cells, width, text, is_current ? ATTRIBUTE_UNDERLINE : 0);
    if (is_current && menu_value_is_selected(menu))
        cells_write(cells, width, text, ATTRIBUTE_INVERSE);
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
                  width = layout->width - MARGIN - column;
    if (field->heading && row > 1 && row <= layout->last_body_row)
        cells_write_padded(&view->rows[row - 1][MARGIN], layout->text_width, field->heading,
                           ATTRIBUTE_HALF_BRIGHT);
    if (row < 1 || row > layout->last_body_row)
        return;
    view->rows[row][LABEL_COLUMN - 1] = cell_of(' ', is_current ? ATTRIBUTE_INVERSE : 0);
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

/* In columns, as ls has them, below the fields. */
static void view_candidates(const struct menu *menu, const struct layout *layout, struct text_view *view)
{
    const struct menu_completion *completion = &menu->completion;
    const int32_t top = min_i32(layout->rows[menu->field_count - 1] + 2, layout->message_row);
    const int32_t kept = (int32_t)min_size(completion->count, MENU_CANDIDATE_LIMIT),
                  room = layout->width - LABEL_COLUMN;
    int32_t width = MARGIN + 1;
    for (int32_t i = 0; i < kept; i++)
        width = max_i32(width, min_i32(cells_needed(completion->first[i]) + MARGIN, room));
    const int32_t columns = room / width,
                  rows = min_i32((kept + columns - 1) / columns, layout->help_row - 1 - top);
    const int32_t shown = min_i32(rows * columns, kept);
    for (int32_t i = 0; i < shown; i++)
        cells_write(&view->rows[top + i % rows][LABEL_COLUMN + i / rows * width], width - MARGIN,
                    completion->first[i], 0);
    if ((size_t)shown < completion->count) {
        char text[SCREEN_COLUMNS];
        snprintf(text, sizeof text, shown > 0 ? "and %zu more" : "%zu names",
                 completion->count - (size_t)shown);
        cells_write(&view->rows[top + rows][LABEL_COLUMN], room, text, ATTRIBUTE_HALF_BRIGHT);
    }
}

static void view_usual_numbers(const struct menu_field *field, const struct layout *layout,
                               struct text_view *view)
{
    int32_t row = layout->message_row, column = MARGIN;
    cells_fill(view->rows[row], layout->width, ' ', 0);
    for (const int32_t *number = field->usual; *number != 0; number++) {
        char text[sizeof "-2147483648"];
        const int32_t length = snprintf(text, sizeof text, "%d", *number);
        if (column + length > layout->width - MARGIN) {
            row++;
            column = MARGIN;
        }
        if (row < layout->help_row)
            cells_write(&view->rows[row][column], length, text,
                        strcmp(text, field->value) == 0 ? ATTRIBUTE_INVERSE : ATTRIBUTE_HALF_BRIGHT);
        column += length + MARGIN;
    }
}

static const char *field_help(const struct menu_field *field)
{
    if (field->choices)
        return "Left/Right choose";
    if (field->usual)
        return "Left/Right choose, or type";
    if (field->complete)
        return "Tab completes the name";
    return field->takes_controls ? "Ctrl+V quotes the next key" : "Ctrl+U empties the field";
}

/* Whole hints are left out until the rest fit, the most obvious first. */
static const char *help(const struct menu *menu, int32_t width, char text[SCREEN_COLUMNS])
{
    static const char *const starts[] = {"Return accepts   Esc cancels   Up/Down move   ",
                                         "Return accepts   Esc cancels   ", "Esc cancels   "};
    static const char quoting[] = "The next key is stored as it is: Esc, Return, Tab or a control key";
    if (menu->quote_next)
        return cells_needed(quoting) <= width ? quoting : "Quoting a key";
    for (size_t i = 0; i < ARRAY_LENGTH(starts); i++)
        if (snprintf(text, SCREEN_COLUMNS, "%s%s", starts[i], field_help(&menu->fields[menu->current])) <=
            width)
            return text;
    return "Esc cancels";
}

static void view_bar(struct text_view *view, int32_t row, const char *text, uint16_t attributes)
{
    cells_fill(view->rows[row], view->size.width, ' ', attributes);
    cells_write(view->rows[row] + MARGIN, view->size.width - 2 * MARGIN, text, attributes);
}

static void view_message(const char *message, const struct layout *layout, struct text_view *view)
{
    int32_t row = cells_needed(message) > layout->text_width ? layout->message_row : layout->help_row - 1;
    for (; *message && row < layout->help_row; row++)
        message = cells_write_padded(&view->rows[row][MARGIN], layout->text_width, message, 0);
}

void menu_view(const struct menu *menu, struct extent room, struct text_view *view)
{
    const struct layout layout = lay_out(menu, room);
    char text[SCREEN_COLUMNS];
    view->menu = menu;
    view->shown = view->hides_image = true;
    view->cursor_shown = view->is_reversed = false;
    view->scroll_lag = 0;
    for (int32_t row = 0; row < view->size.height; row++) {
        view_bar(view, row, "", 0);
        view->row_sizes[row] = ROW_NORMAL;
        view->wraps[row] = false;
    }
    view_bar(view, 0, menu->title, ATTRIBUTE_INVERSE);
    for (size_t i = 0; i < menu->field_count; i++)
        view_field(menu, i, &layout, view);
    if (menu->field_count > 0 && layout.rows[menu->field_count - 1] > layout.last_body_row)
        view_bar(view, layout.message_row, "  ...", ATTRIBUTE_HALF_BRIGHT);
    if (menu->message[0])
        view_message(menu->message, &layout, view);
    else if (menu->completion.count > 1)
        view_candidates(menu, &layout, view);
    else if (menu->fields[menu->current].usual)
        view_usual_numbers(&menu->fields[menu->current], &layout, view);
    view_bar(view, layout.help_row, help(menu, layout.text_width, text),
             ATTRIBUTE_INVERSE | ATTRIBUTE_HALF_BRIGHT);
}
