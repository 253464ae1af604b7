/* Tab stops and margins. */
#include "terminal/text/text.h"

#include <string.h>

enum { UNIX_TAB_WIDTH = 8 };

/* The real terminal starts with no stops, but Unix programs take them for granted. */
void tabs_reset(struct terminal *terminal)
{
    tabs_clear_all(terminal);
    if (terminal_has_unix_host(terminal) || terminal_obeys_ansi(terminal))
        for (int32_t column = 0; column < COLUMN_LIMIT; column += UNIX_TAB_WIDTH)
            terminal->alpha.tab_stops[column] = true;
}

void tabs_set(struct terminal *terminal)
{
    terminal->alpha.tab_stops[terminal->alpha.column] = true;
}

void tabs_clear(struct terminal *terminal)
{
    terminal->alpha.tab_stops[terminal->alpha.column] = false;
}

void tabs_clear_all(struct terminal *terminal)
{
    memset(terminal->alpha.tab_stops, 0, sizeof terminal->alpha.tab_stops);
}

/* The first stop after the cursor, or -1. The left margin is a stop, and there are none outside the margins.
 */
static int32_t next_stop(const struct alpha *alpha)
{
    if (alpha->column < alpha->left_margin)
        return alpha->left_margin;
    const bool *stop = memchr(alpha->tab_stops + alpha->column + 1, true,
                              (size_t)max_i32(alpha->right_margin - alpha->column, 0));
    return stop ? (int32_t)(stop - alpha->tab_stops) : -1;
}

/* The last stop at or before a column that is not left of the margin. */
static int32_t previous_stop(const struct alpha *alpha, int32_t column)
{
    column = min_i32(column, alpha->right_margin);
    while (column > alpha->left_margin && !alpha->tab_stops[column])
        column--;
    return column;
}

void tabs_forward(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    const int32_t stop = next_stop(alpha);
    if (stop >= 0)
        alpha->column = stop;
    else
        cursor_new_line(terminal);
}

void tabs_back(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    if (alpha->column > alpha->left_margin)
        alpha->column = previous_stop(alpha, alpha->column - 1);
    else if (text_cursor_row(terminal) > 0)
        cursor_go_to(terminal, text_cursor_row(terminal) - 1, previous_stop(alpha, last_column(alpha)));
}

void tabs_step(struct terminal *terminal, int32_t count, int32_t direction)
{
    struct alpha *alpha = &terminal->alpha;
    const int32_t first = alpha->column >= alpha->left_margin ? alpha->left_margin : 0;
    const int32_t last =
        cursor_last_column_of(alpha, memory_line(&terminal->memory, text_cursor_row(terminal)));
    while (count > 0 && (direction > 0 ? alpha->column < last : alpha->column > first)) {
        alpha->column += direction;
        alpha->wrap_is_pending = false;
        count -= alpha->tab_stops[alpha->column];
    }
}

void tabs_set_left_margin(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    if (alpha->column <= alpha->right_margin && !terminal->modes.format)
        alpha->left_margin = alpha->column;
}

void tabs_set_right_margin(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    if (alpha->column >= alpha->left_margin && !terminal->modes.format)
        alpha->right_margin = alpha->column;
}

void tabs_clear_margins(struct terminal *terminal)
{
    terminal->alpha.left_margin = 0;
    terminal->alpha.right_margin = last_column(&terminal->alpha);
}
