/* Bytes in order, LINK_QUEUE_LIMIT of them at most. A zeroed queue is empty. */
#ifndef LINK_QUEUE_H
#define LINK_QUEUE_H

#include "link/link.h"

struct queue {
    uint8_t *bytes;
    size_t start, length, capacity;
};

/* Takes all or nothing. */
bool queue_append(struct queue *queue, const uint8_t *bytes, size_t length);
const uint8_t *queue_front(const struct queue *queue);
void queue_remove(struct queue *queue, size_t length);
/* Also gives its memory back. */
void queue_clear(struct queue *queue);

#endif
