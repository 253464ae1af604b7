#include "raster/vector.h"

#include "raster/solid.h"
#include "raster/walk.h"

#include <string.h>

enum { FIRST_BUILT_IN = 4 };

struct dashes vector_built_in_dashes(int32_t line_type)
{
    /* The appearance of each is known; the exact bits are unconfirmed. */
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

static inline void draw_dashes(struct image *image, enum drawing_mode mode, struct walk walk,
                               struct dashes dashes, uint32_t phase)
{
    const uint32_t scale = dash_scale(dashes);
    uint32_t bit = phase / scale;
    uint32_t into_bit = phase % scale;
    for (int32_t i = 0; i < walk.count; i++, walk_step(&walk)) {
        image_write_dot(image, (uint32_t)walk.address, mode, dashes.bits & 0x80U >> bit % 8);
        into_bit = into_bit + 1 == scale ? 0 : into_bit + 1;
        bit += into_bit == 0;
    }
}

/* The general case: any pen, and clipped. */
static void draw_dot_by_dot(struct image *image, struct pen *pen, struct point from, struct point to,
                            bool joined)
{
    struct walk walk = pen->style == PEN_POINTS ? walk_begin(to, to, joined && point_equals(from, to))
                                                : walk_begin(from, to, joined);
    const enum drawing_mode mode = pen->mode;
    if (pen->style == PEN_DASHED) {
        const uint32_t phase = pen->phase + (uint32_t)(walk.skipped - joined);
        if (mode == DRAW_JAM) /* the mode of every dashed trace, so it gets a loop of its own */
            draw_dashes(image, DRAW_JAM, walk, pen->dashes, phase);
        else
            draw_dashes(image, mode, walk, pen->dashes, phase);
        pen->phase = (pen->phase + (uint32_t)(walk.major + 1 - joined)) % (8 * dash_scale(pen->dashes));
    } else {
        const bool is_patterned = pen->style == PEN_AREA && walk.minor == 0;
        for (int32_t i = 0; i < walk.count; i++, walk_step(&walk))
            image_write_dot(image, (uint32_t)walk.address, mode,
                            !is_patterned || area_ink(pen, (uint32_t)walk.address));
    }
    image->age++;
}

void vector_draw_path(struct image *image, struct pen *pen, struct waypoint from, const struct waypoint *path,
                      size_t count)
{
    for (size_t i = 0; i < count; from = path[i++]) {
        const size_t drawn = pen->style == PEN_SOLID && !image->shaded
                                 ? solid_draw_path(image, pen->mode, from, path + i, count - i)
                                 : 0;
        if (drawn > 0)
            i += drawn - 1;
        else if (path[i].is_move)
            pen->phase = 0;
        else
            draw_dot_by_dot(image, pen, from.at, path[i].at, !from.is_move);
    }
}

void vector_draw(struct image *image, struct pen *pen, struct point from, struct point to, bool joined)
{
    if (pen->style != PEN_SOLID || image->shaded ||
        solid_draw_path(image, pen->mode, (struct waypoint){from, !joined}, &(struct waypoint){to, false},
                        1) == 0)
        draw_dot_by_dot(image, pen, from, to, joined);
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
    const int32_t period = pen->style == PEN_AREA ? (int32_t)sizeof pen->area : 1;
    for (struct rectangle rows = seen; rows.bottom < seen.bottom + period; rows.bottom++) {
        memset(pattern, pen->style == PEN_AREA ? pen->area[rows.bottom % period] : 0xFF, sizeof pattern);
        for (int32_t x = seen.left; x <= seen.right && pen->style == PEN_DASHED; x++)
            if (!dash_ink(pen->dashes, (uint32_t)(x - area.left)))
                pattern[x / 8] &= (uint8_t) ~(0x80U >> x % 8);
        image_write_rows(image, rows, period, pen->mode, pattern);
    }

    const bool solid = pen->style != PEN_DASHED && pen->style != PEN_AREA;
    if (pen->mode == DRAW_JAM || (solid && (pen->mode == DRAW_CLEAR || pen->mode == DRAW_SET)))
        captions_erase(&image->captions, area);
    image->age++;
}
