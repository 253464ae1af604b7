/* Paints display lists with cairo, into pixels or on a PDF page. */
#ifndef FINE_PAINT_H
#define FINE_PAINT_H

#include "fine/coverage.h"
#include "fine/fonts.h"

struct mark_painter {
    cairo_t *cairo;
    struct font_set *fonts;
    struct coverage *coverage; /* takes the lines, for an image surface of its size; else null */

    /* The rest starts zeroed. */
    uint32_t background;
    struct mark_ink ink;
    int32_t path_length; /* in cairo's path, which is not yet stroked */
    float path_x, path_y;
};

void paint_background(struct mark_painter *painter, uint32_t rgb);

/* Returns the mark after this one. */
const struct mark *paint_mark(struct mark_painter *painter, const struct mark *mark);

/* After the last mark. False if cairo has failed, as when memory runs out. */
bool paint_finish(struct mark_painter *painter);

#endif
