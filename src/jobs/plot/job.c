/* `term2648 plot`: the job, from its input to its last warnings. */
#include "jobs/plot/dump.h"
#include "jobs/plot/interaction.h"
#include "jobs/plot/limits.h"
#include "jobs/plot/markers.h"
#include "jobs/plot/rows.h"
#include "jobs/plot/view.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>

enum {
    MEGABYTE = 1000000,
    HUGE_PAGE = 2 << 20,
    SETTLING_TIME = 1000, /* milliseconds */
    PAUSE_TIME = 50,
};

/* Page faults would otherwise be a third of a long read. */
static void *allocate_huge_pages(void)
{
    void *slab = aligned_alloc(HUGE_PAGE, LARGEST_SLAB);
#ifdef MADV_HUGEPAGE
    if (slab)
        madvise(slab, LARGEST_SLAB, MADV_HUGEPAGE);
#endif
    return slab;
}

static void destroy(struct job *job)
{
    struct plot_job *self = as_plot_job(job);
    if (self->table)
        table_destroy(self->table);
    store_clear(&self->store);
    store_clear(&self->frozen);
    series_release(&self->series);
    intern_clear(&self->categories);
    histogram_clear(&self->histogram, 0);
    sweeps_clear(&self->sweeps);
    limit_test_release(&self->limits);
    plot_cache_release(&self->cache);
    free(self);
}

static struct job *create(const struct job_setup *setup)
{
    struct plot_job *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    const struct plot_options *options = setup->options;
    self->deadline = self->settle_at = self->pause_at = NEVER;
    self->setup = *setup;
    self->options = options;
    self->must_redraw = true;
    self->draw_budget = token_bucket_full(DRAW_BUDGET);
    self->is_sweeping = plot_options_sweep(options);
    self->store = (struct store){
        .width = 2,
        .memory_limit = min_size((size_t)options->memory, SIZE_MAX / MEGABYTE) * MEGABYTE,
        .window = (uint64_t)options->window,
        .pool = {.allocate_largest = allocate_huge_pages},
    };
    self->histogram =
        (struct histogram){options->bins, options->is_x_log, options->limits.x, .rows = self->store};
    if (plot_options_histogram(options))
        self->store = (struct store){.width = 2, .memory_limit = SIZE_MAX};
    self->sweeps = (struct sweeps){
        .width = 2,
        .average_factor = max_i32(options->average, 1),
        .subtracts = options->subtracts,
        .reference_at =
            (uint64_t)max_i32(options->reference, options->subtracts || options->shows_difference),
        .hold_at = (uint64_t)options->hold,
        .shows_all = options->shows_difference,
        .direction = options->direction,
    };
    self->markers = options->markers;
    self->magnifier = options->magnifier;
    if (!limits_begin(self)) {
        destroy(&self->job);
        return NULL;
    }
    struct table_options table_options = options->table;
    table_options.now = time(NULL);
    table_options.is_x_unix_time = options->is_x_time;
    if (options->table.y && options->y2 &&
        snprintf(self->columns, COLUMN_LIST_SIZE, "%s,%s", options->table.y, options->y2) <
            COLUMN_LIST_SIZE) {
        table_options.y = self->columns;
        table_options.optional_y = 1 + strlen(options->y2);
    }
    table_options.skips_repeats = options->y2 != NULL;
    const struct table_sink sink = rows_begin(self, &table_options);
    self->table = table_create(&table_options, sink, setup->reporter);
    self->source.table = self->table;
    self->area = WHOLE_IMAGE;
    if (self->table)
        return &self->job;
    destroy(&self->job);
    return NULL;
}

static void begin_input(struct job *job, const struct job_input *input)
{
    struct plot_job *self = as_plot_job(job);
    self->is_live = input->is_live;
    series_begin_file(&self->series, input->name, self->has_categories);
    live_begin(&self->source, &self->setup, input);
}

static void resume_input(struct job *job)
{
    live_break(&as_plot_job(job)->source);
}

static size_t feed(struct job *job, const uint8_t *bytes, size_t length, int64_t now)
{
    struct plot_job *self = as_plot_job(job);
    self->now = now;
    live_feed(&self->source, bytes, length, now);
    /* A preview may be taken back, which printed rows cannot be. */
    if (self->is_live && self->setup.has_display && !self->options->dumps)
        table_preview(self->table);
    rows_flush(self);
    if (self->is_live && self->options->dumps && self->settle_at == NEVER) {
        self->settle_at = now + SETTLING_TIME;
        self->deadline = min_i64(self->deadline, self->settle_at);
    }
    if (self->is_live) {
        self->pause_at = now + PAUSE_TIME;
        dump_flush(self);
    }
    job->is_done |= table_has_failed(self->table);
    return length;
}

