#include "jobs/plot/limits.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <time.h>

enum {
    FAILURE_MEMORY = 2000000, /* bytes of places to mark, past which they are decimated */
    LONGEST_NAME = 32,
};

static const char *const option_names[LIMIT_SIDES] = {"--upper-limit", "--lower-limit"};

/* Reading. */

struct limit_reader {
    struct limit_line *line;
    struct limit_names *names;
    const char *option, *path;
    const struct reporter *reporter;
    bool has_failed;
};

/* The table reader's advice is left out, since the options that it names are not for this file. */
static void report_on_file(void *context, enum severity severity, const char *message)
{
    struct limit_reader *reader = context;
    const char *advice = strstr(message, "; ");
    const size_t length = advice && strstr(advice, " -") ? (size_t)(advice - message) : strlen(message);
    if (!reader->has_failed)
        report(reader->reporter, severity, "%s %s: %.*s", reader->option, reader->path, (int)length, message);
    reader->has_failed |= severity == REPORT_ERROR;
}

static void refuse_form(struct limit_reader *reader)
{
    report_on_file(reader, REPORT_ERROR, "each row must have an X and then its limits, as numbers");
}

static void begin_limits(void *context, const struct table_layout *layout)
{
    struct limit_reader *reader = context;
    reader->line->width = 1 + layout->trace_count;
    for (size_t i = 0; i < layout->trace_count; i++)
        slice_copy(reader->names->names[i], PLOT_TEXT_SIZE, slice_of(layout->trace_names[i]));
    if (layout->x_is_row_number || layout->x_is_category || layout->trace_columns[0] == 0)
        refuse_form(reader);
}

static void take_limits(void *context, const double *rows, size_t count)
{
    struct limit_reader *reader = context;
    for (const double *row = rows; count-- > 0 && !reader->has_failed; row += reader->line->width)
        if (!isnan(row[0]) && !limit_line_append(reader->line, row))
            report_on_file(reader, REPORT_ERROR, "the table is too long");
}

static void widen_limits(void *context, const struct table_layout *layout)
{
    (void)layout;
    refuse_form(context);
}

/* Nothing is limited between blocks. */
static void break_limits(void *context, enum table_label kind, const char *name)
{
    const struct limit_line *line = ((struct limit_reader *)context)->line;
    (void)name;
    if (kind < LABEL_BLOCK || line->table.count == 0)
        return;
    double gaps[1 + TABLE_TRACE_LIMIT] = {line->table.rows[(line->table.count - 1) * line->width]};
    for (size_t i = 1; i < line->width; i++)
        gaps[i] = NAN;
    take_limits(context, gaps, 1);
}

static void read_table(struct limit_reader *reader, FILE *file, const struct plot_options *given)
{
    const struct table_options options = {.x = "1",
                                          .has_no_keys = true,
                                          .has_pairs = true,
                                          .now = time(NULL),
                                          .is_x_unix_time = given->is_x_time,
                                          .x_unit = given->table.x_unit,
                                          .date_order = given->table.date_order,
                                          .year = given->table.year};
    struct table *table = table_create(
        &options, (struct table_sink){begin_limits, take_limits, widen_limits, break_limits, reader},
        (struct reporter){report_on_file, reader});
    if (!table) {
        report_on_file(reader, REPORT_ERROR, strerror(ENOMEM));
        return;
    }
    uint8_t bytes[BUFSIZ];
    for (size_t length; !reader->has_failed && (length = fread(bytes, 1, sizeof bytes, file)) > 0;)
        table_feed(table, bytes, length);
    if (ferror(file))
        report_on_file(reader, REPORT_ERROR, strerror(errno));
    table_end_file(table);
    table_finish(table);
    table_destroy(table);
    if (!limit_line_sort(reader->line))
        report_on_file(reader, REPORT_ERROR, "X both rises and falls: sort the rows");
}

static bool read_limit(struct plot_job *self, enum limit_side side, const char *text)
{
    struct limit_line *line = &self->limits.lines[side];
    line->is_constant = table_parse_value(text, &line->value);
    if (line->is_constant)
        return true;
    struct limit_reader reader = {line, &self->limit_names[side],    option_names[side],
                                  text, &self->setup.plain_reporter, false};
    FILE *file = fopen(text, "rbe");
    if (!file) {
        report(reader.reporter, REPORT_ERROR, "%s %s: neither a number nor a file that can be read: %s",
               reader.option, text, strerror(errno));
        return false;
    }
    read_table(&reader, file, self->options);
    fclose(file);
    return !reader.has_failed;
}

bool limits_begin(struct plot_job *self)
{
    const struct plot_options *options = self->options;
    self->limits.is_x_log = options->is_x_log;
    self->limits.is_y_log = options->is_y_log;
    self->limits.failures = (struct store){.width = 3, .memory_limit = FAILURE_MEMORY};
    return (!options->upper_limit || read_limit(self, LIMIT_UPPER, options->upper_limit)) &&
           (!options->lower_limit || read_limit(self, LIMIT_LOWER, options->lower_limit));
}

