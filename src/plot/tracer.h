/*
 * Draws one trace from its points. Those that fall in one column are gathered first, which lights the
 * same dots as drawing them all and bounds the work by the width of the picture.
 */
#ifndef PLOT_TRACER_H
#define PLOT_TRACER_H

#include "plot/look.h"
#include "plot/scale.h"

enum { BADGE_LIMIT = 8, BADGE_PITCH = 130 /* dots */ };

enum trace_join { JOIN_STRAIGHT, JOIN_STEP, JOIN_TO_ZERO };

/* In measures. */
struct spot {
    double x, y;
};

struct cluster {
    int32_t column;
    struct spot first, last;
    struct range y;
};

/* Places along a trace for the marker that names it. */
struct badges {
    int32_t distance; /* along X to the next; they are left out unless it begins above 0 */
    int32_t column;   /* from which that counts */
    size_t count;
    struct point places[BADGE_LIMIT];
};

/* Set the members up to `badges` and zero the rest. */
struct tracer {
    struct surface *surface;
    struct scale x, y;
    struct trace_look look;
    enum trace_join join;
    enum marker_size marker_size; /* for a point with a gap on each side */
    struct badges badges;

    struct cluster open, drawn;
    bool has_open, has_drawn, is_lone;
};

void tracer_add_point(struct tracer *tracer, double x, double y);

/* Takes a column of a block from its summary where that is enough. */
void tracer_add_block(struct tracer *tracer, const struct block *block, size_t width, size_t column);

/* Draws what is gathered. The line carries on from there. */
void tracer_flush(struct tracer *tracer);

/* Ends the line, as a gap does. */
void tracer_break(struct tracer *tracer);

/* False for a spot outside the limits. */
bool tracer_locate(const struct tracer *tracer, struct spot spot, struct point *place);

#endif
