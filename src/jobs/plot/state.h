/* The plot job's own state, shared by its input side (job.c) and its picture (view.c). */
#ifndef JOBS_PLOT_STATE_H
#define JOBS_PLOT_STATE_H

#include "jobs/job.h"
#include "jobs/plot/options.h"
#include "plot/sweep.h"

enum { REGION_LIMIT = 32 };

struct plotter {
    struct job job;
    struct job_setup setup;
    const struct plot_options *options;
    struct table *table;
    bool is_live, is_finished;
    int64_t now, deadline;
    int64_t settle_at; /* when --dump stops waiting for more rows to judge a slow pipe by; or NEVER */

    uint64_t row_count;
    uint64_t unloggable; /* values that a logarithmic axis cannot show */
    bool has_told_of_thinning, has_told_of_dropping;
    bool is_sweeping;
    struct sweeps sweeps;
    struct store store; /* all rows, or what the sweeps show */

    struct plot plot; /* as the options and the table ask for it */
    size_t region_count;
    struct bounds regions[REGION_LIMIT]; /* that were re-plotted; the last is shown */
    bool is_frozen;
    bool has_new_rows, must_redraw;
    int64_t rest_until; /* new rows wait till then, so that drawing leaves time for reading */
    bool has_layout;
    struct layout layout; /* of the picture in the image */
};

static inline struct plotter *as_plotter(struct job *job)
{
    return (struct plotter *)job;
}

/* Brings the store up to date with the sweeps, if there are any. */
void plotter_gather(struct plotter *plotter);

/* These are the job's own functions. */
void plotter_draw(struct job *job);
void plotter_sketch(struct job *job, struct canvas *canvas);
void plotter_describe(const struct job *job, char *text, size_t size);
extern const struct key_table *const plotter_keys[];

#endif
