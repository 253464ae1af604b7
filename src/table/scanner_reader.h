/* --columns N: rows made by counting numbers, as the 2648A made them. */
#ifndef TABLE_SCANNER_READER_H
#define TABLE_SCANNER_READER_H

#include "base/scanner.h"
#include "table/reader.h"

struct scanner_reader {
    struct row_batch *batch;
    const struct reporter *reporter;
    struct scanner scanner;
    int32_t sources[1 + TABLE_TRACE_LIMIT];
    uint64_t line, skip;
    struct line_splitter splitter;
    char ending;                   /* the byte before, if it ended a number */
    char first_line[EXCERPT_SIZE]; /* the first line of text, to show if there are no numbers */
    size_t first_line_length;
    bool has_first_line;
    struct problem_tally problems[PROBLEM_COUNT];
    uint64_t exponent_line; /* the first that has one, or 0 */
    double numbers[TABLE_COLUMN_LIMIT];
};

/* These two report an error and return false if they cannot go on. */
bool scanner_reader_start(struct scanner_reader *reader, const struct table_options *options,
                          struct row_batch *batch, const struct reporter *reporter);
bool scanner_reader_take(struct scanner_reader *reader, struct slice text);

/* Reports this file's problems. Counting starts afresh with the next file. */
void scanner_reader_end_file(struct scanner_reader *reader);
void scanner_reader_report_no_rows(const struct scanner_reader *reader);

#endif
