/* Rasterises words into the image memory. */
#ifndef STROKE_RENDER_PAINTER_H
#define STROKE_RENDER_PAINTER_H

#include "raster/image.h"
#include "stroke/beam.h"

enum {
    PAINTER_CAPTION_LIMIT =
        4096, /* characters of a picture that also become captions; it bounds their cost */
    BITMAP_WIDTH = 16,
    BITMAP_ROW_LIMIT = 96,
};

/* A hinted letter, rendered once, in vertical strips of BITMAP_WIDTH dots. */
struct glyph_bitmap {
    bool is_rendered;
    int32_t strips, rows;
    int32_t corner;           /* the address of its top left, relative to the origin's */
    struct rectangle origins; /* from which all of it is on the image */
    uint8_t masks[BITMAP_ROW_LIMIT][BITMAP_WIDTH];
};

/* For one tube. Zeroed, it is empty. */
struct glyph_cache {
    struct glyph_bitmap by_style[4][4][256]; /* by size, rotation and code */
    struct image scratch;
};

/* The fast path: a byte of brightness for each dot, so that lighting one is a single max(). */
struct intensity_buffer {
    struct glyph_cache *glyphs;
    uint8_t dots[IMAGE_DOTS + BITMAP_WIDTH]; /* by image_address; a strip may overhang the last */
};

void intensity_clear(struct intensity_buffer *buffer);

/* Adds the buffer's dots to the image. */
void intensity_resolve(const struct intensity_buffer *buffer, struct image *image);

struct stroke_painter {
    struct image *image;
    const struct tube *tube;
    struct intensity_buffer *buffer; /* if not null, it takes most of the dots, until intensity_resolve */
    struct beam beam;
    int32_t captioned; /* characters so far */
};

/* Adds to what the image holds. Bit 15 of each word must be clear. */
void painter_paint(struct stroke_painter *painter, const uint16_t *words, size_t count);

#endif
