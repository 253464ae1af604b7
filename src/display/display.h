/* A display shows frames, and turns its own input into the keys and mouse of the core. */
#ifndef DISPLAY_DISPLAY_H
#define DISPLAY_DISPLAY_H

#include "fine/picture.h"
#include "screen/keys.h"

enum { DISPLAY_ERROR_SIZE = 256, PASTE_LIMIT = 1 << 20 };

enum selection_kind { SELECTION_PRIMARY, SELECTION_CLIPBOARD };

/* Called only from `pump`. */
struct display_events {
    void (*key)(void *context, struct key key);
    void (*mouse)(void *context, struct mouse_event mouse);
    void (*paste)(void *context, const char *text, size_t length); /* UTF-8, not yet filtered */
    void (*deselect)(void *context); /* another program took the primary selection */
    void (*notice)(void *context, const char *message);
    void (*closed)(void *context, const char *failure); /* null if the user closed it */
    void (*resized)(void *context);                     /* its room may have changed */
    void *context;
};

struct display_settings {
    const char *title;
    int32_t scale; /* 0 to suit the screen */
    enum phosphor phosphor;
    bool is_monochrome;
    bool starts_with_pixels; /* a window then opens at a size that suits them, */
    struct extent size;      /* or at this, unless it is zero */
    bool is_full_screen;
    const struct frame *frame; /* outlives the display, which may repaint from it at any time */
    struct display_events events;
};

struct pixel_room {
    struct extent size;
    bool is_full_screen;
};

/* Each kind embeds this as its first member. */
struct display {
    int descriptor;     /* to poll for input */
    bool blinks_itself; /* so it needs no frames for blinking */
    bool is_followed;   /* set by its owner: the frame's size follows `room` */
    /* Handles all waiting input, including what its library has already read. Never blocks. */
    void (*pump)(struct display *display);
    /* Whether `pump` has work that polling would not show. */
    bool (*is_pending)(struct display *display);
    /* Redraws the rows that changed. */
    void (*show)(struct display *display);
    /* The cells that it can show above the status line. */
    struct extent (*room)(struct display *display);
    void (*bell)(struct display *display);
    void (*close)(struct display *display);
    /* The rest are null where the display cannot do it. */
    void (*resized)(struct display *display); /* after SIGWINCH or SIGCONT */
    void (*copy)(struct display *display, enum selection_kind kind, const char *text);
    void (*request_paste)(struct display *display, enum selection_kind kind);
    void (*toggle_full_screen)(struct display *display);
    /* Shows pixels in place of the frame, and reports the mouse in pixels, until it is given null. It may
     * repaint from the buffer until the next call. The buffer may be empty. */
    void (*show_pixels)(struct display *display, const struct pixel_buffer *buffer, bool hides_pointer);
    struct pixel_room (*pixel_room)(struct display *display);
};

/* Each returns null, with a one-line cause and remedy in `error`, if it cannot open. */
struct display *x11_open(const struct display_settings *settings, char error[DISPLAY_ERROR_SIZE]);
struct display *curses_open(const struct display_settings *settings, char error[DISPLAY_ERROR_SIZE]);

/* By terminfo, and before the display is opened. */
bool curses_has_colour(void);

/* paste_buffer.c: gathers a paste that arrives in pieces. A zeroed struct is empty. */
struct paste_buffer {
    char *text;
    size_t length;
    bool is_too_long;
};

void paste_buffer_add(struct paste_buffer *buffer, const void *bytes, size_t length);

/* Passes on the whole text, or past PASTE_LIMIT only a notice, and empties the buffer. */
void paste_buffer_deliver(struct paste_buffer *buffer, const struct display_events *events);

void paste_buffer_clear(struct paste_buffer *buffer);

#endif
