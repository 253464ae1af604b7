/* A FIFO of at most LINK_QUEUE_LIMIT bytes. A zeroed queue is empty. */
#ifndef LINK_QUEUE_H
#define LINK_QUEUE_H

#include "link/link.h"

struct link_queue {
    uint8_t *bytes;
    size_t start, length, capacity;
};

/* Takes all or nothing. */
bool queue_append(struct link_queue *queue, const uint8_t *bytes, size_t length);
const uint8_t *queue_front(const struct link_queue *queue);
void queue_remove(struct link_queue *queue, size_t length);
/* Also frees its memory. */
void queue_clear(struct link_queue *queue);

#endif