static void end_input(struct job *job)
{
    struct plot_job *self = as_plot_job(job);
    live_end(&self->source);
    table_end_file(self->table);
    rows_flush(self);
    job->is_done |= table_has_failed(self->table);
}

static void warn_of_missing_sweeps(const struct plot_job *self)
{
    const struct sweeps *sweeps = &self->sweeps;
    const struct reporter *reporter = &self->setup.reporter;
    if (sweeps->count < sweeps->reference_at && sweeps->reference.count == 0)
        report(reporter, REPORT_WARNING,
               "there is no reference: the input ended in sweep %" PRIu64 ", before --reference %" PRIu64,
               sweeps->count, sweeps->reference_at);
    if (sweeps->count > 2 && sweeps->count == self->row_count)
        report(reporter, REPORT_WARNING,
               "X goes against --sweep-direction in every row, so each sweep is one point");
}

static void warn_of_hidden_points(const struct plot_job *self)
{
    const struct bounds limits = self->options->limits;
    const struct bounds seen = store_bounds(&self->store, layout_filter(&self->plot), UINT64_MAX);
    right_axis_check(self->options, &self->plot, &self->setup.reporter);
    if (self->nonpositive_count > 0)
        report(&self->setup.reporter, REPORT_WARNING,
               "a logarithmic axis cannot show values of 0 or less: left out %" PRIu64 " of them",
               self->nonpositive_count);
    else if (!self->options->is_polar &&
             (seen.x.low > seen.x.high || seen.y.low > limits.y.high || seen.y.high < limits.y.low))
        report(&self->setup.reporter, REPORT_WARNING,
               "no point lies within the limits: check --xmin, --xmax, --ymin and --ymax");
}

static void finish_analysis(struct plot_job *self)
{
    struct plot plot;
    plot_job_compose(self, &plot);
    limits_show(self, &plot);
    if (self->row_count > 0) {
        markers_show(self, &plot);
        markers_warn(self, &plot);
        if (self->options->dumps_markers)
            dump_markers(self, &plot);
    }
    if (plot_options_limit(self->options) && (self->row_count > 0 || !table_has_failed(self->table)))
        limits_finish(self, &plot);
}

static void finish(struct job *job)
{
    struct plot_job *self = as_plot_job(job);
    table_finish(self->table);
    rows_finish(self);
    if (plot_options_limit(self->options) && sweeps_complete(&self->sweeps))
        report(&self->setup.reporter, REPORT_WARNING,
               "the last sweep was cut short, so the rest of the one before is tested with it");
    sweeps_finish(&self->sweeps);
    plot_job_update_store(self);
    if (self->row_count > 0 && self->is_sweeping)
        warn_of_missing_sweeps(self);
    if (self->row_count > 0)
        warn_of_hidden_points(self);
    finish_analysis(self);
    if (self->options->dumps_shown)
        dump_shown(self);
    dump_flush(self);
    self->is_finished = true;
    self->must_redraw |= !self->is_frozen;
}

static int64_t deadline(const struct job *job)
{
    const struct plot_job *self = (const struct plot_job *)job;
    return min_i64(self->deadline, self->pause_at);
}

/* The frame that follows draws the rows that waited. */
static void tick(struct job *job, int64_t now)
{
    struct plot_job *self = as_plot_job(job);
    if (now < deadline(job))
        return;
    self->now = now;
    if (now >= self->settle_at) {
        self->settle_at = NEVER;
        self->pause_at = min_i64(self->pause_at, now + PAUSE_TIME);
        table_settle(self->table);
    }
    if (now >= self->pause_at) {
        self->pause_at = NEVER;
        table_pause(self->table);
    }
    rows_flush(self);
    dump_flush(self);
    self->deadline = self->settle_at;
}

const struct job_type plot_job = {
    .option_parts = plot_option_parts,
    .option_part_count = PLOT_OPTION_PART_COUNT,
    .options_size = sizeof(struct plot_options),
    .default_options = &plot_default_options,
    .check_options = plot_options_check,
    .prints = plot_options_print,
    .keys = plot_job_keys,
    .create = create,
    .destroy = destroy,
    .begin_input = begin_input,
    .resume_input = resume_input,
    .feed = feed,
    .end_input = end_input,
    .finish = finish,
    .draw = plot_job_draw,
    .draw_vectors = plot_job_draw_vectors,
    .gesture = interaction_gesture,
    .describe = plot_job_describe,
    .tick = tick,
    .deadline = deadline,
};
