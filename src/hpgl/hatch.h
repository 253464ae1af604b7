/* Scan conversion of a polygon under the even-odd rule, at any angle. */
#ifndef HPGL_HATCH_H
#define HPGL_HATCH_H

#include "hpgl/plane.h"

/* Parallel lines, one of which passes `offset` to the left of the origin. */
struct hatching {
    struct canvas_point heading; /* a unit vector */
    double spacing, offset;
    void (*draw)(void *context, struct canvas_point from, struct canvas_point to);
    void *context;
};

struct hatch_size {
    double lines;     /* that cross the polygon, within one. Each is tried against every edge */
    double crossings; /* of a line and an edge, roughly */
};

struct hatch_size hatch_measure(const struct hatching *hatching, const struct canvas_point *corners,
                                size_t count);

/* Draws the parts of the lines that are inside. False when memory runs out. */
bool hatch_polygon(const struct hatching *hatching, const struct canvas_point *corners, size_t count);

#endif
