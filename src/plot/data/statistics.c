#include "plot/data/statistics.h"

#include <float.h>

enum {
    SURELY_SORTED = 5, /* points; fewer may be in order by chance */
};

static const double outline_steps = 16; /* of the mean length, that it takes at least to cross all outlines */

/* The X of a column's first rows, taken as typical of the rest. NaN parts one series from the next. */
struct x_sample {
    size_t count;
    double x[BLOCK_ROWS];
};

static void take_sample(struct x_sample *sample, const struct store *store, size_t column)
{
    sample->count = 0;
    for (const struct data_block *block = store->first; block && sample->count < BLOCK_ROWS;
         block = block->next) {
        if (block->summaries[column].absent_count == block->row_count)
            continue;
        for (size_t i = 0; i < block->row_count && sample->count < BLOCK_ROWS; i++) {
            const double *row = &block->rows[i * store->width];
            const bool is_break =
                isnan(row[column]) && sample->count > 0 && row[0] == sample->x[sample->count - 1];
            if (!is_absent(row[column]))
                sample->x[sample->count++] = is_break ? NAN : row[0];
        }
    }
}

static size_t count_turns(const struct x_sample *sample)
{
    size_t turns = 0;
    double last_step = 0;
    for (size_t i = 1; i < sample->count; i++) {
        const double step = sample->x[i] - sample->x[i - 1];
        turns += (step > 0 && last_step < 0) || (step < 0 && last_step > 0);
        last_step = step == 0 ? last_step : step;
    }
    return turns;
}

/* Blocks whose points lie close to each other are outlines, however often they turn. */
static bool is_outlines(const struct x_sample *sample)
{
    struct value_range range = EMPTY_RANGE;
    double distance = 0;
    bool has_breaks = false;
    for (size_t i = 1; i < sample->count; i++) {
        const double step = fabs(sample->x[i] - sample->x[i - 1]);
        range_include(&range, sample->x[i]);
        distance += isnan(step) ? 0 : step;
        has_breaks |= isnan(step) != 0;
    }
    return has_breaks && distance * outline_steps < (range.high - range.low) * (double)sample->count;
}

/*
 * Rows in no order of X are a scatter. A curve turns back only now and then, if it does at all. Beside a
 * scatter, a trace that is too short to tell is one too.
 */
static uint64_t find_scatters(const struct store *store)
{
    uint64_t scatters = 0;
    uint64_t doubtful = 0;
    for (size_t column = 1; column < store->width; column++) {
        struct x_sample sample;
        take_sample(&sample, store, column);
        const size_t turns = is_outlines(&sample) ? 0 : count_turns(&sample);
        scatters |= (uint64_t)(turns >= 2 && turns * 3 > sample.count) << (column - 1);
        doubtful |= (uint64_t)(sample.count < SURELY_SORTED || turns * 8 > sample.count) << (column - 1);
    }
    return scatters ? scatters | doubtful : 0;
}

static bool are_multiples(const struct x_sample *sample, double unit)
{
    for (size_t i = 0; i < sample->count; i++)
        if (fmod(sample->x[i], unit) != 0)
            return false;
    return true;
}

/* Without a branch, which a scatter would make unpredictable. */
static inline uint32_t count_if_within(struct value_range range, double value)
{
    return (uint32_t)(value >= range.low) & (uint32_t)(value <= range.high);
}

static size_t count_in_block(const struct data_block *block, size_t width, struct bounds region)
{
    const bool takes_any_y = isinf(region.y.low) && isinf(region.y.high);
    const struct value_range own = block->summaries[0].range;
    if (takes_any_y && range_holds(region.x, own.low) && range_holds(region.x, own.high))
        return block->row_count;
    size_t count = 0;
    for (size_t i = 0; i < block->row_count && range_meets(own, region.x); i++) {
        const double *row = &block->rows[i * width];
        uint32_t has_y = takes_any_y;
        for (size_t column = 1; column < width && !takes_any_y; column++)
            has_y |= count_if_within(region.y, row[column]);
        count += has_y & count_if_within(region.x, row[0]);
    }
    return count;
}

uint64_t statistics_count_rows(const struct store *store, struct bounds region)
{
    double count = 0;
    for (const struct data_block *block = store->first; block; block = block->next) {
        const size_t cells = block->row_count * (store->width - 1);
        size_t present = cells;
        for (size_t column = 1; column < store->width; column++)
            present -= block->summaries[column].absent_count;
        count += (double)(count_in_block(block, store->width, region) * present) / (double)cells;
    }
    return (uint64_t)ceil(count);
}

struct x_statistics statistics_of_x(const struct store *store)
{
    struct x_sample sample;
    take_sample(&sample, store, 0);
    const uint64_t scattered = find_scatters(store);
    const bool is_scatter = scattered && scattered == UINT64_MAX >> (65 - store->width);
    return (struct x_statistics){scattered, is_scatter, are_multiples(&sample, 1),
                                 are_multiples(&sample, seconds_in_a_day)};
}

double statistics_least_step(const struct store *store, struct value_range x)
{
    double seen[STATISTICS_STEP_LIMIT];
    size_t count = 0;
    double least = DBL_MAX;
    for (const struct data_block *block = store->first; block; block = block->next) {
        for (size_t row = 0; row < block->row_count && range_meets(block->summaries[0].range, x); row++) {
            const double value = block->rows[row * store->width];
            if (!range_holds(x, value) || count == STATISTICS_STEP_LIMIT)
                continue;
            for (size_t i = 0; i < count; i++)
                if (seen[i] != value && fabs(seen[i] - value) < least)
                    least = fabs(seen[i] - value);
            seen[count++] = value;
        }
    }
    return least == DBL_MAX ? 1 : least;
}
