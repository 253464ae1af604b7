/* Places in the image. The origin is at the bottom left. */
#ifndef RASTER_GEOMETRY_H
#define RASTER_GEOMETRY_H

#include "base/basics.h"

enum { IMAGE_WIDTH = 720, IMAGE_HEIGHT = 360 };

struct point {
    int32_t x, y;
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

#endif
