/* Fetching a selection: as UTF-8 or else as Latin-1, whole or in pieces. */
#include "base/utf8.h"
#include "display/x11.h"

#include <X11/Xatom.h>

void x11_paste_request(const struct x11_window *window, enum selection_kind kind, Time now)
{
    XConvertSelection(window->server, x11_selection_atom(window, kind), window->atoms[ATOM_UTF8_STRING],
                      window->atoms[ATOM_PASTE], window->id, now);
}

static void add_latin1(struct paste_buffer *buffer, const uint8_t *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        char bytes[UTF8_LONGEST];
        paste_buffer_add(buffer, bytes, utf8_encode(text[i], bytes));
    }
}

/* Reading a piece deletes it, which tells its owner to send the next. Returns whether more will come. */
static bool take_piece(struct x11_paste *paste, const struct x11_window *window)
{
    Atom type = None;
    int format = 0;
    unsigned long length = 0, unread = 0;
    unsigned char *bytes = NULL;
    XGetWindowProperty(window->server, window->id, window->atoms[ATOM_PASTE], 0, PASTE_LIMIT / 4 + 1, True,
                       AnyPropertyType, &type, &format, &length, &unread, &bytes);
    if (unread > 0)
        XDeleteProperty(window->server, window->id, window->atoms[ATOM_PASTE]);
    if (format == 8 && type == XA_STRING)
        add_latin1(&paste->buffer, bytes, length);
    else if (format == 8)
        paste_buffer_add(&paste->buffer, bytes, length);
    XFree(bytes);
    return type == window->atoms[ATOM_INCR] || (paste->comes_in_pieces && length > 0);
}

static void advance(struct x11_paste *paste, const struct x11_window *window,
                    const struct display_events *events)
{
    paste->comes_in_pieces = take_piece(paste, window);
    if (!paste->comes_in_pieces)
        paste_buffer_deliver(&paste->buffer, events);
}

void x11_paste_begin(struct x11_paste *paste, const struct x11_window *window, const XSelectionEvent *event,
                     const struct display_events *events)
{
    paste->comes_in_pieces = false;
    paste_buffer_clear(&paste->buffer);
    if (event->property != None)
        advance(paste, window, events);
    else if (event->target != XA_STRING)
        XConvertSelection(window->server, event->selection, XA_STRING, window->atoms[ATOM_PASTE], window->id,
                          event->time);
    else
        events->notice(events->context, "There is no text to paste");
}

void x11_paste_continue(struct x11_paste *paste, const struct x11_window *window, const XPropertyEvent *event,
                        const struct display_events *events)
{
    if (paste->comes_in_pieces && event->window == window->id && event->atom == window->atoms[ATOM_PASTE] &&
        event->state == PropertyNewValue)
        advance(paste, window, events);
}
