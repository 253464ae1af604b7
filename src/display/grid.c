/* Shares out the rows between text, labels and status line, and lays the text over the picture. */
#include "display/grid.h"

#include "base/utf8.h"

#include <stdlib.h>
#include <wchar.h>

bool grid_resize(struct grid *grid, int32_t width, int32_t height, double cell_shape)
{
    width = clamp_i32(width, 1, GRID_WIDTH_LIMIT);
    height = clamp_i32(height, 1, GRID_HEIGHT_LIMIT);
    struct grid_cell *cells = calloc((size_t)width * (size_t)height, sizeof *cells);
    if (!cells)
        return false;
    grid_release(grid);
    *grid = (struct grid){.width = width, .height = height, .cell_shape = cell_shape, .cells = cells};
    return true;
}

void grid_release(struct grid *grid)
{
    free(grid->cells);
    *grid = (struct grid){0};
}

static bool has_ink(struct cell cell)
{
    return (cell.character != ' ' && !(cell.look & LOOK_HIDDEN)) ||
           (cell.look & (LOOK_INVERSE | LOOK_UNDERLINE | LOOK_OPAQUE));
}

/* The picture shows between the text, but not between its words, which would be hard to read. */
static bool hides_picture(const struct cell *cells, int32_t column)
{
    return has_ink(cells[column]) || (column > 0 && column + 1 < SCREEN_COLUMNS &&
                                      has_ink(cells[column - 1]) && has_ink(cells[column + 1]));
}

/* A character that took two cells of the outer terminal, or none, would shift the rest of its row. */
static struct grid_cell from_cell(struct cell cell)
{
    uint32_t character = cell.look & LOOK_HIDDEN ? ' ' : cell.character;
    if (is_control_character(character) ||
        (character > '~' && MB_CUR_MAX > 1 && wcwidth((wchar_t)character) != 1))
        character = REPLACEMENT_CHARACTER;
    return (struct grid_cell){.character = character, .look = cell.look};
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

/* Down to the last text or the cursor, and one more, so that a full-screen program is seen as full. */
static int32_t rows_in_use(const struct frame *frame)
{
    int32_t last = frame->cursor_shown ? frame->cursor_row : -1;
    for (int32_t row = last + 1; row < SCREEN_ROWS; row++)
        for (int32_t column = 0; column < SCREEN_COLUMNS && last < row; column++)
            if (has_ink(frame->cells[row][column]))
                last = row;
    return min_i32(last + 2, SCREEN_ROWS);
}

/* Moves a view of `size` over `extent` no more than it takes to hold the cursor. */
static int32_t follow(int32_t first, int32_t size, int32_t extent, int32_t cursor)
{
    if (cursor >= 0)
        first = clamp_i32(first, cursor - size + 1, cursor);
    return clamp_i32(first, 0, max_i32(0, extent - size));
}

static void follow_cursor(struct grid *grid, const struct frame *frame, int32_t height, int32_t used)
{
    if (frame->has_panel && !frame->cursor_shown)
        grid->first_row = grid->first_column = 0;
    grid->first_row = follow(grid->first_row, height, used, frame->cursor_shown ? frame->cursor_row : -1);
    grid->first_column = follow(frame->cursor_shown ? 0 : grid->first_column, grid->width, SCREEN_COLUMNS,
                                frame->cursor_shown ? frame->cursor_column : -1);
    grid->cursor_shown = frame->cursor_shown;
    grid->cursor_row = frame->cursor_row - grid->first_row;
    grid->cursor_column = frame->cursor_column - grid->first_column;
}

void grid_compose(struct grid *grid, const struct frame *frame)
{
    for (int32_t i = 0; i < grid->width * grid->height; i++)
        grid->cells[i] = (struct grid_cell){.character = ' '};

    /* The host's text comes first. Only a notice may push a row of it out of view. */
    const int32_t used = rows_in_use(frame), spare = grid->height - used;
    const int32_t status_rows = spare > 0 || (frame->status.notice[0] && grid->height > 1) ? 1 : 0;
    const int32_t labels = frame->row_count - 1 - SCREEN_ROWS;
    const int32_t label_rows = spare > labels ? labels : 0;
    const int32_t height = grid->height - status_rows - label_rows;

    follow_cursor(grid, frame, height, used);
    if (!frame->picture_is_blank)
        grid_draw_picture(grid, frame, height);
    for (int32_t row = 0; row < min_i32(height, SCREEN_ROWS - grid->first_row); row++)
        draw_row(grid, row, frame->cells[grid->first_row + row]);
    for (int32_t row = 0; row < label_rows; row++)
        draw_row(grid, height + row, frame->cells[SCREEN_ROWS + row]);
    if (status_rows > 0)
        draw_status(grid, &frame->status);
}
