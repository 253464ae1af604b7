/* The image memory as a canvas. */
#ifndef RASTER_IMAGE_CANVAS_H
#define RASTER_IMAGE_CANVAS_H

#include "raster/canvas.h"

struct image_canvas {
    struct canvas canvas;
    struct image *image;
    double x_scale, y_scale; /* dots to a unit of the page */
    struct pen pen;          /* for lines. Its phase is that of the dashes at `end` */
    const uint8_t *hatch;
    uint8_t brightness, colour;
    struct point at, end;  /* of the pen, and of the last line */
    struct rectangle band; /* the last span that was hatched */
};

/* `begin` clears the image and fits the page to it. Without that, the canvas draws over what is there, in
 * dots. */
struct image_canvas image_canvas_make(struct image *image);

/* The same, but the dots of traces get their pens. */
struct image_canvas image_canvas_make_coloured(struct image *image);

#endif
