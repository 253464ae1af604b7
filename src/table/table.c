/* The way of a file's bytes: unpack.c, the transcoder, named/reflow.c, lines.c and filter.c make lines of
 * them; sampling.c buffers the first and has a plan made; delivery.c runs a reader that follows it. */
#include "table/table.h"

#include <inttypes.h>
#include <stdlib.h>

#include "table/state.h"

/* On a console the line is skipped, and `rest` is still to be read. */
static void refuse_long_line(struct table *table, struct slice *text, struct slice rest)
{
    struct line_reader *lines = &table->lines;
    if (table->is_console && lines->partial_length > 0) {
        if (lines->skip <= lines->count)
            report(&table->reporter, REPORT_WARNING, "skipped line %" PRIu64 ", which is longer than %d KB",
                   lines->count + 1, LINE_LIMIT / 1024);
        lines->skip = lines->skip > lines->count ? lines->skip : lines->count + 1;
        lines->partial_length = 0;
        lines->is_too_long = false;
        *text = rest;
        return;
    }
    report(&table->reporter, REPORT_ERROR,
           "line %" PRIu64 " is longer than %d KB; if it is one long series of numbers, use --columns 1",
           lines->count + 1, LINE_LIMIT / 1024);
    table->stage = STAGE_FAILED;
}

static void take_text(void *context, const char *bytes, size_t length)
{
    struct table *table = context;
    struct slice text = {bytes, bytes + length};
    if (table->options.columns > 0) {
        if (table->stage != STAGE_FAILED && !scanner_reader_take(&table->scanner_reader, text))
            table->stage = STAGE_FAILED;
        return;
    }
    const char *fast_end = reader_fast_end(text);
    while (!slice_is_empty(text) && table->stage != STAGE_FAILED) {
        if (table->stage == STAGE_READING && lines_are_idle(&table->lines) &&
            filter_is_transparent(&table->filter)) {
            if (!table->reads_named)
                table->lines.count += reader_take_fast(&table->reader, &text, fast_end);
            else if (!table->is_console && slice_first(text) != '{') /* JSON's quotes are never plain */
                named_take_fast(&table->named, &table->lines, &text, fast_end);
        }
        const struct slice rest = text;
        lines_take(&table->lines, &text);
        if (table->lines.is_too_long)
            refuse_long_line(table, &text, rest);
    }
}

static bool take_bytes(void *context, const uint8_t *bytes, size_t length)
{
    struct table *table = context;
    transcoder_feed(table->transcoder, bytes, length);
    return table->stage != STAGE_FAILED;
}

struct table *table_create(const struct table_options *options, struct table_sink sink,
                           struct reporter reporter)
{
    struct table *table = calloc(1, sizeof *table);
    if (!table)
        return NULL;
    table->reflow = (struct json_reflow){.sink = take_text, .context = table};
    table->transcoder = transcoder_create(reflow_feed, &table->reflow);
    table->unpacker = unpacker_create(take_bytes, table, &table->reporter);
    if (!table->transcoder || !table->unpacker) {
        table_destroy(table);
        return NULL;
    }
    table->options = *options;
    if (options->has_arrival)
        table->options.x = "0";
    table->batch.has_arrival = options->has_arrival;
    table->sink = sink;
    table->reporter = reporter;
    table->batch.sink = delivery_sink(table);
    table->lines.sink = (struct line_sink){filter_take, &table->filter};
    if (!filter_open(&table->filter, options, (struct line_sink){sampling_take_line, table}))
        table_fail(table, "--match is not a regular expression");
    if (options->columns > 0 &&
        !scanner_reader_start(&table->scanner_reader, &table->options, &table->batch, &table->reporter))
        table->stage = STAGE_FAILED;
    return table;
}

void table_destroy(struct table *table)
{
    if (!table)
        return;
    unpacker_destroy(table->unpacker);
    transcoder_destroy(table->transcoder);
    filter_close(&table->filter);
    sample_clear(&table->sample);
    free(table);
}

void table_expect_console(struct table *table)
{
    table->is_console = table->lines.is_console = true;
    transcoder_rule_out_utf16(table->transcoder);
}

static void enter_file(struct table *table)
{
    if (table->is_in_file || table->stage == STAGE_FAILED)
        return;
    table->is_in_file = true;
    sample_clear(&table->sample);
    sampling_begin(table);
    lines_start(&table->lines, (uint64_t)table->options.skip);
}

void table_set_clock(struct table *table, double seconds)
{
    table->lines.now = table->batch.arrival = seconds;
}

void table_feed(struct table *table, const uint8_t *bytes, size_t length)
{
    enter_file(table);
    if (table->stage == STAGE_FAILED)
        return;
    if (unpacker_feed(table->unpacker, bytes, length) == UNPACK_REFUSED)
        table->stage = STAGE_FAILED;
    batch_flush(&table->batch);
}

void table_preview(struct table *table)
{
    sampling_preview(table);
}

void table_settle(struct table *table)
{
    sampling_settle(table);
}

void table_pause(struct table *table)
{
    if (table->has_first_plan) /* a later file has no preview */
        sampling_settle(table);
    delivery_pause(table);
}

void table_end_file(struct table *table)
{
    enter_file(table);
    const bool is_damaged = unpacker_finish(table->unpacker) == UNPACK_DAMAGED;
    transcoder_finish(table->transcoder);
    reflow_finish(&table->reflow);
    if (is_damaged) /* its last number may lack digits */
        table->lines.partial_length = 0;
    if (table->options.columns > 0) {
        if (table->stage != STAGE_FAILED)
            scanner_reader_end_file(&table->scanner_reader);
    } else {
        lines_finish(&table->lines);
        filter_end_file(&table->filter, &table->reporter);
        sampling_end_file(table);
        if (table->stage == STAGE_READING && table->reads_named)
            named_end_file(&table->named, &table->reporter);
        else if (table->stage == STAGE_READING)
            tallies_report(table->reader.problems, &table->reporter);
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
        scanner_reader_report_no_rows(&table->scanner_reader);
        table->stage = STAGE_FAILED;
    } else if (table->no_numbers[0] && !table->has_first_plan) {
        table_fail(table, table->no_numbers);
    } else if (table->batch.row_count == 0) {
        table_fail(table, "no numbers to plot: every row was skipped");
    } else if (table->no_numbers[0]) {
        report(&table->reporter, REPORT_WARNING, "an earlier file had %s", table->no_numbers);
    }
}

bool table_has_failed(const struct table *table)
{
    return table->stage == STAGE_FAILED;
}
