/* A medium in memory, which can be made to fail. */
#ifndef TESTS_DEVICES_MEMORY_MEDIUM_H
#define TESTS_DEVICES_MEMORY_MEDIUM_H

#include <string.h>

#include "terminal/medium.h"

struct memory_medium {
    uint8_t bytes[1 << 17];
    size_t size;
    size_t missing_room; /* the end of `bytes` that may not be written */
    bool cannot_cut;     /* as if we were killed just before */
    bool is_unflushed;
};

static inline const char *memory_write(void *context, size_t offset, const uint8_t *bytes, size_t length)
{
    struct memory_medium *memory = context;
    if (offset + length > sizeof memory->bytes - memory->missing_room)
        return "no space";
    memcpy(memory->bytes + offset, bytes, length);
    if (offset + length > memory->size)
        memory->size = offset + length;
    memory->is_unflushed = true;
    return NULL;
}

static inline const char *memory_append(void *context, size_t offset, const uint8_t *bytes, size_t length)
{
    (void)offset;
    return memory_write(context, ((struct memory_medium *)context)->size, bytes, length);
}

static inline const char *memory_cut(void *context, size_t size)
{
    struct memory_medium *memory = context;
    if (memory->cannot_cut)
        return "cannot cut";
    memory->size = size;
    memory->is_unflushed = true;
    return NULL;
}

static inline const char *memory_flush(void *context)
{
    ((struct memory_medium *)context)->is_unflushed = false;
    return NULL;
}

static inline struct medium memory_tape(struct memory_medium *memory, const void *contents, size_t size)
{
    memmove(memory->bytes, contents, size);
    memory->size = size;
    return (struct medium){memory_write, memory_cut, memory_flush, memory};
}

static inline struct medium memory_printer(struct memory_medium *memory)
{
    return (struct medium){.write = memory_append, .context = memory};
}

#endif
