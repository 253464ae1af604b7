/* The one way out of a link. Text is paced, a piece at a time; answers go between the pieces. */
#ifndef LINK_SENDER_H
#define LINK_SENDER_H

#include "link/queue.h"
#include "link/source.h"

struct sender {
    struct queue wire;   /* encoded, and to be written as soon as there is room */
    struct queue text;   /* waiting for its turn */
    struct source file;  /* refills `text`; the descriptor is -1 for none */
    struct queue later;  /* text that came while the file was being read */
    char *file_name;     /* until its last byte has gone */
    bool follows_return; /* the last byte read from the file was CR */
    bool is_held;        /* the line is busy with a BREAK */
    int64_t resume_at;   /* when the next piece may go */
    int64_t crossed_at;  /* when all so far will have crossed the wire, in nanoseconds */
    int64_t done;        /* bytes of text since the sender was last idle */
};

/* Queues bytes exactly as they are to appear on the wire. */
bool sender_put(struct link *link, const uint8_t *bytes, size_t length);
/* Writes whatever is due and fits. */
void sender_run(struct link *link);
bool sender_wants_room(const struct link *link);
int64_t sender_deadline(const struct link *link);
/* When the last byte will have left the port, whose own buffer no driver counts. */
int64_t sender_quiet_time(const struct link *link);
/* The far end will take no more: drops everything, and says so if that cuts a file short. */
void sender_abandon(struct link *link);
void sender_describe(const struct link *link, char *text, size_t size);

#endif
