/* `term2648 selftest`: the terminal, sent ESC z. */
#include "jobs/terminal/terminal_job.h"

#include "base/ascii.h"

#include <stdio.h>

struct self_test_job {
    struct terminal_job base;
    bool has_printed;
};

static struct job *create(const struct job_setup *setup)
{
    static const uint8_t self_test[] = {ASCII_ESC, 'z'};
    struct terminal_job *job = terminal_job_create(setup, sizeof(struct self_test_job), false);
    if (job)
        terminal_receive(job->terminal, self_test, sizeof self_test);
    return (struct job *)job;
}

static void tick(struct job *base, int64_t now)
{
    struct self_test_job *job = (struct self_test_job *)base;
    terminal_job_tick(base, now);
    if (job->base.setup.has_display || job->has_printed ||
        terminal_self_test_result(job->base.terminal) != SELF_TEST_PASSED)
        return;
    puts(terminal_self_test_summary(job->base.terminal));
    job->has_printed = true;
}

const struct job_type self_test_job = {
    TERMINAL_JOB_MEMBERS, .needs_no_display = true, .keys = terminal_local_keys, .create = create,
    .tick = tick,
};
