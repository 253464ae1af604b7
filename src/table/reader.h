/* Follows a plan: turns each line into a row, and keeps count of what it could not read. */
#ifndef TABLE_READER_H
#define TABLE_READER_H

#include "table/batch.h"
#include "table/calendar.h"
#include "table/lines.h"
#include "table/plan.h"

enum trouble {
    TROUBLE_SKIPPED,
    TROUBLE_UNREADABLE,
    TROUBLE_SHORT,
    TROUBLE_LONG,
    TROUBLE_LATE,
    TROUBLE_ZONE,
    TROUBLE_COUNT,
};

struct reader {
    struct plan plan;
    struct batch *batch;
    bool has_rows; /* from this file */
    struct tally troubles[TROUBLE_COUNT];
    struct calendar calendars[1 + TABLE_TRACE_LIMIT];
    struct row row;
};

/* Forgets the days and years that stamps have implied. They carry on from one file to the next. */
void reader_reset_calendars(struct reader *reader, const struct table_options *options);

void reader_start(struct reader *reader, const struct plan *plan, struct batch *batch);
void reader_take(struct reader *reader, const struct line *line);

/* table/plain.c: a short cut that gives the same rows. It takes lines for as long as they hold only plain
 * numbers, one for each column, and returns how many. */
uint64_t reader_take_plain(struct reader *reader, struct slice *text);

void reader_report(const struct reader *reader, const struct reporter *reporter);

void trouble_report(enum trouble trouble, const struct tally *tally, const struct reporter *reporter);

#endif
