#include "raster/image.h"

#include "base/simd.h"

/* The last vector of a row overlaps the one before it. */
enum { ROW_VECTORS = (IMAGE_ROW_BYTES + SIMD_SIZE - 1) / SIMD_SIZE };

static size_t vector_start(size_t index)
{
    return min_size(index * SIMD_SIZE, IMAGE_ROW_BYTES - SIMD_SIZE);
}

static ALWAYS_INLINE void load_row(simd_bytes vectors[ROW_VECTORS], const uint8_t *row)
{
#pragma GCC unroll 6
    for (size_t i = 0; i < ROW_VECTORS; i++)
        vectors[i] = simd_load(row + vector_start(i));
}

/* Every drawing mode is an AND with one mask and then an XOR with another. */
struct row_masks {
    simd_bytes kept[ROW_VECTORS], inverted[ROW_VECTORS];
};

static struct row_masks row_masks_of(enum drawing_mode mode, struct rectangle area,
                                     const uint8_t pattern[IMAGE_ROW_BYTES])
{
    uint8_t selected[IMAGE_ROW_BYTES] = {0};
    memset(selected + area.left / 8, UINT8_MAX, (size_t)(area.right / 8 - area.left / 8) + 1);
    selected[area.left / 8] &= (uint8_t)(0xFFU >> area.left % 8);
    selected[area.right / 8] &= (uint8_t)(0xFFU << (7 - area.right % 8));
    struct row_masks masks;
    for (size_t i = 0; i < ROW_VECTORS; i++) {
        const simd_bytes mask = simd_load(selected + vector_start(i));
        const simd_bytes ink = simd_load(pattern + vector_start(i)) & mask, none = {0};
        masks.kept[i] = ~(mode == DRAW_JAM ? mask : mode == DRAW_COMPLEMENT ? none : ink);
        masks.inverted[i] = mode == DRAW_CLEAR ? none : ink;
    }
    return masks;
}

void image_write_rows(struct image *image, struct rectangle area, int32_t step, enum drawing_mode mode,
                      const uint8_t pattern[IMAGE_ROW_BYTES])
{
    if (mode == DRAW_NOTHING)
        return;
    const struct row_masks masks = row_masks_of(mode, area, pattern);
    for (int32_t y = area.bottom; y <= area.top; y += step) {
        const size_t start = image_address((struct point){0, y}) / 8;
        simd_bytes dots[ROW_VECTORS], undimmed[ROW_VECTORS];
        load_row(dots, &image->bits[start]);
#pragma GCC unroll 6
        for (size_t i = 0; i < ROW_VECTORS; i++) {
            dots[i] = (dots[i] & masks.kept[i]) ^ masks.inverted[i];
            memcpy(&image->bits[start + vector_start(i)], &dots[i], SIMD_SIZE);
        }
        if (!image->shaded)
            continue;
        load_row(undimmed, &image->undimmed[start]);
#pragma GCC unroll 6
        for (size_t i = 0; i < ROW_VECTORS; i++) {
            undimmed[i] = (undimmed[i] | masks.inverted[i]) & dots[i];
            memcpy(&image->undimmed[start + vector_start(i)], &undimmed[i], SIMD_SIZE);
        }
    }
}

static void start_afresh(struct image *image, uint8_t dots)
{
    memset(image->bits, dots, sizeof image->bits);
    if (image->shaded) {
        memset(image->dimming, 0, sizeof image->dimming);
        memset(image->undimmed, 0, sizeof image->undimmed);
    }
    if (image->has_pens)
        memset(image->pens, 0, sizeof image->pens);
    image->shaded = image->has_pens = false;
    image->captions.count = 0;
    image->age++;
}

void image_clear(struct image *image)
{
    start_afresh(image, 0);
}

void image_light(struct image *image)
{
    start_afresh(image, UINT8_MAX);
}

bool image_is_blank(const struct image *image)
{
    return image->bits[0] == 0 && memcmp(image->bits, image->bits + 1, sizeof image->bits - 1) == 0;
}
