/* The graphics module: what it plugs into the terminal, and which of its modes reads the host. */
#include "terminal/dispatch.h"
#include "terminal/keyboard/keyboard.h"
#include "terminal/tek/tek.h"
#include "terminal/text/text.h"

#include <stdlib.h>

static void destroy(struct terminal *terminal)
{
    free(terminal->graphics);
    free(terminal->tek);
}

static bool create(struct terminal *terminal)
{
    terminal->graphics = calloc(1, sizeof *terminal->graphics);
    terminal->tek = calloc(1, sizeof *terminal->tek);
    if (!terminal->graphics || !terminal->tek)
        return false;
    terminal->graphics->viewport = terminal->port.viewport;
    return true;
}

/* The user's way out of whatever a host has left on. */
static void stop(struct terminal *terminal)
{
    struct graphics *graphics = terminal->graphics;
    self_test_abandon(terminal);
    graphics_text_flush(terminal);
    graphics->text.is_on = false;
    graphics->typed.is_open = false;
    graphics->wait = WAIT_NONE;
    tek_automatic_end(terminal);
    tek_enter(terminal->tek, TEK_ALPHA);
}

static void reset(struct terminal *terminal, enum reset_kind kind)
{
    stop(terminal);
    if (kind == RESET_SOFT)
        return;
    *terminal->tek = (struct tek){.state = TEK_ALPHA};
    terminal->graphics->was_reset = true;
    graphics_reset(terminal);
    tek_configure(terminal);
}

static bool key(struct terminal *terminal, struct key key)
{
    if (key.code == HP_STOP) {
        stop(terminal);
        return false; /* every module sees it */
    }
    if (terminal->graphics->self_test.result == SELF_TEST_RUNNING) {
        if (key.code == PC_ESCAPE)
            self_test_abandon(terminal);
        return true;
    }
    if (key.code == HP_SELF_TEST) {
        self_test_start(terminal);
        return true;
    }
    return tek_resume_after_full_page(terminal) || graphics_key(terminal, key);
}

/* Null where the text screen reads for itself. */
static byte_reader *mode_reader(const struct terminal *terminal)
{
    const struct graphics *graphics = terminal->graphics;
    if (tek_is_on(terminal))
        return tek_read;
    if (graphics->text.is_on)
        return graphics_text_read;
    return terminal->tek->automatic == AUTOMATIC_PAUSED ? tek_read_paused : NULL;
}

/* Any sequence from the host ends its wait for a key. */
static const uint8_t *read_while_waiting(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    (void)end;
    byte_reader *read = mode_reader(terminal);
    if (*at == ASCII_ESC) {
        terminal->graphics->wait = WAIT_NONE;
        dispatch_choose_ground(terminal);
    }
    return (read ? read : text_read)(terminal, at, at + 1);
}

static byte_reader *ground(const struct terminal *terminal)
{
    if (terminal->graphics->self_test.result == SELF_TEST_RUNNING)
        return NULL;
    return terminal->graphics->wait == WAIT_HP ? read_while_waiting : mode_reader(terminal);
}

static const char *mode_name(const struct terminal *terminal)
{
    const struct graphics *graphics = terminal->graphics;
    if (terminal->graphics->self_test.result == SELF_TEST_RUNNING)
        return "SELF-TEST";
    if (graphics->wait != WAIT_NONE)
        return "PICK A POINT";
    if (graphics->typed.is_open)
        return "LABEL";
    if (tek_is_on(terminal))
        return "TEK";
    return graphics->text.is_on ? "GRAPHICS TEXT" : NULL;
}

static const struct family *const families[] = {
    &graphics_plot_family,   &graphics_display_family, &graphics_mode_family, &graphics_label_family,
    &graphics_status_family, &graphics_reset_family,   &self_test_family,     &tek_option_family,
    &tek_control_family,     &tek_escape_family,       &tek_start_family,     &tek_pause_family,
};

const struct terminal_module graphics_module = {
    FAMILIES(families),
    .create = create,
    .destroy = destroy,
    .reset = reset,
    .configure = tek_configure,
    .key = key,
    .ground = ground,
    .ansi = tek_automatic_ansi,
    .end_input = graphics_text_flush,
    .tick = self_test_tick,
    .deadline = self_test_deadline,
    .mode_name = mode_name,
};
