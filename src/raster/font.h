/* The dot-matrix fonts, which the build compiles from fonts/. */
#ifndef RASTER_FONT_H
#define RASTER_FONT_H

#include "base/basics.h"

/* Line-drawing shapes that Unicode lacks have this code plus their byte, 0x20 to 0x5F. */
enum { PRIVATE_LINE_DRAWING = 0xE000 };

struct font {
    int32_t width, height; /* of a cell */
    int32_t descent;       /* rows of the cell below the baseline */
    size_t count;
    const uint16_t *characters; /* Unicode, ascending */
    const uint16_t *rows;       /* `height` for each glyph, from the top; bit `width - 1` is leftmost */
};

extern const struct font screen_font;   /* 9x15 */
extern const struct font graphics_font; /* 5x7 in a 7x10 cell */
extern const struct font small_font;    /* 3x5 in a 4x6 cell, ASCII only */

/* The rows of a glyph, or null. */
const uint16_t *font_find(const struct font *font, uint32_t character);

/* The rows of a glyph, or of the replacement character where there is none. */
const uint16_t *font_glyph(const struct font *font, uint32_t character);

#endif
