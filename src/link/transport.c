/* Small services for every kind of link. */
#include "link/transport.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

void link_notify(const struct link *link, bool is_trouble, const char *format, ...)
{
    char message[LINK_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (link->setup.notify)
        link->setup.notify(link->setup.context, is_trouble, message);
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

ssize_t link_write_descriptor(struct link *link, const uint8_t *bytes, size_t length)
{
    return write(link->descriptor, bytes, length);
}

size_t link_count_backlog(const struct link *link)
{
    int count = 0;
    return ioctl(link->descriptor, TIOCOUTQ, &count) == 0 && count > 0 ? (size_t)count : 0;
}
