#include "terminal/terminal.h"

#include "base/lines.h"
#include "raster/font.h"
#include "terminal/ansi/ansi.h"
#include "terminal/dispatch.h"
#include "terminal/graphics/graphics.h"
#include "terminal/host/host.h"
#include "terminal/keyboard/keyboard.h"
#include "terminal/policy.h"
#include "terminal/text/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SCROLL_STEP_TIME = 16 };

const struct terminal_module *const terminal_modules[MODULE_COUNT] = {
    &graphics_module, &autoplot_module, &stroke_module, &device_module, &ansi_module, &text_module,
};

static struct extent within_limits(struct extent size)
{
    if (size.width == 0 || size.height == 0)
        return STANDARD_SCREEN;
    return (struct extent){clamp_i32(size.width, COLUMN_MINIMUM, COLUMN_LIMIT),
                           clamp_i32(size.height, ROW_MINIMUM, ROW_LIMIT)};
}

struct terminal *terminal_create(const struct terminal_settings *settings, const struct terminal_port *port)
{
    struct terminal *terminal = calloc(1, sizeof *terminal);
    if (!terminal)
        return NULL;
    terminal->settings = *settings;
    terminal->port = *port;
    terminal->alpha.size = within_limits(settings->size);
    terminal->modules = terminal_modules;
    terminal->show_dialect = ansi_show_dialect;
    dispatch_start(terminal);
    rate_limit_start(terminal);
    memory_start(&terminal->memory);
    for (size_t m = 0; m < MODULE_COUNT; m++) {
        if (terminal->modules[m]->create && !terminal->modules[m]->create(terminal)) {
            terminal_destroy(terminal);
            return NULL;
        }
    }
    terminal_reset(terminal, RESET_HARD);
    return terminal;
}

void terminal_destroy(struct terminal *terminal)
{
    if (!terminal)
        return;
    MODULES_CALL(destroy, terminal);
    memory_release(&terminal->memory);
    free(terminal);
}

void terminal_configure(struct terminal *terminal, const struct terminal_settings *settings)
{
    const struct terminal_settings old = terminal->settings;
    const enum emulation old_emulation = terminal_emulation(terminal);
    terminal->settings = *settings;
    if (terminal_emulation(terminal) != old_emulation)
        ansi_restart(terminal);
    modes_configure(terminal, &old);
    if (old.host != settings->host)
        tabs_reset(terminal);
    if (old.model != settings->model)
        terminal->alpha.alternate_set = charset_default_alternate(terminal);
    MODULES_CALL(configure, terminal);
    reply_release(terminal);
    dispatch_choose_ground(terminal);
}

void terminal_resize(struct terminal *terminal, struct extent size)
{
    text_resize(terminal, within_limits(size));
}

struct extent terminal_size(const struct terminal *terminal)
{
    return terminal->alpha.size;
}

size_t terminal_receive(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    return noise_feed_host(terminal, bytes, length);
}

void terminal_end_input(struct terminal *terminal)
{
    terminal->host_acts = true;
    text_end_character(terminal);
    dispatch_reset(terminal);
    MODULES_CALL(end_input, terminal);
    terminal->host_acts = false;
    drawing_defer(terminal, NULL);
    dispatch_choose_ground(terminal);
    trace_flush(terminal);
}

void terminal_key(struct terminal *terminal, struct key key)
{
    if (key.code == HP_SOFT_RESET || key.code == HP_HARD_RESET) {
        terminal->noise.state = NOISE_NONE;
        if (key.code == HP_SOFT_RESET)
            terminal_restore(terminal);
        else
            terminal_reset(terminal, RESET_HARD);
    } else if (terminal->menu.open && key.code <= HP_ENTER) {
        menu_key(&terminal->menu, key);
    } else {
        for (size_t m = 0; m < MODULE_COUNT; m++)
            if (terminal->modules[m]->key && terminal->modules[m]->key(terminal, key))
                break;
    }
    dispatch_choose_ground(terminal);
}

enum function_key_use terminal_function_key_use(const struct terminal *terminal)
{
    return xterm_function_key_use(terminal);
}

static void type_line(struct terminal *terminal, struct slice line)
{
    while (!slice_is_empty(line)) {
        char bytes[UTF8_LONGEST + 1] = "";
        const char *next = memcpy(bytes, line.at, min_size(slice_length(line), UTF8_LONGEST));
        const uint32_t character = utf8_next(&next);
        line.at += next == bytes ? 1 : next - bytes;
        if (character == '\t')
            terminal_key(terminal, (struct key){.code = PC_TAB});
        else if (!is_control_character(character))
            terminal_key(terminal, (struct key){.code = PC_CHARACTER, .character = character});
    }
}

