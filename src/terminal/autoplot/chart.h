/*
 * Autoplot's picture. With all four limits given, each point is drawn as it comes, as in 1978. With one left
 * empty, curves are kept so that they can be painted again on a new scale.
 */
#ifndef TERMINAL_AUTOPLOT_CHART_H
#define TERMINAL_AUTOPLOT_CHART_H

#include "plot/plot.h"
#include "raster/image_canvas.h"
#include "terminal/autoplot/form.h"

enum { CHART_CURVE_LIMIT = 8 };

struct chart_curve {
    struct store store;
    int32_t line_type;
};

/* Zero it and set `image`. */
struct chart {
    struct image *image;
    struct plot plot;
    struct plot_layout layout;
    struct bounds expected; /* data that the scale should allow for, besides the curves */
    size_t curve_count;
    struct chart_curve curves[CHART_CURVE_LIMIT];
    bool is_stale;   /* chart_paint has something to do */
    bool wants_axes; /* and that includes the axes, even with fixed limits */
    bool is_painted; /* the curves are in the image, within `layout` */

    int32_t line_type;
    bool is_direct, has_curve; /* of the points now arriving */
    struct image_canvas direct;
    struct polyline polyline;
};

/* Takes the limits, spacings and line type for what follows. Curves that were cleared away are forgotten. */
void chart_prepare(struct chart *chart, const struct autoplot_spec *spec);

bool chart_has_fixed_limits(const struct chart *chart);

/* Points will be drawn at once, which needs fixed limits. This and chart_paint return a cost, as in struct
 * canvas. */
uint64_t chart_go_direct(struct chart *chart);

void chart_add_point(struct chart *chart, double x, double y);
uint64_t chart_paint(struct chart *chart);

/* Frees the curves. The image stays as it is. */
void chart_forget(struct chart *chart);

#endif
