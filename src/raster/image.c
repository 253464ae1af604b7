#include "raster/image.h"

#include <string.h>

void image_write_row(struct image *image, int32_t y, int32_t left, int32_t right, enum drawing_mode mode,
                     const uint8_t pattern[IMAGE_ROW_BYTES])
{
    const uint32_t start = image_address((struct point){0, y});
    if (image->shaded) {
        for (int32_t x = left; x <= right; x++)
            image_write_dot(image, start + (uint32_t)x, mode, pattern[x / 8] & 0x80 >> x % 8);
        return;
    }
    uint8_t *row = &image->bits[start / 8];
    const int32_t last = right / 8;
    unsigned mask = 0xFFU >> left % 8;
    for (int32_t column = left / 8; column < last; column++, mask = 0xFF)
        row[column] = drawing_mode_apply(mode, row[column], mask, pattern[column]);
    row[last] = drawing_mode_apply(mode, row[last], mask & 0xFFU << (7 - right % 8), pattern[last]);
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
