/* --columns N: rows made by counting numbers, as the 2648A made them. */
#ifndef TABLE_COUNTED_H
#define TABLE_COUNTED_H

#include "base/scanner.h"
#include "table/batch.h"
#include "table/plan.h"

struct counted {
    struct batch *batch;
    const struct reporter *reporter;
    struct scanner scanner;
    int32_t sources[1 + TABLE_TRACE_LIMIT];
    uint64_t line, skip;
    char previous;              /* byte */
    char ending;                /* the byte before, if it ended a number */
    char opening[EXCERPT_SIZE]; /* the first line of text, to show if there are no numbers */
    size_t opening_length;
    bool has_opening;
    struct tally skipped, unreadable, split;
    double numbers[TABLE_COLUMN_LIMIT];
};

/* These two report an error and return false if they cannot go on. */
bool counted_start(struct counted *counted, const struct table_options *options, struct batch *batch,
                   const struct reporter *reporter);
bool counted_take(struct counted *counted, struct slice text);

/* Reports what was amiss in this file. The count starts afresh with the next. */
void counted_end_file(struct counted *counted);

#endif
