/* The window: its size, colours and icon, and what the window manager is told. */
#ifndef DISPLAY_X11_WINDOW_H
#define DISPLAY_X11_WINDOW_H

#include "display/display.h"

#include <X11/Xlib.h>

enum atom_name {
    ATOM_WM_PROTOCOLS,
    ATOM_WM_DELETE_WINDOW,
    ATOM_NET_SUPPORTED,
    ATOM_NET_WM_NAME,
    ATOM_NET_WM_ICON,
    ATOM_NET_WM_PID,
    ATOM_NET_WM_STATE,
    ATOM_NET_WM_STATE_FULLSCREEN,
    ATOM_CLIPBOARD,
    ATOM_TARGETS,
    ATOM_TIMESTAMP,
    ATOM_MULTIPLE,
    ATOM_TEXT,
    ATOM_UTF8_STRING,
    ATOM_STRING,
    ATOM_MIME_UTF8,
    ATOM_MIME_UTF8_CAPITALS,
    ATOM_MIME_TEXT,
    ATOM_INCR,
    ATOM_PASTE, /* our property, in which a paste arrives */
    ATOM_FENCE, /* our message to ourselves, which comes back when the server has drawn a frame */
    ATOM_COUNT,
};

struct x11_window {
    Display *server;
    Window id;
    Atom atoms[ATOM_COUNT];
    unsigned long pixels[UINT8_MAX + 1]; /* by brightness */
    int32_t width, height;
    int32_t frame_height;     /* in dots */
    int32_t scale, left, top; /* where the frame lies */
};

/* False if the screen is not TrueColor. */
bool x11_window_create(struct x11_window *window, Display *server, const struct display_settings *settings);

/* Takes a new size, and returns whether the frame moved or changed its scale. */
bool x11_window_fit(struct x11_window *window, int32_t width, int32_t height);

void x11_window_set_frame_height(struct x11_window *window, int32_t frame_height);

/* False if there is no window manager to ask. */
bool x11_window_toggle_full_screen(const struct x11_window *window);

#endif
