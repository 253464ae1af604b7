#include "display/x11/window.h"

#include "base/utf8.h"

#include <X11/Xatom.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK_SIZE = 1 << 16 }; /* of an INCR transfer */

static Atom selection_atom(const struct x11_window *window, enum selection_kind kind)
{
    return kind == SELECTION_PRIMARY ? XA_PRIMARY : window->atoms[ATOM_CLIPBOARD];
}

/* Copy. */

static struct x11_offer *offer_of(struct x11_copy *copy, Atom selection)
{
    return &copy->offers[selection == XA_PRIMARY ? SELECTION_PRIMARY : SELECTION_CLIPBOARD];
}

void x11_copy_offer(struct x11_copy *copy, const struct x11_window *window, enum selection_kind kind,
                    const char *text, Time now)
{
    free(copy->offers[kind].text);
    copy->offers[kind] = (struct x11_offer){strdup(text), now};
    XSetSelectionOwner(window->server, selection_atom(window, kind), window->id, now);
}

void x11_copy_lose(struct x11_copy *copy, const struct x11_window *window, const XSelectionClearEvent *event,
                   const struct display_events *events)
{
    if (XGetSelectionOwner(window->server, event->selection) == window->id)
        return; /* it was taken back while the event was queued */
    struct x11_offer *offer = offer_of(copy, event->selection);
    free(offer->text);
    offer->text = NULL;
    if (event->selection == XA_PRIMARY)
        events->deselect(events->context);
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

static void end_transfer(struct x11_transfer *transfer)
{
    free(transfer->text);
    *transfer = (struct x11_transfer){0};
}

/* Null if there is none. */
static struct x11_transfer *find_transfer(struct x11_copy *copy, Window requestor, Atom property)
{
    for (size_t i = 0; i < X11_TRANSFER_LIMIT; i++)
        if (copy->transfers[i].requestor == requestor && copy->transfers[i].property == property)
            return &copy->transfers[i];
    return NULL;
}

static bool send_text(struct x11_copy *copy, const struct x11_window *window, struct x11_transfer transfer,
                      const char *text)
{
    struct x11_transfer *abandoned = find_transfer(copy, transfer.requestor, transfer.property);
    if (abandoned)
        end_transfer(abandoned);
    transfer.text = strdup(text);
    if (!transfer.text)
        return false;
    if (transfer.type == XA_STRING)
        narrow_to_latin1(transfer.text);
    transfer.length = strlen(transfer.text);
    if (transfer.length <= CHUNK_SIZE) {
        put(window, &transfer, transfer.type, 8, transfer.text, transfer.length);
        free(transfer.text);
        return true;
    }
    struct x11_transfer *slot = &copy->transfers[copy->transfer_count++ % X11_TRANSFER_LIMIT];
    end_transfer(slot);
    *slot = transfer;
    if (transfer.requestor != window->id)
        XSelectInput(window->server, transfer.requestor, PropertyChangeMask);
    put(window, &transfer, window->atoms[ATOM_INCR], 32, &(long){(long)transfer.length}, 1);
    return true;
}

static bool convert(struct x11_copy *copy, const struct x11_window *window,
                    const XSelectionRequestEvent *request, Atom target, Atom property)
{
    const Atom *atoms = window->atoms;
    const struct x11_offer *offer = offer_of(copy, request->selection);
    const struct x11_transfer transfer = {.requestor = request->requestor,
                                          .property = property,
                                          .type = target == XA_STRING ? XA_STRING : atoms[ATOM_UTF8_STRING]};
    const Atom targets[] = {atoms[ATOM_TARGETS],     atoms[ATOM_MULTIPLE], atoms[ATOM_TIMESTAMP],
                            atoms[ATOM_UTF8_STRING], atoms[ATOM_TEXT],     XA_STRING};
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

/* The request's property holds pairs of a target and a property. A target that fails is replaced by None. */
static bool convert_multiple(struct x11_copy *copy, const struct x11_window *window,
                             const XSelectionRequestEvent *request)
{
    if (request->property == None)
        return false;
    const struct x11_property list = x11_get_property(window, request->requestor, request->property);
    const bool is_valid = list.format == 32 && list.count % 2 == 0;
    Atom *pairs = (Atom *)list.items;
    for (size_t i = 0; is_valid && i < list.count; i += 2)
        if (pairs[i + 1] == None || !convert(copy, window, request, pairs[i], pairs[i + 1]))
            pairs[i] = None;
    if (is_valid)
        XChangeProperty(window->server, request->requestor, request->property, list.type, 32, PropModeReplace,
                        list.items, (int)list.count);
    XFree(list.items);
    return is_valid;
}

/* Server time is 32 bits, and wraps. */
static bool was_owned_at(const struct x11_offer *offer, Time time)
{
    return offer->text && (time == CurrentTime || offer->since == CurrentTime ||
                           (uint32_t)(time - offer->since) <= INT32_MAX);
}

void x11_copy_answer(struct x11_copy *copy, const struct x11_window *window,
                     const XSelectionRequestEvent *request)
{
    const Atom property =
        request->property != None ? request->property : request->target; /* obsolete clients */
    const bool is_converted = was_owned_at(offer_of(copy, request->selection), request->time) &&
                              (request->target == window->atoms[ATOM_MULTIPLE]
                                   ? convert_multiple(copy, window, request)
                                   : convert(copy, window, request, request->target, property));
    XEvent answer = {.xselection = {
                         .type = SelectionNotify,
                         .requestor = request->requestor,
                         .selection = request->selection,
                         .target = request->target,
                         .property = is_converted ? property : None,
                         .time = request->time,
                     }};
    XSendEvent(window->server, request->requestor, False, NoEventMask, &answer);
}

/* The requestor deletes each chunk to ask for the next. An empty chunk is the last. */
void x11_copy_continue(struct x11_copy *copy, const struct x11_window *window, const XPropertyEvent *event)
{
    struct x11_transfer *transfer = find_transfer(copy, event->window, event->atom);
    if (!transfer || event->state != PropertyDelete)
        return;
    const size_t length = min_size(CHUNK_SIZE, transfer->length - transfer->sent);
    put(window, transfer, transfer->type, 8, transfer->text + transfer->sent, length);
    transfer->sent += length;
    if (length == 0)
        end_transfer(transfer);
}

void x11_copy_release(struct x11_copy *copy)
{
    for (size_t i = 0; i < ARRAY_LENGTH(copy->offers); i++)
        free(copy->offers[i].text);
    for (size_t i = 0; i < X11_TRANSFER_LIMIT; i++)
        end_transfer(&copy->transfers[i]);
}

/* Paste. Some owners, such as xclip, answer any target with whatever they hold, so TARGETS is asked first. */

/* In order of preference. STRING is Latin-1, and the rest are read as UTF-8. */
static const enum atom_name text_types[] = {ATOM_UTF8_STRING, ATOM_MIME_UTF8, ATOM_MIME_UTF8_CAPITALS,
                                            ATOM_STRING,      ATOM_MIME_TEXT, ATOM_TEXT};

static const char no_text[] = "There is no text to paste",
                  not_text[] = "Nothing was pasted: it is not plain text";

/* 0 for any other type. */
static uint32_t text_type_bit(const struct x11_window *window, Atom type)
{
    for (size_t i = 0; i < ARRAY_LENGTH(text_types); i++)
        if (window->atoms[text_types[i]] == type)
            return 1U << i;
    return 0;
}

void x11_paste_request(const struct x11_window *window, enum selection_kind kind, Time now)
{
    const Atom targets = window->atoms[ATOM_TARGETS];
    XConvertSelection(window->server, selection_atom(window, kind), targets, targets, window->id, now);
}

/* An owner that gives no list is asked for every text type. */
static uint32_t offered_text_types(const struct x11_window *window, Atom property)
{
    const struct x11_property list =
        property != None ? x11_get_property(window, window->id, property) : (struct x11_property){0};
    uint32_t bits = list.format == 32 ? 0 : UINT32_MAX;
    for (size_t i = 0; list.format == 32 && i < list.count; i++)
        bits |= text_type_bit(window, ((const Atom *)list.items)[i]);
    XFree(list.items);
    return bits;
}

/* False if no type is left. */
static bool request_next_type(struct x11_paste *paste, const struct x11_window *window,
                              const XSelectionEvent *event)
{
    for (size_t i = 0; i < ARRAY_LENGTH(text_types); i++) {
        if (paste->targets & 1U << i) {
            paste->targets &= ~(1U << i);
            XConvertSelection(window->server, event->selection, window->atoms[text_types[i]],
                              window->atoms[ATOM_PASTE], window->id, event->time);
            return true;
        }
    }
    return false;
}

static void add_latin1(struct paste_buffer *buffer, const uint8_t *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        char bytes[UTF8_LONGEST];
        paste_buffer_add(buffer, bytes, utf8_encode(text[i], bytes));
    }
}

/* Deleting a chunk asks for the next. One that is not text is read too, or its owner would wait for ever. */
static void read_chunk(struct x11_paste *paste, const struct x11_window *window)
{
    const struct x11_property chunk = x11_get_property(window, window->id, window->atoms[ATOM_PASTE]);
    if (chunk.type == None)
        return;
    XDeleteProperty(window->server, window->id, window->atoms[ATOM_PASTE]);
    if (chunk.type == window->atoms[ATOM_INCR])
        paste->is_incremental = true;
    else if (chunk.count == 0)
        paste->is_incremental = false;
    else if (chunk.format != 8 || !text_type_bit(window, chunk.type))
        paste->is_not_text = true;
    else if (chunk.type == XA_STRING)
        add_latin1(&paste->buffer, chunk.items, chunk.count);
    else
        paste_buffer_add(&paste->buffer, chunk.items, chunk.count);
    XFree(chunk.items);
}

static void receive(struct x11_paste *paste, const struct x11_window *window,
                    const struct display_events *events)
{
    read_chunk(paste, window);
    if (paste->is_incremental)
        return;
    /* Unless told the type, xclip calls any file text. A NUL before the end shows that it is binary. */
    struct paste_buffer *buffer = &paste->buffer;
    if (paste->is_not_text || (buffer->length > 0 && memchr(buffer->text, '\0', buffer->length - 1)))
        events->notice(events->context, not_text);
    else
        paste_buffer_deliver(buffer, events);
    paste_buffer_clear(buffer);
}

void x11_paste_begin(struct x11_paste *paste, const struct x11_window *window, const XSelectionEvent *event,
                     const struct display_events *events)
{
    paste->is_incremental = paste->is_not_text = false;
    paste_buffer_clear(&paste->buffer);
    const bool is_list = event->target == window->atoms[ATOM_TARGETS];
    if (is_list)
        paste->targets = offered_text_types(window, event->property);
    if (is_list && paste->targets == 0)
        events->notice(events->context, not_text);
    else if (!is_list && event->property != None)
        receive(paste, window, events);
    else if (!request_next_type(paste, window, event))
        events->notice(events->context, no_text);
}

void x11_paste_continue(struct x11_paste *paste, const struct x11_window *window, const XPropertyEvent *event,
                        const struct display_events *events)
{
    if (paste->is_incremental && event->window == window->id && event->atom == window->atoms[ATOM_PASTE] &&
        event->state == PropertyNewValue)
        receive(paste, window, events);
}