/* Testing. */

/* Where sweeps show several sets of traces, that of the input, or of the difference if it was asked for. */
static size_t first_tested(const struct plot_job *self)
{
    return self->sweeps.subtracts && sweeps_set_count(&self->sweeps) == 3 ? 2 * plot_job_input_count(self)
                                                                          : 0;
}

/* Of a file that has both sides, as "f,min,max" does, the one column that is named for this side; else 0. */
static size_t column_of_side(const struct plot_job *self, enum limit_side side)
{
    const char *const *const words[LIMIT_SIDES] = {
        (const char *const[]){"upper", "max", "maximum", "high", "hi", "usl", NULL},
        (const char *const[]){"lower", "min", "minimum", "low", "lo", "lsl", NULL}};
    size_t found = 0, count = 0;
    for (size_t column = 1; column < self->limits.lines[side].width; column++) {
        struct slice name = slice_of(self->limit_names[side].names[column - 1]);
        if (slice_is_any_nocase(slice_take_letters(&name), words[side])) {
            found = column;
            count++;
        }
    }
    return count == 1 ? found : 0;
}

/* From 0. A polar pair is one column. */
static size_t column_of_trace(const struct plot_job *self, size_t trace)
{
    return (size_t)self->series.traces[trace << self->options->is_polar].column >> self->options->is_polar;
}

/* A column that is named as traces are is for those. If none is, one column is for all, and several go in
 * order. */
static void assign_columns(const struct plot_job *self, enum limit_side side, uint8_t *columns)
{
    const struct limit_line *line = &self->limits.lines[side];
    const size_t count = plot_job_input_count(self);
    const size_t for_all = line->is_constant || line->width == 2 ? 1 : column_of_side(self, side);
    uint64_t named = 0;
    for (size_t column = 1; column < line->width; column++) {
        const struct slice name = slice_of(self->limit_names[side].names[column - 1]);
        const uint64_t traces = traces_named(&self->plot, name) & traces_below(count) & ~named;
        for (size_t trace = 0; trace < count; trace++)
            columns[trace] = traces_have(traces, trace) ? (uint8_t)column : columns[trace];
        named |= traces;
    }
    for (size_t trace = 0; trace < count && named == 0; trace++) {
        const size_t column = 1 + column_of_trace(self, trace);
        columns[trace] = (uint8_t)(for_all > 0 ? for_all : column < line->width ? column : 0);
    }
}

void limits_assign(struct plot_job *self)
{
    for (enum limit_side side = LIMIT_UPPER; side < LIMIT_SIDES; side++) {
        uint8_t *columns = self->limits.lines[side].columns;
        memset(columns, 0, TABLE_TRACE_LIMIT);
        assign_columns(self, side, columns + first_tested(self));
    }
}

void limits_fold(struct plot_job *self)
{
    struct limit_result *result = &self->limits.result;
    result->worst.trace = column_of_trace(self, result->worst.trace);
    for (size_t i = 0; i < LISTED_FAILURES; i++)
        result->runs[i].trace = column_of_trace(self, result->runs[i].trace);
    memset(result->open_runs, 0, sizeof result->open_runs);
    for (struct data_block *block = self->limits.failures.first; block; block = block->next)
        for (double *place = block->rows; place < block->rows + 3 * block->row_count; place += 3)
            place[2] = (double)column_of_trace(self, (size_t)place[2]);
}

bool limits_test_rows(struct plot_job *self, const double *rows, size_t count, size_t width)
{
    const size_t first = first_tested(self);
    const size_t end = min_size(first + plot_job_input_count(self), (width - 1) >> self->options->is_polar);
    const bool is_polar = self->options->is_polar;
    for (const double *row = rows; row < rows + count * width; row += width) {
        for (size_t trace = first; trace < end && !isnan(row[0]); trace++) {
            if (is_absent(row[1 + (trace << is_polar)]))
                continue;
            struct plot_point point = point_in_row(&self->plot, row + (first << is_polar), trace - first);
            if (!limit_test_point(&self->limits, trace, row[0], point.y) || isnan(point.y))
                continue;
            const double place[] = {is_polar ? point.real : row[0], is_polar ? point.imaginary : point.y,
                                    (double)trace};
            if (!store_append(&self->limits.failures, place, 1))
                return false;
        }
    }
    return true;
}

/* The limits are then for a difference, and there is none, or only that of the reference from itself. */
static bool awaits_difference(const struct plot_job *self)
{
    const struct sweeps *sweeps = &self->sweeps;
    return sweeps->subtracts && (sweeps->reference.count == 0 ||
                                 (sweeps->count == sweeps->reference_at && sweeps->current.count == 0));
}

