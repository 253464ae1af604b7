#include "link/queue.h"

#include <stdlib.h>
#include <string.h>

/* Doubling makes the move to the front amortised O(1) for each byte appended. */
static bool make_room(struct link_queue *queue, size_t needed)
{
    if (queue->capacity < 2 * needed) {
        uint8_t *grown = realloc(queue->bytes, 2 * needed);
        if (!grown)
            return false;
        queue->bytes = grown;
        queue->capacity = 2 * needed;
    }
    memmove(queue->bytes, queue_front(queue), queue->length);
    queue->start = 0;
    return true;
}

bool queue_append(struct link_queue *queue, const uint8_t *bytes, size_t length)
{
    if (length == 0)
        return true;
    if (length > LINK_QUEUE_LIMIT - queue->length)
        return false;
    size_t needed = queue->length + length;
    if (queue->start + needed > queue->capacity && !make_room(queue, needed))
        return false;
    memcpy(queue->bytes + queue->start + queue->length, bytes, length);
    queue->length = needed;
    return true;
}

const uint8_t *queue_front(const struct link_queue *queue)
{
    return queue->bytes + queue->start;
}

void queue_remove(struct link_queue *queue, size_t length)
{
    queue->length -= length;
    queue->start = queue->length > 0 ? queue->start + length : 0;
}

void queue_clear(struct link_queue *queue)
{
    free(queue->bytes);
    *queue = (struct link_queue){0};
}
