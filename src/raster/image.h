/* The image memory: 720x360 dots of one bit, each with a brightness and a pen. A zeroed struct is a blank
 * image. */
#ifndef RASTER_IMAGE_H
#define RASTER_IMAGE_H

#include "raster/caption.h"

#include <string.h>

enum { IMAGE_ROW_BYTES = IMAGE_WIDTH / 8, IMAGE_DOTS = IMAGE_WIDTH * IMAGE_HEIGHT, FULL_BRIGHTNESS = 255 };

/* In the order of ESC * m a. */
enum drawing_mode { DRAW_NOTHING, DRAW_CLEAR, DRAW_SET, DRAW_COMPLEMENT, DRAW_JAM };

enum { MASK_SIZE = 8, LONGEST_RUN = 24 };

/* Dots that a 64-bit word holds wherever in a byte they start. Its top bit is the leftmost. */
enum { WORD_DOTS = 56 };

/* Eight bits, top bit first, each lasting `scale` dots. */
struct dashes {
    uint8_t bits;
    uint8_t scale;
};

/* Dashes with a bit for each dot, repeated so that the longest vector can start anywhere in the first period.
 */
struct dash_table {
    struct dashes dashes;
    uint8_t bits[UINT8_MAX + IMAGE_ROW_BYTES + sizeof(uint64_t)];
};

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
    bool shaded;                 /* false while `dimming` and `undimmed` are all 0 */
    uint8_t dimming[IMAGE_DOTS]; /* how far below FULL_BRIGHTNESS each lit dot is */
    /* Lit dots whose `dimming` does not count, since they were drawn over. A bit is quicker to write. */
    uint8_t undimmed[IMAGE_DOTS / 8 + sizeof(uint64_t)];
    bool has_pens;            /* false while every pen is 0 */
    uint8_t pens[IMAGE_DOTS]; /* of each lit dot: 0 for the phosphor's colour, else as in palette.h */
    struct captions captions;
    struct vector_masks masks;
    struct dash_table dash_tables[2]; /* the last used by dashed.c, forwards and backwards */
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
    const uint32_t address = image_address(dot);
    const bool is_dim = image->shaded && !(image->undimmed[address / 8] & 0x80U >> address % 8);
    return is_dim ? (uint8_t)(FULL_BRIGHTNESS - image->dimming[address]) : FULL_BRIGHTNESS;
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

/* The five drawing modes, for the dots that `mask` selects. `ink` holds their pattern bits. */
static inline uint64_t drawing_mode_apply(enum drawing_mode mode, uint64_t dots, uint64_t mask, uint64_t ink)
{
    ink &= mask;
    if (mode == DRAW_SET)
        return dots | ink;
    const uint64_t cleared = mode == DRAW_JAM ? mask : mode == DRAW_CLEAR ? ink : 0;
    return (dots & ~cleared) ^ (mode > DRAW_SET ? ink : 0);
}

/* Between a word as the image stores it and one whose top bit is the leftmost dot, in either direction. */
static inline uint64_t image_byte_order(uint64_t word)
{
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? word : __builtin_bswap64(word);
}

static inline uint64_t image_load_word(const uint8_t *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

/* In the bits and the slack after them, as one array. */
static inline uint8_t *image_byte(struct image *image, uint64_t address)
{
    return (uint8_t *)image + offsetof(struct image, bits) + address / 8;
}

/* Writes up to WORD_DOTS dots at full brightness, in a mode other than DRAW_NOTHING. `shaded` is the image's,
 * passed so that it can be a constant. The caller advances the age. */
static ALWAYS_INLINE void image_write_word(struct image *image, bool shaded, enum drawing_mode mode,
                                           uint32_t address, uint64_t mask, uint64_t ink)
{
    ink = image_byte_order((ink & mask) >> address % 8);
    mask = mode == DRAW_JAM ? image_byte_order(mask >> address % 8) : UINT64_MAX;
    const uint64_t dots = drawing_mode_apply(mode, image_load_word(image_byte(image, address)), mask, ink);
    memcpy(image_byte(image, address), &dots, sizeof dots);
    if (shaded) {
        const uint64_t undimmed = (image_load_word(&image->undimmed[address / 8]) | ink) & dots;
        memcpy(&image->undimmed[address / 8], &undimmed, sizeof undimmed);
    }
}

/* The same for rows `step` apart in an area on the screen, from its bottom. `pattern` is a row's ink. */
void image_write_rows(struct image *image, struct rectangle area, int32_t step, enum drawing_mode mode,
                      const uint8_t pattern[IMAGE_ROW_BYTES]);

/* Both drop all captions, shades and pens. */
void image_clear(struct image *image);
void image_light(struct image *image);

bool image_is_blank(const struct image *image);

#endif
