#include "base/utf8.h"
#include "display/curses/grid.h"

#include <stdlib.h>
#include <string.h>
#include <wchar.h>

static bool is_visible(const struct cell *cell)
{
    enum {
        SHOW_ON_A_SPACE = ATTRIBUTE_INVERSE | ATTRIBUTE_UNDERLINE | ATTRIBUTE_OPAQUE | ATTRIBUTE_WIDE_TAIL
    };
    return ((cell->character != ' ' || cell->combining[0]) && !(cell->attributes & ATTRIBUTE_HIDDEN)) ||
           (cell->attributes & SHOW_ON_A_SPACE) || cell->background != COLOUR_DEFAULT;
}

/* The picture shows between the text, but not between its words, which would be hard to read. */
static bool hides_picture(const struct cell *cells, int32_t column, int32_t count)
{
    return is_visible(&cells[column]) || (column > 0 && column + 1 < count &&
                                          is_visible(&cells[column - 1]) && is_visible(&cells[column + 1]));
}

/* The cells that the outer terminal gives a character. Without UTF-8 it will get one ASCII character. */
static int32_t outer_width(uint32_t character)
{
    if (is_control_character(character))
        return -1;
    return character <= '~' || MB_CUR_MAX == 1 ? 1 : wcwidth((wchar_t)character);
}

static struct grid_cell blank_like(const struct cell *cell)
{
    return (struct grid_cell){.character = ' ',
                              .foreground = cell->foreground,
                              .background = cell->background,
                              .attributes = cell->attributes};
}

/* Puts a cell into `count` places of a line, as far as they are in the grid. A character that the outer
 * terminal makes wider than that, or gives no cell, would shift the rest of the row, so it is replaced. */
static void put_cell(const struct grid *grid, struct grid_cell *line, int32_t left, int32_t count,
                     const struct cell *cell)
{
    for (int32_t x = max_i32(left, 0); x < min_i32(left + count, grid->width); x++)
        line[x] = blank_like(cell);
    const int32_t width = outer_width(cell->character);
    const bool can_show = width >= 1 && width <= count;
    if ((cell->attributes & ATTRIBUTE_HIDDEN) || left < 0 || left + (can_show ? width : 1) > grid->width)
        return;
    line[left].character = can_show ? cell->character : REPLACEMENT_CHARACTER;
    for (size_t i = 0, used = 0; can_show && i < COMBINING_LIMIT && cell->combining[i]; i++)
        if (outer_width(cell->combining[i]) == 0)
            line[left].combining[used++] = cell->combining[i];
    if (can_show && width == 2)
        line[left + 1].character = RIGHT_HALF;
}

/* In a row of double width, lines and blocks go on through the second place, and letters are spaced out. */
static uint32_t continuation_of(uint32_t character)
{
    for (const char *rest = "─┌└├┬┴┼╭╰"; *rest;)
        if (utf8_next(&rest) == character)
            return HORIZONTAL_LINE;
    return character >= 0x2580 && character <= 0x2588 ? character : ' ';
}

/* `stretch` is 2 in a row of double width. */
static void draw_cells(struct grid *grid, int32_t row, const struct cell *cells, int32_t count, int32_t first,
                       int32_t stretch)
{
    struct grid_cell *line = grid_at(grid, row, 0);
    for (int32_t column = 0; column < count && column * stretch - first < grid->width; column++) {
        const struct cell *cell = &cells[column];
        if ((cell->attributes & ATTRIBUTE_WIDE_TAIL) || !hides_picture(cells, column, count))
            continue;
        const int32_t left = column * stretch - first;
        put_cell(grid, line, left, cell->attributes & ATTRIBUTE_WIDE ? 2 * stretch : stretch, cell);
        if (stretch > 1 && left >= 0 && left + 1 < grid->width && line[left + 1].character == ' ')
            line[left + 1].character = continuation_of(line[left].character);
    }
}

/* Text of double height is shown once, in its upper row. */
static bool repeats_row_above(const struct frame *frame, int32_t row)
{
    return row > 0 && frame->row_sizes[row] == ROW_DOUBLE_BOTTOM &&
           frame->row_sizes[row - 1] == ROW_DOUBLE_TOP &&
           memcmp(frame->cells[row], frame->cells[row - 1],
                  (size_t)frame_row_length(frame, row) * sizeof(struct cell)) == 0;
}

static void draw_row(struct grid *grid, int32_t place, const struct frame *frame, int32_t row)
{
    draw_cells(grid, place, frame->cells[row], frame_row_length(frame, row), grid->first_column,
               row_stretch(frame->row_sizes[row]));
    if (!repeats_row_above(frame, row))
        return;
    for (struct grid_cell *cell = grid_at(grid, place, 0); cell < grid_at(grid, place + 1, 0); cell++) {
        if (!is_braille(cell->character) && !cell->is_caption) {
            cell->character = ' ';
            memset(cell->combining, 0, sizeof cell->combining);
        }
    }
}

static void draw_status(struct grid *grid, const struct status *status)
{
    struct cell cells[GRID_WIDTH_LIMIT];
    status_lay_out(status, cells, grid->width);
    draw_cells(grid, grid->height - 1, cells, grid->width, 0, 1);
}

/* Exchanging a cell's colours and then inverting it exchanges only the defaults. */
static void reverse_screen(struct grid *grid, struct extent size)
{
    for (int32_t row = 0; row < size.height; row++) {
        for (int32_t column = 0; column < size.width; column++) {
            struct grid_cell *cell = grid_at(grid, row, column);
            const uint32_t foreground = cell->foreground;
            cell->foreground = cell->background;
            cell->background = foreground;
            cell->attributes ^= ATTRIBUTE_INVERSE;
        }
    }
}

