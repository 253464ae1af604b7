/* The sniffer: works out from a sample of a file how to read all of it. The passes are in the order in which
 * detect.c runs them. Each reads the sample and the results of earlier passes, and writes only its own result
 * and the diagnosis. */
#ifndef TABLE_DETECT_PASSES_H
#define TABLE_DETECT_PASSES_H

#include "table/detect/sample.h"
#include "table/unit.h"

/* 0. locate.c: where the table is, among other tables and text. */

enum { HEADER_ROW_LIMIT = 3 };

struct table_location {
    struct table_section section;
    size_t top;   /* lines above this index say nothing of the delimiter or the columns */
    size_t start; /* and those above this one are no rows */
    struct problem_tally other_tables; /* above it */
    bool lacks_names;                  /* that options ask for; a later table may have them */
};

/* Marks the lines below the top that are no part of it as LINE_FOREIGN. */
struct table_location locate_table(const struct sniff_input *input, struct table_sample *sample);

/* -x, -y or --by gives a column by name. */
bool options_have_names(const struct table_options *options);

/* 1. delimiter.c: how lines split into cells. */

struct table_shape {
    struct table_dialect dialect;
    size_t usual_width; /* 0 if no way of splitting finds a value */
    size_t width;       /* the greatest that is not rare */
    bool is_clean;      /* in most rows, no cell holds numbers that another delimiter would separate */
};

struct table_shape detect_delimiter(const struct sniff_input *input);

/* stamp.c: the same, allowing for a time stamp in front of each line. */
struct table_shape detect_shape(const struct sniff_input *input);

/* aligned.c, for whitespace: the dialect has extents if the columns are aligned. `is_ragged` says that
 * splitting at all whitespace gives rows of many widths. */
struct table_dialect detect_alignment(const struct sniff_input *input, bool is_ragged);

/* 2. profile.c: what each column holds. */

/* A cell, to be shown in a message. */
struct cell_example {
    struct slice text;
    uint64_t line;
};

/* The unit beside the numbers of a column, such as "ms" in 5ms. */
struct column_affix {
    struct slice first;
    size_t same, others;
    struct cell_example other;
};

/* What the rows of the sample hold in one column. */
struct column_profile {
    size_t counts[CELL_KIND_COUNT];
    enum cell_kind kind;          /* of most of them */
    struct slice name, unit_name; /* from the header */
    bool is_auxiliary;            /* an instrument's settings, or X again: plotted only if asked for */

    size_t point_only, comma_only;   /* numbers that can be read with only that decimal mark */
    struct cell_example either_mark; /* one that has a different value with each */
    bool has_money;
    bool has_hundreds; /* whole ones, such as 950 */
    bool has_round;    /* such as 1.200, which a program that prints 950 would print as 1.2 */

    struct column_affix unit;
    struct unit_tally units; /* of its numbers, or of words that follow a number, as if they were units */
    enum pair_form pair;
    size_t zeros; /* whose unit, or lack of one, says little */

    size_t overloads;   /* counted only under a limit */
    size_t near_misses; /* text that begins as a number or a date would */
    struct cell_example near_miss;

    struct slice latest;           /* cell that is not a gap */
    size_t changes;                /* cells that differ from the one before */
    double first, last, low, high; /* of its numbers */
    size_t rises, falls;           /* to any value but the first */
    size_t rises_back, falls_back; /* to the first, as when a sweep starts again */
    size_t latest_row;             /* with a number, from 1 */
    bool has_neighbours;           /* numbers in successive rows */
    bool has_fraction;

    bool has_date, has_clock, is_clock_first, has_zone;
    size_t unordered_count; /* dates that do not state their order */
    size_t order_votes[DATE_ORDER_YMD + 1];
    struct cell_example either_order;
};

struct table_profile {
    char delimiter;
    size_t width, row_count;
    size_t block_count;                      /* of rows with nothing between them */
    size_t column_count;                     /* of the widest row; the columns after these are zeroed */
    bool has_header, has_tail, skips_totals; /* as in the plan */
    struct column_profile columns[TABLE_COLUMN_LIMIT];
};

struct table_header;

