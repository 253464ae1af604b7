/* Each file goes through the same stages: its lines are held back as a sample, the sample is judged, and
 * the reader follows the resulting plan through the sample and then through the rest as it comes. */
#include "table/table.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/transcode.h"
#include "table/counted.h"
#include "table/judge.h"
#include "table/reader.h"

enum {
    FIRST_HEARING = 1000, /* lines; while doubt remains, each later hearing has four times as many */
    SMALL_SAMPLE = 32768, /* bytes that can be judged again and again with no delay to be seen */
    SETTLING_ROWS = 3,    /* fewer may be a banner with numbers in it */
    BINARY_SHARE = 50,    /* text has fewer control characters than one in this many */
    BINARY_LEAST = 8,
};

enum stage { STAGE_HOLDING, STAGE_READING, STAGE_FAILED };

/* What the sink has been given from the sample. */
struct shown {
    bool has_begun;
    bool is_muted;   /* rows are only being compared with it */
    size_t lines;    /* of the sample */
    size_t judged;   /* the length of the sample when a preview last judged it */
    uint64_t digest; /* of the layout and the rows */
    uint64_t notice; /* a hash of the last one */
};

struct table {
    struct table_options options;
    struct table_sink sink;
    struct reporter reporter;
    struct transcoder *transcoder;
    enum stage stage;
    bool is_in_file, has_ended_file;
    size_t next_hearing;
    struct shown shown;
    char no_numbers[REPORT_LIMIT]; /* an error if no other file has any, and else a warning */
    struct plan first_plan;
    struct batch batch;
    struct counted counted;
    struct lines lines;
    struct reader reader;
    struct judge judge;
    struct sample sample;
};

static void pass_layout(void *context, const struct table_layout *layout)
{
    const struct table *table = context;
    table->sink.begin(table->sink.context, layout);
}

static void pass_rows(void *context, const double *values, size_t row_count)
{
    struct table *table = context;
    if (table->stage == STAGE_HOLDING && table->shown.has_begun)
        table->shown.digest =
            hash_bytes(table->shown.digest, values, row_count * table->batch.width * sizeof *values);
    if (!table->shown.is_muted)
        table->sink.rows(table->sink.context, values, row_count);
}

static void read_held_lines(struct table *table, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++)
        reader_take(&table->reader, &table->sample.lines[i].line);
    batch_flush(&table->batch);
    table->shown.lines = end;
}

static uint64_t hash_string(uint64_t hash, const char *string)
{
    return hash_bytes(hash, string, strlen(string) + 1);
}

static uint64_t hash_layout(const struct table_layout *layout)
{
    uint64_t hash =
        hash_string(hash_string(layout->x_is_time + 2U * layout->x_has_zone, layout->title), layout->x_name);
    for (size_t i = 0; i < layout->trace_count; i++)
        hash = hash_string(hash, layout->trace_names[i]);
    return hash_bytes(hash, layout->trace_columns, sizeof layout->trace_columns);
}

/* Starts the first file from the top with the judge's plan. */
static void restart(struct table *table)
{
    const struct plan *plan = &table->judge.plan;
    const struct source *x = &plan->sources[0];
    struct table_layout layout = {.title = plan->title,
                                  .x_name = x->caption,
                                  .x_is_time = x->is_time,
                                  .x_has_zone = x->has_zone,
                                  .trace_count = plan->source_count - 1};
    for (size_t i = 0; i < layout.trace_count; i++) {
        layout.trace_names[i] = plan->sources[i + 1].caption;
        layout.trace_columns[i] = plan->sources[i + 1].column + 1;
    }
    if (!table->shown.is_muted)
        pass_layout(table, &layout);
    table->shown.digest = hash_layout(&layout);
    table->shown.lines = 0;
    table->batch.row_count = 0;
    reader_reset_calendars(&table->reader, &table->options);
    reader_start(&table->reader, plan, &table->batch);
}

/* Goes over to the judge's plan. The sink begins again only if that changes what it has had. */
static void adopt_plan(struct table *table)
{
    const struct shown before = table->shown;
    if (before.has_begun) {
        table->shown.is_muted = true;
        restart(table);
        read_held_lines(table, 0, before.lines);
        table->shown.is_muted = false;
    }
    if (!before.has_begun || table->shown.digest != before.digest)
        restart(table);
}

