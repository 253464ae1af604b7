#include "raster/image.h"

#include <string.h>

static void brighten_rows(struct image *image, struct rectangle area, int32_t step,
                          const uint8_t pattern[IMAGE_ROW_BYTES])
{
    uint8_t kept[IMAGE_WIDTH];
    memset(kept, UINT8_MAX, sizeof kept);
    for (int32_t x = area.left; x <= area.right; x++)
        kept[x] = (pattern[x / 8] & 0x80 >> x % 8) ? 0 : UINT8_MAX;
    for (int32_t y = area.bottom; y <= area.top; y += step) {
        uint8_t *row = &image->dimming[image_address((struct point){0, y})];
        for (size_t x = 0; x < IMAGE_WIDTH; x++)
            row[x] &= kept[x];
    }
}

void image_write_rows(struct image *image, struct rectangle area, int32_t step, enum drawing_mode mode,
                      const uint8_t pattern[IMAGE_ROW_BYTES])
{
    /* Every mode is an AND with one mask and then an XOR with another. */
    uint8_t kept[IMAGE_ROW_BYTES], inverted[IMAGE_ROW_BYTES], mask[IMAGE_ROW_BYTES] = {0};
    memset(mask + area.left / 8, UINT8_MAX, (size_t)(area.right / 8 - area.left / 8) + 1);
    mask[area.left / 8] &= (uint8_t)(0xFFU >> area.left % 8);
    mask[area.right / 8] &= (uint8_t)(0xFFU << (7 - area.right % 8));
    for (size_t i = 0; i < IMAGE_ROW_BYTES; i++) {
        inverted[i] = drawing_mode_apply(mode, 0, mask[i], pattern[i]);
        kept[i] = drawing_mode_apply(mode, UINT8_MAX, mask[i], pattern[i]) ^ inverted[i];
    }
    for (int32_t y = area.bottom; y <= area.top; y += step) {
        uint8_t *row = &image->bits[image_address((struct point){0, y}) / 8];
        /* Whole rows, since a fixed length becomes a few vector instructions. */
#pragma GCC unroll 90
        for (size_t i = 0; i < IMAGE_ROW_BYTES; i++)
            row[i] = (row[i] & kept[i]) ^ inverted[i];
    }
    if (image->shaded && mode != DRAW_NOTHING)
        brighten_rows(image, area, step, pattern);
}

void image_clear(struct image *image)
{
    memset(image->bits, 0, sizeof image->bits);
    if (image->shaded)
        memset(image->dimming, 0, sizeof image->dimming);
    if (image->has_pens)
        memset(image->pens, 0, sizeof image->pens);
    image->shaded = image->has_pens = false;
    image->captions.count = 0;
    image->age++;
}

bool image_is_blank(const struct image *image)
{
    return image->bits[0] == 0 && memcmp(image->bits, image->bits + 1, sizeof image->bits - 1) == 0;
}
