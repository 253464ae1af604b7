/* A picture as a file of lines and text. Each returns false, with errno set, if it could not be made. */
#ifndef EXPORT_LINES_H
#define EXPORT_LINES_H

#include "raster/canvas.h"

#include <stdio.h>

struct sketch {
    void (*draw)(void *context, struct canvas *canvas);
    void *context;
};

/* Dark on white, for a report. */
bool export_svg(FILE *file, struct sketch sketch);

/* For an eight-pen plotter such as the HP 7550A, within both A4 and letter paper. */
bool export_hpgl(FILE *file, struct sketch sketch);

/* For a picture that exists only as dots: draws the runs of a struct image. */
void sketch_image(void *image, struct canvas *canvas);

/* Where the baseline of a text lies, from its point and across its direction, in X units. */
double sketch_baseline(const struct canvas_text *place);

#endif
