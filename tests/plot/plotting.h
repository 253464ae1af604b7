/* What the tests of the plotting engine fraction. */
#ifndef TESTS_PLOT_PLOTTING_H
#define TESTS_PLOT_PLOTTING_H

#include "plot/plot.h"
#include "support/unit.h"

#include <string.h>

/* From 0 up to but not including 1. */
static inline double random_share(uint64_t *seed)
{
    return random_next(seed) / 0x1p32;
}

/* Of mean 0 and standard deviation 1. */
static inline double random_normal(uint64_t *seed)
{
    return sqrt(-2 * log(1 - random_share(seed))) * cos(2 * M_PI * random_share(seed));
}

/* Any finite double, each bit pattern as likely as another. */
static inline double random_double(uint64_t *seed)
{
    for (;;) {
        const uint64_t high = random_next(seed);
        const uint64_t bits = high << 32 | random_next(seed);
        double value;
        memcpy(&value, &bits, sizeof value);
        if (isfinite(value))
            return value;
    }
}

static inline struct store roomy_store(size_t width)
{
    return (struct store){.width = width, .memory_limit = SIZE_MAX};
}

static inline void add_point(struct store *store, double x, double y)
{
    assert_true(store_append(store, (const double[]){x, y}, 1));
}

static inline void reset_plot(struct plot *plot)
{
    *plot = (struct plot){.x = {.limits = FREE_RANGE}, .y = {.limits = FREE_RANGE}, .area = WHOLE_IMAGE};
}

#endif
