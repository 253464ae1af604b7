/* The window, and the parts that paint it and read its keys and selections. x11.c joins them. */
#ifndef DISPLAY_X11_WINDOW_H
#define DISPLAY_X11_WINDOW_H

#include "display/display.h"

#include <X11/Xlib.h>
#include <X11/extensions/XShm.h>

/* window.c: its size, colours and icon, and what the window manager is told. */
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
    struct x11_pixels {
        uint32_t red[UINT8_MAX + 1], green[UINT8_MAX + 1], blue[UINT8_MAX + 1];
        bool is_rgb;       /* a pixel is 0xRRGGBB, so the tables are not needed */
    } pixels, true_pixels; /* tinted by the phosphor, and not */
    int32_t width, height;
    struct extent frame;      /* in dots */
    bool keeps_scale;         /* as the window is resized, since the frame will follow */
    int32_t scale, left, top; /* where the frame lies */
    bool shows_pixels;        /* in place of the frame */
    bool hides_pointer;
    bool is_full_screen; /* by the window manager */
};

static inline uint32_t x11_pixel(const struct x11_pixels *pixels, uint32_t rgb)
{
    return pixels->red[rgb >> 16 & UINT8_MAX] | pixels->green[rgb >> 8 & UINT8_MAX] |
           pixels->blue[rgb & UINT8_MAX];
}

static inline GC x11_context(const struct x11_window *window)
{
    return DefaultGC(window->server, DefaultScreen(window->server));
}

struct x11_property {
    Atom type; /* None if there is no such property */
    int format;
    unsigned long count;
    unsigned char *items; /* for XFree; in format 32 they are longs */
};

/* Reads a little over PASTE_LIMIT at most. */
struct x11_property x11_get_property(const struct x11_window *window, Window holder, Atom name);

/* False if the screen is not TrueColor. */
bool x11_window_create(struct x11_window *window, Display *server, const struct display_settings *settings);

/* Takes a new size, and returns whether the frame moved or changed its scale. */
bool x11_window_fit(struct x11_window *window, int32_t width, int32_t height);

/* The cells that the window holds at its scale, above the status line. */
struct extent x11_window_room(const struct x11_window *window);

/* Takes the frame's size, and whether that follows the window's. Returns whether the window was cleared. */
bool x11_window_set_frame(struct x11_window *window, const struct frame *frame, bool keeps_scale);

/* False if there is no window manager to ask. */
bool x11_window_toggle_full_screen(const struct x11_window *window);

/* After a change of _NET_WM_STATE. */
void x11_window_read_state(struct x11_window *window);

struct pixel_room x11_window_pixel_room(const struct x11_window *window);

/* Changes between the frame and pixels, which may be of a smaller size. */
void x11_window_set_mode(struct x11_window *window, bool shows_pixels, bool hides_pointer);

/* image.c: pixels of 32 bits, which Xlib converts to the server's depth and byte order. */
XImage x11_image_of(const struct x11_window *window, void *pixels, struct extent size);

/* Such pixels in memory that a local server shares (MIT-SHM). Zeroed, there are none. */
struct x11_shared_image {
    XShmSegmentInfo segment;
    XImage *image;
};

bool x11_shared_image_create(struct x11_shared_image *shared, const struct x11_window *window,
                             struct extent size);
void x11_shared_image_release(struct x11_shared_image *shared, const struct x11_window *window);

/* backend.c: gets dots into the window, through shared memory or as bitmaps. */
enum { PATCH_HEIGHT_LIMIT = CELL_HEIGHT + STATUS_MARGIN };

/* A rectangle of the frame, within one row of cells. */
struct x11_patch {
    const uint32_t *dots; /* its top left, in lines as long as the frame's */
    int32_t x, y, width, height;
};

/* Made for one scale and size. Null when memory runs out. */
struct x11_backend *x11_backend_create(const struct x11_window *window);
void x11_backend_paint(struct x11_backend *backend, const struct x11_window *window,
                       const struct x11_patch *patch);
void x11_backend_destroy(struct x11_backend *backend, const struct x11_window *window);

/* painter.c: sends the changed parts of a frame to the window. */
struct x11_painter {
    struct x11_backend *backend;
    int32_t backend_scale;
    bool window_is_stale;
    uint64_t age;
    struct extent size; /* of the frame, in dots, that the backend and the buffers were made for */
    uint32_t *shown;    /* what the window has */
    uint32_t *fresh;    /* one row */
};

/* False when memory runs out. */
bool x11_painter_update(struct x11_painter *painter, const struct x11_window *window,
                        const struct frame *frame, bool *has_sent);
void x11_painter_release(struct x11_painter *painter, const struct x11_window *window);

/* pixel_painter.c: the same for the pixels of the fine view. */
struct x11_pixel_painter {
    const struct pixel_buffer *wanted;
    bool is_new, window_is_stale;
    struct extent size; /* that the rest was made for */
    struct x11_shared_image shared;
    uint32_t *shown; /* without shared memory: what the window has */
    int32_t next_tile;
    int32_t unchecked; /* tiles from that one on that may differ from the window's */
    int32_t stale;     /* those of them that must be sent even if they do not */
};

bool x11_pixel_painter_update(struct x11_pixel_painter *painter, const struct x11_window *window,
                              bool *has_sent);
void x11_pixel_painter_release(struct x11_pixel_painter *painter, const struct x11_window *window);

/* keyboard.c: keys, through the X input method, which handles layouts, dead keys and Compose. */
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

/* selection.c: copy and paste through the PRIMARY and CLIPBOARD selections (ICCCM, section 2). */
enum { X11_TRANSFER_LIMIT = 8 }; /* a further one cancels the oldest */

/* As the owner. A zeroed struct owns nothing. */
struct x11_copy {
    struct x11_offer {
        char *text;
        Time since;
    } offers[SELECTION_CLIPBOARD + 1];
    struct x11_transfer { /* by INCR, of a text too long for one property */
        char *text;
        size_t length, sent;
        Window requestor;
        Atom property, type;
    } transfers[X11_TRANSFER_LIMIT];
    size_t transfer_count; /* ever started */
};

void x11_copy_offer(struct x11_copy *copy, const struct x11_window *window, enum selection_kind kind,
                    const char *text, Time now);
void x11_copy_answer(struct x11_copy *copy, const struct x11_window *window,
                     const XSelectionRequestEvent *request);
void x11_copy_continue(struct x11_copy *copy, const struct x11_window *window, const XPropertyEvent *event);
void x11_copy_lose(struct x11_copy *copy, const struct x11_window *window, const XSelectionClearEvent *event,
                   const struct display_events *events);
void x11_copy_release(struct x11_copy *copy);

/* As the requestor. Only plain text is pasted. */
struct x11_paste {
    uint32_t targets; /* a bit for each text type that is still to be tried */
    bool is_incremental;
    bool is_not_text;
    struct paste_buffer buffer;
};

void x11_paste_request(const struct x11_window *window, enum selection_kind kind, Time now);
void x11_paste_begin(struct x11_paste *paste, const struct x11_window *window, const XSelectionEvent *event,
                     const struct display_events *events);
void x11_paste_continue(struct x11_paste *paste, const struct x11_window *window, const XPropertyEvent *event,
                        const struct display_events *events);

#endif
