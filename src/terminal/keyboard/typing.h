/* The modes that decide where typed bytes go, and sending or obeying those bytes. */
#ifndef TERMINAL_KEYBOARD_TYPING_H
#define TERMINAL_KEYBOARD_TYPING_H

#include "terminal/state.h"

/* The modes that have a key of their own. */
enum toggle {
    TOGGLE_LINE_MODIFY,
    TOGGLE_MODIFY_ALL,
    TOGGLE_BLOCK,
    TOGGLE_REMOTE,
    TOGGLE_SMOOTH_SCROLL,
    TOGGLE_MEMORY_LOCK,
    TOGGLE_FUNCTIONS,
    TOGGLE_AUTO_LF,
};

bool keyboard_toggle_is_on(const struct terminal *terminal, enum toggle toggle);
void keyboard_toggle(struct terminal *terminal, enum toggle toggle);

bool typing_is_modifying(const struct terminal *terminal);
bool typing_is_sent(const struct terminal *terminal);
bool typing_is_diverted(const struct terminal *terminal);

/* Sends bytes, or obeys them, as the modes say of typed ones. False as for dispatch_feed_local. */
bool keyboard_type(struct terminal *terminal, const uint8_t *bytes, size_t length);

#endif
