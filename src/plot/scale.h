/* From data to places along one side of the picture, and back. */
#ifndef PLOT_SCALE_H
#define PLOT_SCALE_H

#include "plot/store.h"

#include <float.h>

/*
 * A value is first turned into its measure: its logarithm, or a multiple chosen so that no difference of
 * two measures overflows or vanishes. Straight lines, and so clipping, are in measures.
 */
struct scale {
    bool is_log;
    double multiplier;
    struct range measures; /* of the limits */
    int32_t start, end;    /* their places */
    double density;        /* places for each unit of measure */
};

struct scale scale_make(struct range limits, bool is_log, int32_t start, int32_t end);

/* NaN for a gap, and for what a logarithmic scale cannot show. */
static inline double scale_measure(const struct scale *scale, double value)
{
    if (scale->is_log)
        return value > 0 ? log10(value) : NAN;
    const double measure = value * scale->multiplier;
    return fabs(measure) > DBL_MAX / 4 ? copysign(DBL_MAX / 4, measure) : measure;
}

/* The nearest place. For a measure beyond a limit, the place just outside. */
static inline int32_t scale_place(const struct scale *scale, double measure)
{
    if (measure < scale->measures.low)
        return scale->start - 1;
    if (measure > scale->measures.high)
        return scale->end + 1;
    const double rounded_up = (measure - scale->measures.low) * scale->density + 0.5;
    return scale->start + (int32_t)rounded_up;
}

/* The same, held within the limits. */
static inline int32_t scale_clamp(const struct scale *scale, double measure)
{
    return clamp_i32(scale_place(scale, measure), scale->start, scale->end);
}

static inline int32_t scale_locate(const struct scale *scale, double value)
{
    return scale_clamp(scale, scale_measure(scale, value));
}

/* The value at any place, also outside the limits. It is always finite. */
double scale_value(const struct scale *scale, double place);

#endif
