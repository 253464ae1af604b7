/* The terminal job's own state, which its keys and menus work on. */
#ifndef JOBS_TERMINAL_STATE_H
#define JOBS_TERMINAL_STATE_H

#include "jobs/job.h"
#include "jobs/terminal/mounts.h"
#include "jobs/terminal/options.h"

struct terminal_job {
    struct job job;
    struct job_setup setup;
    struct terminal_options *options;
    struct terminal *terminal;
    struct mounts *mounts;
    bool has_host;     /* keys and replies go to the link */
    struct link *link; /* to the host; null while there is none */
    int64_t skipped;   /* how far the terminal's time is ahead, from waits that nobody would have watched */
};

#endif
