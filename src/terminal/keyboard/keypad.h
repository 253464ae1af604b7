/* The graphics keypad, with which the user can draw and label a picture with no host. */
#ifndef TERMINAL_KEYBOARD_KEYPAD_H
#define TERMINAL_KEYBOARD_KEYPAD_H

#include "terminal/state.h"

/* True if the key was the keypad's, or went to a label or to a host that waited for it. */
bool graphics_key(struct terminal *terminal, struct key key);

/* Tells a host that waits for it where the crosshair is, and which key was pressed. */
void graphics_answer_cursor(struct terminal *terminal, uint8_t key);

#endif
