#include "raster/vector.h"

#include "raster/walk.h"

#include <string.h>

enum { FIRST_BUILT_IN = 4 };

struct dashes vector_built_in_dashes(int32_t line_type)
{
    /* The look of each is known; the very bits are unconfirmed. */
    static const struct dashes built_in[] = {{0xFA, 2}, {0xFC, 2}, {0xF0, 1}, {0xAA, 1},
                                             {0xFA, 1}, {0xA8, 2}, {0xEA, 2}};
    const size_t index = (size_t)line_type - FIRST_BUILT_IN;
    return index < ARRAY_LENGTH(built_in) ? built_in[index] : (struct dashes){0xFF, 1};
}

static uint32_t dash_scale(struct dashes dashes)
{
    return dashes.scale > 0 ? dashes.scale : 1;
}

static bool dash_ink(struct dashes dashes, uint32_t phase)
{
    return (dashes.bits & (0x80U >> phase / dash_scale(dashes) % 8)) != 0;
}

static bool area_ink(const struct pen *pen, uint32_t address)
{
    const uint32_t y = IMAGE_HEIGHT - 1 - address / IMAGE_WIDTH;
    return (pen->area[y % 8] & (0x80U >> address % 8)) != 0;
}

void vector_draw_plainly(struct image *image, struct pen *pen, struct point from, struct point to,
                         bool joined)
{
    struct walk walk = pen->style == PEN_POINTS ? walk_begin(to, to, joined && point_equals(from, to))
                                                : walk_begin(from, to, joined);
    const uint32_t phase = pen->phase + (uint32_t)(walk.skipped - joined);
    for (int32_t i = 0; i < walk.count; i++, walk_step(&walk)) {
        bool ink = true;
        if (pen->style == PEN_DASHED)
            ink = dash_ink(pen->dashes, phase + (uint32_t)i);
        else if (pen->style == PEN_AREA && walk.minor == 0)
            ink = area_ink(pen, (uint32_t)walk.address);
        image_write_dot(image, (uint32_t)walk.address, pen->mode, ink);
    }
    if (pen->style == PEN_DASHED)
        pen->phase = (pen->phase + (uint32_t)(walk.major + 1 - joined)) % (8 * dash_scale(pen->dashes));
    image->age++;
}

void vector_draw_shaded(struct image *image, struct point from, struct point to, uint8_t brightness)
{
    if (brightness == 0)
        return;
    const uint8_t dimming = FULL_BRIGHTNESS - brightness;
    struct walk walk = walk_begin(from, to, false);
    for (int32_t i = 0; i < walk.count; i++, walk_step(&walk))
        image_shade_dot(image, (uint32_t)walk.address, dimming);
    image->shaded |= dimming != 0;
    image->age++;
}

void vector_fill(struct image *image, const struct pen *pen, struct rectangle area)
{
    area = rectangle_between((struct point){area.left, area.bottom}, (struct point){area.right, area.top});
    const struct rectangle seen = rectangle_overlap(area, WHOLE_IMAGE);
    if (rectangle_is_empty(seen))
        return;

    uint8_t pattern[IMAGE_ROW_BYTES];
    memset(pattern, 0xFF, sizeof pattern);
    if (pen->style == PEN_DASHED)
        for (int32_t x = seen.left; x <= seen.right; x++)
            if (!dash_ink(pen->dashes, (uint32_t)(x - area.left)))
                pattern[x / 8] &= (uint8_t) ~(0x80U >> x % 8);
    for (int32_t y = seen.bottom; y <= seen.top; y++) {
        if (pen->style == PEN_AREA)
            memset(pattern, pen->area[y % 8], sizeof pattern);
        image_write_row(image, y, seen.left, seen.right, pen->mode, pattern);
    }

    const bool solid = pen->style != PEN_DASHED && pen->style != PEN_AREA;
    if (pen->mode == DRAW_JAM || (solid && (pen->mode == DRAW_CLEAR || pen->mode == DRAW_SET)))
        captions_erase(&image->captions, area);
    image->age++;
}
