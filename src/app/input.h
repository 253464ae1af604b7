/* Opens each source of bytes in turn, records what comes, and feeds it to the terminal or the job. */
#ifndef APP_INPUT_H
#define APP_INPUT_H

#include "app/subcommand.h"

#include <stdio.h>

enum { INPUT_BUFFER_SIZE = 64 << 10 };

struct input {
    struct link *link; /* null for built-in input, and after the last file */
    const char *name;
    size_t next_operand;
    bool has_ended;
    int status; /* of the links that have ended */
    FILE *log;

    const uint8_t *pending; /* what a busy terminal has not taken yet */
    size_t pending_length;
    uint8_t buffer[INPUT_BUFFER_SIZE];
};

struct session;

/* Whether the first file or device that was named does not exist. */
bool input_is_missing(const struct invocation *invocation);

/* These three report why they fail. The checks are for faults that can be known before anything is opened. */
bool input_check_overwrite(struct session *session, const char *path);
bool input_check(struct session *session);
bool input_start(struct session *session);

/* Takes one piece of what has arrived. Returns false when there is no more for now. */
bool input_take(struct session *session);

/* If a busy terminal is holding up its link, throws away all that waits there. The log still gets it. */
void input_drop_backlog(struct session *session);

/* Ends the input where it is, as if no more had been sent. */
void input_cut_short(struct session *session);

/* Returns the exit status that the links ask for. */
int input_close(struct session *session);

#endif
