#include "app/log.h"

#include "app/signals.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool log_open(struct log_file *log, const char *path, bool appends, struct messages *messages,
              const struct output_waiter *waiter)
{
    if (!path)
        return true;
    const int descriptor = output_file_open(path, appends, waiter);
    if (descriptor < 0)
        messages_post(messages, signals_severity_of(errno), "%s: cannot be written: %s", path,
                      output_file_strerror(errno));
    else
        *log =
            (struct log_file){.path = path, .descriptor = descriptor, .messages = messages, .waiter = waiter};
    return descriptor >= 0;
}

void log_hold(struct log_file *log, const void *bytes, size_t length)
{
    const size_t needed = log->held_length + length;
    if (!log->path || log->has_overflowed || length == 0)
        return;
    if (needed > log->held_capacity) {
        uint8_t *grown = needed <= LOG_HOLD_LIMIT ? realloc(log->held, 2 * needed) : NULL;
        log->has_overflowed = !grown;
        if (!grown)
            return;
        log->held = grown;
        log->held_capacity = min_size(2 * needed, LOG_HOLD_LIMIT);
    }
    memcpy(log->held + log->held_length, bytes, length);
    log->held_length = needed;
}

/* Keys run during a wait for the reader and may hold more, so the buffer is taken out first. Returns an
 * errno. */
static int write_held(struct log_file *log)
{
    uint8_t *held = log->held;
    const size_t length = log->held_length;
    log->held = NULL;
    log->held_length = log->held_capacity = 0;
    const int error = held ? output_file_write(log->descriptor, log->path, held, length, log->waiter) : 0;
    free(held);
    return error == 0 && log->has_overflowed ? ENOMEM : error;
}

void log_write(struct log_file *log, const uint8_t *bytes, size_t length)
{
    if (!log->path)
        return;
    int error = write_held(log);
    if (error == 0 && length > 0)
        error = output_file_write(log->descriptor, log->path, bytes, length, log->waiter);
    if (error == 0)
        return;
    /* A log with a hole in it would mislead, and play wrongly, so it ends here. */
    messages_post(log->messages, signals_severity_of(error),
                  "%s: %s; the log ends here, and the terminal carries on", log->path,
                  output_file_strerror(error));
    close(log->descriptor);
    log->path = NULL;
}

void log_close(struct log_file *log)
{
    if (log->path && close(log->descriptor) != 0)
        messages_post(log->messages, REPORT_ERROR, "%s: %s; the log may be incomplete", log->path,
                      strerror(errno));
    free(log->held);
    *log = (struct log_file){0};
}
