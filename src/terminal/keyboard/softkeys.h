/* The eight softkeys (programmable function keys), their definition screen and the 2392A's label rows. */
#ifndef TERMINAL_KEYBOARD_SOFTKEYS_H
#define TERMINAL_KEYBOARD_SOFTKEYS_H

#include "terminal/state.h"

void softkeys_reset(struct terminal *terminal);

void softkeys_open_menu(struct terminal *terminal);
void softkeys_close_menu(struct terminal *terminal);
void softkeys_toggle_menu(struct terminal *terminal);

/* A function key, from 0: a mode key while those are shown, else a softkey. */
void labels_press(struct terminal *terminal, size_t index);

/* Between the softkeys and the mode keys. */
void labels_swap(struct terminal *terminal);

void labels_view(const struct terminal *terminal, struct text_view *view);

extern const struct family softkey_family, label_family;

#endif
