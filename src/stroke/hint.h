/*
 * Letters fitted to the raster. The smallest are six dots high, where rounding each stroke on its own
 * would give every letter another shape. So a letter starts on a dot and has an even width and height.
 */
#ifndef STROKE_HINT_H
#define STROKE_HINT_H

#include "raster/image.h"
#include "stroke/beam.h"

/* Whether a glyph fills one cell. Ticks, markers and boxes keep their true size, to meet their vectors. */
static inline bool hint_is_letter(const struct stroke_glyph *glyph)
{
    return glyph->advance_x == CELL_STEPS && glyph->character != '_';
}

/* Whether it goes over the letter before it, and must be fitted as that was. */
bool hint_is_accent(const struct stroke_glyph *glyph);

/* Draws a letter or an accent in the cell that begins at `dot`, in the beam's size and rotation. */
void hint_draw(struct image *image, const struct tube *tube, const struct beam *beam,
               const struct stroke_glyph *glyph, struct point dot, uint8_t brightness);

#endif
