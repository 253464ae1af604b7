/* The general way to draw a vector: dashed or not, clipped or not, in any mode and over any shades. */
#ifndef RASTER_DASHED_H
#define RASTER_DASHED_H

#include "raster/walk.h"

/* The walk's first dot is `phase` dots into the dashes, whose scale is not 0. The caller advances the age. */
void dashed_draw(struct image *image, enum drawing_mode mode, const struct walk *walk, struct dashes dashes,
                 uint32_t phase);

/* The dots of a row, if the one at `x` begins the dashes. */
void dashed_row(struct image *image, struct dashes dashes, int32_t x, uint8_t row[IMAGE_ROW_BYTES]);

#endif
