/* Replies to the host, queued until the handshake releases them. */
#ifndef TERMINAL_HOST_REPLY_H
#define TERMINAL_HOST_REPLY_H

#include "terminal/state.h"

/* Queueing forgets an earlier DC1, but for the kinds that a key brings about. The terminator is added. */
void reply_queue(struct terminal *terminal, enum reply_kind kind, const char *format, ...) PRINTF_LIKE(3);

/* These two add no terminator. */
void reply_queue_bytes(struct terminal *terminal, enum reply_kind kind, const uint8_t *bytes, size_t length);
void reply_defer(struct terminal *terminal, enum reply_kind kind, reply_producer *produce);

bool reply_is_pending(const struct terminal *terminal, enum reply_kind kind);
void reply_cancel(struct terminal *terminal, enum reply_kind kind);
void reply_reset(struct terminal *terminal);

/* What is typed: it has no handshake, and keeps its place in the paced text. */
void reply_send_keys(struct terminal *terminal, const uint8_t *bytes, size_t length);

/* Sends at once: for a producer, and for what needs no handshake. */
void reply_send(struct terminal *terminal, const uint8_t *bytes, size_t length);
void reply_send_byte(struct terminal *terminal, uint8_t byte);
void reply_send_newline(struct terminal *terminal);    /* CR, and LF under Auto LF */
void reply_send_terminator(struct terminal *terminal); /* RS in block page mode, else a newline */
void reply_send_stop(struct terminal *terminal);       /* RS, and a newline unless in block page mode */

/* ENQ and DC1 have come. */
void reply_acknowledge(struct terminal *terminal);
void reply_trigger(struct terminal *terminal);

/* Sends what needs no more waiting, as after a change of straps. */
void reply_release(struct terminal *terminal);

/* Only a later DC1 will count: for a request whose reply is queued some time after it. */
void reply_clear_trigger(struct terminal *terminal);

extern const struct family handshake_family;

#endif
