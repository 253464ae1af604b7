#include "display/x11/selection.h"

#include "base/utf8.h"

#include <X11/Xatom.h>
#include <stdlib.h>
#include <string.h>

enum { PIECE_SIZE = 1 << 16 };

Atom x11_selection_atom(const struct x11_window *window, enum selection_kind kind)
{
    return kind == SELECTION_PRIMARY ? XA_PRIMARY : window->atoms[ATOM_CLIPBOARD];
}

void x11_copy_offer(struct x11_copy *copy, const struct x11_window *window, enum selection_kind kind,
                    const char *text, Time now)
{
    free(copy->offers[kind].text);
    copy->offers[kind] = (struct x11_offer){strdup(text), now};
    XSetSelectionOwner(window->server, x11_selection_atom(window, kind), window->id, now);
}

static void narrow_to_latin1(char *text)
{
    const char *rest = text;
    for (uint32_t character; (character = utf8_next(&rest)) != 0;)
        *text++ = (char)(character > UINT8_MAX ? '?' : character);
    *text = '\0';
}

static void put(const struct x11_window *window, const struct x11_transfer *to, Atom type, int format,
                const void *items, size_t count)
{
    XChangeProperty(window->server, to->requestor, to->property, type, format, PropModeReplace, items,
                    (int)count);
}

static void watch_requestor(const struct x11_window *window, Window requestor, long events)
{
    if (requestor != window->id)
        XSelectInput(window->server, requestor, events);
}

/* A short text goes at once. A long one takes the place of any transfer that is under way. */
static bool send_text(struct x11_copy *copy, const struct x11_window *window, struct x11_transfer transfer,
                      const char *text)
{
    transfer.text = strdup(text);
    if (!transfer.text)
        return false;
    if (transfer.type == XA_STRING)
        narrow_to_latin1(transfer.text);
    transfer.length = strlen(transfer.text);
    if (transfer.length <= PIECE_SIZE) {
        put(window, &transfer, transfer.type, 8, transfer.text, transfer.length);
        free(transfer.text);
        return true;
    }
    free(copy->transfer.text);
    copy->transfer = transfer;
    watch_requestor(window, transfer.requestor, PropertyChangeMask);
    put(window, &transfer, window->atoms[ATOM_INCR], 32, &(long){(long)transfer.length}, 1);
    return true;
}

static bool convert(struct x11_copy *copy, const struct x11_window *window, const XSelectionEvent *answer)
{
    const Atom *atoms = window->atoms, target = answer->target;
    const struct x11_offer *offer =
        &copy->offers[answer->selection == XA_PRIMARY ? SELECTION_PRIMARY : SELECTION_CLIPBOARD];
    const struct x11_transfer transfer = {.requestor = answer->requestor,
                                          .property = answer->property,
                                          .type = target == XA_STRING ? XA_STRING : atoms[ATOM_UTF8_STRING]};
    const Atom targets[] = {atoms[ATOM_TARGETS], atoms[ATOM_TIMESTAMP], atoms[ATOM_UTF8_STRING],
                            atoms[ATOM_TEXT], XA_STRING};
    if (!offer->text)
        return false;
    if (target == atoms[ATOM_UTF8_STRING] || target == atoms[ATOM_TEXT] || target == XA_STRING)
        return send_text(copy, window, transfer, offer->text);
    if (target == atoms[ATOM_TARGETS])
        put(window, &transfer, XA_ATOM, 32, targets, ARRAY_LENGTH(targets));
    else if (target == atoms[ATOM_TIMESTAMP])
        put(window, &transfer, XA_INTEGER, 32, &offer->since, 1);
    else
        return false;
    return true;
}

void x11_copy_answer(struct x11_copy *copy, const struct x11_window *window,
                     const XSelectionRequestEvent *request)
{
    XEvent answer = {.xselection = {
                         .type = SelectionNotify,
                         .requestor = request->requestor,
                         .selection = request->selection,
                         .target = request->target,
                         .property = request->property != None ? request->property : request->target,
                         .time = request->time,
                     }};
    if (!convert(copy, window, &answer.xselection))
        answer.xselection.property = None;
    XSendEvent(window->server, request->requestor, False, NoEventMask, &answer);
}

/* The requestor deletes each piece to ask for the next. An empty piece is the last. */
void x11_copy_continue(struct x11_copy *copy, const struct x11_window *window, const XPropertyEvent *event)
{
    struct x11_transfer *transfer = &copy->transfer;
    if (!transfer->text || event->state != PropertyDelete || event->window != transfer->requestor ||
        event->atom != transfer->property)
        return;
    const size_t length = min_size(PIECE_SIZE, transfer->length - transfer->sent);
    put(window, transfer, transfer->type, 8, transfer->text + transfer->sent, length);
    transfer->sent += length;
    if (length == 0) {
        watch_requestor(window, transfer->requestor, NoEventMask);
        free(transfer->text);
        transfer->text = NULL;
    }
}

void x11_copy_release(struct x11_copy *copy)
{
    for (size_t i = 0; i < ARRAY_LENGTH(copy->offers); i++)
        free(copy->offers[i].text);
    free(copy->transfer.text);
}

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
