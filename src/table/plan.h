/* The result of detection, and all that the row reader knows of it: how to turn a line into numbers. */
#ifndef TABLE_PLAN_H
#define TABLE_PLAN_H

#include <math.h>

#include "table/section.h"
#include "table/time_parts.h"

enum {
    NAME_SIZE = 128,
    HEADING_LIMIT = 16,      /* lines above the rows that are recognised if they are repeated */
    EMPTY_COLUMN_LIMIT = 16, /* empty columns that are watched for later numbers */
    KEY_LIMIT = 4,
    ROW_NUMBER = -1,
    NO_COLUMN = -2,
};

/* Where X or a trace comes from. */
struct plan_source {
    int32_t column; /* from 0, or ROW_NUMBER */
    bool is_time, has_zone;
    bool joins_cells;        /* the time may go on in the next cells */
    struct time_parts parts; /* of X */
    enum pair_form pair;
    bool is_second;       /* of its pair */
    bool has_unit_cell;   /* after its own */
    bool is_scaled;       /* its cells have several prefixes, and `unit` is their base */
    bool is_intermittent; /* no two rows in succession have a value, so its gaps do not break the line */
    enum decimal_mark mark;
    enum date_order order;
    char unit[UNIT_SIZE];
    char name[NAME_SIZE];    /* as the table gives it */
    char caption[NAME_SIZE]; /* with its unit */
};

static inline double source_gap(const struct plan_source *source)
{
    return source->is_intermittent ? absent_value() : NAN;
}

static inline bool sources_use(const struct plan_source *sources, size_t count, int32_t column)
{
    for (size_t i = 0; i < count; i++)
        if (sources[i].column == column || sources[i].column + sources[i].has_unit_cell == column ||
            time_parts_use(&sources[i].parts, column))
            return true;
    return false;
}

/* A count of the problems of one kind, with the first as an example. */
struct problem_tally {
    uint64_t count;
    uint64_t first_line;
    struct excerpt first;
    const char *remedy;
};

static inline void tally_add(struct problem_tally *tally, uint64_t line, struct slice text,
                             const char *remedy)
{
    if (tally->count++ == 0)
        *tally = (struct problem_tally){1, line, slice_excerpt(text), remedy};
}

#define OTHER_TABLE_REMEDY "names after -y choose the table"

/* What is above the first row. */
struct table_preamble {
    uint64_t first_row_line;
    char title[NAME_SIZE];
    struct problem_tally skipped; /* lines that could have been rows */
    struct problem_tally other_tables;
    size_t heading_count;
    uint64_t headings[HEADING_LIMIT]; /* fingerprints of the other lines */
};

struct label_column {
    size_t index;
    char name[NAME_SIZE];
};

/* The columns that name rows. Zeroed, there are none. */
struct plan_labels {
    size_t key_count;
    struct label_column keys[KEY_LIMIT]; /* their values name the series */
    char key_name[NAME_SIZE];
    size_t key_value; /* as in struct table_layout */
    bool has_categories;
    bool displaces_x; /* as in struct table_layout */
    bool x_restarts;  /* likewise */
    bool takes_rest;  /* a category's name goes on to the end of the line */
    struct label_column category;
    /* A column with one value so far, which names a new block if it has another where X falls. */
    bool has_constant;
    size_t constant;
};

/* Then every row must go through series_take_row. */
static inline bool plan_has_labels(const struct plan_labels *labels)
{
    return labels->key_count > 0 || labels->has_categories;
}

/* Sample n is at (start + n * interval) / divisor. With no divisor, X is as it stands. */
struct time_base {
    double start, interval, divisor;
    double first; /* the row number of sample 0 */
};

struct table_plan {
    struct table_section section;
    struct time_base time_base;
    struct plan_labels labels;
    struct table_dialect dialect;
    struct table_preamble preamble;
    size_t width;
    bool has_tail;     /* free text follows the columns, as in the output of ps */
    bool has_text;     /* some column is of text */
    bool is_plain;     /* a line is its cells, after at most a time stamp, so the fast path may try it */
    bool skips_totals; /* a row that says Total is the exception, not the rule */
    bool has_header;
    bool warns_of_comments; /* that have the shape of a row */
    size_t empty_count;
    size_t empty_columns[EMPTY_COLUMN_LIMIT];
    size_t source_count; /* X, then the traces */
    struct plan_source sources[1 + TABLE_TRACE_LIMIT];
};

/* The row is the header again, by the name of the first trace. */
static inline bool plan_is_named_by(const struct table_plan *plan, const struct table_row *row)
{
    const struct plan_source *trace = &plan->sources[1];
    return trace->name[0] && (size_t)trace->column < row->count &&
           slice_equals(row->cells[trace->column].text, slice_of(trace->name));
}

/* Takes the next item of a comma-separated list of columns, as -y has it. */
static inline struct slice column_list_take(struct slice *list)
{
    const struct slice item = slice_take_until(list, ',');
    slice_take(list, ',');
    return slice_trim(item);
}

/* "3" or "2-5". The results count from 0, so that "0" gives ROW_NUMBER. */
static inline bool column_range_parse(struct slice item, int32_t *first, int32_t *last)
{
    enum { LONGEST = 9 };
    const struct slice from = slice_take_digits(&item);
    const struct slice to = slice_take(&item, '-') ? slice_take_digits(&item) : from;
    *first = decimal_digits_value(from) - 1;
    *last = decimal_digits_value(to) - 1;
    return slice_is_empty(item) && !slice_is_empty(from) && !slice_is_empty(to) &&
           slice_length(from) <= LONGEST && slice_length(to) <= LONGEST && *first <= *last;
}

#endif
