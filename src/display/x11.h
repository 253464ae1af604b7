/* The parts of the X11 window. x11.c joins them; none knows of another but through this file. */
#ifndef DISPLAY_X11_H
#define DISPLAY_X11_H

#include "display/display.h"
#include "display/paste_buffer.h"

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
    ATOM_TEXT,
    ATOM_UTF8_STRING,
    ATOM_INCR,
    ATOM_PASTE, /* our property, in which a paste arrives */
    ATOM_FENCE, /* our message to ourselves, which comes back when the server has drawn a frame */
    ATOM_COUNT,
};

/* x11_window.c: the window, and what the window manager is told. */

struct x11_window {
    Display *server;
    Window id;
    Atom atoms[ATOM_COUNT];
    unsigned long pixels[UINT8_MAX + 1]; /* by brightness */
    int32_t width, height;
    int32_t frame_height;     /* in dots */
    int32_t scale, left, top; /* where the frame lies */
};

#define X11_WINDOW_EVENTS                                                                                    \
    (KeyPressMask | KeyReleaseMask | ButtonPressMask | ButtonReleaseMask | PointerMotionMask |               \
     ExposureMask | StructureNotifyMask | FocusChangeMask | PropertyChangeMask)

/* False if the screen is not TrueColor. */
bool x11_window_create(struct x11_window *window, Display *server, const struct display_settings *settings);

/* Takes a new size, and returns whether the frame moved or changed its scale. */
bool x11_window_fit(struct x11_window *window, int32_t width, int32_t height);

void x11_window_set_frame_height(struct x11_window *window, int32_t frame_height);

/* False if there is no window manager to ask. */
bool x11_window_toggle_full_screen(const struct x11_window *window);

/* x11_icon.c */

void x11_icon_set(const struct x11_window *window);

/* x11_shared.c and x11_layers.c: two ways to get dots into the window. */

enum { X11_PATCH_HEIGHT_LIMIT = CELL_HEIGHT + STATUS_MARGIN };

/* A rectangle of the frame, within one row of cells. */
struct x11_patch {
    uint8_t (*dots)[FRAME_WIDTH]; /* the whole frame */
    int32_t x, y, width, height;  /* `x` and `width` are multiples of 8 */
};

struct x11_brush {
    void (*paint)(struct x11_brush *brush, const struct x11_window *window, const struct x11_patch *patch);
    void (*destroy)(struct x11_brush *brush, const struct x11_window *window);
};

/* Each is made for the window's present scale, and is null if it cannot be had. */
struct x11_brush *x11_shared_brush(const struct x11_window *window);
struct x11_brush *x11_layered_brush(const struct x11_window *window);

/* x11_painter.c: finds what changed, and keeps to the pace of the server. */

struct x11_painter {
    struct x11_brush *brush;
    int32_t brush_scale;
    bool is_mapped;
    bool server_is_busy; /* with the last frame */
    bool window_is_stale;
    uint64_t age;
    uint8_t shown[FRAME_HEIGHT_LIMIT][FRAME_WIDTH];
};

/* Does nothing while the server is busy. False when memory runs out. */
bool x11_painter_update(struct x11_painter *painter, struct x11_window *window, const struct frame *frame);
void x11_painter_release(struct x11_painter *painter, const struct x11_window *window);

/* x11_keyboard.c */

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

/* x11_copy.c: text that we offer to other programs. */

struct x11_copy {
    struct x11_offer {
        char *text;
        Time since;
    } offers[SELECTION_CLIPBOARD + 1];
    struct x11_transfer { /* of a text too long for one piece */
        char *text;
        size_t length, sent;
        Window requestor;
        Atom property, type;
    } transfer;
};

Atom x11_selection_atom(const struct x11_window *window, enum selection_kind kind);
void x11_copy_offer(struct x11_copy *copy, const struct x11_window *window, enum selection_kind kind,
                    const char *text, Time now);
void x11_copy_answer(struct x11_copy *copy, const struct x11_window *window,
                     const XSelectionRequestEvent *request);
void x11_copy_continue(struct x11_copy *copy, const struct x11_window *window, const XPropertyEvent *event);
void x11_copy_release(struct x11_copy *copy);

/* x11_paste.c: text that we fetch from them. */

struct x11_paste {
    bool comes_in_pieces;
    struct paste_buffer buffer;
};

void x11_paste_request(const struct x11_window *window, enum selection_kind kind, Time now);
void x11_paste_begin(struct x11_paste *paste, const struct x11_window *window, const XSelectionEvent *event,
                     const struct display_events *events);
void x11_paste_continue(struct x11_paste *paste, const struct x11_window *window, const XPropertyEvent *event,
                        const struct display_events *events);

#endif
