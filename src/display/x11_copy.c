/* Owning PRIMARY and CLIPBOARD, as section 2 of the ICCCM asks. */
#include "base/utf8.h"
#include "display/x11.h"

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
