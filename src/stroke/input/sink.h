/* What every decoder puts out: words, packets and faults. */
#ifndef STROKE_INPUT_SINK_H
#define STROKE_INPUT_SINK_H

#include "base/report.h"

#include <string.h>

enum { FAULT_REPORT_LIMIT = 5 }; /* faults of one kind that are reported; the rest are only counted */

enum stream_fault {
    FAULT_FORMAT,
    FAULT_TOKEN,
    FAULT_CUT_SHORT,
    FAULT_PACKET,
    FAULT_RECORD,
    FAULT_SKIPPED,
    FAULT_FORBIDDEN_BIT,
    FAULT_MEMORY_WORD,
    FAULT_JUMP,
    FAULT_MODEL,
    FAULT_COUNT
};

struct fault_log {
    struct reporter reporter;
    uint64_t counts[FAULT_COUNT];
};

void faults_add(struct fault_log *faults, enum stream_fault fault, const char *format, ...) PRINTF_LIKE(3);

/* Says how many were not reported. */
void faults_finish(struct fault_log *faults);

enum packet_command {
    PACKET_APPEND = 1,
    PACKET_REPLACE,
    PACKET_CLEAR,
    PACKET_SHOW_ONCE,
    PACKET_LOOP, /* its payload is a rate */
    PACKET_STOP,
};

/* What a sampled bus shows besides words. */
enum bus_event {
    BUS_READ, /* a read cycle, which steps the memory's pointer */
    BUS_GAP,  /* a gap in the capture's time */
};

struct word_sink {
    void (*words)(void *context, const uint16_t *words, size_t count);
    void (*packet)(void *context, enum packet_command command, const uint16_t *payload, size_t count);
    void *context;
    struct fault_log *faults;
    void (*event)(void *context, enum bus_event event); /* may be null */
    /* Says that no more words will come. True if they are a closed list, so that a rest is no loss. */
    bool (*end)(void *context);
};

struct byte_sink {
    void (*take)(void *context, const uint8_t *bytes, size_t length);
    void *context;
};

/* Adds as many of the bytes as fit after the `used` ones of a buffer, and returns how many that is. */
static inline size_t buffer_append(void *buffer, size_t size, size_t *used, const void *bytes, size_t length)
{
    const size_t taken = min_size(length, size - *used);
    memcpy((char *)buffer + *used, bytes, taken);
    *used += taken;
    return taken;
}

/* Collects single words, to pass them on many at a time. */
struct word_batch {
    const struct word_sink *sink;
    uint16_t inverted; /* bits to flip in each word */
    size_t count;
    uint16_t words[1024];
};

static inline void batch_flush(struct word_batch *batch)
{
    for (size_t i = 0; batch->inverted && i < batch->count; i++)
        batch->words[i] ^= batch->inverted;
    if (batch->count > 0)
        batch->sink->words(batch->sink->context, batch->words, batch->count);
    batch->count = 0;
}

static inline void batch_add(struct word_batch *batch, uint16_t word)
{
    batch->words[batch->count++] = word;
    if (batch->count == ARRAY_LENGTH(batch->words))
        batch_flush(batch);
}

#endif