/* With no header it only skims the sample, for detect_header. With one it reads every row below it. */
void profile_columns(const struct sniff_input *input, const struct table_shape *shape,
                     const struct table_header *header, struct table_profile *profile);

/* The unit that most of its numbers have, if any. */
struct slice column_usual_unit(const struct column_profile *column);

/* Null, or a cell that shows that its numbers cannot be compared, as 4 kg and 5 s cannot. */
const struct cell_example *column_mismatch(const struct column_profile *column);

/* It is of numbers, with no mismatch, and is not auxiliary. */
bool column_is_numeric(const struct column_profile *column);

/* Voltage, from "Voltage (V)". */
struct slice name_without_unit(struct slice name);

struct column_phrase {
    char text[REPORT_LIMIT / 2];
};

/* "column 3 (name)" */
struct column_phrase column_describe(const struct table_profile *profile, int32_t index);

/* 3. header.c: the first row, and the names and title above it. */

struct table_header {
    bool is_present;
    size_t first_row;           /* its index in the sample */
    size_t width, column_count; /* a header may name more columns than the rows have */
    struct table_preamble preamble;
    struct slice names[TABLE_COLUMN_LIMIT], units[TABLE_COLUMN_LIMIT];
    char joined[1 + TABLE_TRACE_LIMIT][NAME_SIZE];           /* the text of names that come from two rows */
    struct slice rows[HEADER_ROW_LIMIT][TABLE_COLUMN_LIMIT]; /* working memory */
};

void detect_header(const struct sniff_input *input, const struct table_shape *shape,
                   const struct table_profile *profile, size_t start, struct table_header *found);

/* instrument.c and grace.c add what a preamble says of the columns to their profile. */

struct instrument {
    struct time_base time_base; /* if the samples are only counted */
    int32_t time_column;        /* or the column that counts them, or ROW_NUMBER */
    const char *caption;        /* of that column; null if it is not known to be a time axis */
};

struct instrument detect_instrument(const struct sniff_input *input, const struct table_shape *shape,
                                    size_t first_row, struct table_profile *profile);
void read_grace_labels(const struct table_sample *sample, struct table_header *header,
                       struct table_profile *profile);

/* 4. select.c: sets the `column` of X and of each trace, and returns how many sources that makes. */
size_t select_columns(const struct sniff_input *input, const struct table_profile *profile,
                      struct plan_source sources[1 + TABLE_TRACE_LIMIT]);

/* The column of that name, or NO_COLUMN. */
int32_t column_find(const struct table_profile *profile, struct slice wanted);

/* x_column.c: sets the first of the sources, given the traces that options asked for, if any. */
void choose_x(const struct sniff_input *input, const struct table_profile *profile,
              struct plan_source *sources, size_t count);
bool column_can_be_part(const struct column_profile *column, enum time_part part);

/* It is sorted but for returns to its first value, and is no closed outline. */
bool column_restarts(const struct column_profile *column);

/* When the plan is whole: warns if an X that was not asked for is in no order. */
void advise_on_x(const struct sniff_input *input, const struct table_profile *profile,
                 const struct table_plan *plan);

/* 5. notation.c: the rest of one of the sources: its decimal mark or date order, unit and name. */
void detect_notation(const struct sniff_input *input, const struct table_profile *profile,
                     struct plan_source *sources, size_t index);

/* series.c: runs passes 4 and 5 on the columns that do not name series or categories, and finds those. */
void detect_sources(const struct sniff_input *input, struct table_profile *profile, struct table_plan *plan);

/* Makes the whole plan if the sample is the output of uniq -c, whose names may hold any delimiter. */
bool detect_counts(const struct sniff_input *input, struct table_plan *plan);

/* Too large for the stack. Zero it before its first use. */
struct sniffer {
    struct diagnosis diagnosis;
    size_t row_count; /* in the sample, of the table that is wanted */
    struct table_plan plan;

    /* Working memory. */
    struct table_row row;
    struct table_location location;
    struct table_profile profile;
    struct table_header header;
};

/* Runs all passes. `earlier` is the plan of the first file, whose columns this one must supply; or null. */
void detect_table(struct sniffer *sniffer, const struct table_options *options, struct table_sample *sample,
                  const struct table_plan *earlier);

#endif
