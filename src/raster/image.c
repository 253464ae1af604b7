#include "raster/image.h"

#include <string.h>

/* The five drawing modes, for the dots of one byte that `mask` selects. */
static void write_byte(struct image *image, uint32_t index, unsigned mask, enum drawing_mode mode,
                       unsigned ink)
{
    unsigned dots = image->bits[index];
    ink &= mask;
    switch (mode) {
    case DRAW_NOTHING:
        return;
    case DRAW_CLEAR:
        dots &= ~ink;
        break;
    case DRAW_SET:
        dots |= ink;
        break;
    case DRAW_COMPLEMENT:
        dots ^= ink;
        break;
    case DRAW_JAM:
        dots = (dots & ~mask) | ink;
        break;
    }
    image->bits[index] = (uint8_t)dots;
    if (image->shaded)
        for (uint32_t bit = 0; bit < 8; bit++)
            if (ink & (0x80U >> bit))
                image->dimming[index * 8 + bit] = 0;
}

void image_write_dot(struct image *image, uint32_t address, enum drawing_mode mode, bool ink)
{
    write_byte(image, address / 8, 0x80U >> address % 8, mode, ink ? 0xFF : 0);
}

void image_write_row(struct image *image, int32_t y, int32_t left, int32_t right, enum drawing_mode mode,
                     const uint8_t pattern[IMAGE_ROW_BYTES])
{
    const uint32_t row = image_address((struct point){0, y}) / 8;
    for (int32_t column = left / 8; column <= right / 8; column++) {
        unsigned mask = 0xFF;
        if (column == left / 8)
            mask >>= left % 8;
        if (column == right / 8)
            mask &= 0xFFU << (7 - right % 8);
        write_byte(image, row + (uint32_t)column, mask, mode, pattern[column]);
    }
}

void image_clear(struct image *image)
{
    memset(image->bits, 0, sizeof image->bits);
    if (image->shaded)
        memset(image->dimming, 0, sizeof image->dimming);
    image->shaded = false;
    image->captions.count = 0;
    image->age++;
}

bool image_is_blank(const struct image *image)
{
    return image->bits[0] == 0 && memcmp(image->bits, image->bits + 1, sizeof image->bits - 1) == 0;
}
