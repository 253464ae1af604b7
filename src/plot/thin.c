#include "plot/thin.h"

#include "plot/store.h"

#include <string.h>

enum { BUCKET_LIMIT = 2 * BLOCK_ROWS };

/* Each column may claim three rows, and half of a bucket must hold them all. */
static size_t bucket_size(size_t width)
{
    size_t size = 16;
    while (size < 6 * width && size < BUCKET_LIMIT)
        size *= 2;
    return size;
}

static void mark_extremes(const double *column, size_t count, size_t width, bool keep[])
{
    struct range range = EMPTY_RANGE;
    size_t lowest = 0;
    size_t highest = 0;
    bool has_gap = false;
    for (size_t row = 0; row < count; row++) {
        const double value = column[row * width];
        lowest = value < range.low ? row : lowest;
        highest = value > range.high ? row : highest;
        range_include(&range, value);
        if (isnan(value) && !has_gap)
            keep[row] = has_gap = true;
    }
    keep[lowest] = keep[highest] = true;
}

static void mark_evenly(size_t count, size_t wanted, bool keep[])
{
    size_t unmarked = 0;
    for (size_t row = 0; row < count; row++)
        unmarked += !keep[row];
    if (count - unmarked >= wanted)
        return;
    const size_t missing = wanted - (count - unmarked);
    size_t credit = unmarked / 2;
    for (size_t row = 0; row < count; row++) {
        credit += keep[row] ? 0 : missing;
        const bool is_due = credit >= unmarked;
        credit -= is_due ? unmarked : 0;
        keep[row] |= is_due;
    }
}

size_t thin_rows(double *rows, size_t count, size_t width)
{
    const size_t bucket = bucket_size(width);
    size_t kept = 0;
    for (size_t start = 0; start < count; start += bucket) {
        const size_t size = min_size(bucket, count - start);
        const double *first = rows + start * width;
        bool keep[BUCKET_LIMIT];
        memset(keep, 0, size * sizeof *keep);
        for (size_t column = 0; column < width; column++)
            mark_extremes(first + column, size, width, keep);
        mark_evenly(size, size / 2, keep);
        /* Every row is copied, since a branch on noisy data costs more than that. */
        for (size_t row = 0; row < size; kept += keep[row++])
            for (size_t column = 0; column < width; column++)
                rows[kept * width + column] = first[row * width + column];
    }
    return kept;
}
