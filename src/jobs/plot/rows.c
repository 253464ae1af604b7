#include "jobs/plot/rows.h"

#include "base/utf8.h"
#include "jobs/plot/complex.h"
#include "jobs/plot/dump.h"
#include "jobs/plot/limits.h"
#include "jobs/plot/traces.h"
#include "jobs/plot/view.h"

#include <errno.h>
#include <inttypes.h>

static void fail_for_memory(struct plot_job *self)
{
    plot_job_fail(self, "keep more points (try a smaller --memory)", ENOMEM);
}

static bool is_by(const struct plot_job *self, const char *word)
{
    return self->options->table.by && strcmp(self->options->table.by, word) == 0;
}

static bool dumps_series(const struct plot_job *self)
{
    return self->options->dumps && self->options->table.by;
}

static bool keeps_rows(const struct plot_job *self)
{
    return !self->options->dumps || self->setup.wants_picture ||
           (self->is_sweeping && plot_options_limit(self->options));
}

static bool tests_rows(const struct plot_job *self)
{
    return !self->is_sweeping && plot_options_limit(self->options);
}

static void count_nonpositive(struct plot_job *self, const double *rows, size_t count)
{
    const size_t width = self->sweeps.width;
    const struct plot *plot = &self->plot;
    for (size_t column = 0; column < width; column++) {
        const struct axis_request *axis = column == 0                               ? &plot->x
                                          : traces_have(plot->on_right, column - 1) ? &plot->y2
                                                                                    : &plot->y;
        for (size_t row = 0; row < count && axis->kind == AXIS_LOG; row++)
            self->nonpositive_count += rows[row * width + column] <= 0;
    }
}

static void warn_of_losses(struct plot_job *self)
{
    const struct reporter *reporter = &self->setup.reporter;
    if (self->store.merge_limit > 0 && !self->has_warned_of_decimation) {
        report(reporter, REPORT_WARNING,
               "the points fill %" PRId32
               " MB: decimating them, and keeping the extremes (--memory sets the limit)",
               self->options->memory);
        self->has_warned_of_decimation = true;
    }
    if (self->sweeps.has_dropped && !self->has_warned_of_truncation) {
        report(reporter, REPORT_WARNING,
               "a sweep is cut off at %zu rows: is X the column that restarts with each sweep? Choose it "
               "with -x",
               ROW_LIST_VALUE_LIMIT / self->sweeps.width);
        self->has_warned_of_truncation = true;
    }
}

/* `sweeps.width` is that of the rows, whatever the store shows. */
static void follow_series(struct plot_job *self)
{
    const size_t width = 1 + self->series.trace_count;
    if (width > self->sweeps.width) {
        sweeps_widen(&self->sweeps, width);
        if (!self->is_sweeping && !store_widen(&self->store, width))
            fail_for_memory(self);
    }
    traces_update(self);
}

static bool keep_rows(struct plot_job *self, const double *rows, size_t count)
{
    if (plot_options_histogram(self->options))
        return self->has_new_values = histogram_add(&self->histogram, rows, count, self->sweeps.width);
    if (!self->is_sweeping)
        return store_append(&self->store, rows, count);
    sweeps_add(&self->sweeps, rows, count);
    return true;
}

static void take_wide_rows(void *context, const double *rows, size_t count)
{
    struct plot_job *self = context;
    if (dumps_series(self))
        dump_rows(self, rows, count, 1 + self->series.trace_count);
    if (!keeps_rows(self) && !tests_rows(self))
        return;
    if (1 + self->series.trace_count > self->sweeps.width)
        follow_series(self);
    if (tests_rows(self)) {
        traces_update(self);
        if (!limits_test_rows(self, rows, count, self->sweeps.width))
            fail_for_memory(self);
    }
    if (!keeps_rows(self))
        return;
    if (!keep_rows(self, rows, count))
        fail_for_memory(self);
    count_nonpositive(self, rows, count);
    warn_of_losses(self);
    self->has_new_rows = true;
}

