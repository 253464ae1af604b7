/* The picture layer of a frame: the image as the viewport shows it. */
#ifndef SCREEN_PICTURE_H
#define SCREEN_PICTURE_H

#include "raster/image.h"
#include "raster/viewport.h"
#include "screen/frame.h"

/* What the layer was last made from, so that it is not made again for nothing. Starts zeroed. */
struct picture {
    bool is_made;
    uint64_t image_age;
    struct viewport viewport;
    struct point pen;
    struct image marks; /* the crosshair and the rubber band, kept out of the real image */
};

/* Updates the frame's picture and captions. Returns a bit for each row of cells in which they changed. */
uint32_t picture_compose(struct picture *picture, struct frame *frame, const struct image *image,
                         const struct viewport *viewport, struct point pen);

#endif
