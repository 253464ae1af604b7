#include "plot/data/statistics.h"

#include <float.h>

/* The X of the first rows, taken as typical of the rest. */
struct x_sample {
    size_t count;
    double x[BLOCK_ROWS];
};

static void take_sample(struct x_sample *sample, const struct store *store)
{
    sample->count = 0;
    for (const struct data_block *block = store->first; block && sample->count < BLOCK_ROWS;
         block = block->next)
        for (size_t row = 0; row < block->row_count && sample->count < BLOCK_ROWS; row++)
            sample->x[sample->count++] = block->rows[row * store->width];
}

/* Rows in no order of X are a scatter. A curve turns back only now and then, if it does at all. */
static bool is_scatter(const struct x_sample *sample)
{
    size_t turns = 0;
    double last_step = 0;
    for (size_t i = 1; i < sample->count; i++) {
        const double step = sample->x[i] - sample->x[i - 1];
        turns += (step > 0 && last_step < 0) || (step < 0 && last_step > 0);
        last_step = step > 0 || step < 0 ? step : last_step;
    }
    return turns >= 2 && turns * 3 > sample->count;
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

uint64_t statistics_count_rows(const struct store *store, struct bounds region)
{
    const bool takes_any_y = isinf(region.y.low) && isinf(region.y.high);
    uint64_t count = 0;
    for (const struct data_block *block = store->first; block; block = block->next) {
        const struct value_range own = block->summaries[0].range;
        if (takes_any_y && range_holds(region.x, own.low) && range_holds(region.x, own.high)) {
            count += block->row_count;
            continue;
        }
        for (size_t i = 0; i < block->row_count && range_meets(own, region.x); i++) {
            const double *row = &block->rows[i * store->width];
            uint32_t has_y = takes_any_y;
            for (size_t column = 1; column < store->width && !takes_any_y; column++)
                has_y |= count_if_within(region.y, row[column]);
            count += has_y & count_if_within(region.x, row[0]);
        }
    }
    return count;
}

struct x_statistics statistics_of_x(const struct store *store)
{
    struct x_sample sample;
    take_sample(&sample, store);
    return (struct x_statistics){is_scatter(&sample), are_multiples(&sample, 1),
                                 are_multiples(&sample, SECONDS_IN_A_DAY)};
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
