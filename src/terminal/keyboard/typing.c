/* Where typed bytes go. */
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/keyboard/keyboard.h"
#include "terminal/text/text.h"

#include <string.h>

bool keyboard_toggle_is_on(const struct terminal *terminal, enum toggle toggle)
{
    switch (toggle) {
    case TOGGLE_LINE_MODIFY:
        return terminal->modes.line_modify;
    case TOGGLE_MEMORY_LOCK:
        return terminal->alpha.is_locked;
    case TOGGLE_FUNCTIONS:
        return terminal->modes.functions != FUNCTIONS_OBEYED;
    default:
        return mode_is_on(terminal, (enum mode)toggle);
    }
}

void keyboard_toggle(struct terminal *terminal, enum toggle toggle)
{
    const bool on = !keyboard_toggle_is_on(terminal, toggle);
    switch (toggle) {
    case TOGGLE_LINE_MODIFY:
        terminal->modes.line_modify = on;
        break;
    case TOGGLE_MEMORY_LOCK:
        (on ? cursor_lock_memory : cursor_unlock_memory)(terminal);
        break;
    case TOGGLE_FUNCTIONS:
        terminal->modes.functions = on ? FUNCTIONS_SHOWN : FUNCTIONS_OBEYED;
        terminal->modes.host_shows_functions = false;
        break;
    default:
        mode_set(terminal, (enum mode)toggle, on);
    }
    if (toggle == TOGGLE_BLOCK && on)
        terminal->modes.set_by_untrusted = false;
}

bool typing_is_modifying(const struct terminal *terminal)
{
    return modes_is_online(terminal) && !mode_is_on(terminal, MODE_BLOCK) &&
           (terminal->modes.line_modify || mode_is_on(terminal, MODE_MODIFY_ALL));
}

bool typing_is_sent(const struct terminal *terminal)
{
    return modes_is_online(terminal) && !mode_is_on(terminal, MODE_BLOCK) && !typing_is_modifying(terminal);
}

bool typing_is_diverted(const struct terminal *terminal)
{
    return terminal->modes.set_by_untrusted && (mode_is_on(terminal, MODE_BLOCK) || terminal->modes.format);
}

bool keyboard_type(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    if (!typing_is_sent(terminal))
        return dispatch_feed_local(terminal, bytes, length, typing_is_diverted(terminal));
    if (memchr(bytes, '\r', length))
        reply_clear_trigger(terminal);
    reply_send_keys(terminal, bytes, length);
    /* A local echo stands in for the host's, and may do no more than that. */
    return !mode_is_on(terminal, MODE_LOCAL_ECHO) || dispatch_feed_local(terminal, bytes, length, true);
}
