/* The output of a link. Text is paced, a piece at a time; answers go between the pieces. */
#ifndef LINK_SENDER_H
#define LINK_SENDER_H

#include "link/transport.h"

/* Writes whatever is due and fits. */
void sender_run(struct link *link);
/* Writes what is already encoded. LINK_REFUSED, with errno, if the write failed. */
enum link_result sender_flush(struct link *link);
bool sender_wants_room(const struct link *link);
int64_t sender_deadline(const struct link *link);
/* When the last byte will have left the UART's FIFO, which TIOCOUTQ does not count. */
int64_t sender_idle_time(const struct link *link);
/* Both discard what waits to be sent, and fail an unfinished upload. */
void sender_discard_for_break(struct link *link);
void sender_abort(struct link *link);
void sender_describe(const struct link *link, char *text, size_t size);

#endif
