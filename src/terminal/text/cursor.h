/* The screen as a window on display memory, and everything that moves it or the cursor. */
#ifndef TERMINAL_TEXT_CURSOR_H
#define TERMINAL_TEXT_CURSOR_H

#include "terminal/state.h"

enum { LAST_ROW = SCREEN_ROWS - 1, SMOOTH_SCROLL_TIME = 120 };

/* Power-on: an empty memory and the cursor at home. */
void cursor_reset(struct terminal *terminal);

/* The cursor's line, for writing. */
struct display_line *cursor_line(struct terminal *terminal);

/* To a memory row, which rolls into view. */
void cursor_go_to(struct terminal *terminal, int32_t row, int32_t column);

/* Drops the oldest line to free one at the end. False if overflow protection forbids it. */
bool cursor_make_room(struct terminal *terminal);

void cursor_up(struct terminal *terminal);
void cursor_down(struct terminal *terminal);
void cursor_right(struct terminal *terminal);
void cursor_left(struct terminal *terminal);
void cursor_backspace(struct terminal *terminal);
void cursor_to_margin(struct terminal *terminal);
void cursor_line_feed(struct terminal *terminal);
void cursor_new_line(struct terminal *terminal);
void cursor_home_up(struct terminal *terminal);
void cursor_home_down(struct terminal *terminal);

void cursor_roll_up(struct terminal *terminal);
void cursor_roll_down(struct terminal *terminal);
void cursor_next_page(struct terminal *terminal);
void cursor_previous_page(struct terminal *terminal);
void cursor_lock_memory(struct terminal *terminal);
void cursor_unlock_memory(struct terminal *terminal);

/* The last column that text reaches from the cursor before it wraps. */
static inline int32_t cursor_last_column(const struct alpha *alpha)
{
    return alpha->column <= alpha->right_margin ? alpha->right_margin : LAST_COLUMN;
}

/* Rows here are memory rows: 0 is the oldest line. */
static inline int32_t text_line_count(const struct terminal *terminal)
{
    return terminal->memory.count;
}

static inline int32_t text_cursor_row(const struct terminal *terminal)
{
    return terminal->alpha.top + terminal->alpha.row;
}

static inline int32_t text_top_row(const struct terminal *terminal)
{
    return terminal->alpha.top;
}

/* The memory row at the top of the view, which is above the screen's during scrollback. */
int32_t view_top(const struct terminal *terminal);
void cursor_scroll_back(struct terminal *terminal, int32_t lines);

/* Tab stops and margins. */

void tabs_reset(struct terminal *terminal);
void tabs_set(struct terminal *terminal);
void tabs_clear(struct terminal *terminal);
void tabs_clear_all(struct terminal *terminal);

void tabs_forward(struct terminal *terminal);
void tabs_back(struct terminal *terminal);

void tabs_set_left_margin(struct terminal *terminal);
void tabs_set_right_margin(struct terminal *terminal);
void tabs_clear_margins(struct terminal *terminal);

extern const struct family address_family;

#endif
