/* The state of the plot job. */
#ifndef JOBS_PLOT_STATE_H
#define JOBS_PLOT_STATE_H

#include "base/token_bucket.h"
#include "jobs/plot/live.h"
#include "jobs/plot/right_axis.h"

enum {
    COLUMN_LIST_SIZE = 4096,
    REGION_LIMIT = 32,
    DRAW_BUDGET = 250000, /* nanoseconds of drawing for each millisecond */
};

struct plot_picture {
    bool is_drawn;
    struct panel_grouping grouping;
    struct page_layout page;
};

/* What zooming has chosen. Y goes by trace, so that it outlasts a change of panels. */
struct plot_region {
    struct value_range x; /* NaN for an end that is autoscaled */
    uint64_t zoomed;      /* the traces that have a Y */
    struct value_range y[TABLE_TRACE_LIMIT];
};

struct plot_readout {
    bool has_point;
    struct plot_point point;
    bool follows_pointer; /* else keys chose the point, and it keeps its trace and X as the rows change */
    struct point pointer;
    bool was_fine, had_crosshair; /* as they were last seen. In either view it is shown as the crosshair is */
    struct point crosshair;
};

struct limit_names {
    char names[TABLE_TRACE_LIMIT][PLOT_TEXT_SIZE]; /* of the columns of a limit file */
};

struct plot_job {
    struct job job;
    struct job_setup setup;
    const struct plot_options *options;
    struct table *table;
    char columns[COLUMN_LIST_SIZE]; /* those of -y and --y2 together */
    struct live_source source;
    bool is_live, is_finished;
    int64_t now, deadline;
    int64_t pause_at;  /* when a live input has been silent for long enough to end a row; or NEVER */
    int64_t settle_at; /* when --dump stops waiting for more rows to detect a slow pipe's format; or NEVER */

    uint64_t row_count;
    uint64_t nonpositive_count; /* values that a logarithmic axis cannot show */
    bool has_warned_of_decimation, has_warned_of_truncation, has_warned_of_sampling;
    size_t table_width, key_value; /* of the table's rows, and as in its layout */
    bool has_categories;
    bool dumps_without_x; /* which the categories have put in front of the table's own */
    struct intern_table categories;
    uint64_t category;      /* the X of the next row */
    uint64_t unnamed_count; /* categories past the limit */
    struct series_set series;
    struct histogram histogram;
    bool has_new_values; /* for the histogram, since the store was made from it */
    bool is_sweeping;
    struct sweeps sweeps;
    struct store store;        /* all rows, or what the sweeps or the histogram show */
    struct column_pairs pairs; /* under --polar */
    uint64_t pair_row_count;
    struct limit_test limits;
    struct limit_names limit_names[LIMIT_SIDES];
    struct marker_list markers;
    enum y_magnifier magnifier;

    struct plot table_plot;  /* with a trace for each column */
    uint64_t traces_version; /* of the series, when the next was made */
    struct plot plot;        /* as the options and the table ask for it */
    struct rectangle area;   /* of the image, for the dots view */
    struct plot shown;       /* as it was last drawn, with the changes that keys have made */
    size_t region_count;
    struct plot_region regions[REGION_LIMIT]; /* that were re-plotted; the last is shown */
    bool is_adjusting; /* the last region comes from zooming or panning, which go on changing it */
    bool is_dragging;
    struct rectangle dragged; /* in dots */
    struct plot_readout readout;
    bool is_frozen;
    struct store frozen; /* the rows as they were then */
    bool has_new_rows, must_redraw;
    struct token_bucket draw_budget; /* in nanoseconds; it limits redraws, to leave time for reading */
    int64_t refilled_at;
    struct plot_picture dots, fine; /* in the image, and in the window's fine view */
    struct plot_cache cache;        /* of the fine view */
};

static inline struct plot_job *as_plot_job(struct job *job)
{
    return (struct plot_job *)job;
}

static inline void plot_job_notify(const struct plot_job *self, const char *notice)
{
    report(&self->setup.reporter, REPORT_NOTICE, "%s", notice);
}

static inline bool plot_job_shows_fine(const struct plot_job *self)
{
    return self->setup.shows_fine && *self->setup.shows_fine;
}

/* The traces, without any reference or difference. */
static inline size_t plot_job_input_count(const struct plot_job *self)
{
    return (self->sweeps.width - 1) >> self->options->is_polar;
}

/* The rows that are shown. */
static inline const struct store *plot_job_store(const struct plot_job *self)
{
    return self->is_frozen ? &self->frozen : &self->store;
}

/* In the view that is shown. */
static inline struct drawn_plot plot_job_drawn(const struct plot_job *self)
{
    return (struct drawn_plot){&self->shown, plot_job_store(self),
                               plot_job_shows_fine(self) ? &self->fine.page : &self->dots.page};
}

#endif