/* No ESC or other control character is passed on, so the text can never end its own bracket. */
void terminal_paste(struct terminal *terminal, const char *text, size_t length)
{
    static const uint8_t start[] = "\033[200~", end[] = "\033[201~";
    const bool is_for_host =
        !terminal->menu.open && !graphics_takes_typing(terminal) && !graphics_awaits_cursor(terminal);
    const bool is_bracketed = is_for_host && terminal->ansi.bracketed_paste &&
                              terminal_emulation(terminal) != EMULATION_HP && typing_is_sent(terminal) &&
                              !keyboard_is_locked(terminal);
    if (is_bracketed)
        reply_send_keys(terminal, start, sizeof start - 1);
    struct line_splitter lines = {0};
    for (struct slice rest = {text, text + length}; !slice_is_empty(rest);) {
        const struct line_piece piece = line_splitter_take(&lines, &rest);
        type_line(terminal, piece.text);
        if (piece.ends_line)
            terminal_key(terminal, (struct key){.code = PC_RETURN});
    }
    if (is_bracketed)
        reply_send_keys(terminal, end, sizeof end - 1);
}

void terminal_tick(struct terminal *terminal, int64_t now)
{
    now += terminal->skipped_time;
    rate_limit_refill(terminal, now - terminal->now);
    terminal->now = now;
    if (now >= terminal->trace.due)
        trace_flush(terminal);
    MODULES_CALL(tick, terminal);
    dispatch_choose_ground(terminal);
}

int64_t terminal_deadline(const struct terminal *terminal)
{
    int64_t deadline = terminal_is_busy(terminal) ? terminal->busy_until : NEVER;
    if (terminal->now < terminal->alpha.scroll_ends)
        deadline = min_i64(deadline, terminal->now + SCROLL_STEP_TIME);
    if (terminal->trace.length > 0)
        deadline = min_i64(deadline, terminal->trace.due);
    for (size_t m = 0; m < MODULE_COUNT; m++)
        if (terminal->modules[m]->deadline)
            deadline = min_i64(deadline, terminal->modules[m]->deadline(terminal));
    return deadline == NEVER ? NEVER : deadline - terminal->skipped_time;
}

void terminal_skip_time(struct terminal *terminal, int64_t milliseconds)
{
    terminal->now += milliseconds;
    terminal->skipped_time += milliseconds;
    terminal->alpha.scroll_ends = 0; /* nobody sees the steps of a smooth scroll */
    drawing_refill(terminal, milliseconds);
}

int64_t terminal_work(const struct terminal *terminal)
{
    return terminal->work;
}

struct menu *terminal_menu(struct terminal *terminal)
{
    return &terminal->menu;
}

bool terminal_configuration_is_locked(const struct terminal *terminal)
{
    return terminal->modes.configuration_locked;
}

void terminal_scroll_back(struct terminal *terminal, int32_t lines)
{
    cursor_scroll_back(terminal, lines);
}

/* A line that is out of view comes to the middle, with its context around it. Either way the view then stays,
 * or further output would carry the line off. */
void terminal_show_line(struct terminal *terminal, int64_t number)
{
    const int32_t height = terminal->alpha.size.height;
    const int64_t row = number - terminal->memory.dropped - view_top(terminal);
    if (number < terminal->memory.dropped - terminal->memory.archived)
        return;
    cursor_scroll_back(terminal, row < 0 || row >= height ? (int32_t)(height / 2 - row) : 0);
    terminal->alpha.is_scrolled_back = true;
}

/* Lines that a host has left below the screen are out of reach, since the view cannot scroll to them. */
static bool read_line(void *context, int64_t number, struct text_line *line)
{
    const struct terminal *terminal = context;
    const struct alpha *alpha = &terminal->alpha;
    if (number < terminal->memory.dropped - terminal->memory.archived ||
        number >= terminal->memory.dropped + alpha->top + alpha->size.height)
        return false;
    const struct line_shape shape = text_line_cells(terminal, number, line->cells);
    line->width = shape.size == ROW_NORMAL ? alpha->size.width : alpha->size.width / 2;
    line->wraps = shape.wraps;
    return true;
}

struct line_source terminal_lines(struct terminal *terminal)
{
    return (struct line_source){read_line, terminal};
}

/* The text screen, as it is to be shown. */

static void add_mode(struct text_view *view, bool is_on, const char *name)
{
    const size_t length = strlen(view->modes);
    if (is_on && name && length + 1 + strlen(name) < sizeof view->modes)
        snprintf(view->modes + length, sizeof view->modes - length, "%s%s", length > 0 ? " " : "", name);
}

