/* What the tests of the plotting engine share. */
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

static inline void fill_with_words(char text[PLOT_TEXT_SIZE], uint64_t *seed, int32_t longest)
{
    const int32_t length =
        random_next(seed) % 4 ? random_between(seed, 1, 12) : random_between(seed, 1, longest);
    for (int32_t i = 0; i < length; i++)
        text[i] = (char)random_between(seed, 'a', 'z');
    text[length] = '\0';
}

static inline struct store random_table(uint64_t *seed, size_t trace_count)
{
    struct store store = roomy_store(1 + trace_count);
    const double sizes[] = {random_double(seed), pow(10, random_between(seed, -9, 12)), 1};
    const double x_size = sizes[random_next(seed) % 3];
    const double y_size = sizes[random_next(seed) % 3];
    const double spread = pow(10, -random_between(seed, 0, 1) * random_between(seed, 0, 17));
    for (int32_t row = random_between(seed, 1, 5); row > 0; row--) {
        double values[1 + TABLE_TRACE_LIMIT];
        for (size_t column = 0; column <= trace_count; column++)
            values[column] = (column ? y_size : x_size) * (1 - 2 * spread * random_share(seed));
        assert_true(store_append(&store, values, 1));
    }
    return store;
}

/* Some of the time, limits anywhere: about the data, far from it, or within a bit of it. */
static inline void fix_limits(struct axis_request *request, double value, uint64_t *seed)
{
    const double choices[] = {
        NAN, NAN, NAN, random_double(seed), random_normal(seed), value, nextafter(value, 0)};
    const struct value_range limits = {choices[random_next(seed) % ARRAY_LENGTH(choices)],
                                       choices[random_next(seed) % ARRAY_LENGTH(choices)]};
    if (!(limits.low >= limits.high) && !(request->kind == AXIS_LOG && (limits.low <= 0 || limits.high <= 0)))
        request->limits = limits;
}

/* Any style, axes, names and sizes of values. Returns its rows. */
static inline struct store random_plot(struct plot *plot, uint64_t *seed)
{
    reset_plot(plot);
    plot->legend_count = (size_t)random_between(seed, 1, random_next(seed) % 4 ? 6 : TABLE_TRACE_LIMIT);
    plot->style = (enum plot_style)random_between(seed, STYLE_AUTO, STYLE_BARS);
    plot->x.kind = (enum axis_kind)random_between(seed, AXIS_LINEAR, AXIS_TIME);
    plot->y.kind = (enum axis_kind)random_between(seed, AXIS_LINEAR, AXIS_LOG);
    char *const names[] = {plot->title, plot->x_name, plot->y_name};
    for (size_t i = 0; i < ARRAY_LENGTH(names); i++)
        if (random_next(seed) % 3)
            fill_with_words(names[i], seed, 200);
    for (size_t i = 0; i < plot->legend_count; i++)
        fill_with_words(plot->trace_names[i], seed, 120);
    struct store store = random_table(seed, plot->legend_count);
    const struct bounds data = store_bounds(&store, layout_filter(plot), UINT64_MAX);
    fix_limits(&plot->x, fmin(data.x.low, DBL_MAX), seed);
    fix_limits(&plot->y, fmin(data.y.low, DBL_MAX), seed);
    return store;
}

#endif