/* A row of gaps goes between one series and the next. */
static void fold_series(void *context)
{
    struct plot_job *self = context;
    struct store wide = self->store;
    const size_t width = self->sweeps.width = 1 + self->series.column_count;
    self->store = (struct store){width,
                                 wide.memory_limit,
                                 wide.window,
                                 .pool = {.allocate_largest = wide.pool.allocate_largest},
                                 .merge_limit = wide.merge_limit,
                                 .generation = wide.generation + 1};
    self->plot.hidden = 0;
    limits_fold(self);
    double gaps[1 + TABLE_TRACE_LIMIT], row[1 + TABLE_TRACE_LIMIT];
    for (size_t i = 0; i < width; i++)
        gaps[i] = NAN;
    size_t last_slot = 0;
    for (const struct data_block *block = wide.first; block; block = block->next) {
        for (size_t i = 0; i < block->row_count; i++) {
            const size_t slot = series_fold_row(&self->series, block->rows + i * wide.width, row);
            if ((slot != last_slot && self->store.first && !store_append(&self->store, gaps, 1)) ||
                !store_append(&self->store, row, 1))
                fail_for_memory(self);
            last_slot = slot;
            gaps[0] = row[0];
        }
    }
    store_clear(&wide);
}

/* The layout without a value that is only a key. If that is X, the first trace takes its place. */
static struct table_layout without_key(const struct table_layout *layout, size_t key_value)
{
    struct table_layout rest = *layout;
    if (key_value == 0)
        return rest;
    if (key_value == 1)
        rest.x_name = layout->trace_names[0];
    rest.trace_count--;
    for (size_t i = key_value == 1 ? 0 : key_value - 2; i < rest.trace_count; i++) {
        rest.trace_names[i] = layout->trace_names[i + 1];
        rest.trace_columns[i] = layout->trace_columns[i + 1];
    }
    return rest;
}

static void take_layout(void *context, const struct table_layout *layout)
{
    struct plot_job *self = context;
    struct table_layout drawn = without_key(layout, self->key_value);
    if (self->options->is_polar)
        drawn = complex_take_layout(self, &drawn);
    self->table_width = 1 + layout->trace_count;
    plot_options_apply(self->options, &drawn, &self->table_plot);
    if (self->options->is_polar)
        complex_describe(self);
    self->series.version++;
    series_widen(&self->series, drawn.trace_count);
    follow_series(self);
}

static void begin_table(void *context, const struct table_layout *layout)
{
    struct plot_job *self = context;
    store_clear(&self->store);
    sweeps_clear(&self->sweeps);
    limit_test_restart(&self->limits);
    intern_clear(&self->categories);
    self->store.width = self->sweeps.width = 2;
    histogram_clear(&self->histogram, 2);
    self->row_count = self->nonpositive_count = self->unnamed_count = self->pair_row_count = 0;
    self->key_value = layout->key_value;
    self->dumps_without_x = layout->x_is_displaced;
    self->has_categories = layout->x_is_category && !plot_options_histogram(self->options);
    if (!series_begin(&self->series,
                      layout->x_is_row_number && !self->has_categories && !self->options->table.has_arrival))
        fail_for_memory(self);
    slice_copy(self->series.key_name, SERIES_NAME_SIZE, slice_of(layout->key_name ? layout->key_name : ""));
    self->series.x_restarts = layout->x_restarts;
    self->series.keeps_parts = layout->x_is_category || plot_options_histogram(self->options) ||
                               self->options->style == STYLE_POINTS;
    take_layout(self, layout);
    if (self->series.key_name[0] && !self->options->table.by)
        report(&self->setup.reporter, REPORT_NOTICE, "Each %s is a series; --by none joins them",
               layout->key_name);
}

static void take_label(void *context, enum table_label kind, const char *name)
{
    struct plot_job *self = context;
    if (kind == LABEL_SERIES && is_by(self, "none"))
        return;
    if (kind != LABEL_CATEGORY) {
        series_label(&self->series, kind, name);
    } else if (self->has_categories) {
        char text[PLOT_TEXT_SIZE];
        utf8_copy_printable(text, sizeof text, name);
        const size_t found = intern_add(&self->categories, slice_of(text));
        self->category = 1 + (found != NOT_INTERNED ? found : self->categories.count + self->unnamed_count++);
    }
}

