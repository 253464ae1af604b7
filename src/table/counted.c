#include "table/counted.h"

#include <inttypes.h>
#include <math.h>

#include "table/picks.h"
#include "table/reader.h"

/* Appends the columns of a list to the sources. */
static bool add_columns(struct counted *counted, const char *option, const char *text, size_t limit)
{
    struct slice list = slice_of(text);
    do {
        const struct slice item = picks_take_item(&list);
        int32_t first, last;
        if (!picks_read_range(item, &first, &last) || last >= counted->scanner.column_count) {
            report(counted->reporter, REPORT_ERROR, "%s %s: with --columns %d, give a number from 1 to %d",
                   option, slice_excerpt(item).text, counted->scanner.column_count,
                   counted->scanner.column_count);
            return false;
        }
        if (counted->batch->width + (size_t)(last - first) >= limit) {
            report(counted->reporter, REPORT_ERROR,
                   "%s names too many columns: a plot has one X and up to %d traces", option,
                   TABLE_TRACE_LIMIT);
            return false;
        }
        while (first <= last)
            counted->sources[counted->batch->width++] = first++;
    } while (!slice_is_empty(list));
    return true;
}

static bool choose_columns(struct counted *counted, const struct table_options *options)
{
    size_t *width = &counted->batch->width;
    int32_t *sources = counted->sources;
    if (!add_columns(counted, "-x", options->x ? options->x : options->columns > 1 ? "1" : "0", 1))
        return false;
    if (options->y) {
        if (!add_columns(counted, "-y", options->y, ARRAY_LENGTH(counted->sources)))
            return false;
        for (size_t i = 1; i < *width && !options->x; i++)
            sources[0] = sources[i] == 0 ? ROW_NUMBER : sources[0];
        return true;
    }
    const int32_t count = options->columns - (sources[0] != ROW_NUMBER);
    if (count == 0 || count > TABLE_TRACE_LIMIT) {
        report(counted->reporter, REPORT_ERROR,
               "--columns %d leaves %d columns to plot; choose from 1 to %d with -y", options->columns, count,
               TABLE_TRACE_LIMIT);
        return false;
    }
    for (int32_t column = 0; column < options->columns; column++)
        if (column != sources[0])
            sources[(*width)++] = column;
    return true;
}

bool counted_start(struct counted *counted, const struct table_options *options, struct batch *batch,
                   const struct reporter *reporter)
{
    counted->batch = batch;
    counted->reporter = reporter;
    counted->line = 1;
    counted->skip = (uint64_t)options->skip;
    scanner_start(&counted->scanner, min_i32(options->columns, TABLE_COLUMN_LIMIT));
    return choose_columns(counted, options);
}

static void take_number(struct counted *counted, struct scanned_number number, struct slice run)
{
    struct batch *batch = counted->batch;
    counted->numbers[number.column - 1] = number.value;
    for (size_t i = 0; i < batch->width && isnan(number.value); i++)
        if (counted->sources[i] == number.column - 1)
            tally_add(i == 0 ? &counted->skipped : &counted->unreadable, counted->line, run, NULL);
    if (number.column < counted->scanner.column_count)
        return;
    double *values = batch_next(batch);
    for (size_t i = 0; i < batch->width; i++)
        values[i] = counted->sources[i] == ROW_NUMBER ? batch_row_number(batch)
                                                      : counted->numbers[counted->sources[i]];
    if (isnan(values[0]))
        return;
    if (batch->row_count == 0) {
        struct table_layout layout = {.title = "", .x_name = "", .trace_count = batch->width - 1};
        for (size_t i = 0; i < layout.trace_count; i++) {
            layout.trace_names[i] = "";
            layout.trace_columns[i] = counted->sources[i + 1] + 1;
        }
        batch->sink.begin(batch->sink.context, &layout);
    }
    batch_keep(batch);
}

static void take_byte(struct counted *counted, char byte)
{
    struct scanner *scanner = &counted->scanner;
    if (is_among(counted->ending, "eEdD") && (is_digit(byte) || byte == '+' || byte == '-'))
        tally_add(&counted->split, counted->line, slice_of(""), NULL);
    const struct slice run = {scanner->run, scanner->run + min_size(scanner->length, SCANNER_RUN_LIMIT)};
    struct scanned_number number;
    counted->ending = '\0';
    if (scanner_put(scanner, byte, &number)) {
        counted->ending = byte;
        take_number(counted, number, run);
    }
}

static void note_opening(struct counted *counted, char byte)
{
    if (byte == '\n' || byte == '\r' || counted->opening_length == sizeof counted->opening)
        counted->has_opening = counted->opening_length > 0;
    else
        counted->opening[counted->opening_length++] = byte;
}

bool counted_take(struct counted *counted, struct slice text)
{
    static const char *const minus_sign[] = {"\u2212", NULL};
    while (!slice_is_empty(text)) {
        const char byte = (char)(slice_take_any(&text, minus_sign) ? '-' : *text.at++);
        if (!counted->has_opening)
            note_opening(counted, byte);
        if (counted->line > counted->skip)
            take_byte(counted, byte);
        counted->line += byte == '\r' || (byte == '\n' && counted->previous != '\r');
        counted->previous = byte;
        if (counted->scanner.has_digit && counted->scanner.length > SCANNER_RUN_LIMIT) {
            report(counted->reporter, REPORT_ERROR,
                   "line %" PRIu64 ": a number is longer than %d characters; is this a table?", counted->line,
                   SCANNER_RUN_LIMIT);
            return false;
        }
    }
    return true;
}

void counted_end_file(struct counted *counted)
{
    struct scanner *scanner = &counted->scanner;
    take_byte(counted, '\n');
    trouble_report(TROUBLE_SKIPPED, &counted->skipped, counted->reporter);
    trouble_report(TROUBLE_UNREADABLE, &counted->unreadable, counted->reporter);
    if (counted->split.count > 0)
        report(counted->reporter, REPORT_WARNING,
               "line %" PRIu64 ": --columns counts an exponent as a number of its own, as the 2648A did; "
               "leave the option out to read 1e5 as one",
               counted->split.first_line);
    if (scanner->column % scanner->column_count != 0)
        report(counted->reporter, REPORT_WARNING,
               "skipped the last row, which has %d of its %d numbers; check --columns", scanner->column,
               scanner->column_count);
    counted->skipped = counted->unreadable = counted->split = (struct tally){0};
    counted->line = 1;
    counted->previous = '\0';
    scanner_start(scanner, scanner->column_count);
}
