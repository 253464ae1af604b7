/* Keeps the latest sweep of a repeating measurement, and averages, holds and subtracts like HP's 8750A. */
#ifndef PLOT_DATA_SWEEP_H
#define PLOT_DATA_SWEEP_H

#include "plot/data/store.h"
#include "table/table.h"

enum sweep_direction { SWEEP_AUTO, SWEEP_UP, SWEEP_DOWN };

/* For each column, the rows in which it was last found absent, which need not be searched again. */
struct absent_runs {
    struct absent_run {
        size_t first, end;
    } columns[1 + TABLE_TRACE_LIMIT];
};

/* Set the members down to `direction`, and zero the rest. Those between may be changed at any time. */
struct sweeps {
    size_t width;
    int32_t average_factor; /* F: each sweep counts for 1/F of the average. 1 is none */
    bool subtracts;         /* the reference, when there is one */
    uint64_t reference_at;  /* above 0: this sweep becomes the reference when it ends */
    uint64_t hold_at;       /* above 0: this sweep is held when it ends */
    bool shows_all;         /* input, reference and difference together */
    enum sweep_direction direction;

    enum sweep_direction found; /* under SWEEP_AUTO. Until it is known they are taken to rise, */
    struct row_list opening;    /* and the rows are kept as they came */

    struct row_list last, current, reference; /* in order of X, which is negated if the sweeps fall */
    struct absent_runs runs_in_last;
    bool is_unordered; /* a row of the current sweep has come below an earlier one's X */
    bool needs_sorting;
    uint64_t count;                   /* begun so far */
    int32_t averaged;                 /* the sweeps in `last`, up to F */
    uint64_t begun;                   /* a bit for each column that the current sweep has had a value of */
    double last_x[TABLE_TRACE_LIMIT]; /* of each of those */
    bool is_held;
    bool is_skipping; /* until the next sweep begins */
    bool has_dropped; /* rows, for lack of room */
};

void sweeps_add(struct sweeps *sweeps, const double *rows, size_t count);

/* Adds columns, which are absent in the rows so far. */
void sweeps_widen(struct sweeps *sweeps, size_t width);

/* If the current sweep was cut short, fills in its rest from the one before and returns true. */
bool sweeps_complete(struct sweeps *sweeps);

/* The input is over: the current sweep is the whole of the last one. */
void sweeps_finish(struct sweeps *sweeps);

/* After release, input counts again from the start of the next sweep. */
void sweeps_hold(struct sweeps *sweeps, bool is_held);

/* The input as it is shown now becomes the reference. */
void sweeps_store_reference(struct sweeps *sweeps);

static inline bool sweeps_fall(const struct sweeps *sweeps)
{
    return sweeps->direction == SWEEP_DOWN || sweeps->found == SWEEP_DOWN;
}

/* How many sets of traces each row of sweeps_show has: one, or the input, the reference and perhaps their
 * difference. */
size_t sweeps_set_count(const struct sweeps *sweeps);

/* Replaces the store's rows with what is to be shown, and sets its width. False when memory runs out. */
bool sweeps_show(struct sweeps *sweeps, struct store *store);

/* Frees the rows, and begins again at the first sweep. */
void sweeps_clear(struct sweeps *sweeps);

#endif
