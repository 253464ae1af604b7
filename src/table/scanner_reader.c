#include "table/scanner_reader.h"

#include <inttypes.h>
#include <math.h>

static bool is_trace(const struct scanner_reader *reader, int32_t column)
{
    for (size_t i = 1; i < reader->batch->width; i++)
        if (reader->sources[i] == column)
            return true;
    return false;
}

/* Appends the columns of a list to the sources. */
static bool add_columns(struct scanner_reader *reader, const char *option, const char *text, size_t limit,
                        bool skips_repeats)
{
    struct slice list = slice_of(text);
    do {
        const struct slice item = column_list_take(&list);
        int32_t first, last;
        if (!column_range_parse(item, &first, &last) || last >= reader->scanner.column_count) {
            report(reader->reporter, REPORT_ERROR, "%s %s: with --columns %d, give a number from 1 to %d",
                   option, slice_excerpt(item).text, reader->scanner.column_count,
                   reader->scanner.column_count);
            return false;
        }
        if (reader->batch->width + (size_t)(last - first) >= limit) {
            report(reader->reporter, REPORT_ERROR,
                   "%s names too many columns: a plot has one X and up to %d traces", option,
                   TABLE_TRACE_LIMIT);
            return false;
        }
        for (; first <= last; first++)
            if (!skips_repeats || !is_trace(reader, first))
                reader->sources[reader->batch->width++] = first;
    } while (!slice_is_empty(list));
    return true;
}

static bool choose_columns(struct scanner_reader *reader, const struct table_options *options)
{
    size_t *width = &reader->batch->width;
    int32_t *sources = reader->sources;
    if (!add_columns(reader, "-x", options->x ? options->x : options->columns > 1 ? "1" : "0", 1, false))
        return false;
    if (options->y) {
        if (!add_columns(reader, "-y", options->y, ARRAY_LENGTH(reader->sources), options->skips_repeats))
            return false;
        if (!options->x && is_trace(reader, 0))
            sources[0] = ROW_NUMBER;
        return true;
    }
    const int32_t count = options->columns - (sources[0] != ROW_NUMBER);
    if (count == 0 || count > TABLE_TRACE_LIMIT) {
        report(reader->reporter, REPORT_ERROR,
               "--columns %d leaves %d columns to plot; choose from 1 to %d with -y", options->columns, count,
               TABLE_TRACE_LIMIT);
        return false;
    }
    for (int32_t column = 0; column < options->columns; column++)
        if (column != sources[0])
            sources[(*width)++] = column;
    return true;
}

bool scanner_reader_start(struct scanner_reader *reader, const struct table_options *options,
                          struct row_batch *batch, const struct reporter *reporter)
{
    reader->batch = batch;
    reader->reporter = reporter;
    reader->line = 1;
    reader->skip = (uint64_t)options->skip;
    scanner_start(&reader->scanner, min_i32(options->columns, TABLE_COLUMN_LIMIT));
    return choose_columns(reader, options);
}

static void take_number(struct scanner_reader *reader, struct scanned_number number, struct slice run)
{
    struct row_batch *batch = reader->batch;
    reader->numbers[number.column - 1] = number.value;
    for (size_t i = 0; i < batch->width && isnan(number.value); i++)
        if (reader->sources[i] == number.column - 1)
            tally_add(&reader->problems[i == 0 ? PROBLEM_SKIPPED : PROBLEM_UNREADABLE], reader->line, run,
                      NULL);
    if (number.column < reader->scanner.column_count)
        return;
    double *values = batch_next(batch);
    for (size_t i = 0; i < batch->width; i++)
        values[i] =
            reader->sources[i] == ROW_NUMBER ? batch_row_number(batch) : reader->numbers[reader->sources[i]];
    if (isnan(values[0]))
        return;
    if (batch->row_count == 0) {
        struct table_layout layout = {.title = "", .x_name = "", .trace_count = batch->width - 1};
        for (size_t i = 0; i < layout.trace_count; i++) {
            layout.trace_names[i] = "";
            layout.trace_columns[i] = reader->sources[i + 1] + 1;
        }
        batch->sink.begin(batch->sink.context, &layout);
    }
    batch_keep(batch);
}

static void take_byte(struct scanner_reader *reader, char byte)
{
    struct scanner *scanner = &reader->scanner;
    if (!reader->exponent_line && is_among(reader->ending, "eEdD") &&
        (is_digit(byte) || byte == '+' || byte == '-'))
        reader->exponent_line = reader->line;
    const struct slice run = {scanner->run, scanner->run + min_size(scanner->length, SCANNER_RUN_LIMIT)};
    struct scanned_number number;
    reader->ending = '\0';
    if (scanner_put(scanner, byte, &number)) {
        reader->ending = byte;
        take_number(reader, number, run);
    }
}

static void note_first_line(struct scanner_reader *reader, struct line_piece piece)
{
    const size_t length =
        min_size(slice_length(piece.text), sizeof reader->first_line - reader->first_line_length);
    memcpy(reader->first_line + reader->first_line_length, piece.text.at, length);
    reader->first_line_length += length;
    reader->has_first_line = piece.ends_line && reader->first_line_length > 0;
}

bool scanner_reader_take(struct scanner_reader *reader, struct slice text)
{
    static const char *const minus_sign[] = {"\u2212", NULL};
    while (!slice_is_empty(text)) {
        struct line_piece piece = line_splitter_take(&reader->splitter, &text);
        if (!reader->has_first_line)
            note_first_line(reader, piece);
        while (reader->line > reader->skip && !slice_is_empty(piece.text)) {
            take_byte(reader, (char)(slice_take_any(&piece.text, minus_sign) ? '-' : *piece.text.at++));
            if (reader->scanner.has_digit && reader->scanner.length > SCANNER_RUN_LIMIT) {
                report(reader->reporter, REPORT_ERROR,
                       "line %" PRIu64 ": a number is longer than %d characters; is this a table?",
                       reader->line, SCANNER_RUN_LIMIT);
                return false;
            }
        }
        if (piece.ends_line)
            take_byte(reader, '\n');
        reader->line += piece.ends_line;
    }
    return true;
}

void scanner_reader_end_file(struct scanner_reader *reader)
{
    struct scanner *scanner = &reader->scanner;
    take_byte(reader, '\n');
    tallies_report(reader->problems, reader->reporter);
    if (reader->exponent_line > 0)
        report(reader->reporter, REPORT_WARNING,
               "line %" PRIu64 ": --columns counts an exponent as a number of its own, as the 2648A did; "
               "leave the option out to read 1e5 as one",
               reader->exponent_line);
    if (scanner->column % scanner->column_count != 0)
        report(reader->reporter, REPORT_WARNING,
               "skipped the last row, which has %d of its %d numbers; check --columns", scanner->column,
               scanner->column_count);
    reader->exponent_line = 0;
    reader->line = 1;
    reader->splitter = (struct line_splitter){0};
    scanner_start(scanner, scanner->column_count);
}

void scanner_reader_report_no_rows(const struct scanner_reader *reader)
{
    const struct slice first_line = {reader->first_line, reader->first_line + reader->first_line_length};
    report(reader->reporter, REPORT_ERROR,
           slice_is_empty(first_line) ? "no numbers to plot: the input is empty"
                                      : "no row of numbers to plot: the input begins \"%s\"",
           slice_excerpt(first_line).text);
}
