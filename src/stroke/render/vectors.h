/* Words onto a canvas, at the full 2048x2048. */
#ifndef STROKE_RENDER_VECTORS_H
#define STROKE_RENDER_VECTORS_H

#include "raster/canvas.h"
#include "stroke/beam.h"

void sketch_words(struct canvas *canvas, const struct tube *tube, struct beam beam, const uint16_t *words,
                  size_t count);

#endif
