/* Gathers single words, to hand them on many at a time. */
#ifndef STROKE_BATCH_H
#define STROKE_BATCH_H

#include "stroke/input/sink.h"

struct batch {
    const struct word_sink *sink;
    size_t count;
    uint16_t words[1024];
};

static inline void batch_flush(struct batch *batch)
{
    if (batch->count > 0)
        batch->sink->words(batch->sink->context, batch->words, batch->count);
    batch->count = 0;
}

static inline void batch_add(struct batch *batch, uint16_t word)
{
    batch->words[batch->count++] = word;
    if (batch->count == ARRAY_LENGTH(batch->words))
        batch_flush(batch);
}

#endif
