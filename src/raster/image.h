/* The image memory: 720x360 dots of one bit, each with a brightness and a pen. A zeroed struct is a blank
 * image. */
#ifndef RASTER_IMAGE_H
#define RASTER_IMAGE_H

#include "raster/caption.h"

enum { IMAGE_ROW_BYTES = IMAGE_WIDTH / 8, IMAGE_DOTS = IMAGE_WIDTH * IMAGE_HEIGHT, FULL_BRIGHTNESS = 255 };

/* In the order of ESC * m a. */
enum drawing_mode { DRAW_NOTHING, DRAW_CLEAR, DRAW_SET, DRAW_COMPLEMENT, DRAW_JAM };

enum { MASK_SIZE = 8, LONGEST_RUN = 24 };

/* Lookup tables that vector.c fills in on first use. The bytes of each word are in the image's order. */
struct vector_masks {
    bool ready;
    uint16_t vectors[2 * MASK_SIZE][2 * MASK_SIZE][MASK_SIZE]; /* by rise, run and row; no first dot */
    uint32_t runs[LONGEST_RUN + 1][8];                         /* by length and place in the first byte */
};

struct image {
    uint8_t bits[IMAGE_DOTS / 8];               /* by image_address, top bit first */
    uint8_t slack[MASK_SIZE * IMAGE_ROW_BYTES]; /* padding, for masks that overhang the last row */
    uint64_t age;                /* a change counter, which each viewer compares with its own copy */
    bool shaded;                 /* false while every `dimming` is 0 */
    uint8_t dimming[IMAGE_DOTS]; /* how far below FULL_BRIGHTNESS each lit dot is */
    bool has_pens;               /* false while every pen is 0 */
    uint8_t pens[IMAGE_DOTS];    /* of each lit dot: 0 for the phosphor's colour, else as in palette.h */
    struct captions captions;
    struct vector_masks masks;
};

static inline uint32_t image_address(struct point dot)
{
    return (uint32_t)((IMAGE_HEIGHT - 1 - dot.y) * IMAGE_WIDTH + dot.x);
}

/* The dot must be on the screen. */
static inline bool image_is_lit(const struct image *image, struct point dot)
{
    const uint32_t address = image_address(dot);
    return (image->bits[address / 8] & (0x80U >> address % 8)) != 0;
}

/* 0 for a dark dot. */
static inline uint8_t image_brightness(const struct image *image, struct point dot)
{
    if (!image_is_lit(image, dot))
        return 0;
    return image->shaded ? (uint8_t)(FULL_BRIGHTNESS - image->dimming[image_address(dot)]) : FULL_BRIGHTNESS;
}

/* Of a lit dot. */
static inline uint8_t image_pen(const struct image *image, struct point dot)
{
    return image->has_pens ? image->pens[image_address(dot)] : 0;
}

/* Lights a dot, where the brighter of the old and the new wins. The caller advances the age, and sets
 * `shaded` if `dimming` is not 0. */
static inline void image_shade_dot(struct image *image, uint32_t address, uint8_t dimming)
{
    const uint8_t mask = (uint8_t)(0x80U >> address % 8);
    const uint8_t old = image->dimming[address] | (uint8_t) - ((image->bits[address / 8] & mask) == 0);
    image->dimming[address] = old < dimming ? old : dimming;
    image->bits[address / 8] |= mask;
}

/* The five drawing modes, for the dots of a byte that `mask` selects. `ink` holds their pattern bits. */
static inline uint8_t drawing_mode_apply(enum drawing_mode mode, unsigned dots, unsigned mask, unsigned ink)
{
    ink &= mask;
    const unsigned cleared = mode == DRAW_JAM ? mask : mode == DRAW_CLEAR || mode == DRAW_SET ? ink : 0;
    return (uint8_t)((dots & ~cleared) ^ (mode >= DRAW_SET ? ink : 0));
}

/* Writes one bit of a pattern, at full brightness. The caller advances the age. */
static inline void image_write_dot(struct image *image, uint32_t address, enum drawing_mode mode, bool ink)
{
    uint8_t *byte = &image->bits[address / 8];
    *byte = drawing_mode_apply(mode, *byte, 0x80U >> address % 8, -(unsigned)ink);
    if (image->shaded && ink && mode != DRAW_NOTHING)
        image->dimming[address] = 0;
}

/* The same for rows `step` apart in an area on the screen, from its bottom. `pattern` is a row's ink. */
void image_write_rows(struct image *image, struct rectangle area, int32_t step, enum drawing_mode mode,
                      const uint8_t pattern[IMAGE_ROW_BYTES]);

void image_clear(struct image *image);
bool image_is_blank(const struct image *image);

#endif
