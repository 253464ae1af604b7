/* Bresenham's line algorithm for the visible part of a vector, as the graphics controller's registers hold
 * it. */
#ifndef RASTER_WALK_H
#define RASTER_WALK_H

#include "raster/image.h"

#include <stdlib.h>

struct walk {
    int32_t major, minor;           /* the vector's length along each axis */
    int32_t major_step, minor_step; /* what a dot along each adds to the address */
    int32_t address;
    int32_t discriminant;
    int32_t skipped; /* dots of the vector that come before `address` */
    int32_t count;   /* dots to visit */
};

static inline void walk_step(struct walk *walk)
{
    const int32_t diagonal = -(walk->discriminant >= 0); /* a mask, as a branch could not be predicted */
    walk->address += walk->major_step + (walk->minor_step & diagonal);
    walk->discriminant += 2 * walk->minor - (2 * walk->major & diagonal);
}

static inline struct walk walk_aim(struct point from, struct point to)
{
    const int32_t width = abs(to.x - from.x);
    const int32_t height = abs(to.y - from.y);
    const int32_t x_step = to.x < from.x ? -1 : 1;
    const int32_t y_step = to.y < from.y ? IMAGE_WIDTH : -IMAGE_WIDTH;
    const int32_t major_step = y_step ^ ((x_step ^ y_step) & -(width >= height));
    return (struct walk){.major = max_i32(width, height),
                         .minor = min_i32(width, height),
                         .major_step = major_step,
                         .minor_step = x_step + y_step - major_step};
}

/* For a vector with both ends on the screen. */
static inline struct walk walk_on_screen(struct point from, struct point to, bool omit_first)
{
    struct walk walk = walk_aim(from, to);
    walk.address = (int32_t)image_address(from);
    walk.discriminant = 2 * walk.minor - walk.major;
    walk.skipped = omit_first;
    walk.count = walk.major + 1 - omit_first;
    if (omit_first)
        walk_step(&walk);
    return walk;
}

/* For a vector with an end off the screen. */
struct walk walk_clipped(struct point from, struct point to, bool omit_first);

static inline struct walk walk_begin(struct point from, struct point to, bool omit_first)
{
    if (rectangle_holds(WHOLE_IMAGE, from) && rectangle_holds(WHOLE_IMAGE, to))
        return walk_on_screen(from, to, omit_first);
    return walk_clipped(from, to, omit_first);
}

#endif
