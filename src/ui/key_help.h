/* Makes the help from the tables of keys. */
#ifndef UI_KEY_HELP_H
#define UI_KEY_HELP_H

#include "jobs/job.h"
#include "screen/help.h"

struct key_help_setup {
    struct job *job;
    const struct key_table *const *common_keys; /* they come before the job's own */
    uint8_t prefix_key;
    enum function_key_use function_keys;
    bool has_host, has_window, has_alt_keys, shows_fine;
};

void key_help_make(const struct key_help_setup *setup, struct help *help);

#endif
