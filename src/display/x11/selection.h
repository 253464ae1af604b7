/* Copy and paste through the PRIMARY and CLIPBOARD selections (ICCCM, section 2). */
#ifndef DISPLAY_X11_SELECTION_H
#define DISPLAY_X11_SELECTION_H

#include "display/paste_buffer.h"
#include "display/x11/window.h"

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
