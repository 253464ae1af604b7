/* The reply queue, and the ENQ/ACK, DC1 and DC2 handshakes. */
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/policy.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum handshake {
    HANDSHAKE_NONE,
    HANDSHAKE_DC1, /* wait for DC1 */
    HANDSHAKE_DC2, /* wait for DC1, send DC2, wait for DC1 */
};

static enum handshake handshake_for(const struct terminal *terminal, enum reply_kind kind)
{
    const bool g = strap_is_open(terminal, STRAP_NO_HANDSHAKE), h = strap_is_open(terminal, STRAP_NO_DC2);
    if (g)
        return h ? HANDSHAKE_NONE : HANDSHAKE_DC2;
    if ((kind == REPLY_ENTER && mode_is_on(terminal, MODE_BLOCK)) ||
        (kind == REPLY_SOFTKEY && modes_is_block_page(terminal)))
        return h ? HANDSHAKE_NONE : HANDSHAKE_DC2;
    return kind == REPLY_ENTER ? HANDSHAKE_NONE : HANDSHAKE_DC1;
}

static void transmit(struct terminal *terminal, enum transmission kind, const uint8_t *bytes, size_t length)
{
    if (length > 0 && modes_is_online(terminal))
        terminal->port.transmit(terminal->port.context, kind, bytes, length);
}

void reply_send(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    const struct replies *replies = &terminal->replies;
    const bool is_text =
        replies->releasing && replies->sending >= REPLY_SOFTKEY && replies->sending <= REPLY_DEVICE_DATA;
    transmit(terminal, is_text ? TRANSMIT_TEXT : TRANSMIT_ANSWER, bytes, length);
}

void reply_send_keys(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    transmit(terminal, TRANSMIT_TEXT, bytes, length);
}

void reply_send_byte(struct terminal *terminal, uint8_t byte)
{
    reply_send(terminal, &byte, 1);
}

void reply_send_newline(struct terminal *terminal)
{
    reply_send(terminal, (const uint8_t *)"\r\n", mode_is_on(terminal, MODE_AUTO_LF) ? 2 : 1);
}

void reply_send_terminator(struct terminal *terminal)
{
    if (modes_is_block_page(terminal))
        reply_send_byte(terminal, ASCII_RS);
    else
        reply_send_newline(terminal);
}

void reply_send_stop(struct terminal *terminal)
{
    if (!modes_is_block_page(terminal))
        reply_send_byte(terminal, ASCII_RS);
    reply_send_terminator(terminal);
}

static void announce(struct terminal *terminal, enum reply_kind kind)
{
    terminal->replies.of_kind[kind].is_announced = true;
    reply_send_byte(terminal, ASCII_DC2);
    if (!strap_is_open(terminal, STRAP_PAGE))
        reply_send_newline(terminal);
}

static void deliver(struct terminal *terminal, enum reply_kind kind)
{
    const struct reply reply = terminal->replies.of_kind[kind];
    reply_cancel(terminal, kind);
    if (reply.produce)
        reply.produce(terminal);
    else
        reply_send(terminal, reply.bytes, reply.length);
    if (reply.is_terminated)
        reply_send_terminator(terminal);
    if (kind >= REPLY_GRAPHICS)
        terminal->replies.hiding_echo = true;
}

static bool needs_dc2(const struct terminal *terminal, enum reply_kind kind)
{
    const struct reply *reply = &terminal->replies.of_kind[kind];
    return reply->is_pending && !reply->is_announced && handshake_for(terminal, kind) == HANDSHAKE_DC2;
}

/* REPLY_KIND_COUNT if all must wait. A DC2 goes before any reply but one that has had its own. */
static enum reply_kind next_to_go(const struct terminal *terminal)
{
    const struct replies *replies = &terminal->replies;
    enum reply_kind first = REPLY_KIND_COUNT;
    for (enum reply_kind kind = 0; kind < REPLY_KIND_COUNT; kind++) {
        if (!replies->of_kind[kind].is_pending)
            continue;
        if (handshake_for(terminal, kind) == HANDSHAKE_NONE)
            return kind;
        if (replies->triggered && (replies->of_kind[kind].is_announced || needs_dc2(terminal, kind)))
            return replies->of_kind[kind].is_announced && first < kind ? first : kind;
        if (replies->triggered && first == REPLY_KIND_COUNT)
            first = kind;
    }
    return first;
}

