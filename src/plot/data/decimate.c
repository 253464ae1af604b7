#include "plot/data/decimate.h"

#include "base/absent.h"
#include "plot/data/lanes.h"

#include <math.h>

enum { BUCKET_LIMIT = 512 }; /* rows */

/* Each column may need three rows (minimum, maximum, gap), and half of a bucket must hold them all. */
size_t decimate_bucket_size(size_t width)
{
    size_t size = 32;
    while (size < 6 * width && size < BUCKET_LIMIT)
        size *= 2;
    return size;
}

/* A bit for each row of a bucket. */
enum { WORD_BITS = 64, MARK_WORDS = BUCKET_LIMIT / WORD_BITS };

static void mark_row(uint64_t marks[], size_t row)
{
    marks[row / WORD_BITS] |= UINT64_C(1) << row % WORD_BITS;
}

static void mark_first_gap(const double *column, size_t count, size_t width, uint64_t marks[])
{
    size_t row = 0;
    while (row < count && (!isnan(column[row * width]) || is_absent(column[row * width])))
        row++;
    if (row < count)
        mark_row(marks, row);
}

/* Of two neighbouring columns. Row numbers rise, so the last row to set a record is the maximum of those. */
static void mark_extremes(const double *columns, size_t count, size_t width, uint64_t marks[])
{
    value_pair low = {INFINITY, INFINITY}, high = -low, sums = {0}; /* a sum is NaN if any value is */
    value_pair rows = {0}, lowest = {0}, highest = {0};
    for (const double *at = columns, *end = at + count * width; at < end; at += width, rows += 1) {
        const value_pair values = pair_load(at);
        lowest = pair_max(lowest, (value_pair)((mask_pair)rows & (mask_pair)(values < low)));
        highest = pair_max(highest, (value_pair)((mask_pair)rows & (mask_pair)(values > high)));
        low = pair_min(values, low);
        high = pair_max(values, high);
        sums += values;
    }
    for (size_t i = 0; i < 2; i++) {
        mark_row(marks, (size_t)(int32_t)lowest[i]);
        mark_row(marks, (size_t)(int32_t)highest[i]);
        if (isnan(sums[i]))
            mark_first_gap(columns + i, count, width, marks);
    }
}

/* Marks one row of each unmarked pair of rows, but for as many pairs as have two marks. */
static void mark_evenly(size_t count, uint64_t marks[])
{
    const uint64_t evens = UINT64_MAX / 3;
    size_t surplus = count % 2 && marks[count / WORD_BITS] >> (count - 1) % WORD_BITS;
    for (size_t word = 0; word * WORD_BITS < count; word++)
        for (uint64_t both = marks[word] & marks[word] >> 1 & evens; both; both &= both - 1)
            surplus++;
    for (size_t word = 0; word * WORD_BITS < count; word++) {
        const size_t rest = count - count % 2 - word * WORD_BITS;
        uint64_t added = ~(marks[word] | marks[word] >> 1) & evens;
        added &= rest < WORD_BITS ? (UINT64_C(1) << rest) - 1 : UINT64_MAX;
        for (; added && surplus > 0; surplus--)
            added &= added - 1;
        marks[word] |= added;
    }
}

size_t decimate_rows(double *kept_rows, const double *rows, size_t count, size_t width)
{
    const size_t bucket = decimate_bucket_size(width);
    size_t kept = 0;
    for (size_t start = 0; start < count; start += bucket) {
        const size_t size = min_size(bucket, count - start);
        const double *first = rows + start * width;
        uint64_t marks[MARK_WORDS] = {0};
        for (size_t column = 0; column < width; column += 2)
            mark_extremes(first + min_size(column, width - 2), size, width, marks);
        mark_evenly(size, marks);
        for (size_t word = 0; word * WORD_BITS < size; word++) {
            for (uint64_t bits = marks[word]; bits; bits &= bits - 1, kept++) {
                const double *row = first + (word * WORD_BITS + (size_t)__builtin_ctzll(bits)) * width;
                for (size_t column = 0; column + 2 < width; column += 2)
                    pair_store(kept_rows + kept * width + column, pair_load(row + column));
                pair_store(kept_rows + (kept + 1) * width - 2, pair_load(row + width - 2));
            }
        }
    }
    return kept;
}