static bool row_is_visible(const struct frame *frame, int32_t row)
{
    for (int32_t column = 0; column < frame_row_length(frame, row); column++)
        if (is_visible(&frame->cells[row][column]))
            return true;
    return false;
}

/* Down to the last text or the cursor, and one more, so that a full-screen program is seen as full. */
static int32_t rows_in_use(const struct frame *frame)
{
    int32_t last = frame->cursor_shown ? frame->cursor_row : -1;
    for (int32_t row = last + 1; row < frame->size.height; row++)
        if (row_is_visible(frame, row))
            last = row;
    return min_i32(last + 2, frame->size.height);
}

/* Text may label the picture, so the two stay aligned. A lone row is taken for a prompt. */
static struct grid_area picture_area(const struct grid *grid, const struct frame *frame, int32_t height)
{
    int32_t text_rows = 0;
    for (int32_t row = 0; row < frame->size.height; row++)
        text_rows += row_is_visible(frame, row) ? 1 : 0;
    if (text_rows > 1 && grid->width >= SCREEN_COLUMNS && grid->height >= SCREEN_ROWS)
        return (struct grid_area){0, 0, SCREEN_COLUMNS, min_i32(height, SCREEN_ROWS)};
    return grid_fit_picture(grid, frame, height);
}

/* A notice, a link that is down, the zoom or the crosshair's position may cover a row of the host's text. */
static bool status_has_priority(const struct frame *frame)
{
    return frame->status.notice[0] || (frame->status.is_urgent && !frame->has_panel) ||
           (frame->status.modes[0] && !frame->picture_is_blank && !frame->has_panel);
}

static bool has_panel_text(const struct cell *cells, int32_t count)
{
    for (int32_t column = 0; column < count; column++)
        if ((cells[column].attributes & ATTRIBUTE_OPAQUE) && cells[column].character != ' ' &&
            cells[column].character != VERTICAL_LINE)
            return true;
    return false;
}

/* Scrolls a view of `size` over `extent` by the least that brings the focus into it. */
static int32_t scroll_to(int32_t first, int32_t size, int32_t extent, int32_t focus)
{
    return clamp_i32(clamp_i32(first, focus - size + 1, focus), 0, max_i32(0, extent - size));
}

/* A menu shows no cursor in a field of choices, but the highlighted field has the focus. */
static bool cursor_is_focus(const struct frame *frame)
{
    const uint16_t selected_field = ATTRIBUTE_OPAQUE | ATTRIBUTE_INVERSE;
    return frame->cursor_shown || (frame->cells[frame->cursor_row][frame->cursor_column].attributes &
                                   selected_field) == selected_field;
}

/* Where not all rows fit, a panel drops empty ones from the bottom up, and then the view follows the cursor.
 */
static void draw_text(struct grid *grid, const struct frame *frame, int32_t height, int32_t used)
{
    bool is_dropped[ROW_LIMIT] = {0};
    for (int32_t row = used - 1, excess = frame->has_panel ? used - height : 0; row >= 0 && excess > 0;
         row--) {
        is_dropped[row] = !has_panel_text(frame->cells[row], frame->size.width);
        excess -= is_dropped[row];
    }
    int32_t rows[ROW_LIMIT], count = 0, cursor_index = 0;
    for (int32_t row = 0; row < used; row++) {
        if (row == frame->cursor_row)
            cursor_index = count;
        if (!is_dropped[row])
            rows[count++] = row;
    }
    const bool follows = cursor_is_focus(frame);
    grid->first_row = scroll_to(grid->first_row, height, count,
                                follows            ? cursor_index
                                : frame->has_panel ? 0
                                                   : grid->first_row);
    const int32_t cursor_column = frame->cursor_column * row_stretch(frame->row_sizes[frame->cursor_row]);
    grid->first_column = scroll_to(0, grid->width, frame->size.width, follows ? cursor_column : 0);
    grid->cursor_shown = frame->cursor_shown;
    grid->cursor_row = cursor_index - grid->first_row;
    grid->cursor_column = cursor_column - grid->first_column;
    for (int32_t place = grid->first_row; place < min_i32(count, grid->first_row + height); place++)
        draw_row(grid, place - grid->first_row, frame, rows[place]);
}

void grid_compose(struct grid *grid, const struct frame *frame)
{
    for (int32_t i = 0; i < grid->width * grid->height; i++)
        grid->cells[i] = (struct grid_cell){.character = ' '};

    const int32_t used = rows_in_use(frame), spare = grid->height - used;
    const int32_t status_rows = spare > 0 || (status_has_priority(frame) && grid->height > 1) ? 1 : 0;
    const int32_t labels = frame->row_count - 1 - frame->size.height;
    const int32_t label_rows = spare > labels ? labels : 0;
    const int32_t height = grid->height - status_rows - label_rows;

    if (!frame->picture_is_blank)
        grid_draw_picture(grid, frame, picture_area(grid, frame, height), height);
    draw_text(grid, frame, height, used);
    if (frame->is_reversed)
        reverse_screen(grid, (struct extent){min_i32(grid->width, frame->size.width),
                                             min_i32(height, frame->size.height)});
    for (int32_t row = 0; row < label_rows; row++)
        draw_row(grid, height + row, frame, frame->size.height + row);
    if (status_rows > 0)
        draw_status(grid, &frame->status);
}
