/* The text side, as it is to be shown. */
#include "raster/font.h"
#include "terminal/enhancement.h"
#include "terminal/keyboard.h"
#include "terminal/labels.h"
#include "terminal/state.h"

#include <stdio.h>
#include <string.h>

static int32_t viewed_top(const struct terminal *terminal)
{
    const struct alpha *alpha = &terminal->alpha;
    const int64_t row = alpha->viewed_top - terminal->memory.dropped;
    if (!alpha->is_looking_back)
        return alpha->top;
    return row < 0 ? 0 : (int32_t)min_i64(row, alpha->top);
}

void terminal_scroll_back(struct terminal *terminal, int32_t lines)
{
    struct alpha *alpha = &terminal->alpha;
    const int32_t top = max_i32(viewed_top(terminal) - clamp_i32(lines, -MEMORY_LINES, MEMORY_LINES), 0);
    alpha->is_looking_back = top < alpha->top;
    alpha->viewed_top = terminal->memory.dropped + top;
}

/* A marker reaches to the next one or to the end of the stored line, never further. */
static void view_line(const struct line *line, struct cell cells[SCREEN_COLUMNS])
{
    enum character_set set = SET_BASE;
    uint16_t look = 0;
    for (int32_t column = 0; column < line->length; column++) {
        if (line_mark(line, column, MARK_SET) != NO_MARK)
            set = (enum character_set)line_mark(line, column, MARK_SET);
        if (line_mark(line, column, MARK_LOOK) != NO_MARK)
            look = (uint16_t)(line_mark(line, column, MARK_LOOK) & ~LOOK_REPEATED);
        cells[column] =
            charset_cell(set, (look & ATTRIBUTE_HIDDEN) ? ' ' : line_character(line, column), look);
    }
    for (int32_t column = line->length; column < SCREEN_COLUMNS; column++)
        cells[column] = BLANK_CELL;
}

static void add_mode(struct text_view *view, bool is_on, const char *name)
{
    const size_t length = strlen(view->modes);
    if (is_on && name && length + 1 + strlen(name) < sizeof view->modes)
        snprintf(view->modes + length, sizeof view->modes - length, "%s%s", length > 0 ? " " : "", name);
}

static void view_modes(const struct terminal *terminal, struct text_view *view)
{
    const struct alpha *alpha = &terminal->alpha;
    const struct modes *modes = &terminal->modes;
    view->modes[0] = '\0';
    add_mode(view, keyboard_is_locked(terminal), "LOCKED");
    add_mode(view, !mode_is_on(terminal, MODE_REMOTE), "LOCAL");
    add_mode(view, mode_is_on(terminal, MODE_BLOCK), "BLOCK");
    add_mode(view, modes->format, "FORMAT");
    add_mode(view, alpha->insertion != INSERT_OFF, "INSERT");
    add_mode(view, modes->line_modify || mode_is_on(terminal, MODE_MODIFY_ALL), "MODIFY");
    add_mode(view, modes->functions != FUNCTIONS_OBEYED, "FUNCTIONS");
    add_mode(view, alpha->is_locked, alpha->is_full ? "MEMORY-FULL" : "MEMORY-LOCK");
    add_mode(view, mode_is_on(terminal, MODE_AUTO_LF), "AUTO-LF");
    add_mode(view, mode_is_on(terminal, MODE_CAPS_LOCK) || mode_is_on(terminal, MODE_CAPS), "CAPS");
    add_mode(view, viewed_top(terminal) < alpha->top, "HISTORY");
    for (size_t m = 0; m < MODULE_COUNT; m++)
        if (modules[m]->mode_name)
            add_mode(view, true, modules[m]->mode_name(terminal));
}

void terminal_view_text(const struct terminal *terminal, struct text_view *view)
{
    const struct alpha *alpha = &terminal->alpha;
    const int32_t top = viewed_top(terminal), cursor_row = alpha->top + alpha->row - top;
    const int64_t scroll_left = alpha->scroll_ends - terminal->now;
    for (int32_t row = 0; row < SCREEN_ROWS; row++)
        view_line(memory_line(&terminal->memory, top + row), view->rows[row]);
    view->shown = terminal->text_shown;
    view->hides_image = false;
    view->cursor_shown = terminal->text_cursor_shown && cursor_row <= LAST_ROW && !terminal_is_busy(terminal);
    view->cursor_row = min_i32(cursor_row, LAST_ROW);
    view->cursor_column = alpha->column;
    view->scroll_lag = scroll_left > 0 && top == alpha->top
                           ? (int32_t)(scroll_left * screen_font.height / SMOOTH_SCROLL_TIME)
                           : 0;
    labels_view(terminal, view);
    view_modes(terminal, view);
    if (terminal->menu.open)
        menu_view(&terminal->menu, view);
}
