/* The text keyboard: what each key sends or does. */
#ifndef TERMINAL_KEYBOARD_KEYBOARD_H
#define TERMINAL_KEYBOARD_KEYBOARD_H

#include "terminal/state.h"

bool keyboard_is_locked(const struct terminal *terminal);
bool keyboard_key(struct terminal *terminal, struct key key);

#endif
