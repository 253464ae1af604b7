/* Messages to the user: a line on standard error, and a notice in the status line. */
#ifndef APP_MESSAGES_H
#define APP_MESSAGES_H

#include "base/report.h"
#include "screen/frame.h"

#include <stdio.h>

enum {
    MESSAGE_SIZE = 1024,
    PRINTED_MESSAGE_LIMIT = 100, /* a noisy input must not bury the user, or fill a disk */
};

/* Starts zeroed. */
struct messages {
    bool has_failed; /* an error was posted */
    size_t printed_count;
    char last_printed[MESSAGE_SIZE];
    FILE *held; /* while curses has the terminal, lines wait here */
    char *held_text;
    size_t held_length;
    char notice[STATUS_TEXT_SIZE];
    int64_t notice_since; /* NEVER until it has been shown */
};

/* Prints "term2648: " and one line, with control characters escaped. */
void complain(const char *format, ...) PRINTF_LIKE(1);

void messages_post(struct messages *messages, enum severity severity, const char *format, ...) PRINTF_LIKE(3);

void messages_hold(struct messages *messages);
void messages_release(struct messages *messages);

/* Puts the notice, if it is still due, in the status. Returns when that should next be done. */
int64_t messages_show(struct messages *messages, struct status *status, int64_t now);

#endif