static void start_reading(struct table *table)
{
    struct judge *judge = &table->judge;
    if (judge->verdict == VERDICT_LIKELY)
        report(&table->reporter, REPORT_WARNING, "%s", judge->message);
    for (size_t i = 0; i < judge->remark_count; i++)
        report(&table->reporter, REPORT_WARNING, "%s", judge->remarks[i]);
    if (judge->earlier) {
        reader_start(&table->reader, &judge->plan, &table->batch);
    } else {
        adopt_plan(table);
        table->first_plan = judge->plan;
        judge->earlier = &table->first_plan;
    }
    table->stage = STAGE_READING;
    read_held_lines(table, table->shown.lines, table->sample.count);
    sample_clear(&table->sample);
}

static void fail(struct table *table, const char *message)
{
    report(&table->reporter, REPORT_ERROR, "%s", message);
    table->stage = STAGE_FAILED;
}

static bool is_binary(const struct table *table)
{
    const uint64_t controls = table->lines.control_count;
    return controls >= BINARY_LEAST && controls * BINARY_SHARE > table->sample.length;
}

static void hold_hearing(struct table *table, bool has_ended)
{
    if (is_binary(table)) {
        fail(table, "this is binary data, not a table; unpack it, or save it as CSV or plain text");
        return;
    }
    struct judge *judge = &table->judge;
    const bool is_last = has_ended || sample_is_full(&table->sample);
    judge_sample(judge);
    if (judge->verdict == VERDICT_SURE || (judge->verdict <= VERDICT_LIKELY && is_last))
        start_reading(table);
    else if (judge->verdict == VERDICT_NO_NUMBERS && has_ended && judge->earlier)
        report(&table->reporter, REPORT_WARNING, "%s", judge->message);
    else if (judge->verdict == VERDICT_NO_NUMBERS && has_ended)
        memcpy(table->no_numbers, judge->message, sizeof table->no_numbers);
    else if (is_last || (judge->verdict == VERDICT_IMPOSSIBLE && judge->row_count * 2 > table->sample.count))
        fail(table, judge->message);
    table->next_hearing *= 4;
}

static void take_line(void *context, const struct line *line)
{
    struct table *table = context;
    if (table->stage == STAGE_READING) {
        reader_take(&table->reader, line);
    } else if (table->stage == STAGE_HOLDING) {
        if (!sample_add(&table->sample, line))
            fail(table, "out of memory");
        else if (table->sample.count == table->next_hearing || sample_is_full(&table->sample))
            hold_hearing(table, false);
    }
}

static void refuse_long_line(struct table *table)
{
    char message[REPORT_LIMIT];
    snprintf(message, sizeof message,
             "line %" PRIu64 " is longer than %d KB; if it is one long series of numbers, use --columns 1",
             table->lines.count + 1, LINE_LIMIT / 1024);
    fail(table, message);
}

static void take_text(void *context, const char *bytes, size_t length)
{
    struct table *table = context;
    struct slice text = {bytes, bytes + length};
    if (table->options.columns > 0) {
        if (table->stage != STAGE_FAILED && !counted_take(&table->counted, text))
            table->stage = STAGE_FAILED;
        return;
    }
    while (!slice_is_empty(text) && table->stage != STAGE_FAILED) {
        if (table->stage == STAGE_READING && lines_are_idle(&table->lines))
            table->lines.count += reader_take_plain(&table->reader, &text);
        lines_take(&table->lines, &text);
        if (table->lines.is_too_long)
            refuse_long_line(table);
    }
}

struct table *table_create(const struct table_options *options, struct table_sink sink,
                           struct reporter reporter)
{
    struct table *table = calloc(1, sizeof *table);
    if (!table)
        return NULL;
    table->transcoder = transcoder_create(take_text, table);
    if (!table->transcoder) {
        free(table);
        return NULL;
    }
    table->options = *options;
    table->sink = sink;
    table->reporter = reporter;
    table->batch.sink = (struct table_sink){pass_layout, pass_rows, table};
    table->lines.deliver = take_line;
    table->lines.context = table;
    table->judge.options = &table->options;
    table->judge.sample = &table->sample;
    if (options->columns > 0 && !counted_start(&table->counted, options, &table->batch, &table->reporter))
        table->stage = STAGE_FAILED;
    return table;
}

void table_destroy(struct table *table)
{
    if (!table)
        return;
    transcoder_destroy(table->transcoder);
    sample_clear(&table->sample);
    free(table);
}

static void enter_file(struct table *table)
{
    if (table->is_in_file || table->stage == STAGE_FAILED)
        return;
    table->is_in_file = true;
    table->stage = STAGE_HOLDING;
    table->next_hearing = FIRST_HEARING;
    sample_clear(&table->sample);
    table->shown = (struct shown){0};
    lines_start(&table->lines, (uint64_t)table->options.skip);
}

