#include "ui/messages.h"

#include "base/utf8.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { PAGE_TIME = 4000 }; /* milliseconds for which a line of a notice is shown */

static void print_within_limit(struct messages *messages, const char *message, bool is_first_error)
{
    if (strcmp(message, messages->last_printed) == 0)
        return;
    snprintf(messages->last_printed, sizeof messages->last_printed, "%s", message);
    FILE *file = messages->held ? messages->held : stderr;
    if (++messages->printed_count <= PRINTED_MESSAGE_LIMIT || is_first_error)
        diagnostic_write(file, message);
    if (messages->printed_count == PRINTED_MESSAGE_LIMIT)
        diagnostic_write(file, "that makes 100 messages; no more are printed");
}

void messages_post(struct messages *messages, enum severity severity, const char *format, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    utf8_copy_printable(messages->notice, sizeof messages->notice, message);
    messages->notice_since = NEVER;
    messages->is_new = true;
    messages->is_printed = severity != REPORT_NOTICE;
    if (messages->is_printed)
        print_within_limit(messages, message, severity == REPORT_ERROR && !messages->has_failed);
    if (severity == REPORT_ERROR)
        messages->has_failed = true;
}

void messages_dismiss(struct messages *messages)
{
    if (!messages->is_printed && messages->notice_since != NEVER)
        messages->notice[0] = '\0';
}

void messages_hold(struct messages *messages)
{
    messages->held = open_memstream(&messages->held_text, &messages->held_length);
}

void messages_release(struct messages *messages)
{
    if (messages->held && fclose(messages->held) == 0)
        fputs(messages->held_text, stderr);
    free(messages->held_text);
    messages->held = NULL;
    messages->held_text = NULL;
}

int64_t messages_show(struct messages *messages, struct status *status, int32_t columns, int64_t now)
{
    messages->notice_since = min_i64(messages->notice_since, now);
    const int64_t page = (now - messages->notice_since) / PAGE_TIME;
    /* A long notice takes as long to read on a wide screen. */
    if (page >= notice_page_count(messages->notice, min_i32(columns, SCREEN_COLUMNS))) {
        messages->notice[0] = '\0';
        return NEVER;
    }
    memcpy(status->notice, messages->notice, sizeof status->notice);
    status->notice_page = (int32_t)page;
    return messages->notice_since + (page + 1) * PAGE_TIME;
}

static void deliver(void *messages, enum severity severity, const char *message)
{
    messages_post(messages, severity, "%s", message);
}

struct reporter messages_reporter(struct messages *messages)
{
    return (struct reporter){deliver, messages};
}
