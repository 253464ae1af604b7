/* Liang-Barsky line clipping. */
#ifndef RASTER_CLIP_H
#define RASTER_CLIP_H

#include "raster/canvas.h"

#include <math.h>

static inline bool clip_axis(double from, double step, double low, double high, double part[2])
{
    if (from >= low && from <= high && from + step >= low && from + step <= high)
        return true;
    if (step == 0 || !isfinite(from + step))
        return false;
    const double a = (low - from) / step;
    const double b = (high - from) / step;
    part[0] = fmax(part[0], fmin(a, b));
    part[1] = fmin(part[1], fmax(a, b));
    return part[0] <= part[1];
}

/* Narrows `part`, which is from 0 to 1 for all of the step, to what lies in the box. False if nothing does.
 */
static inline bool clip_line(const struct canvas_box *box, struct canvas_point from, struct canvas_point step,
                             double part[2])
{
    return clip_axis(from.x, step.x, box->left, box->right, part) &&
           clip_axis(from.y, step.y, box->bottom, box->top, part);
}

#endif
