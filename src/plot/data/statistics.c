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

static uint64_t count_rows(const struct store *store, struct value_range x)
{
    uint64_t count = 0;
    for (const struct data_block *block = store->first; block; block = block->next) {
        const struct value_range own = block->summaries[0].range;
        if (range_holds(x, own.low) && range_holds(x, own.high))
            count += block->row_count;
        else if (range_meets(own, x))
            for (size_t row = 0; row < block->row_count; row++)
                count += (block->rows[row * store->width] >= x.low) +
                             (block->rows[row * store->width] <= x.high) ==
                         2;
    }
    return count;
}

struct x_statistics statistics_of_x(const struct store *store, struct value_range x)
{
    struct x_sample sample;
    take_sample(&sample, store);
    return (struct x_statistics){count_rows(store, x), is_scatter(&sample), are_multiples(&sample, 1),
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
