#include "terminal/terminal.h"

#include "terminal/state.h"
#include "terminal/tabs.h"
#include "terminal/text.h"

#include <stdlib.h>
#include <string.h>

enum { SCROLL_STEP_TIME = 16 };

const struct module *const modules[MODULE_COUNT] = {
    &graphics_module, &autoplot_module, &stroke_module, &device_module, &text_module,
};

static void destroy_modules(struct terminal *terminal, size_t count)
{
    for (size_t m = 0; m < count; m++)
        if (modules[m]->destroy)
            modules[m]->destroy(terminal);
}

struct terminal *terminal_create(const struct terminal_settings *settings, const struct terminal_port *port)
{
    struct terminal *terminal = calloc(1, sizeof *terminal);
    if (!terminal)
        return NULL;
    terminal->settings = *settings;
    terminal->port = *port;
    terminal->image = port->image;
    terminal->parser = terminal->parsers;
    memory_start(&terminal->memory);
    for (size_t m = 0; m < MODULE_COUNT; m++) {
        if (modules[m]->create && !modules[m]->create(terminal)) {
            destroy_modules(terminal, m);
            free(terminal);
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
    destroy_modules(terminal, MODULE_COUNT);
    memory_release(&terminal->memory);
    free(terminal);
}

void terminal_reset(struct terminal *terminal, enum reset_kind kind)
{
    parser_reset(terminal);
    reply_reset(terminal);
    terminal->busy_until = 0;
    terminal->device_failed = false;
    if (!terminal->host_acts)
        terminal->menu.open = false;
    if (kind == RESET_HARD) {
        modes_configure(terminal, NULL);
        terminal->text_shown = terminal->text_cursor_shown = true;
    }
    MODULES_CALL(reset, terminal, kind);
    parser_choose_ground(terminal);
}

void terminal_configure(struct terminal *terminal, const struct terminal_settings *settings)
{
    const struct terminal_settings old = terminal->settings;
    terminal->settings = *settings;
    modes_configure(terminal, &old);
    if (old.host != settings->host)
        tabs_reset(terminal);
    if (old.model != settings->model)
        terminal->alpha.alternate_set = charset_default_alternate(terminal);
    MODULES_CALL(configure, terminal);
    reply_release(terminal);
    parser_choose_ground(terminal);
}

size_t terminal_receive(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    return parser_feed_host(terminal, bytes, length);
}

void terminal_end_input(struct terminal *terminal)
{
    terminal->host_acts = true;
    text_end_character(terminal);
    parser_reset(terminal);
    MODULES_CALL(end_input, terminal);
    terminal->host_acts = false;
    parser_choose_ground(terminal);
    trace_flush(terminal);
}

void terminal_key(struct terminal *terminal, struct key key)
{
    if (key.code == HP_SOFT_RESET || key.code == HP_HARD_RESET) {
        terminal_reset(terminal, key.code == HP_HARD_RESET ? RESET_HARD : RESET_SOFT);
    } else if (terminal->menu.open && key.code <= HP_ENTER) {
        menu_key(&terminal->menu, key);
    } else {
        for (size_t m = 0; m < MODULE_COUNT; m++)
            if (modules[m]->key && modules[m]->key(terminal, key))
                break;
    }
    parser_choose_ground(terminal);
}

void terminal_paste(struct terminal *terminal, const char *text, size_t length)
{
    uint32_t previous = 0;
    for (size_t done = 0; done < length;) {
        char bytes[UTF8_LONGEST + 1] = "";
        const char *next = memcpy(bytes, text + done, min_size(length - done, UTF8_LONGEST));
        const uint32_t character = utf8_next(&next);
        done += next == bytes ? 1 : (size_t)(next - bytes);
        if (character == '\r' || (character == '\n' && previous != '\r'))
            terminal_key(terminal, (struct key){.code = PC_RETURN});
        else if (character == '\t')
            terminal_key(terminal, (struct key){.code = PC_TAB});
        else if (!is_control_character(character))
            terminal_key(terminal, (struct key){.code = PC_CHARACTER, .character = character});
        previous = character;
    }
}

void terminal_tick(struct terminal *terminal, int64_t now)
{
    effort_rest(terminal, now - terminal->now);
    terminal->now = now;
    if (now >= terminal->trace.due)
        trace_flush(terminal);
    MODULES_CALL(tick, terminal);
    parser_choose_ground(terminal);
}

int64_t terminal_deadline(const struct terminal *terminal)
{
    int64_t deadline = terminal_is_busy(terminal) ? terminal->busy_until : NEVER;
    if (terminal->now < terminal->alpha.scroll_ends)
        deadline = min_i64(deadline, terminal->now + SCROLL_STEP_TIME);
    if (terminal->trace.length > 0)
        deadline = min_i64(deadline, terminal->trace.due);
    for (size_t m = 0; m < MODULE_COUNT; m++)
        if (modules[m]->deadline)
            deadline = min_i64(deadline, modules[m]->deadline(terminal));
    return deadline;
}

struct menu *terminal_menu(struct terminal *terminal)
{
    return &terminal->menu;
}

bool terminal_needs_hint(struct terminal *terminal, enum hint hint)
{
    const bool is_new = !(terminal->hints_given & hint);
    terminal->hints_given |= hint;
    return is_new;
}

void terminal_signal(struct terminal *terminal, enum terminal_signal signal)
{
    if (terminal->port.signal)
        terminal->port.signal(terminal->port.context, signal);
}