void reply_release(struct terminal *terminal)
{
    struct replies *replies = &terminal->replies;
    if (replies->releasing)
        return;
    replies->releasing = true;
    while ((replies->sending = next_to_go(terminal)) != REPLY_KIND_COUNT) {
        if (handshake_for(terminal, replies->sending) != HANDSHAKE_NONE)
            replies->triggered = false;
        if (needs_dc2(terminal, replies->sending))
            announce(terminal, replies->sending);
        else
            deliver(terminal, replies->sending);
    }
    replies->releasing = false;
}

static void queue(struct terminal *terminal, enum reply_kind kind, struct reply *reply)
{
    if (kind != REPLY_SOFTKEY && kind != REPLY_ENTER && kind != REPLY_GRAPHICS_KEY)
        reply_clear_trigger(terminal);
    reply->is_pending = true;
    terminal->replies.of_kind[kind] = *reply;
    reply_release(terminal);
}

void reply_queue(struct terminal *terminal, enum reply_kind kind, const char *format, ...)
{
    struct reply reply = {.is_terminated = true};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf((char *)reply.bytes, sizeof reply.bytes, format, arguments);
    va_end(arguments);
    reply.length = strlen((const char *)reply.bytes);
    queue(terminal, kind, &reply);
}

void reply_queue_bytes(struct terminal *terminal, enum reply_kind kind, const uint8_t *bytes, size_t length)
{
    struct reply reply = {.length = min_size(length, REPLY_SIZE)};
    memcpy(reply.bytes, bytes, reply.length);
    queue(terminal, kind, &reply);
}

void reply_defer(struct terminal *terminal, enum reply_kind kind, reply_producer *produce)
{
    queue(terminal, kind, &(struct reply){.produce = produce});
}

bool reply_is_pending(const struct terminal *terminal, enum reply_kind kind)
{
    return terminal->replies.of_kind[kind].is_pending;
}

void reply_cancel(struct terminal *terminal, enum reply_kind kind)
{
    terminal->replies.of_kind[kind].is_pending = false;
}

void reply_reset(struct terminal *terminal)
{
    for (enum reply_kind kind = 0; kind < REPLY_KIND_COUNT; kind++)
        reply_cancel(terminal, kind);
    terminal->replies.triggered = terminal->replies.hiding_echo = false;
}

void reply_acknowledge(struct terminal *terminal)
{
    transmit(terminal, TRANSMIT_ANSWER, (const uint8_t[]){ASCII_ACK}, 1);
}

void reply_trigger(struct terminal *terminal)
{
    terminal->replies.triggered = true;
    reply_release(terminal);
}

void reply_clear_trigger(struct terminal *terminal)
{
    terminal->replies.triggered = false;
}

/* ENQ and DC1 count only when they come from the host. */
static void answer_enquiry(struct terminal *terminal)
{
    if (!dispatch_is_from_host(terminal) || !dispatch_obeys_hp(terminal))
        return;
    if (terminal->port.transmit)
        warn_of_hp_host(terminal);
    reply_acknowledge(terminal);
}

static void trigger_transfer(struct terminal *terminal)
{
    if (dispatch_is_from_host(terminal))
        reply_trigger(terminal);
}

static const struct bare_command handshake_actions[] = {
    {ASCII_ENQ, answer_enquiry, "answer ACK, also within a sequence", 0},
    {ASCII_DC1, trigger_transfer, "release a reply, also within a sequence", 0},
};

const struct family handshake_family = {NO_ESCAPE, 0, "Control codes", ACTIONS(handshake_actions)};
