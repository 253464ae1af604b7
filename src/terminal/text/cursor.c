/* The cursor, scrolling, memory lock and the scrollback. */
#include "terminal/dispatch.h"
#include "terminal/policy.h"
#include "terminal/text/text.h"

enum { LINE_COST = 8 };

static int32_t last_top(const struct alpha *alpha)
{
    return MEMORY_LINES - alpha->size.height;
}

/* Locked rows travel through memory with the window, so that the rest rolls past them. */
static void roll_to(struct terminal *terminal, int32_t top)
{
    struct alpha *alpha = &terminal->alpha;
    top = clamp_i32(top, 0, last_top(alpha));
    /* The lines that a jump brings into use must be cleared again. */
    if (top > max_i32(terminal->memory.count, alpha->top))
        drawing_throttle(terminal, (int64_t)(top - max_i32(terminal->memory.count, alpha->top)) * LINE_COST);
    if (alpha->locked_rows > 0)
        memory_move(&terminal->memory, alpha->top, alpha->locked_rows, top);
    alpha->top = top;
}

void cursor_go_to(struct terminal *terminal, int32_t row, int32_t column)
{
    struct alpha *alpha = &terminal->alpha;
    row = clamp_i32(row, 0, MEMORY_LINES - 1);
    if (row < alpha->top) {
        roll_to(terminal, row);
        row += alpha->locked_rows;
    } else if (row > alpha->top + last_row(alpha)) {
        roll_to(terminal, row - last_row(alpha));
    }
    alpha->row = row - alpha->top;
    alpha->column = clamp_i32(column, 0, last_column(alpha));
}

bool cursor_make_room(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    if (alpha->is_locked && alpha->locked_rows == 0) {
        if (!alpha->is_full)
            terminal_signal(terminal, SIGNAL_BELL);
        alpha->is_full = true;
        return false;
    }
    if (alpha->top > 0) {
        if (terminal->logging == LOG_TOP)
            terminal->log_line(terminal, 0);
        memory_drop_oldest(&terminal->memory);
        alpha->top--;
    }
    return true;
}

void cursor_up(struct terminal *terminal)
{
    terminal->alpha.row = (terminal->alpha.row + last_row(&terminal->alpha)) % terminal->alpha.size.height;
}

void cursor_down(struct terminal *terminal)
{
    terminal->alpha.row = (terminal->alpha.row + 1) % terminal->alpha.size.height;
}

void cursor_right(struct terminal *terminal)
{
    if (terminal->alpha.column == last_column(&terminal->alpha))
        cursor_down(terminal);
    terminal->alpha.column = (terminal->alpha.column + 1) % terminal->alpha.size.width;
}

void cursor_left(struct terminal *terminal)
{
    if (terminal->alpha.column == 0)
        cursor_up(terminal);
    terminal->alpha.column =
        (terminal->alpha.column + last_column(&terminal->alpha)) % terminal->alpha.size.width;
}

/* The hp2622 terminfo entry promises two things that the manuals do not, and curses relies on them. */
static bool follows_hp2622_entry(const struct terminal *terminal)
{
    return terminal_is_2392a(terminal) && terminal_has_unix_host(terminal);
}

void cursor_backspace(struct terminal *terminal)
{
    if (terminal->alpha.column > 0 || (follows_hp2622_entry(terminal) && terminal->alpha.row > 0))
        cursor_left(terminal);
}

void cursor_to_margin(struct terminal *terminal)
{
    terminal->alpha.column = terminal->alpha.left_margin;
}

bool cursor_roll_on(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    if (alpha->top >= last_top(alpha) && !cursor_make_room(terminal))
        return false;
    if (alpha->locked_rows > 0)
        memory_move(&terminal->memory, alpha->top, alpha->locked_rows, alpha->top + 1);
    alpha->top++;
    return true;
}

static void step_down(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    if (alpha->row < last_row(alpha))
        alpha->row++;
    else
        cursor_roll_on(terminal);
}

void cursor_line_feed(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    if (terminal->logging == LOG_BOTTOM)
        terminal->log_line(terminal, alpha->top + alpha->row);
    if (terminal_is_2392a(terminal) && mode_is_on(terminal, MODE_SMOOTH_SCROLL) &&
        alpha->row == last_row(alpha) && !alpha->is_locked)
        hold_host_until(terminal, alpha->scroll_ends = terminal->now + SMOOTH_SCROLL_TIME);
    alpha->skips_spaces = false;
    step_down(terminal);
}

void cursor_new_line(struct terminal *terminal)
{
    cursor_to_margin(terminal);
    cursor_line_feed(terminal);
}

