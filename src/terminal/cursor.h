/* The screen as a window on display memory, and everything that moves it or the cursor. */
#ifndef TERMINAL_CURSOR_H
#define TERMINAL_CURSOR_H

#include "terminal/charset.h"
#include "terminal/line.h"

enum { LAST_ROW = SCREEN_ROWS - 1, SMOOTH_SCROLL_TIME = 120 };

enum insertion { INSERT_OFF, INSERT_ON, INSERT_WRAPPING };

/* The alphanumeric side, as HP called it. */
struct alpha {
    int32_t top;         /* the memory row on the first screen row */
    int32_t row, column; /* of the cursor, on the screen */
    int32_t left_margin, right_margin;
    bool tab_stops[SCREEN_COLUMNS];
    bool is_locked;      /* memory lock */
    int32_t locked_rows; /* 0 unless it is on */
    bool is_full;        /* under a lock on row 0: text is refused */
    bool skips_spaces;   /* the space-overwrite latch */
    enum insertion insertion;
    enum character_set alternate_set;
    int64_t scroll_ends; /* when the last smooth scroll does */
    bool is_looking_back;
    int64_t viewed_top; /* while looking back; it counts dropped lines too, so the view holds still */
};

/* Power-on: an empty memory and the cursor at home. */
void cursor_reset(struct terminal *terminal);

/* The cursor's line, for writing. */
struct line *cursor_line(struct terminal *terminal);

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

extern const struct family address_family;

#endif
