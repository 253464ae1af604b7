/* The fast way to draw the commonest vector: solid, and wholly on the screen. */
#ifndef RASTER_SOLID_H
#define RASTER_SOLID_H

#include "raster/image.h"

/* Lights the very dots of a walk. The image must not be shaded. */
void solid_draw(struct image *image, enum drawing_mode mode, struct point from, struct point to, bool joined);

#endif
