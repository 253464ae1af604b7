/*
 * Spreads the rows of several series over traces: from long format to wide. Each series has a trace for each
 * column, in which the rows of the others are absent. A series is the rows with one key in one part of the
 * input, and a new part begins at a file or a block whose X does not continue the last, or where a
 * sorted X jumps back.
 */
#ifndef PLOT_DATA_SERIES_H
#define PLOT_DATA_SERIES_H

#include "base/intern.h"
#include "plot/data/store.h"
#include "table/table.h"

enum { SERIES_NAME_SIZE = 128 };

/* Where a new part begins. */
enum part_rule { PARTS_BY_EVIDENCE, PARTS_NEVER, PARTS_BY_FILE, PARTS_BY_BLOCK };

struct series_part {
    const char *file;
    uint64_t number;       /* among all parts */
    uint64_t block_number; /* from 1, if the file has several parts; else 0 */
    char block[SERIES_NAME_SIZE];
};

/* The traces of one series, or of all those that came too late to have their own. */
struct series_slot {
    struct series_part part;
    char key[SERIES_NAME_SIZE];
    uint64_t series_count;
    uint64_t last_series; /* the serial number of the one that had the last row */
    double last_x;
    uint8_t traces[TABLE_TRACE_LIMIT]; /* for each column, its place in a wide row; 0 for none yet */
};

struct series_trace {
    uint8_t slot, column;
};

/* Set the members down to `context`, and zero the rest. */
struct series_set {
    enum part_rule rule;
    bool joins_gaps;
    bool keeps_unreadable; /* values, as if they were numbers, since they are to be tested */
    /* Takes wide rows, of 1 + trace_count values. */
    void (*deliver)(void *context, const double *rows, size_t count);
    /* Blocks with no names have turned out too many to have traces: the wide rows so far are to be put
     * through series_fold_row. May be null, which leaves them as they are. */
    void (*fold)(void *context);
    void *context;

    char key_name[SERIES_NAME_SIZE]; /* the caller may set it, to go before keys that are numbers */
    bool x_restarts;                 /* likewise, as in struct table_layout */
    bool keeps_parts;                /* likewise: X that starts again with no line between begins no part */
    size_t column_count;             /* of Y values in the table */
    bool numbers_rows;               /* X is the row number, which each series counts for itself */
    size_t trace_count, slot_count;
    struct series_trace traces[TABLE_TRACE_LIMIT];
    struct series_slot slots[TABLE_TRACE_LIMIT];
    bool is_folded; /* all series share the traces of the first */
    uint64_t series_count;
    uint64_t lost_count; /* values for which no trace was left */
    uint64_t version;    /* counts the changes to the traces and their names */

    const char *file;
    struct series_part part;
    bool is_new_file, is_new_block;
    enum table_label boundary; /* of the new block */
    char block[SERIES_NAME_SIZE];
    char key[SERIES_NAME_SIZE];
    struct intern_table keys;     /* of this part */
    struct series_state *states;  /* for each of them, and one for those past the limit */
    struct series_state *current; /* null if the key or the part has changed */
    size_t held;
    double rows[BLOCK_ROWS * (1 + TABLE_TRACE_LIMIT)];
};

/* Forgets all series and columns. False when memory runs out. */
bool series_begin(struct series_set *set, bool numbers_rows);
void series_widen(struct series_set *set, size_t column_count);

/* The name must outlive the set. With `is_apart` the file is a new part whatever its X. */
void series_begin_file(struct series_set *set, const char *name, bool is_apart);
void series_label(struct series_set *set, enum table_label kind, const char *name);

/* Rows of X and `column_count` values. Some may be held until series_flush. */
void series_add(struct series_set *set, const double *rows, size_t count);
void series_flush(struct series_set *set);

/* During `fold`: makes a row of the table from a wide one, and returns its slot. */
size_t series_fold_row(const struct series_set *set, const double *wide, double *row);

/* What tells a slot from the others: its file, block and key, as far as they differ. */
void series_write_name(const struct series_set *set, size_t index, char *text, size_t size);

void series_release(struct series_set *set);

#endif
