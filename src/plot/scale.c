#include "plot/scale.h"

struct scale scale_make(struct range limits, bool is_log, int32_t start, int32_t end)
{
    const bool is_tiny = limits.high - limits.low < 0x1p-900;
    struct scale scale = {
        .is_log = is_log, .multiplier = is_tiny ? 0x1p200 : 0.25, .start = start, .end = end};
    scale.measures = (struct range){scale_measure(&scale, limits.low), scale_measure(&scale, limits.high)};
    scale.density = (end - start) / (scale.measures.high - scale.measures.low);
    return scale;
}

double scale_value(const struct scale *scale, double place)
{
    const double measure = scale->measures.low + (place - scale->start) / scale->density;
    if (scale->is_log)
        return fmin(fmax(pow(10, measure), DBL_TRUE_MIN), DBL_MAX);
    return fmin(fmax(measure / scale->multiplier, -DBL_MAX), DBL_MAX);
}
