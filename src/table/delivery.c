/* Runs the reader that a plan calls for, and passes its rows to the sink. */
#include "table/state.h"

#include <math.h>

static uint64_t hash_string(uint64_t hash, const char *string)
{
    return hash_bytes(hash, string, strlen(string) + 1);
}

static uint64_t hash_layout(const struct table_layout *layout)
{
    uint64_t hash =
        hash_string(hash_string(layout->x_is_time + 2U * layout->x_has_zone, layout->title), layout->x_name);
    hash += layout->x_is_category + 2U * layout->x_restarts + 4 * layout->key_value;
    for (size_t i = 0; i < layout->trace_count; i++)
        hash = hash_string(hash, layout->trace_names[i]);
    return hash_bytes(hash, layout->trace_columns, sizeof layout->trace_columns);
}

static void note_columns(struct sink_columns *columns, const struct table_layout *layout)
{
    columns->count = 1 + layout->trace_count;
    columns->x_is_time = layout->x_is_time;
    columns->x_is_row_number = layout->x_is_row_number;
    for (size_t i = 0; i < columns->count; i++)
        slice_copy(columns->names[i], NAME_SIZE,
                   slice_of(i > 0 ? layout->trace_names[i - 1] : layout->x_name));
}

/* Matches by name the traces of the layout, from the first that is new. Returns how many it could. */
static size_t map_columns(struct table *table, const struct table_layout *layout, size_t first)
{
    struct sink_columns *columns = &table->columns;
    size_t count = 0;
    for (size_t i = first; i < layout->trace_count; i++) {
        const struct slice name = slice_of(layout->trace_names[i]);
        size_t place = 1;
        while (place < columns->count && !slice_equals_nocase(name, slice_of(columns->names[place])))
            place++;
        if (place < columns->count) {
            columns->sources[place] = i + 1;
            count++;
        } else if (!slice_is_empty(name)) {
            report(&table->reporter, REPORT_WARNING, "left out \"%s\", which the first file does not have",
                   slice_excerpt(name).text);
        }
    }
    return count;
}

static void pass_mapped_row(const struct table *table, const double *values)
{
    const struct sink_columns *columns = &table->columns;
    double row[1 + TABLE_TRACE_LIMIT] = {values[0]};
    for (size_t i = 1; i < columns->count; i++)
        row[i] = columns->sources[i] ? values[columns->sources[i]] : absent_value();
    table->sink.rows(table->sink.context, row, 1);
}

static void pass_layout(void *context, const struct table_layout *layout)
{
    struct table *table = context;
    note_columns(&table->columns, layout);
    table->sink.begin(table->sink.context, layout);
}

/* A clock has started again if it falls by more than half of a long rise. */
static double count_on(struct table *table, double x)
{
    enum { LONG_RISE = 8 };
    struct strip_clock *clock = &table->clock;
    const double offset = clock->offset + clock->last + clock->step - x;
    if (clock->run >= LONG_RISE && clock->last - x > (clock->last - clock->first) / 2 && isfinite(offset)) {
        clock->offset = offset;
        if (!table->preview.is_muted)
            report(&table->reporter, REPORT_NOTICE,
                   "X started again, so it is counted on; -x plots it as it is");
    }
    clock->run = x < clock->last ? 1 : clock->run + 1;
    if (clock->run == 1)
        clock->first = x;
    else if (x > clock->last)
        clock->step = x - clock->last;
    clock->last = x;
    return isfinite(x + clock->offset) ? x + clock->offset : x;
}

static void pass_rows(void *context, const double *values, size_t row_count)
{
    struct table *table = context;
    const struct table_options *options = &table->options;
    const bool is_strip = options->x_must_rise && !options->x && !options->has_sweeps &&
                          !options->is_x_unix_time && !table->columns.x_is_time;
    for (size_t i = 0; (is_strip || options->is_x_unix_time) && i < row_count * table->batch.width;
         i += table->batch.width)
        table->batch.values[i] =
            is_strip ? count_on(table, values[i]) : timestamp_unix_seconds(values[i], options->x_unit);
    if (table->stage == STAGE_SAMPLING && table->preview.has_begun)
        table->preview.digest =
            hash_bytes(table->preview.digest, values, row_count * table->batch.width * sizeof *values);
    for (size_t i = 0; table->columns.is_mapped && i < row_count; i++)
        pass_mapped_row(table, values + i * table->batch.width);
    if (!table->preview.is_muted && !table->columns.is_mapped)
        table->sink.rows(table->sink.context, values, row_count);
}

/* What a board prints above its rows is no title. */
static struct table_layout without_message(const struct table *table, struct table_layout layout)
{
    layout.title = table->is_console ? "" : layout.title;
    return layout;
}

static void pass_wider_layout(void *context, const struct table_layout *layout)
{
    struct table *table = context;
    const struct table_layout wider = without_message(table, *layout);
    table->preview.digest++;
    if (table->columns.is_mapped) {
        map_columns(table, &wider, wider.trace_count - 1);
    } else if (!table->preview.is_muted) {
        note_columns(&table->columns, &wider);
        table->sink.widen(table->sink.context, &wider);
    }
}

