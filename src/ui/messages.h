/* Messages to the user: a line on standard error, and a notice in the status line. */
#ifndef UI_MESSAGES_H
#define UI_MESSAGES_H

#include "base/report.h"
#include "cli/diagnostic.h"
#include "screen/frame.h"

enum { PRINTED_MESSAGE_LIMIT = 100 }; /* a noisy input must not bury the user, or fill a disk */

/* Starts zeroed. */
struct messages {
    bool has_failed; /* an error was posted */
    size_t printed_count;
    char last_printed[MESSAGE_SIZE];
    FILE *held; /* while curses has the terminal, lines wait here */
    char *held_text;
    size_t held_length;
    char notice[STATUS_TEXT_SIZE];
    bool is_printed;      /* the notice is a warning or an error */
    bool is_new;          /* set by each message, and cleared by whoever shows them */
    int64_t notice_since; /* NEVER until it has been shown */
};

void messages_post(struct messages *messages, enum severity severity, const char *format, ...) PRINTF_LIKE(3);

/* For code that reports through the core's interface. */
struct reporter messages_reporter(struct messages *messages);

/* Takes a mere notice away, if it has been shown. */
void messages_dismiss(struct messages *messages);

void messages_hold(struct messages *messages);
void messages_release(struct messages *messages);

/* Puts the notice, if it is still due, in the status. Returns when that should next be done. */
int64_t messages_show(struct messages *messages, struct status *status, int32_t columns, int64_t now);

#endif
