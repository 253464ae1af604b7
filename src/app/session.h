/* One run of the program: a source of bytes, the terminal or a job to take them, and a display. */
#ifndef APP_SESSION_H
#define APP_SESSION_H

#include "app/controls.h"
#include "app/input.h"
#include "app/messages.h"
#include "app/mounts.h"
#include "app/subcommand.h"
#include "app/viewer.h"

struct session {
    struct invocation *invocation;
    struct options *options;
    struct messages messages;

    /* A job draws into the terminal's image, so there is a terminal even where it gets no bytes. */
    struct terminal *terminal;
    struct mounts *mounts;
    const struct job_type *job_type;
    struct job *job; /* null when the input is for the terminal */

    struct input input;
    struct screen screen;
    struct viewer viewer;
    struct controls controls;
    size_t demo_picture;

    int64_t now;
    int64_t skipped;   /* how far the terminal's time is ahead, from waits that nobody would have watched */
    bool has_finished; /* the input is over, and the files are written */
    bool must_quit;
};

/* Returns the exit status. */
int session_run(struct invocation *invocation);

/* Ends the job and writes the files of -o. */
void session_finish(struct session *session);

/* For code that reports through the core's interface. */
struct reporter session_reporter(struct session *session);

static inline bool session_has_host(const struct session *session)
{
    return session->invocation->subcommand->source == SOURCE_HOST;
}

#endif
