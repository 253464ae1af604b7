/* Arithmetic on points and boxes in the plane. */
#ifndef HPGL_PLANE_H
#define HPGL_PLANE_H

#include "raster/canvas.h"

#include <math.h>

/* GCC 12 stores the two halves of a point and loads them as one vector, which defeats store forwarding. Each
 * call that passes a point then stalls. */
#if defined __GNUC__ && !defined __clang__
#pragma GCC optimize("no-tree-slp-vectorize")
#endif

#define XY(x, y) ((struct canvas_point){(x), (y)})
#define EMPTY_BOX ((struct canvas_box){INFINITY, INFINITY, -INFINITY, -INFINITY})

static inline struct canvas_point xy_add(struct canvas_point a, struct canvas_point b)
{
    return XY(a.x + b.x, a.y + b.y);
}

static inline struct canvas_point xy_subtract(struct canvas_point a, struct canvas_point b)
{
    return XY(a.x - b.x, a.y - b.y);
}

static inline struct canvas_point xy_scale(struct canvas_point a, double factor)
{
    return XY(a.x * factor, a.y * factor);
}

/* `from`, moved by a number of steps. */
static inline struct canvas_point xy_step(struct canvas_point from, struct canvas_point step, double count)
{
    return xy_add(from, xy_scale(step, count));
}

static inline double xy_dot(struct canvas_point a, struct canvas_point b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double xy_length(struct canvas_point a)
{
    return sqrt(xy_dot(a, a));
}

static inline bool xy_equals(struct canvas_point a, struct canvas_point b)
{
    return a.x == b.x && a.y == b.y;
}

/* A quarter turn anticlockwise. */
static inline struct canvas_point xy_left(struct canvas_point a)
{
    return XY(-a.y, a.x);
}

/* The unit vector at an angle. It is exact along the axes. */
static inline struct canvas_point xy_heading(double degrees)
{
    const struct canvas_point unit = {cos(degrees * M_PI / 180), sin(degrees * M_PI / 180)};
    return degrees == 90 * (double)(int64_t)(degrees / 90) ? XY(round(unit.x), round(unit.y)) : unit;
}

/* Turned by the angle of a unit vector. */
static inline struct canvas_point xy_turn(struct canvas_point a, struct canvas_point heading)
{
    return xy_step(xy_scale(heading, a.x), xy_left(heading), a.y);
}

static inline bool box_holds(const struct canvas_box *box, struct canvas_point at)
{
    return at.x >= box->left && at.x <= box->right && at.y >= box->bottom && at.y <= box->top;
}

static inline void box_include(struct canvas_box *box, struct canvas_point at)
{
    box->left = at.x < box->left ? at.x : box->left;
    box->right = at.x > box->right ? at.x : box->right;
    box->bottom = at.y < box->bottom ? at.y : box->bottom;
    box->top = at.y > box->top ? at.y : box->top;
}

/* Negative if the box is empty. */
static inline double box_longer_side(struct canvas_box box)
{
    return fmax(box.right - box.left, box.top - box.bottom);
}

static inline struct canvas_box box_between(struct canvas_point a, struct canvas_point b)
{
    return (struct canvas_box){fmin(a.x, b.x), fmin(a.y, b.y), fmax(a.x, b.x), fmax(a.y, b.y)};
}

#endif
