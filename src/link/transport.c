/* Helpers for every kind of link: messages, descriptors, files to read, and the queue. */
#include "link/transport.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

void link_notify(const struct link *link, bool is_warning, const char *format, ...)
{
    char message[LINK_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (link->setup.notify)
        link->setup.notify(link->setup.context, is_warning, message);
}

bool link_fail(char error[LINK_MESSAGE_SIZE], const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error, LINK_MESSAGE_SIZE, format, arguments);
    va_end(arguments);
    return false;
}

void link_append(char *text, size_t size, const char *format, ...)
{
    size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

void link_append_progress(char *text, size_t size, int64_t done, int64_t total)
{
    if (total > 0 && done <= total)
        link_append(text, size, " %" PRId64 "%%", done * 100 / total);
    else
        link_append(text, size, " %" PRId64 " kB", done / 1000);
}

int64_t link_clock(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (int64_t)time.tv_sec * 1000 + time.tv_nsec / 1000000;
}

bool link_would_block(void)
{
    return errno == EAGAIN || errno == EINTR;
}

short link_wait_for(int descriptor, short events, int timeout)
{
    struct pollfd request = {.fd = descriptor, .events = events};
    if (poll(&request, 1, timeout) <= 0)
        return 0;
    return request.revents;
}

/* A tty gives 4 KiB at a time. Emptying it before any is parsed saves waking the writer for each piece, which
 * takes about a sixth off the time of a flood of text. */
ssize_t link_read_tty(const struct link *link, uint8_t *bytes, size_t size)
{
    enum { LARGE_PIECE = 2048 }; /* after a smaller one, more is unlikely */
    ssize_t total = read(link->descriptor, bytes, size);
    for (ssize_t piece = total; piece >= LARGE_PIECE && size - (size_t)total >= LARGE_PIECE;) {
        piece = read(link->descriptor, bytes + total, size - (size_t)total);
        total += piece > 0 ? piece : 0; /* an error comes again on the next call */
    }
    return total;
}

ssize_t link_write_descriptor(struct link *link, const uint8_t *bytes, size_t length)
{
    return write(link->descriptor, bytes, length);
}

int32_t link_count_backlog(const struct link *link)
{
    int count = 0;
    return ioctl(link->descriptor, TIOCOUTQ, &count) == 0 ? count : -1;
}

static bool is_standard_input(const char *path)
{
    return strcmp(path, "-") == 0;
}

const char *source_name(const char *path)
{
    return is_standard_input(path) ? "standard input" : path;
}

bool source_open(struct link_source *source, const char *path, char error[LINK_MESSAGE_SIZE])
{
    *source = (struct link_source){.descriptor = -1};
    /* Without O_NONBLOCK a FIFO would not open until it had a writer. */
    int descriptor = is_standard_input(path) ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                             : open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (descriptor < 0)
        return link_fail(error, "%s: %s; check its %s", source_name(path), strerror(errno),
                         errno == EACCES ? "permissions" : "name");

    struct stat status = {0};
    fstat(descriptor, &status);
    if (S_ISDIR(status.st_mode)) {
        close(descriptor);
        return link_fail(error, "%s: is a directory; name a file in it", source_name(path));
    }
    source->descriptor = descriptor;
    source->is_regular = S_ISREG(status.st_mode);
    source->size = source->is_regular ? status.st_size : 0;
    return true;
}

size_t source_read(struct link_source *source, uint8_t *bytes, size_t size)
{
    /* Standard input is shared with the shell, so it stays blocking and is polled first. Polling also
     * tells a FIFO that has had no writer yet from one that has ended. */
    if (!source->is_regular && !link_wait_for(source->descriptor, POLLIN, 0))
        return 0;
    ssize_t count = read(source->descriptor, bytes, size);
    if (count > 0) {
        source->done += count;
        return (size_t)count;
    }
    source->has_ended = count == 0 || !link_would_block();
    if (count < 0 && source->has_ended)
        source->failure = errno;
    return 0;
}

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
