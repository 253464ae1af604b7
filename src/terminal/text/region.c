/* The screen as ANSI terminals have it: a scroll region, and erasing in colour. */
#include "terminal/policy.h"
#include "terminal/text/text.h"

struct display_line *region_line(struct terminal *terminal, int32_t row)
{
    struct display_line *line = memory_use_line(&terminal->memory, terminal->alpha.top + row);
    if (line->has_marks)
        text_resolve_marks(line);
    return line;
}

/* Erased cells take the pen's background, which terminfo calls bce. */
static uint64_t blank_style(const struct terminal *terminal)
{
    return terminal->ansi.pen & STYLE_BACKGROUND;
}

void region_erase(struct terminal *terminal, int32_t row, int32_t start, int32_t end)
{
    const uint64_t style = blank_style(terminal);
    if (start >= end || (style == 0 && terminal->alpha.top + row >= terminal->memory.count))
        return;
    struct display_line *line = region_line(terminal, row);
    const uint8_t size = line->size;
    if (end >= terminal->alpha.size.width)
        line_cut(line, start);
    line->size = size;
    line_fill(line, start, style == 0 ? min_i32(end, line->length) : end, ' ', style);
}

void region_throttle(struct terminal *terminal, int32_t rows)
{
    enum { ROW_COST = 12, COLUMNS_PER_TOKEN = 32 };
    drawing_throttle(terminal, (int64_t)rows * (ROW_COST + terminal->alpha.size.width / COLUMNS_PER_TOKEN));
}

void region_clear_rows(struct terminal *terminal, int32_t first, int32_t end)
{
    const uint64_t style = blank_style(terminal);
    if (style == 0)
        end = min_i32(end, terminal->memory.count - terminal->alpha.top);
    for (int32_t row = first; row < end; row++) {
        struct display_line *line = memory_use_line(&terminal->memory, terminal->alpha.top + row);
        line_clear(line);
        if (style != 0)
            line_fill(line, 0, terminal->alpha.size.width, ' ', style);
    }
    if (style != 0)
        region_throttle(terminal, end - first);
}

void region_copy(struct terminal *terminal, int32_t from_row, int32_t from, int32_t count, int32_t to_row,
                 int32_t to)
{
    const struct display_line *source = region_line(terminal, from_row);
    const int32_t stored = clamp_i32(source->length - from, 0, count);
    struct display_line *line = region_line(terminal, to_row);
    line_copy(line, to, source, from, stored);
    if (to + count >= line->length && to + stored < line->length)
        line_cut(line, to + stored);
    else if (stored < count)
        line_fill(line, to + stored, min_i32(to + count, line->length), ' ', 0);
}

void region_reset(struct terminal *terminal)
{
    terminal->ansi.scroll_top = 0;
    terminal->ansi.scroll_bottom = last_row(&terminal->alpha);
    tabs_clear_margins(terminal);
}

static bool has_side_margins(const struct alpha *alpha)
{
    return alpha->left_margin > 0 || alpha->right_margin < last_column(alpha);
}

static void scroll_between_margins(struct terminal *terminal, int32_t top, int32_t count)
{
    enum { RUN_COST = 3 };
    const int32_t left = terminal->alpha.left_margin, end = terminal->alpha.right_margin + 1;
    const int32_t bottom = terminal->ansi.scroll_bottom;
    int64_t runs = 0;
    for (int32_t i = 0; i <= bottom - top; i++) {
        const int32_t row = count > 0 ? top + i : bottom - i;
        if (row + count >= top && row + count <= bottom)
            region_copy(terminal, row + count, left, end - left, row, left);
        else
            region_erase(terminal, row, left, end);
        runs += memory_line(&terminal->memory, terminal->alpha.top + row)->styles.count;
    }
    region_throttle(terminal, 2 * (bottom + 1 - top));
    drawing_throttle(terminal, runs * RUN_COST);
}

void region_shift_rows(struct terminal *terminal, int32_t top, int32_t count)
{
    const int32_t origin = terminal->alpha.top, end = terminal->ansi.scroll_bottom + 1;
    const int32_t rows = min_i32(count > 0 ? count : -count, end - top);
    if (has_side_margins(&terminal->alpha)) {
        scroll_between_margins(terminal, top, count);
        return;
    }
    const int32_t from = count > 0 ? top : end - rows, to = count > 0 ? end - rows : top;
    memory_move(&terminal->memory, origin + from, rows, origin + to);
    region_clear_rows(terminal, to, to + rows);
}

/* As in xterm, lines that leave a region at the top of the screen go into the scrollback. */
void region_scroll_up(struct terminal *terminal, int32_t count)
{
    const struct ansi_modes *ansi = &terminal->ansi;
    if (ansi->scroll_top > 0 || ansi->alternate_screen || has_side_margins(&terminal->alpha)) {
        region_shift_rows(terminal, ansi->scroll_top, count);
        return;
    }
    for (count = min_i32(count, ansi->scroll_bottom + 1); count > 0 && cursor_roll_on(terminal); count--) {
        if (terminal->alpha.top + ansi->scroll_bottom < terminal->memory.count)
            memory_insert(&terminal->memory, terminal->alpha.top + ansi->scroll_bottom);
        if (blank_style(terminal) != 0)
            region_erase(terminal, ansi->scroll_bottom, 0, terminal->alpha.size.width);
        if (count > 1)
            region_throttle(terminal, 2);
    }
}

void region_save_cursor(struct terminal *terminal)
{
    const struct alpha *alpha = &terminal->alpha;
    struct ansi_modes *ansi = &terminal->ansi;
    ansi->saved[ansi->alternate_screen] = (struct saved_cursor){
        alpha->row, alpha->column, ansi->pen, ansi->sets, ansi->origin_mode, alpha->wrap_is_pending};
}

bool region_is_within_margins(const struct alpha *alpha)
{
    return alpha->column >= alpha->left_margin && alpha->column <= alpha->right_margin;
}

void region_index(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    if (terminal->logging == LOG_BOTTOM)
        terminal->log_line(terminal, text_cursor_row(terminal));
    alpha->wrap_is_pending = false;
    if (alpha->row != terminal->ansi.scroll_bottom)
        alpha->row = min_i32(alpha->row + 1, last_row(alpha));
    else if (region_is_within_margins(alpha))
        region_scroll_up(terminal, 1);
}

void region_return(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    alpha->column = alpha->column >= alpha->left_margin ? alpha->left_margin : 0;
    alpha->wrap_is_pending = false;
}