void table_feed(struct table *table, const uint8_t *bytes, size_t length)
{
    enter_file(table);
    if (table->stage == STAGE_FAILED)
        return;
    transcoder_feed(table->transcoder, bytes, length);
    batch_flush(&table->batch);
}

/* What will be a warning or an error if no later line mends it is, for now, a notice. */
static void give_notice(struct table *table)
{
    const struct judge *judge = &table->judge;
    const uint64_t notice = hash_string(0, judge->message);
    if (judge->verdict >= VERDICT_LIKELY && judge->verdict != VERDICT_NO_NUMBERS &&
        notice != table->shown.notice) {
        table->shown.notice = notice;
        report(&table->reporter, REPORT_NOTICE, "%s", judge->message);
    }
}

static bool is_holding_text(const struct table *table)
{
    return table->stage == STAGE_HOLDING && table->is_in_file && !is_binary(table);
}

void table_settle(struct table *table)
{
    if (!is_holding_text(table))
        return;
    judge_sample(&table->judge);
    if (table->judge.verdict <= VERDICT_SHORT && table->judge.row_count >= SETTLING_ROWS)
        start_reading(table);
}

/* A later file has no preview, since correcting it would make the sink forget the earlier ones. */
void table_preview(struct table *table)
{
    struct shown *shown = &table->shown;
    const size_t growth = shown->judged / (shown->judged < SMALL_SAMPLE ? 64 : 2);
    if (!is_holding_text(table) || table->judge.earlier)
        return;
    if (table->sample.length > shown->judged + growth) {
        shown->judged = table->sample.length;
        judge_sample(&table->judge);
        give_notice(table);
        if (table->judge.verdict <= VERDICT_AMBIGUOUS) {
            adopt_plan(table);
            shown->has_begun = true;
        }
    }
    if (shown->has_begun)
        read_held_lines(table, shown->lines, table->sample.count);
}

void table_end_file(struct table *table)
{
    enter_file(table);
    transcoder_finish(table->transcoder);
    if (table->options.columns > 0) {
        if (table->stage != STAGE_FAILED)
            counted_end_file(&table->counted);
    } else {
        lines_finish(&table->lines);
        if (table->stage == STAGE_HOLDING)
            hold_hearing(table, true);
        if (table->stage == STAGE_READING)
            reader_report(&table->reader, &table->reporter);
    }
    batch_flush(&table->batch);
    table->is_in_file = false;
    table->has_ended_file = true;
}

void table_finish(struct table *table)
{
    if (table->is_in_file || !table->has_ended_file)
        table_end_file(table);
    if (table->stage == STAGE_FAILED)
        return;
    if (table->options.columns > 0 && table->batch.row_count == 0) {
        const struct counted *counted = &table->counted;
        const struct slice opening = {counted->opening, counted->opening + counted->opening_length};
        snprintf(table->no_numbers, sizeof table->no_numbers,
                 slice_is_empty(opening) ? "no numbers to plot: the input is empty"
                                         : "no row of numbers to plot: the input begins \"%s\"",
                 slice_excerpt(opening).text);
        fail(table, table->no_numbers);
    } else if (table->no_numbers[0] && !table->judge.earlier) {
        fail(table, table->no_numbers);
    } else if (table->batch.row_count == 0) {
        fail(table, "no numbers to plot: every row was skipped");
    } else if (table->no_numbers[0]) {
        report(&table->reporter, REPORT_WARNING, "an earlier file had %s", table->no_numbers);
    }
}

bool table_has_failed(const struct table *table)
{
    return table->stage == STAGE_FAILED;
}

bool table_parse_value(const char *text, double *value)
{
    const struct slice trimmed = slice_trim(slice_of(text));
    struct stamp stamp;
    struct number number;
    *value = NAN;
    if (stamp_read(trimmed, &stamp) && stamp.form != DATE_YEARLESS && !stamp.has_unknown_zone) {
        enum date_order only = DATE_ORDER_AUTO;
        for (enum date_order order = DATE_ORDER_DMY; order <= DATE_ORDER_YMD && stamp.form == DATE_UNORDERED;
             order++)
            only = calendar_likely_orders(&stamp) == 1U << order ? order : only;
        *value = calendar_seconds(&(struct calendar){0}, &stamp, only);
    } else if (number_read(trimmed, true, &number) && slice_is_empty(number.unit) &&
               slice_is_empty(number.label)) {
        if (isnan(number.with_point))
            *value = number.with_comma;
        else if (isnan(number.with_comma) || !slice_has(trimmed, ','))
            *value = number.with_point;
    }
    return !isnan(*value);
}
