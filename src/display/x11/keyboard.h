/* Keys, through the X input method, which handles layouts, dead keys and Compose. */
#ifndef DISPLAY_X11_KEYBOARD_H
#define DISPLAY_X11_KEYBOARD_H

#include "display/x11/window.h"

struct x11_keyboard {
    bool has_started;
    XIM method;
    XIC context; /* null if there is no input method */
};

/* Sees every event first, and returns true for those that the input method kept. */
bool x11_keyboard_filter(struct x11_keyboard *keyboard, const struct x11_window *window, XEvent *event);
void x11_keyboard_press(struct x11_keyboard *keyboard, XKeyEvent *event, const struct display_events *events);
void x11_keyboard_release(struct x11_keyboard *keyboard);
uint8_t x11_modifiers(unsigned state);

#endif
