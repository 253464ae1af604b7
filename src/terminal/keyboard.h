/* The text keyboard: what each key sends or does. */
#ifndef TERMINAL_KEYBOARD_H
#define TERMINAL_KEYBOARD_H

#include "screen/keys.h"

struct terminal;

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

bool keyboard_is_locked(const struct terminal *terminal);
bool keyboard_key(struct terminal *terminal, struct key key);

/* Sends bytes, or obeys them, as the modes say of typed ones. False as for parser_feed_local. */
bool keyboard_type(struct terminal *terminal, const uint8_t *bytes, size_t length);

#endif
