/* The row reader: follows a plan to turn each line into a row, and counts what it could not read. */
#ifndef TABLE_READER_H
#define TABLE_READER_H

#include "table/series.h"

enum row_problem {
    PROBLEM_SKIPPED,
    PROBLEM_OTHER_TABLE,
    PROBLEM_COMMENT,
    PROBLEM_UNREADABLE,
    PROBLEM_SHORT,
    PROBLEM_LONG,
    PROBLEM_LATE,
    PROBLEM_ZONE,
    PROBLEM_BAD_RECORD,
    PROBLEM_NOISE_RECORD,
    PROBLEM_COUNT,
};

struct row_reader {
    struct table_plan plan;
    struct row_batch *batch;
    bool has_rows; /* since the last line that was none */
    struct label_reader labels;
    struct problem_tally problems[PROBLEM_COUNT];
    struct section_tracker tracker;
    struct problem_tally skipped_above_heading;
    struct implied_date implied_dates[1 + TABLE_TRACE_LIMIT];
    struct table_row row;
};

/* Forgets the days and years that timestamps have implied. They carry on from one file to the next. */
void reader_reset_dates(struct row_reader *reader, const struct table_options *options);

void reader_start(struct row_reader *reader, const struct table_plan *plan, struct row_batch *batch);
void reader_take(struct row_reader *reader, const struct table_line *line);

/* fast_path.c: gives the same rows as reader_take, up to the first line that is unusual or to `end`, which
 * comes from reader_fast_end. Returns how many lines it took. */
uint64_t reader_take_fast(struct row_reader *reader, struct slice *text, const char *end);
const char *reader_fast_end(struct slice text);

/* Gives a warning for each kind that has occurred, and clears the tallies. */
void tallies_report(struct problem_tally tallies[PROBLEM_COUNT], const struct reporter *reporter);

#endif
