
#include "base/utf8.h"
#include "display/curses/grid.h"

#include <stdlib.h>
#include <wchar.h>

static bool is_visible(struct cell cell)
{
    return (cell.character != ' ' && !(cell.attributes & ATTRIBUTE_HIDDEN)) ||
           (cell.attributes & (ATTRIBUTE_INVERSE | ATTRIBUTE_UNDERLINE | ATTRIBUTE_OPAQUE));
}

/* The picture shows between the text, but not between its words, which would be hard to read. */
static bool hides_picture(const struct cell *cells, int32_t column)
{
    return is_visible(cells[column]) || (column > 0 && column + 1 < SCREEN_COLUMNS &&
                                         is_visible(cells[column - 1]) && is_visible(cells[column + 1]));
}

/* A character that took two cells of the outer terminal, or none, would shift the rest of its row. */
static struct grid_cell from_cell(struct cell cell)
{
    uint32_t character = cell.attributes & ATTRIBUTE_HIDDEN ? ' ' : cell.character;
    if (is_control_character(character) ||
        (character > '~' && MB_CUR_MAX > 1 && wcwidth((wchar_t)character) != 1))
        character = REPLACEMENT_CHARACTER;
    return (struct grid_cell){.character = character, .attributes = cell.attributes};
}

static void draw_row(struct grid *grid, int32_t row, const struct cell *cells)
{
    for (int32_t column = grid->first_column;
         column < min_i32(SCREEN_COLUMNS, grid->first_column + grid->width); column++)
        if (hides_picture(cells, column))
            *grid_at(grid, row, column - grid->first_column) = from_cell(cells[column]);
}

static void draw_status(struct grid *grid, const struct status *status)
{
    struct cell cells[GRID_WIDTH_LIMIT];
    status_lay_out(status, cells, grid->width);
    for (int32_t column = 0; column < grid->width; column++)
        *grid_at(grid, grid->height - 1, column) = from_cell(cells[column]);
}

static bool row_is_visible(const struct cell *cells)
{
    for (int32_t column = 0; column < SCREEN_COLUMNS; column++)
        if (is_visible(cells[column]))
            return true;
    return false;
}

/* Down to the last text or the cursor, and one more, so that a full-screen program is seen as full. */
static int32_t rows_in_use(const struct frame *frame)
{
    int32_t last = frame->cursor_shown ? frame->cursor_row : -1;
    for (int32_t row = last + 1; row < SCREEN_ROWS; row++)
        if (row_is_visible(frame->cells[row]))
            last = row;
    return min_i32(last + 2, SCREEN_ROWS);
}

/* Text may label the picture, so the two stay aligned. A lone row is taken for a prompt. */
static struct grid_area picture_area(const struct grid *grid, const struct frame *frame, int32_t height)
{
    int32_t text_rows = 0;
    for (int32_t row = 0; row < SCREEN_ROWS; row++)
        text_rows += row_is_visible(frame->cells[row]) ? 1 : 0;
    if (text_rows > 1 && grid->width >= SCREEN_COLUMNS && grid->height >= SCREEN_ROWS)
        return (struct grid_area){0, 0, SCREEN_COLUMNS, min_i32(height, SCREEN_ROWS)};
    return grid_fit_picture(grid, frame, height);
}

/* A notice, or the zoom and the crosshair's position, may cover a row of the host's text. */
static bool status_has_priority(const struct frame *frame)
{
    return frame->status.notice[0] ||
           (frame->status.modes[0] && !frame->picture_is_blank && !frame->has_panel);
}

static bool has_panel_text(const struct cell *cells)
{
    enum { PANEL_SIDE = 0x2502 };
    for (int32_t column = 0; column < SCREEN_COLUMNS; column++)
        if ((cells[column].attributes & ATTRIBUTE_OPAQUE) && cells[column].character != ' ' &&
            cells[column].character != PANEL_SIDE)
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
    const int32_t column = min_i32(frame->cursor_column, SCREEN_COLUMNS - 1);
    return frame->cursor_shown ||
           (frame->cells[frame->cursor_row][column].attributes & selected_field) == selected_field;
}

/* Where not all rows fit, a panel first drops its empty ones, and then the view follows the cursor. */
static void draw_text(struct grid *grid, const struct frame *frame, int32_t height, int32_t used)
{
    int32_t rows[SCREEN_ROWS], count = 0, cursor_index = 0;
    for (int32_t row = 0, excess = frame->has_panel ? used - height : 0; row < used; row++) {
        if (row == frame->cursor_row)
            cursor_index = count;
        if (excess > 0 && !has_panel_text(frame->cells[row]))
            excess--;
        else
            rows[count++] = row;
    }
    const bool follows = cursor_is_focus(frame);
    grid->first_row = scroll_to(grid->first_row, height, count,
                                follows            ? cursor_index
                                : frame->has_panel ? 0
                                                   : grid->first_row);
    grid->first_column = scroll_to(0, grid->width, SCREEN_COLUMNS, follows ? frame->cursor_column : 0);
    grid->cursor_shown = frame->cursor_shown;
    grid->cursor_row = cursor_index - grid->first_row;
    grid->cursor_column = frame->cursor_column - grid->first_column;
    for (int32_t place = grid->first_row; place < min_i32(count, grid->first_row + height); place++)
        draw_row(grid, place - grid->first_row, frame->cells[rows[place]]);
}

void grid_compose(struct grid *grid, const struct frame *frame)
{
    for (int32_t i = 0; i < grid->width * grid->height; i++)
        grid->cells[i] = (struct grid_cell){.character = ' '};

    const int32_t used = rows_in_use(frame), spare = grid->height - used;
    const int32_t status_rows = spare > 0 || (status_has_priority(frame) && grid->height > 1) ? 1 : 0;
    const int32_t labels = frame->row_count - 1 - SCREEN_ROWS;
    const int32_t label_rows = spare > labels ? labels : 0;
    const int32_t height = grid->height - status_rows - label_rows;

    if (!frame->picture_is_blank)
        grid_draw_picture(grid, frame, picture_area(grid, frame, height), height);
    draw_text(grid, frame, height, used);
    for (int32_t row = 0; row < label_rows; row++)
        draw_row(grid, height + row, frame->cells[SCREEN_ROWS + row]);
    if (status_rows > 0)
        draw_status(grid, &frame->status);
}
