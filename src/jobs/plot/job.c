/* `term2648 plot`: from bytes to rows, and from rows to the store. */
#include "jobs/plot/state.h"

#include "jobs/plot/dump.h"
#include "plot/layout.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

enum { MEGABYTE = 1000000, HUGE_PAGE = 2 << 20, SETTLING_TIME = 1000 /* milliseconds */ };

static void fail(struct plotter *plotter, const char *what, int error)
{
    if (!plotter->job.is_done)
        report(&plotter->setup.reporter, REPORT_ERROR, "cannot %s: %s", what, strerror(error));
    plotter->job.is_done = true;
}

/* A reader that has seen enough, as head does, is no failure. */
static void stop_dumping(struct plotter *plotter)
{
    if (errno != EPIPE)
        fail(plotter, "write the points to standard output", errno);
    plotter->job.is_done = true;
    clearerr(stdout);
}

static void dump(struct plotter *plotter, const double *rows, size_t count, size_t width)
{
    if (!plot_dump_rows(stdout, rows, count, width))
        stop_dumping(plotter);
}

static void flush_dump(struct plotter *plotter)
{
    if (plot_options_print(plotter->options) && fflush(stdout) != 0)
        stop_dumping(plotter);
}

static void begin_table(void *context, const struct table_layout *layout)
{
    struct plotter *plotter = context;
    store_clear(&plotter->store);
    sweeps_clear(&plotter->sweeps);
    plotter->store.width = plotter->sweeps.width = 1 + layout->trace_count;
    plotter->row_count = plotter->unloggable = 0;
    plot_options_apply(plotter->options, layout, &plotter->plot);
}

static void count_unloggable(struct plotter *plotter, const double *rows, size_t count)
{
    const size_t width = plotter->sweeps.width;
    const size_t first = plotter->options->is_x_log ? 0 : 1;
    const size_t end = plotter->options->is_y_log ? width : 1;
    for (size_t column = first; column < end; column++)
        for (size_t row = 0; row < count; row++)
            plotter->unloggable += rows[row * width + column] <= 0;
}

static void tell_of_losses(struct plotter *plotter)
{
    const struct reporter *reporter = &plotter->setup.reporter;
    if (plotter->store.heaviest > 0 && !plotter->has_told_of_thinning) {
        report(reporter, REPORT_WARNING,
               "the points fill %" PRId32
               " MB: thinning them, and keeping the extremes (--memory sets the limit)",
               plotter->options->memory);
        plotter->has_told_of_thinning = true;
    }
    if (plotter->sweeps.has_dropped && !plotter->has_told_of_dropping) {
        report(reporter, REPORT_WARNING,
               "a sweep is cut off at %zu rows: is X the column that falls back? Choose it with -x",
               SWEEP_VALUE_LIMIT / plotter->sweeps.width);
        plotter->has_told_of_dropping = true;
    }
}

static void take_rows(void *context, const double *rows, size_t count)
{
    struct plotter *plotter = context;
    if (plotter->options->dumps)
        dump(plotter, rows, count, plotter->sweeps.width);
    if (plotter->options->dumps && !plotter->setup.wants_picture)
        return;
    if (plotter->is_sweeping)
        sweeps_add(&plotter->sweeps, rows, count);
    else if (!store_append(&plotter->store, rows, count))
        fail(plotter, "keep more points (try a smaller --memory)", ENOMEM);
    count_unloggable(plotter, rows, count);
    tell_of_losses(plotter);
    plotter->row_count += count;
    plotter->has_new_rows = true;
}

void plotter_gather(struct plotter *plotter)
{
    if (plotter->is_sweeping && !sweeps_show(&plotter->sweeps, &plotter->store))
        fail(plotter, "show the sweep", ENOMEM);
}

