/* The terminal as a job, for its keys and for the jobs that are built on it. */
#ifndef JOBS_TERMINAL_TERMINAL_JOB_H
#define JOBS_TERMINAL_TERMINAL_JOB_H

#include "jobs/job.h"
#include "jobs/terminal/mounts.h"
#include "jobs/terminal/options.h"

/* The state of plotting.c. The plot itself is the job's inset. */
struct plotting {
    struct job_input input;
    bool is_mid_line;      /* as far as the host's bytes have come */
    bool shows_match;      /* of a search, so the text has the whole screen until the next key */
    struct rectangle area; /* where the plot was last drawn */
    uint64_t image_age;    /* just after that */
};

struct terminal_job {
    struct job job;
    struct job_setup setup;
    struct terminal_options *options;
    struct terminal *terminal;
    struct mounts mounts;
    struct plotting plotting;
    bool has_host;     /* keys and replies go to the link */
    struct link *link; /* to the host; null while there is none */
    int64_t bytes_taken;
    bool is_stopped;     /* by the limit on work; not is_done, after which an error leaves -o unwritten */
    bool expects_input;  /* some has come, and it has not ended */
    bool finishes_later; /* it has ended, but a tape that it asked for is still being shown */
    bool is_waiting;     /* the terminal did not take all of the last input */

    enum file_protocol receive_protocol; /* the one last used or offered; at first PROTOCOL_RAW */
    bool host_awaits_zmodem;
    size_t header_length; /* how much of a ZMODEM header the last bytes were */
};

static inline struct terminal *terminal_of(const struct job *job)
{
    return ((const struct terminal_job *)job)->terminal;
}

#define JOB_NOTICE(job, ...) report(&(job)->setup.plain_reporter, REPORT_NOTICE, __VA_ARGS__)

static inline struct key_name terminal_job_key_name(const struct terminal_job *job, char letter)
{
    return command_key_name(job->has_host ? job->setup.shared->prefix_key : NO_PREFIX_KEY, letter);
}

/* Tables of keys that need no host, and lists of tables for the self-test, for `play` and for a host. */
extern const struct key_table terminal_screen_keys, terminal_drawing_keys;
extern const struct key_table *const terminal_local_keys[];
extern const struct key_table *const terminal_replay_keys[];
extern const struct key_table *const terminal_host_keys[];

/* `size` is that of the struct that begins with the struct terminal_job. The rest of it is zeroed. */
struct terminal_job *terminal_job_create(const struct job_setup *setup, size_t size, bool has_host);

void terminal_job_destroy(struct job *job);
size_t terminal_job_feed(struct job *job, const uint8_t *bytes, size_t length, int64_t now);
void terminal_job_finish(struct job *job);
bool terminal_job_is_busy(const struct job *job);
void terminal_job_tick(struct job *job, int64_t now);
int64_t terminal_job_deadline(const struct job *job);
void terminal_job_describe(const struct job *job, char *text, size_t size);
extern const struct job_console terminal_console;

/* For key bindings, in menus.c and transfer.c: the context is the job. */
void menus_open_terminal(void *context);
void menus_open_line(void *context);
void menus_open_mounts(void *context);
void transfer_open_send_menu(void *context);
void transfer_open_receive_menu(void *context);
void transfer_stop(void *context);
void transfer_switch_port(void *context);

/* Names the key for a ZMODEM transfer that the host asks for in these bytes. It starts nothing. */
void transfer_watch_host(struct terminal_job *job, const uint8_t *bytes, size_t length);

/* The members of a struct job_type that they all have, but for `tick`. */
#define TERMINAL_JOB_MEMBERS                                                                                 \
    .options_size = sizeof(struct terminal_options), .default_options = &terminal_default_options,           \
    .console = &terminal_console, .destroy = terminal_job_destroy, .feed = terminal_job_feed,                \
    .finish = terminal_job_finish, .is_busy = terminal_job_is_busy, .deadline = terminal_job_deadline,       \
    .describe = terminal_job_describe

#endif
