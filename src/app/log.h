/* A log that grows as input comes: the raw one, or the plain text. */
#ifndef APP_LOG_H
#define APP_LOG_H

#include "export/output_file.h"
#include "ui/messages.h"

enum { LOG_HOLD_LIMIT = 32 << 20 };

/* Zeroed, it is closed, and takes nothing. */
struct log_file {
    const char *path; /* null while it is closed */
    int descriptor;
    struct messages *messages;
    const struct output_waiter *waiter;
    uint8_t *held;
    size_t held_length, held_capacity;
    bool has_overflowed;
};

/* Each reports its own failure. A null path opens nothing, and is no failure. */
bool log_open(struct log_file *log, const char *path, bool appends, struct messages *messages,
              const struct output_waiter *waiter);

/* Writes what is held, and then the bytes. It may wait for a reader, so keys and jobs must not call it. */
void log_write(struct log_file *log, const uint8_t *bytes, size_t length);

/* Keeps the bytes for the next log_write. */
void log_hold(struct log_file *log, const void *bytes, size_t length);

void log_close(struct log_file *log);

#endif
