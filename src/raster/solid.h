/* The fast way to draw the commonest vector: solid, and wholly on the screen. */
#ifndef RASTER_SOLID_H
#define RASTER_SOLID_H

#include "raster/image.h"

/* Lights exactly Bresenham's dots for each vector of a path, as in vector_draw_path. Stops before a point
 * that is off the screen, and returns how many it has dealt with. The image must not be shaded. */
size_t solid_draw_path(struct image *image, enum drawing_mode mode, struct waypoint from,
                       const struct waypoint *path, size_t count);

#endif
