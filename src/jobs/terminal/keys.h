/* The terminal's local commands and their keys. */
#ifndef JOBS_TERMINAL_KEYS_H
#define JOBS_TERMINAL_KEYS_H

#include "jobs/job.h"

/* These two need no host. */
extern const struct key_table terminal_screen_keys, terminal_drawing_keys;

extern const struct key_table *const terminal_local_keys[];
extern const struct key_table *const terminal_host_keys[];

#endif
