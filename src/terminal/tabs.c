#include "terminal/tabs.h"

#include "terminal/form.h"
#include "terminal/state.h"
#include "terminal/text.h"

enum { UNIX_TAB_WIDTH = 8 };

/* The real terminal starts with no stops, but Unix programs take them for granted. */
void tabs_reset(struct terminal *terminal)
{
    for (int32_t column = 0; column < SCREEN_COLUMNS; column++)
        terminal->alpha.tab_stops[column] = terminal_has_unix_host(terminal) && column % UNIX_TAB_WIDTH == 0;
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
    for (int32_t column = 0; column < SCREEN_COLUMNS; column++)
        terminal->alpha.tab_stops[column] = false;
}

static bool is_stop(const struct alpha *alpha, int32_t column)
{
    return column == alpha->left_margin ||
           (alpha->tab_stops[column] && column > alpha->left_margin && column <= alpha->right_margin);
}

/* The nearest stop from `column` on, in steps of 1 or -1; or -1. */
static int32_t find_stop(const struct alpha *alpha, int32_t column, int32_t step)
{
    for (; column >= 0 && column < SCREEN_COLUMNS; column += step)
        if (is_stop(alpha, column))
            return column;
    return -1;
}

void tabs_forward(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    const int32_t stop = find_stop(alpha, alpha->column + 1, 1);
    alpha->skips_spaces = false;
    if (terminal->modes.format)
        form_next_field(terminal);
    else if (stop >= 0)
        alpha->column = stop;
    else
        cursor_new_line(terminal);
}

void tabs_back(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    const int32_t stop = find_stop(alpha, alpha->column - 1, -1);
    if (terminal->modes.format)
        form_previous_field(terminal);
    else if (stop >= 0)
        alpha->column = stop;
    else if (text_cursor_row(terminal) > 0)
        cursor_go_to(terminal, text_cursor_row(terminal) - 1, find_stop(alpha, LAST_COLUMN, -1));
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
    terminal->alpha.right_margin = LAST_COLUMN;
}