static void to_first_free_row(struct terminal *terminal)
{
    terminal->alpha.row = terminal->alpha.locked_rows;
    terminal->alpha.skips_spaces = false;
    cursor_to_margin(terminal);
}

void cursor_home_up(struct terminal *terminal)
{
    roll_to(terminal, 0);
    to_first_free_row(terminal);
}

void cursor_home_down(struct terminal *terminal)
{
    const int32_t count = terminal->memory.count;
    cursor_go_to(terminal, count - 1, terminal->alpha.left_margin);
    if (count > 0)
        step_down(terminal);
    terminal->alpha.skips_spaces = false;
}

/* Text rolls up until its last line is on the first unlocked row. */
static void roll_up_by(struct terminal *terminal, int32_t rows)
{
    const struct alpha *alpha = &terminal->alpha;
    const int32_t limit = terminal->memory.count - 1 - alpha->locked_rows;
    if (alpha->top < limit)
        roll_to(terminal, min_i32(alpha->top + rows, limit));
}

void cursor_roll_up(struct terminal *terminal)
{
    roll_up_by(terminal, 1);
}

void cursor_roll_down(struct terminal *terminal)
{
    const struct alpha *alpha = &terminal->alpha;
    if (alpha->top == 0 && follows_hp2622_entry(terminal) && terminal->host_acts && !alpha->is_locked)
        memory_insert(&terminal->memory, 0);
    roll_to(terminal, alpha->top - 1);
}

void cursor_next_page(struct terminal *terminal)
{
    roll_up_by(terminal, terminal->alpha.size.height - terminal->alpha.locked_rows);
    to_first_free_row(terminal);
}

void cursor_previous_page(struct terminal *terminal)
{
    roll_to(terminal, terminal->alpha.top - (terminal->alpha.size.height - terminal->alpha.locked_rows));
    to_first_free_row(terminal);
}

void cursor_lock_memory(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    if (!alpha->is_locked)
        alpha->locked_rows = alpha->row;
    alpha->is_locked = true;
}

void cursor_unlock_memory(struct terminal *terminal)
{
    terminal->alpha.is_locked = terminal->alpha.is_full = false;
    terminal->alpha.locked_rows = 0;
}

static bool is_relative(const struct gathered *address, char letter)
{
    return (address->signed_letters & LETTER_BIT(letter)) != 0;
}

static int32_t coordinate(const struct gathered *address, char letter, int32_t current)
{
    const int32_t value = clamp_i32(gathered_value(address, letter, current), -MEMORY_LINES, MEMORY_LINES);
    return is_relative(address, letter) ? current + value : value;
}

static void go_to_address(struct terminal *terminal, bool complete)
{
    const struct gathered *address = &dispatch_parser(terminal)->gathered;
    struct alpha *alpha = &terminal->alpha;
    if (!complete)
        return;
    const int32_t column = coordinate(address, 'c', coordinate(address, 'x', alpha->column));
    alpha->row = clamp_i32(coordinate(address, 'y', alpha->row), 0, last_row(alpha));
    const int32_t row = text_cursor_row(terminal);
    const bool is_held = alpha->is_locked && is_relative(address, 'r');
    cursor_go_to(terminal, is_held ? row : coordinate(address, 'r', row), column);
}

/* ESC & a: a number with a sign is relative to the cursor. */
static const struct family_command address_commands[] = {
    {'c', 1, NULL, "cursor to a column", 0},
    {'r', 1, NULL, "cursor to a memory row", 0},
    {'x', 1, NULL, "cursor to a screen column", UNCONFIRMED},
    {'y', 1, NULL, "cursor to a screen row", 0},
};

const struct family address_family = {
    '&', 'a', "Cursor address", COMMANDS(address_commands), .keeps_ground = true, .finish = go_to_address,
};

/* Scrollback. */

int32_t view_top(const struct terminal *terminal)
{
    const struct alpha *alpha = &terminal->alpha;
    const int64_t row = alpha->view_top - terminal->memory.dropped;
    if (!alpha->is_scrolled_back)
        return alpha->top;
    return row < -terminal->memory.archived ? -terminal->memory.archived : (int32_t)min_i64(row, alpha->top);
}

void cursor_scroll_back(struct terminal *terminal, int32_t lines)
{
    struct alpha *alpha = &terminal->alpha;
    const int32_t top = max_i32(view_top(terminal) - clamp_i32(lines, -MEMORY_LINES, MEMORY_LINES),
                                -terminal->memory.archived);
    alpha->is_scrolled_back = top < alpha->top;
    alpha->view_top = terminal->memory.dropped + top;
}
