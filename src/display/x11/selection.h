/* Copy and paste through the PRIMARY and CLIPBOARD selections (ICCCM, section 2). */
#ifndef DISPLAY_X11_SELECTION_H
#define DISPLAY_X11_SELECTION_H

#include "display/paste_buffer.h"
#include "display/x11/window.h"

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