/* Each row of categories follows its own label. */
static void add_changed_row(struct plot_job *self, const double *row)
{
    double changed[1 + TABLE_TRACE_LIMIT];
    size_t width = 0;
    for (size_t i = 0; i < self->table_width; i++)
        if (i + 1 != self->key_value)
            changed[width++] = row[i];
    if (self->has_categories)
        changed[0] = (double)self->category;
    if (width < 2 || isnan(changed[0]))
        return;
    if (self->options->is_polar)
        complex_add_row(self, changed);
    else
        series_add(&self->series, changed, 1);
}

static void dump_as_read(struct plot_job *self, const double *rows, size_t count)
{
    const size_t width = self->table_width;
    if (!self->dumps_without_x)
        dump_rows(self, rows, count, width);
    for (size_t i = 0; i < count && self->dumps_without_x; i++)
        dump_rows(self, rows + i * width + 1, 1, width - 1);
}

static void take_rows(void *context, const double *rows, size_t count)
{
    struct plot_job *self = context;
    if (self->options->dumps && !dumps_series(self))
        dump_as_read(self, rows, count);
    if ((!keeps_rows(self) && !dumps_series(self) && !tests_rows(self)) || !self->series.states)
        return;
    if (complex_refuses_rows(self, count))
        return;
    if (self->key_value == 0 && !self->has_categories && !self->options->is_polar)
        series_add(&self->series, rows, count);
    else
        for (size_t i = 0; i < count; i++)
            add_changed_row(self, rows + i * self->table_width);
    self->row_count += keeps_rows(self) ? count : 0;
}

struct table_sink rows_begin(struct plot_job *self, struct table_options *options)
{
    self->series.rule = is_by(self, "file")                        ? PARTS_BY_FILE
                        : is_by(self, "block")                     ? PARTS_BY_BLOCK
                        : is_by(self, "none") || self->is_sweeping ? PARTS_NEVER
                                                                   : PARTS_BY_EVIDENCE;
    self->series.joins_gaps = self->options->joins_gaps;
    self->series.keeps_unreadable = plot_options_limit(self->options);
    self->series.file = "";
    self->series.deliver = take_wide_rows;
    if (!self->options->table.by && !plot_options_histogram(self->options))
        self->series.fold = fold_series;
    self->series.context = self;
    options->has_sweeps = self->is_sweeping;
    options->has_pairs = self->options->is_polar;
    options->has_bars = self->options->style == STYLE_BARS;
    options->has_limits = plot_options_limit(self->options);
    options->has_no_keys = is_by(self, "none");
    if (is_by(self, "file") || is_by(self, "block") || is_by(self, "none"))
        options->by = NULL;
    const struct table_sink sink = {begin_table, take_rows, take_layout, take_label, self};
    begin_table(self,
                &(struct table_layout){.title = "", .x_name = "", .trace_count = 1, .trace_names = {""}});
    return sink;
}

void rows_flush(struct plot_job *self)
{
    series_flush(&self->series);
    traces_update(self);
}

void rows_finish(struct plot_job *self)
{
    const struct series_set *series = &self->series;
    const struct reporter *reporter = &self->setup.plain_reporter;
    rows_flush(self);
    if (self->options->is_polar && keeps_rows(self))
        complex_check(self);
    if (series->is_folded)
        report(reporter, REPORT_WARNING,
               "%" PRIu64 " blocks are too many for %d traces, so all share %s, with a break after each",
               series->series_count, TABLE_TRACE_LIMIT,
               series->column_count > 1 ? "one for each column" : "one");
    else if (series->series_count > series->slot_count)
        report(reporter, REPORT_WARNING,
               "%" PRIu64 " series are too many for %d traces, so the last %" PRIu64
               " share one %s; pick fewer with --match, or columns with -y",
               series->series_count, TABLE_TRACE_LIMIT, series->series_count - series->slot_count + 1,
               series->column_count > 1 ? "for each column" : "trace");
    if (series->lost_count > 0)
        report(reporter, REPORT_WARNING,
               "left out %" PRIu64 " values, for which none of the %d traces was left; choose with -y",
               series->lost_count, TABLE_TRACE_LIMIT);
    if (self->unnamed_count > 0)
        report(reporter, REPORT_WARNING, "only the first %zu categories are labelled",
               self->categories.count);
}