static void pass_label(void *context, enum table_label kind, const char *name)
{
    struct table *table = context;
    if (table->is_console && kind >= LABEL_FIRST_BLOCK)
        name = ""; /* a boot message names no series */
    if (table->stage == STAGE_SAMPLING && table->preview.has_begun)
        table->preview.digest = hash_bytes(table->preview.digest + kind, name, strlen(name));
    if (!table->preview.is_muted)
        table->sink.label(table->sink.context, kind, name);
}

struct table_sink delivery_sink(struct table *table)
{
    return (struct table_sink){pass_layout, pass_rows, pass_wider_layout, pass_label, table};
}

void delivery_read_line(struct table *table, const struct table_line *line)
{
    if (table->reads_named)
        named_take(&table->named, line);
    else
        reader_take(&table->reader, line);
}

void delivery_read_sample(struct table *table, size_t end)
{
    const size_t first = table->preview.lines;
    for (size_t i = first; i < end; i++) {
        table->batch.arrival = table->sample.lines[i].line.arrival;
        delivery_read_line(table, &table->sample.lines[i].line);
    }
    table->batch.arrival = table->lines.now;
    table->preview.has_paused &= first == end;
    batch_flush(&table->batch);
    table->preview.lines = end;
}

void delivery_pause(struct table *table)
{
    const bool is_reading =
        table->stage == STAGE_READING || (table->stage == STAGE_SAMPLING && table->preview.has_begun);
    if (!is_reading || !table->reads_named)
        return;
    named_pause(&table->named);
    batch_flush(&table->batch);
    table->preview.has_paused = true;
}

static struct table_layout start_delimited(struct table *table)
{
    const struct table_plan *plan = &table->sniffer.plan;
    const struct plan_source *x = &plan->sources[0];
    struct table_layout layout = {.title = plan->preamble.title,
                                  .x_name = x->caption,
                                  .x_is_time = x->is_time,
                                  .x_has_zone = x->has_zone,
                                  .x_is_row_number = x->column == ROW_NUMBER && plan->time_base.divisor == 0,
                                  .x_restarts = plan->labels.x_restarts && !table->options.has_sweeps,
                                  .x_is_category = plan->labels.has_categories,
                                  .key_name = plan->labels.key_name,
                                  .x_is_displaced = plan->labels.displaces_x,
                                  .key_value = plan->labels.key_value,
                                  .is_named_by_unit = !plan->sources[1].name[0] && plan->sources[1].unit[0],
                                  .trace_count = plan->source_count - 1};
    for (size_t i = 0; i < layout.trace_count; i++) {
        layout.trace_names[i] = plan->sources[i + 1].caption;
        layout.trace_columns[i] = plan->sources[i + 1].column + 1;
    }
    reader_reset_dates(&table->reader, &table->options);
    reader_start(&table->reader, plan, &table->batch);
    return layout;
}

static struct table_layout start_reader(struct table *table)
{
    table->batch.time_base = (struct time_base){0};
    table->reads_named = table->plans_named;
    if (table->reads_named)
        named_start(&table->named, &table->survey.plan, &table->options, &table->batch);
    return without_message(table, table->reads_named ? named_layout(&table->named) : start_delimited(table));
}

/* Starts the first file from the top with the latest plan. */
static void restart(struct table *table)
{
    table->batch.row_count = 0;
    table->clock = (struct strip_clock){0};
    const struct table_layout layout = start_reader(table);
    if (!table->preview.is_muted)
        pass_layout(table, &layout);
    table->preview.digest = hash_layout(&layout);
    table->preview.lines = 0;
}

void delivery_adopt_plan(struct table *table)
{
    const struct preview_state before = table->preview;
    if (before.has_begun) {
        table->preview.is_muted = true;
        restart(table);
        delivery_read_sample(table, before.lines);
        if (before.has_paused)
            delivery_pause(table);
        table->preview.is_muted = false;
    }
    if (!before.has_begun || table->preview.digest != before.digest)
        restart(table);
}

static void start_mapped_file(struct table *table)
{
    struct sink_columns *columns = &table->columns;
    const struct table_layout layout = start_reader(table);
    const bool has_same_x = layout.x_is_row_number == columns->x_is_row_number &&
                            layout.x_is_time == columns->x_is_time &&
                            (layout.x_is_time || layout.x_is_row_number ||
                             slice_equals_nocase(slice_of(layout.x_name), slice_of(columns->names[0])));
    memset(columns->sources, 0, sizeof columns->sources);
    if (!has_same_x || map_columns(table, &layout, 0) == 0)
        table_fail(table, "named values and a table can be plotted together only if they have the same X and "
                          "names in common; choose with -x and -y");
}

void delivery_continue(struct table *table)
{
    table->columns.is_mapped = table->plans_named != table->is_first_named;
    if (table->columns.is_mapped) {
        start_mapped_file(table);
        return;
    }
    table->reads_named = table->plans_named;
    table->batch.width = table->columns.count;
    table->batch.time_base = (struct time_base){0};
    if (!table->reads_named)
        reader_start(&table->reader, &table->sniffer.plan, &table->batch);
}