/* Page faults would otherwise be a third of a long read. */
static void ask_for_huge_pages(char *slab, size_t size)
{
    const size_t lead = (HUGE_PAGE - (uintptr_t)slab % HUGE_PAGE) % HUGE_PAGE;
    if (size < lead + HUGE_PAGE)
        return;
#ifdef MADV_HUGEPAGE
    madvise(slab + lead, (size - lead) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
}

static struct job *create(const struct job_setup *setup)
{
    struct plotter *plotter = calloc(1, sizeof *plotter);
    if (!plotter)
        return NULL;
    const struct plot_options *options = setup->options;
    plotter->deadline = plotter->settle_at = NEVER;
    plotter->setup = *setup;
    plotter->options = options;
    plotter->must_redraw = true;
    plotter->is_sweeping = plot_options_sweep(options);
    plotter->store = (struct store){
        .width = 2,
        .memory_limit = min_size((size_t)options->memory, SIZE_MAX / MEGABYTE) * MEGABYTE,
        .window = (uint64_t)options->window,
        .pool = {.prepare_slab = ask_for_huge_pages},
    };
    plotter->sweeps = (struct sweeps){
        .width = 2,
        .average_factor = max_i32(options->average, 1),
        .subtracts = options->subtracts,
        .reference_at = (uint64_t)max_i32(options->reference, options->subtracts),
        .hold_at = (uint64_t)options->hold,
    };
    plot_options_apply(
        options, &(struct table_layout){.title = "", .x_name = "", .trace_count = 1, .trace_names = {""}},
        &plotter->plot);

    struct table_options table_options = options->table;
    table_options.now = time(NULL);
    plotter->table =
        table_create(&table_options, (struct table_sink){begin_table, take_rows, plotter}, setup->reporter);
    if (plotter->table)
        return &plotter->job;
    free(plotter);
    return NULL;
}

static void destroy(struct job *job)
{
    struct plotter *plotter = as_plotter(job);
    table_destroy(plotter->table);
    store_clear(&plotter->store);
    sweeps_clear(&plotter->sweeps);
    free(plotter);
}

static void begin_input(struct job *job, bool is_live)
{
    as_plotter(job)->is_live = is_live;
}

static size_t feed(struct job *job, const uint8_t *bytes, size_t length, int64_t now)
{
    struct plotter *plotter = as_plotter(job);
    plotter->now = now;
    table_feed(plotter->table, bytes, length);
    /* A preview may be taken back, which printed rows cannot be. */
    if (plotter->is_live && plotter->setup.has_display && !plotter->options->dumps)
        table_preview(plotter->table);
    if (plotter->is_live && plotter->options->dumps && plotter->settle_at == NEVER) {
        plotter->settle_at = now + SETTLING_TIME;
        plotter->deadline = min_i64(plotter->deadline, plotter->settle_at);
    }
    if (plotter->is_live)
        flush_dump(plotter);
    job->is_done |= table_has_failed(plotter->table);
    return length;
}

static void end_input(struct job *job)
{
    struct plotter *plotter = as_plotter(job);
    table_end_file(plotter->table);
    job->is_done |= table_has_failed(plotter->table);
}

static void tell_of_missing_sweeps(const struct plotter *plotter)
{
    const struct sweeps *sweeps = &plotter->sweeps;
    const struct reporter *reporter = &plotter->setup.reporter;
    if (sweeps->count < sweeps->reference_at && sweeps->reference.count == 0)
        report(reporter, REPORT_WARNING,
               "there is no reference: the input ended in sweep %" PRIu64 ", before --reference %" PRIu64,
               sweeps->count, sweeps->reference_at);
    if (sweeps->count > 2 && sweeps->count == plotter->row_count)
        report(reporter, REPORT_WARNING,
               "X falls in every row, so each sweep is one point: choose a rising X with -x");
}

static void tell_of_hidden_points(const struct plotter *plotter)
{
    const struct bounds limits = plotter->options->limits;
    const struct bounds seen = store_bounds(&plotter->store, layout_filter(&plotter->plot));
    if (plotter->unloggable > 0)
        report(&plotter->setup.reporter, REPORT_WARNING,
               "a logarithmic axis cannot show values of 0 or less: left out %" PRIu64 " of them",
               plotter->unloggable);
    else if (seen.x.low > seen.x.high || seen.y.low > limits.y.high || seen.y.high < limits.y.low)
        report(&plotter->setup.reporter, REPORT_WARNING,
               "no point lies within the limits: check --xmin, --xmax, --ymin and --ymax");
}

static void finish(struct job *job)
{
    struct plotter *plotter = as_plotter(job);
    table_finish(plotter->table);
    sweeps_finish(&plotter->sweeps);
    plotter_gather(plotter);
    if (plotter->row_count > 0 && plotter->is_sweeping)
        tell_of_missing_sweeps(plotter);
    if (plotter->row_count > 0)
        tell_of_hidden_points(plotter);
    if (plotter->options->dumps_shown)
        for (const struct block *block = plotter->store.first; block; block = block->next)
            dump(plotter, block->rows, block->row_count, plotter->store.width);
    flush_dump(plotter);
    plotter->is_finished = true;
    plotter->must_redraw |= !plotter->is_frozen;
}

/* The frame that follows draws the rows that waited. */
static void tick(struct job *job, int64_t now)
{
    struct plotter *plotter = as_plotter(job);
    if (now < plotter->deadline)
        return;
    plotter->now = now;
    if (now >= plotter->settle_at) {
        plotter->settle_at = NEVER;
        table_settle(plotter->table);
        flush_dump(plotter);
    }
    plotter->deadline = plotter->settle_at;
}

static int64_t deadline(const struct job *job)
{
    return ((const struct plotter *)job)->deadline;
}

const struct job_type plot_job = {
    .option_parts = plot_option_parts,
    .option_part_count = PLOT_OPTION_PART_COUNT,
    .options_size = sizeof(struct plot_options),
    .default_options = &plot_default_options,
    .check_options = plot_options_check,
    .prints = plot_options_print,
    .keys = plotter_keys,
    .create = create,
    .destroy = destroy,
    .begin_input = begin_input,
    .feed = feed,
    .end_input = end_input,
    .finish = finish,
    .draw = plotter_draw,
    .sketch = plotter_sketch,
    .describe = plotter_describe,
    .tick = tick,
    .deadline = deadline,
};
