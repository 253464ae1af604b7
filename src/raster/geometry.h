/* Points and rectangles in the image. The origin is at the bottom left. */
#ifndef RASTER_GEOMETRY_H
#define RASTER_GEOMETRY_H

#include "base/basics.h"

enum { IMAGE_WIDTH = 720, IMAGE_HEIGHT = 360 };

struct point {
    int32_t x, y;
};

/* A point of a path, reached by a vector or by a move. */
struct waypoint {
    struct point at;
    bool is_move;
};

/* All four edges are inside. */
struct rectangle {
    int32_t left, bottom, right, top;
};

#define WHOLE_IMAGE ((struct rectangle){0, 0, IMAGE_WIDTH - 1, IMAGE_HEIGHT - 1})

static inline bool rectangle_holds(struct rectangle area, struct point point)
{
    return point.x >= area.left && point.x <= area.right && point.y >= area.bottom && point.y <= area.top;
}

static inline bool point_equals(struct point a, struct point b)
{
    return a.x == b.x && a.y == b.y;
}

static inline struct point point_add(struct point a, struct point b)
{
    return (struct point){a.x + b.x, a.y + b.y};
}

/* The dot of the area that is nearest to the point. */
static inline struct point rectangle_nearest(struct rectangle area, struct point point)
{
    return (struct point){clamp_i32(point.x, area.left, area.right),
                          clamp_i32(point.y, area.bottom, area.top)};
}

static inline struct point rectangle_centre(struct rectangle area)
{
    return (struct point){(area.left + area.right) / 2, (area.bottom + area.top) / 2};
}

/* From any two opposite corners. */
static inline struct rectangle rectangle_between(struct point a, struct point b)
{
    return (struct rectangle){min_i32(a.x, b.x), min_i32(a.y, b.y), max_i32(a.x, b.x), max_i32(a.y, b.y)};
}

/* The smallest rectangle that also holds the point. */
static inline struct rectangle rectangle_including(struct rectangle area, struct point point)
{
    return (struct rectangle){min_i32(area.left, point.x), min_i32(area.bottom, point.y),
                              max_i32(area.right, point.x), max_i32(area.top, point.y)};
}

/* What two rectangles have in common, which may be empty. */
static inline struct rectangle rectangle_overlap(struct rectangle a, struct rectangle b)
{
    return (struct rectangle){max_i32(a.left, b.left), max_i32(a.bottom, b.bottom), min_i32(a.right, b.right),
                              min_i32(a.top, b.top)};
}

static inline bool rectangle_is_empty(struct rectangle area)
{
    return area.left > area.right || area.bottom > area.top;
}

#endif
