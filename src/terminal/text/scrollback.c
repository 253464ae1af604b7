/* The scrollback and the screen as numbered lines, for selecting and searching. */
#include "terminal/text/text.h"

/* Lines that a host has left below the screen are out of reach, since the view cannot scroll to them. */
bool scrollback_read_line(void *context, int64_t number, struct text_line *line)
{
    const struct terminal *terminal = context;
    const struct alpha *alpha = &terminal->alpha;
    if (number < text_line_range(terminal).first ||
        number >= terminal->memory.dropped + alpha->top + alpha->size.height)
        return false;
    const struct line_shape shape = text_line_cells(terminal, number, line->cells);
    line->width = shape.size == ROW_NORMAL ? alpha->size.width : alpha->size.width / 2;
    line->wraps = shape.wraps;
    return true;
}

/* A line that is out of view comes to the middle, with its context around it. Either way the view then stays,
 * or further output would carry the line off. */
void scrollback_show_line(struct terminal *terminal, int64_t number)
{
    const int32_t height = terminal->alpha.size.height;
    const int64_t row = number - terminal->memory.dropped - view_top(terminal);
    if (number < text_line_range(terminal).first)
        return;
    cursor_scroll_back(terminal, row < 0 || row >= height ? (int32_t)(height / 2 - row) : 0);
    terminal->alpha.is_scrolled_back = true;
}
