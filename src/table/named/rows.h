/* The reader of named values: follows a plan to make rows of lines, and adds names that come late. */
#ifndef TABLE_NAMED_ROWS_H
#define TABLE_NAMED_ROWS_H

#include "table/named/names.h"
#include "table/named/template.h"
#include "table/reader.h"

/* A row that waits for the rest of its values. */
struct pending_row {
    bool has_x;
    size_t filled;
    struct table_line line;         /* its first */
    char excerpt[2 * EXCERPT_SIZE]; /* of that line, for a warning if the row gets no X */
    double values[1 + TABLE_TRACE_LIMIT];
};

struct named_reader {
    const struct table_options *options;
    struct row_batch *batch;
    size_t message_count; /* lines since the last one of data */
    bool is_in_boot;      /* one of those had hexadecimal */
    bool has_paused;      /* and ended a row, since then */
    struct pending_row row;
    bool has_series;
    char series[NAME_SIZE];
    struct problem_tally problems[PROBLEM_COUNT], left_out;
    char captions[1 + TABLE_TRACE_LIMIT][NAME_SIZE];
    struct name_reading readings[FIELD_LIMIT];
    struct template_cache templates;
    struct field_list fields;
    struct named_plan plan;
};

void named_start(struct named_reader *reader, const struct named_plan *plan,
                 const struct table_options *options, struct row_batch *batch);

/* Its strings last until the next call. */
struct table_layout named_layout(struct named_reader *reader);

void named_take(struct named_reader *reader, const struct table_line *line);

/* Takes lines that need no cleaning, in place of the idle line reader. `end` is as for reader_take_fast. */
void named_take_fast(struct named_reader *reader, struct line_reader *lines, struct slice *text,
                     const char *end);

/* Where each line has one value, ends the row if it has them all, without waiting for a name to recur. */
void named_pause(struct named_reader *reader);

/* Ends the last row, and reports what was skipped. The names carry on to the next file. */
void named_end_file(struct named_reader *reader, const struct reporter *reporter);

#endif