bool limits_test_sweeps(struct plot_job *self)
{
    limit_test_restart(&self->limits);
    limits_assign(self);
    if (awaits_difference(self))
        return true;
    for (const struct data_block *block = self->store.first; block; block = block->next)
        if (!limits_test_rows(self, block->rows, block->row_count, self->store.width))
            return false;
    return true;
}

/* The verdict. */

/* With a space after it. Empty where there is only one trace. */
static struct excerpt name_of(const struct plot *plot, size_t trace)
{
    struct excerpt name = {""};
    if (plot->trace_names[1][0]) {
        slice_copy(name.text, LONGEST_NAME, slice_of(plot->trace_names[trace]));
        stpcpy(name.text + strlen(name.text), " ");
    }
    return name;
}

static void describe_worst(const struct plot *plot, struct limit_failure worst, char *text, size_t size)
{
    char x[PLOT_TEXT_SIZE], y[DECFLOAT_TEXT_SIZE], limit[DECFLOAT_TEXT_SIZE];
    const uint32_t sides = unreadable_sides(worst.y);
    readout_write_x(plot, worst.x, x);
    if (isnan(worst.y))
        stpcpy(y, sides == MAY_BE_ANY ? "unreadable" : sides == MAY_BE_HIGH ? "inf" : "-inf");
    else
        readout_write_number(worst.y, y);
    readout_write_number(worst.limit, limit);
    snprintf(text, size, "worst: %s%s at %s, %s%s %s", name_of(plot, worst.trace).text, y,
             slice_excerpt(slice_of(x)).text, sides == MAY_BE_ANY ? "perhaps " : "",
             worst.side == LIMIT_UPPER ? "above" : "below", limit);
}

void limits_show(const struct plot_job *self, struct plot *plot)
{
    const struct limit_result *result = &self->limits.result;
    if (!plot_options_limit(self->options))
        return;
    plot->limits = &self->limits;
    char *text = plot->limit_note;
    if (result->failed > 0)
        text += sprintf(text, "%" PRIu64 " of ", result->failed);
    if (result->tested > 0)
        text += sprintf(text, "%" PRIu64 " point%s%s", result->tested, result->tested == 1 ? "" : "s",
                        result->failed > 0 ? "; " : "");
    if (result->failed > 0)
        describe_worst(plot, result->worst, text, PLOT_TEXT_SIZE - (size_t)(text - plot->limit_note));
}

static void write_short_x(const struct plot *plot, double x, char text[LONGEST_NAME + 1])
{
    char whole[PLOT_TEXT_SIZE];
    readout_write_x(plot, x, whole);
    slice_copy(text, LONGEST_NAME + 1, slice_of(whole));
}

static void list_runs(const struct plot *plot, const struct limit_result *result, char text[REPORT_LIMIT])
{
    for (size_t i = 0; i < LISTED_FAILURES && i < result->run_count; i++) {
        const struct failure_run run = result->runs[i];
        char low[LONGEST_NAME + 1], high[LONGEST_NAME + 1] = "";
        write_short_x(plot, run.x.low, low);
        if (run.x.high > run.x.low)
            write_short_x(plot, run.x.high, high);
        text += sprintf(text, "%s%sat %s%s%s", i > 0 ? ", " : "; failed ", name_of(plot, run.trace).text, low,
                        high[0] ? " to " : "", high);
    }
    if (result->run_count > LISTED_FAILURES)
        sprintf(text, " and %" PRIu64 " more", result->run_count - LISTED_FAILURES);
}

/* A misspelt name must not pass for a test that was made. */
static void warn_of_unused_columns(const struct plot_job *self, enum limit_side side)
{
    const struct limit_line *line = &self->limits.lines[side];
    for (size_t column = 1; column < line->width && column_of_side(self, side) == 0; column++) {
        const char *name = self->limit_names[side].names[column - 1];
        if (!memchr(line->columns, (int)column, TABLE_TRACE_LIMIT))
            report(&self->setup.plain_reporter, REPORT_WARNING, "%s: column %zu%s%s%s limits no trace",
                   option_names[side], column + 1, name[0] ? " (" : "", slice_excerpt(slice_of(name)).text,
                   name[0] ? ")" : "");
    }
}

void limits_finish(struct plot_job *self, const struct plot *plot)
{
    const struct limit_result *result = &self->limits.result;
    const struct reporter *reporter = &self->setup.plain_reporter;
    char runs[REPORT_LIMIT] = "";
    list_runs(plot, result, runs);
    warn_of_unused_columns(self, LIMIT_UPPER);
    warn_of_unused_columns(self, LIMIT_LOWER);
    if (result->tested == 0)
        report(reporter, REPORT_ERROR, "NOT TESTED: %s",
               awaits_difference(self) ? "no sweep came after the reference"
                                       : "no point has a limit at its X");
    else
        report(reporter, REPORT_WARNING, "%s: %s%s", limit_verdict(result), plot->limit_note, runs);
    self->job.exit_status = result->failed > 0 ? EXIT_LIMIT_FAILED : 0;
}
