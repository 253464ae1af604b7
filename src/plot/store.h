/* The rows of a plot, in blocks that know their own extremes, so that most need never be read again. */
#ifndef PLOT_STORE_H
#define PLOT_STORE_H

#include "plot/pool.h"

#include <math.h>

enum { BLOCK_ROWS = 256 };

/* Empty while `low` is above `high`. */
struct range {
    double low, high;
};

#define EMPTY_RANGE ((struct range){INFINITY, -INFINITY})

/* NaN changes nothing. */
static inline void range_include(struct range *range, double value)
{
    range->low = value < range->low ? value : range->low;
    range->high = value > range->high ? value : range->high;
}

static inline void range_join(struct range *range, struct range other)
{
    range->low = other.low < range->low ? other.low : range->low;
    range->high = other.high > range->high ? other.high : range->high;
}

static inline bool range_holds(struct range range, double value)
{
    return value >= range.low && value <= range.high;
}

/* Of one column of a block. */
struct summary {
    struct range range;
    double first, last;
    uint32_t gap_count;
};

struct block {
    struct block *next;
    size_t row_count;
    uint64_t weight; /* the rows that it stands for: more than it has, once thinned */
    double *rows;
    struct summary summaries[];
};

/* A row is X and then each Y, with NaN for a gap. Set the first three members and zero the rest. */
struct store {
    size_t width;        /* values in a row */
    size_t memory_limit; /* in bytes, past which older rows are thinned */
    uint64_t window;     /* above 0: only so many of the last rows are kept */

    struct pool pool;
    struct block *first, *last;
    size_t block_count;
    uint64_t weight;
    uint64_t heaviest; /* what thinning lets a block weigh; 0 until it has had to */
};

/* False when memory runs out. */
bool store_append(struct store *store, const double *rows, size_t count);

/* Frees the rows. The store can be used again. */
void store_clear(struct store *store);

struct bounds {
    struct range x, y;
};

/* Around the points that lie within `filter`. The X of a gap counts. */
struct bounds store_bounds(const struct store *store, struct bounds filter);

#endif
