/* Words into the image memory. */
#ifndef STROKE_RENDER_PAINTER_H
#define STROKE_RENDER_PAINTER_H

#include "stroke/glow.h"

/* Characters of one picture that are also kept as captions. It bounds the cost of a flood of text. */
enum { PAINTER_CAPTION_LIMIT = 4096 };

struct painter {
    struct image *image;
    const struct tube *tube;
    struct glow *glow; /* if not null, it takes most of the dots, until glow_develop */
    struct beam beam;
    int32_t captioned; /* characters so far */
};

/* Adds to what the image holds. Bit 15 of each word must be clear. */
void painter_paint(struct painter *painter, const uint16_t *words, size_t count);

#endif
