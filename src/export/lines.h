/* The vector formats. Each returns false, with errno set, if it could not be made. */
#ifndef EXPORT_LINES_H
#define EXPORT_LINES_H

#include "raster/canvas.h"

#include <stdio.h>

/* A picture that can draw itself on any canvas. */
struct drawable {
    void (*draw)(void *context, struct canvas *canvas);
    void *context;
};

/* Dark on white, for a report. */
bool export_svg(FILE *file, struct drawable drawable);

/* For an eight-pen plotter such as the HP 7550A, within both A4 and letter paper. */
bool export_hpgl(FILE *file, struct drawable drawable);

/* For a picture that exists only as dots. The context is a struct image. */
static inline void draw_image_runs(void *image, struct canvas *canvas)
{
    canvas->begin(canvas, &(struct canvas_page){IMAGE_WIDTH, IMAGE_HEIGHT, 0.5, NULL});
    canvas_image(canvas, image, 0);
}

/* The baseline's offset from the text's point, in X units. A fifth of the cell lies below it, as in the dot
 * fonts. */
static inline double export_baseline(const struct canvas_text *place)
{
    return place->cell_height * (0.2 - 0.5 * place->across);
}

#endif
