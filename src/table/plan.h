/* The outcome of judging a sample: how to turn each line of the file into a row of numbers. */
#ifndef TABLE_PLAN_H
#define TABLE_PLAN_H

#include "table/row.h"

enum {
    NAME_SIZE = 128,
    HEADING_LIMIT = 16,      /* lines above the rows that are known again when they are repeated */
    EMPTY_COLUMN_LIMIT = 16, /* columns that are watched in case they fill */
    ROW_NUMBER = -1,
};

/* Where X or a trace comes from. */
struct source {
    int32_t column; /* from 0, or ROW_NUMBER */
    bool is_time, has_zone;
    bool joins_cells; /* the time may go on in the next cells */
    enum decimal_mark mark;
    enum date_order order;
    char unit[UNIT_SIZE];
    char label[LABEL_SIZE];
    char name[NAME_SIZE];    /* as the table gives it */
    char caption[NAME_SIZE]; /* with its unit */
};

/* Things of one kind that could not be read as they stood. */
struct tally {
    uint64_t count;
    uint64_t first_line;
    struct excerpt first;
    const char *remedy;
};

static inline void tally_add(struct tally *tally, uint64_t line, struct slice text, const char *remedy)
{
    if (tally->count++ == 0)
        *tally = (struct tally){1, line, slice_excerpt(text), remedy};
}

struct plan {
    struct dialect dialect;
    uint64_t first_row_line;
    size_t width;
    bool has_tail;     /* free text follows the columns, as in the output of ps */
    bool has_text;     /* some column is of text */
    bool is_plain;     /* every column is of numbers, with no unit and one decimal mark */
    bool skips_totals; /* a row that says Total is the exception, not the rule */
    bool has_header;
    struct tally skipped; /* above the first row */
    size_t heading_count;
    uint64_t headings[HEADING_LIMIT]; /* fingerprints */
    size_t empty_count;
    size_t empty_columns[EMPTY_COLUMN_LIMIT];
    char title[NAME_SIZE];
    size_t source_count; /* X, then the traces */
    struct source sources[1 + TABLE_TRACE_LIMIT];
};

#endif
