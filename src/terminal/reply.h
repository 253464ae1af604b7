/* What the terminal has to say, held until the handshake lets it go. */
#ifndef TERMINAL_REPLY_H
#define TERMINAL_REPLY_H

#include "terminal/parser.h"

enum { REPLY_SIZE = 96 }; /* bytes in a reply that is made when it is queued */

/* In order of priority. A new reply replaces a waiting one of its kind. */
enum reply_kind {
    REPLY_PRIMARY_STATUS,
    REPLY_SECONDARY_STATUS,
    REPLY_DEVICE_STATUS,
    REPLY_CURSOR_SENSE,
    REPLY_SOFTKEY,
    REPLY_ENTER,
    REPLY_DISPLAY,      /* ESC d */
    REPLY_DEVICE_DATA,  /* a tape record */
    REPLY_COMPLETION,   /* S, F or U */
    REPLY_GRAPHICS,     /* identity and graphics status; the host's echo of it is hidden */
    REPLY_GRAPHICS_KEY, /* the same, when a key or a click brings it about */
    REPLY_KIND_COUNT,
};

/* Makes a reply at its release, with reply_send. It may queue another, which waits for its own handshake. */
typedef void reply_producer(struct terminal *terminal);

struct reply {
    bool is_pending;
    bool is_announced; /* its DC2 has gone */
    bool is_terminated;
    reply_producer *produce; /* null for the bytes below */
    size_t length;
    uint8_t bytes[REPLY_SIZE];
};

struct replies {
    struct reply of_kind[REPLY_KIND_COUNT];
    bool triggered; /* a DC1 has come and is not used up */
    bool releasing;
    bool hiding_echo;
    enum reply_kind sending;
};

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
void reply_forget_trigger(struct terminal *terminal);

/* The ground state while `hiding_echo`. */
const uint8_t *reply_hide_echo(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

#endif
