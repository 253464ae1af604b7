/* A medium in memory, which can be made to fail. */
#ifndef TESTS_DEVICES_MEMORY_MEDIUM_H
#define TESTS_DEVICES_MEMORY_MEDIUM_H

#include <string.h>

#include "terminal/devices/devices.h"

struct memory_medium {
    uint8_t bytes[1 << 17];
    size_t size;
    size_t missing_room;  /* the end of `bytes` that may not be written */
    bool cannot_truncate; /* as if we were killed just before */
    bool is_unflushed;
    bool is_pipe; /* as a printer it takes only `pipe_room` more bytes */
    size_t pipe_room;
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

static inline const char *memory_append(void *context, const uint8_t *bytes, size_t length, size_t *written)
{
    struct memory_medium *memory = context;
    if (memory->is_pipe) {
        length = min_size(length, memory->pipe_room);
        memory->pipe_room -= length;
    }
    const char *failure = memory_write(memory, memory->size, bytes, length);
    *written = failure ? 0 : length;
    return failure;
}

static inline const char *memory_truncate(void *context, size_t size)
{
    struct memory_medium *memory = context;
    if (memory->cannot_truncate)
        return "cannot truncate";
    memory->size = size;
    memory->is_unflushed = true;
    return NULL;
}

static inline const char *memory_flush(void *context)
{
    ((struct memory_medium *)context)->is_unflushed = false;
    return NULL;
}

static inline struct tape_medium memory_tape(struct memory_medium *memory, const void *contents, size_t size)
{
    memmove(memory->bytes, contents, size);
    memory->size = size;
    return (struct tape_medium){memory_write, memory_truncate, memory_flush, memory};
}

static inline struct printer_medium memory_printer(struct memory_medium *memory)
{
    return (struct printer_medium){memory_append, memory};
}

#endif
