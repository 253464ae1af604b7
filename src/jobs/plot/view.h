/* The plot job's state, and what its user sees and presses: the picture, the status line and the keys. */
#ifndef JOBS_PLOT_VIEW_H
#define JOBS_PLOT_VIEW_H

#include "base/token_bucket.h"
#include "jobs/job.h"
#include "jobs/plot/options.h"

enum {
    REGION_LIMIT = 32,
    DRAW_BUDGET = 250000, /* nanoseconds of drawing for each millisecond */
};

struct plot_job {
    struct job job;
    struct job_setup setup;
    const struct plot_options *options;
    struct table *table;
    bool is_live, is_finished;
    int64_t now, deadline;
    int64_t settle_at; /* when --dump stops waiting for more rows to detect a slow pipe's format; or NEVER */

    uint64_t row_count;
    uint64_t nonpositive_count; /* values that a logarithmic axis cannot show */
    bool has_warned_of_decimation, has_warned_of_truncation;
    bool is_sweeping;
    struct sweeps sweeps;
    struct store store; /* all rows, or what the sweeps show */

    struct plot plot; /* as the options and the table ask for it */
    size_t region_count;
    struct bounds regions[REGION_LIMIT]; /* that were re-plotted; the last is shown */
    bool is_frozen;
    bool has_new_rows, must_redraw;
    struct token_bucket draw_budget; /* in nanoseconds; it limits redraws, to leave time for reading */
    int64_t refilled_at;
    bool has_layout;
    struct plot_layout layout; /* of the picture in the image */
};

static inline struct plot_job *as_plot_job(struct job *job)
{
    return (struct plot_job *)job;
}

/* Reports the first failure, and ends the job. */
void plot_job_fail(struct plot_job *self, const char *what, int error);

/* Brings the store up to date with the sweeps, if there are any. */
void plot_job_update_store(struct plot_job *self);

/* As in struct job_type. */
void plot_job_draw(struct job *job);
void plot_job_draw_vectors(struct job *job, struct canvas *canvas);
void plot_job_describe(const struct job *job, char *text, size_t size);
extern const struct key_table *const plot_job_keys[];

#endif