static void view_modes(const struct terminal *terminal, struct text_view *view)
{
    const struct alpha *alpha = &terminal->alpha;
    const struct terminal_modes *modes = &terminal->modes;
    view->modes[0] = '\0';
    view->is_local = !mode_is_on(terminal, MODE_REMOTE);
    add_mode(view, keyboard_is_locked(terminal), "LOCKED");
    add_mode(view, view->is_local, "LOCAL");
    add_mode(view, mode_is_on(terminal, MODE_BLOCK), "BLOCK");
    add_mode(view, modes->format, "FORMAT");
    add_mode(view, alpha->insertion != INSERT_OFF, "INSERT");
    add_mode(view, modes->line_modify || mode_is_on(terminal, MODE_MODIFY_ALL), "MODIFY");
    add_mode(view, modes->functions != FUNCTIONS_OBEYED, "FUNCTIONS");
    add_mode(view, alpha->is_locked, alpha->is_full ? "MEMORY-FULL" : "MEMORY-LOCK");
    add_mode(view, mode_is_on(terminal, MODE_AUTO_LF), "AUTO-LF");
    add_mode(view, mode_is_on(terminal, MODE_CAPS_LOCK) || mode_is_on(terminal, MODE_CAPS), "CAPS");
    add_mode(view, terminal_is_scrolled_back(terminal), "HISTORY");
    for (size_t m = 0; m < MODULE_COUNT; m++)
        if (terminal->modules[m]->mode_name)
            add_mode(view, true, terminal->modules[m]->mode_name(terminal));
}

bool terminal_is_scrolled_back(const struct terminal *terminal)
{
    return view_top(terminal) < terminal->alpha.top;
}

void terminal_view_text(const struct terminal *terminal, struct text_view *view)
{
    const struct alpha *alpha = &terminal->alpha;
    const int32_t top = view_top(terminal), cursor_row = alpha->top + alpha->row - top;
    const int64_t scroll_left = alpha->scroll_ends - terminal->now;
    text_view_begin(view, alpha->size);
    view->top_line = terminal->memory.dropped + top;
    for (int32_t row = 0; row < alpha->size.height; row++) {
        const struct line_shape shape = text_line_cells(terminal, view->top_line + row, view->rows[row]);
        view->row_sizes[row] = shape.size;
        view->wraps[row] = shape.wraps;
    }
    view->is_reversed = terminal->ansi.reverse_video;
    view->shown = terminal->text_shown;
    view->cursor_shown =
        terminal->text_cursor_shown && cursor_row <= last_row(alpha) && !terminal_is_busy(terminal);
    view->cursor_row = min_i32(cursor_row, last_row(alpha));
    view->cursor_column = view->row_sizes[view->cursor_row] == ROW_NORMAL
                              ? alpha->column
                              : min_i32(alpha->column, alpha->size.width / 2 - 1);
    view->scroll_lag = scroll_left > 0 && top == alpha->top
                           ? (int32_t)(scroll_left * screen_font.height / SMOOTH_SCROLL_TIME)
                           : 0;
    labels_view(terminal, view);
    view_modes(terminal, view);
    if (terminal->menu.open)
        menu_view(&terminal->menu, view->size, view);
}

/* Graphics. */

struct point graphics_pen_position(const struct terminal *terminal)
{
    return terminal->graphics->plotter.position;
}

void graphics_describe_cursor(const struct terminal *terminal, char *text, size_t size)
{
    const struct point dot = terminal->port.viewport->cursor;
    char values[REPORT_LIMIT] = "";
    for (size_t m = 0; m < MODULE_COUNT && !values[0]; m++)
        if (terminal->modules[m]->read_dot)
            terminal->modules[m]->read_dot(terminal, dot, values, sizeof values);
    snprintf(text, size, "%s%s%d,%d", values, values[0] ? "  " : "", dot.x, dot.y);
}

bool graphics_awaits_cursor(const struct terminal *terminal)
{
    return terminal->graphics->wait != WAIT_NONE;
}

bool graphics_takes_typing(const struct terminal *terminal)
{
    return terminal->graphics->typed.is_open;
}

/* Unlike the keys, a click does not pan: the picture would jump from under the mouse pointer. */
void graphics_click(struct terminal *terminal, struct point dot)
{
    struct graphics *graphics = terminal->graphics;
    viewport_move_cursor(graphics->viewport, dot);
    graphics->zoom_centre = graphics->viewport->cursor;
    if (graphics->typed.is_open || graphics->text.is_on)
        plotter_move(&graphics->plotter, graphics->viewport->cursor);
    if (graphics_awaits_cursor(terminal))
        graphics_answer_cursor(terminal, ' ');
    dispatch_choose_ground(terminal);
}

enum self_test_result terminal_self_test_result(const struct terminal *terminal)
{
    return terminal->graphics->self_test.result;
}

const char *terminal_self_test_summary(const struct terminal *terminal)
{
    return terminal->graphics->self_test.result == SELF_TEST_RUNNING ? ""
                                                                     : terminal->graphics->self_test.summary;
}
