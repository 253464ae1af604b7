/* The keyboard. Each file calls only those listed before it. */
#ifndef TERMINAL_KEYBOARD_KEYBOARD_H
#define TERMINAL_KEYBOARD_KEYBOARD_H

#include "terminal/state.h"

/* typing.c: the modes that decide where typed bytes go, and sending or obeying those bytes. */

/* The modes that have a key of their own. Most are latches. */
enum toggle {
    TOGGLE_LINE_MODIFY,
    TOGGLE_MEMORY_LOCK,
    TOGGLE_FUNCTIONS,
    TOGGLE_MODIFY_ALL = MODE_MODIFY_ALL,
    TOGGLE_BLOCK = MODE_BLOCK,
    TOGGLE_REMOTE = MODE_REMOTE,
    TOGGLE_SMOOTH_SCROLL = MODE_SMOOTH_SCROLL,
    TOGGLE_AUTO_LF = MODE_AUTO_LF,
};

bool keyboard_toggle_is_on(const struct terminal *terminal, enum toggle toggle);
void keyboard_toggle(struct terminal *terminal, enum toggle toggle);

bool typing_is_modifying(const struct terminal *terminal);
bool typing_is_sent(const struct terminal *terminal);
/* Whether an untrusted host has turned the user's typing, meant for it, into commands for the terminal. */
bool typing_is_diverted(const struct terminal *terminal);

/* Sends bytes, or obeys them, as the modes say of typed ones. False as for dispatch_feed_local. */
bool keyboard_type(struct terminal *terminal, const uint8_t *bytes, size_t length);

/* softkeys.c: the eight softkeys (programmable function keys), their definition screen and the 2392A's label
 * rows. */

void softkeys_reset(struct terminal *terminal);

void softkeys_open_menu(struct terminal *terminal);
void softkeys_close_menu(struct terminal *terminal);
void softkeys_toggle_menu(struct terminal *terminal);

/* Whether a function key, from 0, has no use here: nobody has defined it, and it is no mode key. */
bool softkey_is_free(const struct terminal *terminal, size_t index);

/* A function key, from 0: a mode key while those are shown, else a softkey. */
void labels_press(struct terminal *terminal, size_t index);

/* Between the softkeys and the mode keys. */
void labels_swap(struct terminal *terminal);

void labels_view(const struct terminal *terminal, struct text_view *view);

extern const struct family softkey_family, label_family;

/* keypad.c: the graphics keypad, with which the user can draw and label a picture with no host. */

/* True if the key was the keypad's, or went to a label or to a host that waited for it. */
bool graphics_key(struct terminal *terminal, struct key key);

/* Tells a host that waits for it where the crosshair is, and which key was pressed. */
void graphics_answer_cursor(struct terminal *terminal, uint8_t key);

/* xterm.c: the key codes of xterm and the VT220. */

/* Whether they are sent in place of all of HP's. */
bool xterm_keys_are_on(const struct terminal *terminal);

enum function_key_use xterm_function_key_use(const struct terminal *terminal);

/* Sends the key's code, if it has one that is in force. */
bool xterm_key(struct terminal *terminal, struct key key);

/* keys.c: the text keyboard: what each key sends or does. */

bool keyboard_is_locked(const struct terminal *terminal);
bool keyboard_key(struct terminal *terminal, struct key key);

#endif
