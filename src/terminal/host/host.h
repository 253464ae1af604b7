/* The dialogue with the host. Each file calls only those listed before it. */
#ifndef TERMINAL_HOST_HOST_H
#define TERMINAL_HOST_HOST_H

#include "terminal/state.h"

/* reply.c: replies to the host, queued until the handshake releases them. */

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

/* modes.c: setting straps and latching modes, and resets. */

void mode_set(struct terminal *terminal, enum mode mode, bool on);

enum tek_mode modes_tek(const struct terminal *terminal);

/* Sets straps and modes from the settings: those that differ from `old`, or all if that is null. */
void modes_configure(struct terminal *terminal, const struct terminal_settings *old);

void terminal_reset(struct terminal *terminal, enum reset_kind kind);

/* The user's soft reset, which also follows noise: it ends every mode that can make the terminal useless. */
void terminal_restore(struct terminal *terminal);

extern const struct family latch_family, strap_family, lock_family, video_family, prefix_family;

/* transfer.c: what the terminal sends about itself: display memory (ENTER, ESC d, the modify modes) and
 * status. */

/* Column, row, and R for a memory row or Y for a screen row. */
#define CURSOR_ADDRESS_FORMAT "\033&a%03dc%03d%c"

void transfer_enter(struct terminal *terminal);
void transfer_modified_line(struct terminal *terminal);
void transfer_display(struct terminal *terminal);

/* For a key that transmits: the first when it is pressed, the second when its turn comes. */
void transfer_begin_key(struct terminal *terminal);
void transfer_send_prefix(struct terminal *terminal);

/* Every status reply has a fixed format, so any host may ask. */
void status_request_primary(struct terminal *terminal);
void status_request_secondary(struct terminal *terminal);
void status_sense_memory_cursor(struct terminal *terminal);
void status_sense_screen_cursor(struct terminal *terminal);

/* unsupported.c: sequences meant for other terminals, which are skipped whole: those of later HP models, and
 * under --emulation hp ANSI ones. */

extern const struct family skipped_ansi_family, command_line_family, raster_family;

#endif
