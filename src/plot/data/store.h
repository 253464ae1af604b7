/*
 * The rows of a plot, in blocks that record their own minimum and maximum (a zone map), so that drawing reads
 * few rows. Past a memory limit, rows are decimated.
 */
#ifndef PLOT_DATA_STORE_H
#define PLOT_DATA_STORE_H

#include "base/absent.h"
#include "plot/data/pool.h"

#include <math.h>

enum { BLOCK_ROWS = 256 };

/* Empty while `low` is above `high`. */
struct value_range {
    double low, high;
};

#define EMPTY_RANGE ((struct value_range){INFINITY, -INFINITY})

/* NaN changes nothing. */
static inline void range_include(struct value_range *range, double value)
{
    range->low = value < range->low ? value : range->low;
    range->high = value > range->high ? value : range->high;
}

static inline void range_join(struct value_range *range, struct value_range other)
{
    range->low = other.low < range->low ? other.low : range->low;
    range->high = other.high > range->high ? other.high : range->high;
}

static inline bool range_holds(struct value_range range, double value)
{
    return value >= range.low && value <= range.high;
}

static inline bool range_covers(struct value_range outer, struct value_range inner)
{
    return inner.low >= outer.low && inner.high <= outer.high;
}

static inline bool range_meets(struct value_range a, struct value_range b)
{
    return a.high >= b.low && a.low <= b.high;
}

/* A set of traces has a bit for each. */
static inline bool traces_have(uint64_t traces, size_t trace)
{
    return traces >> trace & 1;
}

static inline uint64_t traces_below(size_t count)
{
    return count < 64 ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
}

static inline size_t traces_count(uint64_t traces)
{
    return (size_t)__builtin_popcountll(traces);
}

/* Of a set that is not empty. */
static inline size_t traces_first(uint64_t traces)
{
    return (size_t)__builtin_ctzll(traces);
}

/* Of one column of a block. */
struct column_summary {
    struct value_range range;
    double first, last; /* that are not absent */
    uint32_t gap_count, absent_count;
};

struct data_block {
    struct data_block *next;
    size_t row_count;
    uint64_t weight; /* the input rows that it represents: more than it holds, after decimation */
    double *rows;
    struct column_summary summaries[];
};

/* A row is X and then each Y, with NaN for a gap. Set the first three members and zero the rest. */
struct store {
    size_t width;        /* values in a row */
    size_t memory_limit; /* in bytes, past which older rows are decimated */
    uint64_t window;     /* above 0: only this many of the last rows are kept */

    struct block_pool pool;
    struct data_block *first, *last;
    size_t block_count;
    uint64_t weight;
    uint64_t merge_limit; /* the largest weight that merging may give a block; 0 until the first decimation */
    uint64_t generation;  /* counts the changes other than appending */
};

/* Identifies the rows of a store, for what is computed from them and kept. */
struct store_version {
    const struct store *store;
    uint64_t generation;
    size_t row_count;
};

struct store_version store_version_of(const struct store *store);

/* Whether it has the rows of the earlier one, and perhaps more after them. */
static inline bool store_version_extends(struct store_version version, struct store_version earlier)
{
    return version.store == earlier.store && version.generation == earlier.generation;
}

/* Whether this many more rows, of this width, would still need no decimation. */
bool store_has_room(const struct store *store, size_t count, size_t width);

/* False when memory runs out. */
bool store_append(struct store *store, const double *rows, size_t count);

/* Adds columns, which are absent in the rows so far. False when memory runs out, and the rows are lost. */
bool store_widen(struct store *store, size_t width);

/* Makes `copy`, which must hold no rows, a store of the same rows. False when memory runs out. */
bool store_copy(struct store *copy, const struct store *store);

/* Frees the rows. The store can be used again. */
void store_clear(struct store *store);

struct bounds {
    struct value_range x, y;
};

/* The bounding box of these traces' points that lie within `filter`. The X of every row counts. */
struct bounds store_bounds(const struct store *store, struct bounds filter, uint64_t traces);

enum { ROW_LIST_VALUE_LIMIT = 1 << 22 };

/* Rows in one array, for a sweep or a limit line, which are searched by X. Starts zeroed. */
struct row_list {
    double *rows;
    size_t count, capacity;
};

/* False if there is no room. */
bool row_list_append(struct row_list *list, const double *row, size_t width);

/* Binary search for the first row whose X is not below this one. */
size_t row_list_find(const struct row_list *list, size_t width, double x);

#endif
