/*
 * The fast way to paint: a byte of brightness for each dot, so that lighting one is a single maximum and
 * a letter is a few rows of them. The image gets the result at the end.
 */
#ifndef STROKE_GLOW_H
#define STROKE_GLOW_H

#include "raster/walk.h"
#include "stroke/hint.h"

enum { SPRITE_WIDTH = 16, SPRITE_ROW_LIMIT = 96 };

/* The dots of a letter, worked out once by hint_draw, in strips that are SPRITE_WIDTH wide. */
struct sprite {
    bool is_cut;
    int32_t strips, rows;
    int32_t corner;        /* the address of its top left, counted from the origin's */
    struct rectangle room; /* the origins from which all of it is on the image */
    uint8_t masks[SPRITE_ROW_LIMIT][SPRITE_WIDTH];
};

/* For one tube. Zeroed, it is empty. */
struct sprites {
    struct sprite by_style[4][4][256];
    struct image scratch;
};

struct glow {
    struct sprites *sprites;
    uint8_t dots[IMAGE_DOTS + SPRITE_WIDTH]; /* by image_address; a strip may overhang the last */
};

static inline void glow_light(struct glow *glow, int32_t address, uint8_t brightness)
{
    glow->dots[address] = glow->dots[address] > brightness ? glow->dots[address] : brightness;
}

/* As vector_draw_shaded. */
static inline void glow_line(struct glow *glow, struct point from, struct point to, uint8_t brightness)
{
    struct walk walk = walk_begin(from, to, false);
    for (int32_t i = 0; i < walk.count; i++, walk_step(&walk))
        glow_light(glow, walk.address, brightness);
}

/* As hint_draw of the word's glyph. False, with nothing drawn, if it might not be wholly on the image. */
bool glow_letter(struct glow *glow, const struct tube *tube, const struct beam *beam, uint16_t word,
                 struct point dot, uint8_t brightness);

void glow_clear(struct glow *glow);

/* Adds its dots to the image. */
void glow_develop(const struct glow *glow, struct image *image);

#endif
