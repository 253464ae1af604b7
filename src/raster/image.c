#include "raster/image.h"

#include "base/simd.h"

enum { ROW_VECTORS = (IMAGE_ROW_BYTES + SIMD_SIZE - 1) / SIMD_SIZE };

/* What to do to each row. Every drawing mode is an AND with one mask and then an XOR with another. */
struct row_masks {
    size_t count;
    size_t starts[ROW_VECTORS]; /* in bytes. A vector that would overhang the row overlaps the one before */
    simd_bytes kept[ROW_VECTORS], inverted[ROW_VECTORS];
};

static struct row_masks row_masks_of(enum drawing_mode mode, struct rectangle area,
                                     const uint8_t pattern[IMAGE_ROW_BYTES])
{
    const size_t first = (size_t)area.left / 8, last = (size_t)area.right / 8;
    uint8_t selected[IMAGE_ROW_BYTES] = {0};
    memset(selected + first, UINT8_MAX, last - first + 1);
    selected[first] &= (uint8_t)(0xFFU >> area.left % 8);
    selected[last] &= (uint8_t)(0xFFU << (7 - area.right % 8));
    struct row_masks masks = {.count = (last - first) / SIMD_SIZE + 1};
    for (size_t i = 0; i < masks.count; i++) {
        masks.starts[i] = min_size(first + i * SIMD_SIZE, IMAGE_ROW_BYTES - SIMD_SIZE);
        const simd_bytes mask = simd_load(selected + masks.starts[i]);
        const simd_bytes ink = simd_load(pattern + masks.starts[i]) & mask, none = {0};
        masks.kept[i] = ~(mode == DRAW_JAM ? mask : mode == DRAW_COMPLEMENT ? none : ink);
        masks.inverted[i] = mode == DRAW_CLEAR ? none : ink;
        memset(selected + masks.starts[i], 0, SIMD_SIZE); /* so that no dot is written twice */
    }
    return masks;
}

void image_write_rows(struct image *image, struct rectangle area, int32_t step, enum drawing_mode mode,
                      const uint8_t pattern[IMAGE_ROW_BYTES])
{
    if (mode == DRAW_NOTHING || rectangle_is_empty(area))
        return;
    const struct row_masks masks = row_masks_of(mode, area, pattern);
    const bool shaded = image->shaded;
    const size_t top = image_address((struct point){0, area.top}) / 8;
    const size_t bottom = image_address((struct point){0, area.bottom}) / 8;
    const size_t stride = (size_t)step * IMAGE_ROW_BYTES;
    for (size_t i = 0; i < masks.count; i++) {
        const simd_bytes kept = masks.kept[i], inverted = masks.inverted[i];
        const size_t start = masks.starts[i];
#pragma GCC unroll 4
        for (size_t at = start + top + (bottom - top) % stride; at <= start + bottom; at += stride) {
            const simd_bytes dots = (simd_load(&image->bits[at]) & kept) ^ inverted;
            memcpy(&image->bits[at], &dots, sizeof dots);
            if (shaded) {
                const simd_bytes undimmed = (simd_load(&image->undimmed[at]) | inverted) & dots;
                memcpy(&image->undimmed[at], &undimmed, sizeof undimmed);
            }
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
