#include "raster/vector.h"

#include "raster/dashed.h"

enum { FRACTION_BITS = 32, FIRST_BUILT_IN = 4 };

/* The fast path, for solid vectors on the screen, is run-slice Bresenham: one write for each row that a
 * vector crosses, at an address kept in 32.32 fixed point. */

static void make_vector_mask(uint16_t rows[MASK_SIZE], int32_t run, int32_t rise)
{
    const struct point from = {max_i32(-run, 0), IMAGE_HEIGHT - 1 - max_i32(rise, 0)};
    struct walk walk = walk_on_screen(from, point_add(from, (struct point){run, rise}), true);
    for (int32_t i = 0; i < walk.count; i++, walk_step(&walk))
        *(uint8_t *)&rows[walk.address / IMAGE_WIDTH] |= (uint8_t)(0x80U >> walk.address % 8);
}

static void make_masks(struct vector_masks *masks)
{
    for (int32_t rise = 1 - MASK_SIZE; rise < MASK_SIZE; rise++)
        for (int32_t run = 1 - MASK_SIZE; run < MASK_SIZE; run++)
            make_vector_mask(masks->vectors[rise + MASK_SIZE][run + MASK_SIZE], run, rise);
    for (uint32_t length = 0; length <= LONGEST_RUN; length++) {
        for (uint32_t start = 0; start < 8; start++) {
            uint8_t bytes[sizeof(uint32_t)] = {0};
            for (uint32_t dot = start; dot < start + length; dot++)
                bytes[dot / 8] |= (uint8_t)(0x80U >> dot % 8);
            memcpy(&masks->runs[length][start], bytes, sizeof bytes);
        }
    }
    masks->ready = true;
}

/* Inlined with a constant mode, these leave no branch in the loops. */
static ALWAYS_INLINE uint32_t apply(enum drawing_mode mode, uint32_t dots, uint32_t mask)
{
    return mode == DRAW_SET ? dots | mask : mode == DRAW_CLEAR ? dots & ~mask : dots ^ mask;
}

static ALWAYS_INLINE void write_dot(struct image *image, enum drawing_mode mode, uint64_t address)
{
    static const uint8_t masks[] = {0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01};
    image->bits[address / 8] = (uint8_t)apply(mode, image->bits[address / 8], masks[address % 8]);
}

static ALWAYS_INLINE void write_run(struct image *image, enum drawing_mode mode, uint64_t start, uint64_t end)
{
    uint32_t dots;
    memcpy(&dots, image_byte(image, start), sizeof dots);
    dots = apply(mode, dots, image->masks.runs[end - start][start % 8]);
    memcpy(image_byte(image, start), &dots, sizeof dots);
}

static ALWAYS_INLINE void write_long_run(struct image *image, enum drawing_mode mode, uint64_t start,
                                         uint64_t end)
{
    for (; end - start > LONGEST_RUN; start += LONGEST_RUN)
        write_run(image, mode, start, start + LONGEST_RUN);
    write_run(image, mode, start, end);
}

/* 1 / (2 * length), rounded up. Bresenham's dots are quotients N / (2 * length), with N below 2^20 and length
 * below 2^10. Multiplying N by this errs by less than 2^-12, too little to reach the next whole number. */
static uint64_t half_reciprocal(uint32_t length)
{
    return ((UINT32_C(1) << (FRACTION_BITS - 1)) + length - 1) / length;
}

/* A dot in each row. */
static ALWAYS_INLINE void draw_steep(struct image *image, enum drawing_mode mode, struct point from,
                                     struct point to, bool joined)
{
    const uint32_t height = (uint32_t)abs(to.y - from.y);
    const uint64_t unit = half_reciprocal(height);
    const uint64_t row_step = (uint64_t)(to.y < from.y ? IMAGE_WIDTH : -IMAGE_WIDTH);
    const uint64_t step = (row_step << FRACTION_BITS) + 2 * (uint64_t)(to.x - from.x) * unit;
    const uint64_t fraction = to.x < from.x ? UINT32_MAX - height * unit : height * unit;
    uint64_t place = ((uint64_t)image_address(from) << FRACTION_BITS) + fraction + joined * step;
    for (const uint64_t last = place + (height + 1 - joined) * step; place != last; place += step)
        write_dot(image, mode, place >> FRACTION_BITS);
}

/* A run in each row, always from left to right. Drawn backwards, a tie rounds the other way. */
static ALWAYS_INLINE void draw_shallow(struct image *image, enum drawing_mode mode, struct point from,
                                       struct point to, bool joined)
{
    const bool backwards = to.x < from.x;
    const struct point left = backwards ? to : from;
    const struct point right = backwards ? from : to;
    const uint32_t width = (uint32_t)(right.x - left.x);
    const uint32_t height = (uint32_t)abs(to.y - from.y);
    uint64_t start = image_address(left) + (joined & !backwards);
    if (height > 0) {
        const uint64_t unit = half_reciprocal(height);
        const uint64_t row_step = (uint64_t)(right.y < left.y ? IMAGE_WIDTH : -IMAGE_WIDTH);
        const uint64_t step = (row_step << FRACTION_BITS) + 2 * width * unit;
        uint64_t end =
            ((uint64_t)image_address(left) << FRACTION_BITS) + (width + backwards + 2 * height - 1) * unit;
        const uint64_t last = end + height * step;
        if (width > LONGEST_RUN * height)
            for (; end != last; start = (end >> FRACTION_BITS) + row_step, end += step)
                write_long_run(image, mode, start, end >> FRACTION_BITS);
        for (; end != last; start = (end >> FRACTION_BITS) + row_step, end += step)
            write_run(image, mode, start, end >> FRACTION_BITS);
    }
    write_long_run(image, mode, start, image_address(right) + 1 - (joined & backwards));
}

/* A misprediction costs more than the drawing, so the only branch is on `tallest`, which seldom changes: it
 * is the greatest height among the short vectors of the path so far. */
static ALWAYS_INLINE void draw_short(struct image *image, enum drawing_mode mode, struct point from,
                                     struct point to, bool joined, uint32_t tallest)
{
    const uint16_t *rows = image->masks.vectors[to.y - from.y + MASK_SIZE][to.x - from.x + MASK_SIZE];
    const uint32_t corner = image_address((struct point){min_i32(from.x, to.x), max_i32(from.y, to.y)});
    if (!joined)
        write_dot(image, mode, image_address(from));
#pragma GCC unroll 8
    for (uint32_t row = 0; row < MASK_SIZE; row++) {
        /* Rotating a pair of bytes moves dots from the first to the second in either byte order. */
        const uint16_t mask = (uint16_t)(rows[row] >> corner % 8 | rows[row] << (-(corner % 8) & 15));
        uint8_t *place = image_byte(image, corner) + row * IMAGE_ROW_BYTES;
        uint16_t dots;
        memcpy(&dots, place, sizeof dots);
        dots = (uint16_t)apply(mode, dots, mask);
        memcpy(place, &dots, sizeof dots);
        if (row == tallest)
            break;
    }
}

static ALWAYS_INLINE size_t draw_path(struct image *image, enum drawing_mode mode, struct waypoint from,
                                      const struct waypoint *path, size_t count)
{
    size_t done = 0;
    int32_t tallest = 0;
    for (; done < count && rectangle_holds(WHOLE_IMAGE, path[done].at); done++) {
        const struct waypoint to = path[done];
        const int32_t width = abs(to.at.x - from.at.x);
        const int32_t height = abs(to.at.y - from.at.y);
        if (!to.is_move) {
            if ((width | height) < MASK_SIZE) {
                tallest = max_i32(tallest, height);
                draw_short(image, mode, from.at, to.at, !from.is_move, (uint32_t)tallest);
            } else if (height >= width) {
                draw_steep(image, mode, from.at, to.at, !from.is_move);
            } else {
                draw_shallow(image, mode, from.at, to.at, !from.is_move);
            }
        }
        from = to;
    }
    return done;
}

/* Lights exactly Bresenham's dots for each vector of a path. Stops before a point that is off the screen, and
 * returns how many it has dealt with. The image must not be shaded. */
static size_t solid_draw_path(struct image *image, enum drawing_mode mode, struct waypoint from,
                              const struct waypoint *path, size_t count)
{
    if (mode == DRAW_NOTHING || !rectangle_holds(WHOLE_IMAGE, from.at))
        return 0;
    if (!image->masks.ready)
        make_masks(&image->masks);
    image->age++;
    if (mode == DRAW_CLEAR)
        return draw_path(image, DRAW_CLEAR, from, path, count);
    if (mode == DRAW_COMPLEMENT)
        return draw_path(image, DRAW_COMPLEMENT, from, path, count);
    return draw_path(image, DRAW_SET, from, path, count);
}

struct dashes vector_built_in_dashes(int32_t line_type)
{
    /* The appearance of each is known; the exact bits are unconfirmed. */
    static const struct dashes built_in[] = {{0xFA, 2}, {0xFC, 2}, {0xF0, 1}, {0xAA, 1},
                                             {0xFA, 1}, {0xA8, 2}, {0xEA, 2}};
    const size_t index = (size_t)line_type - FIRST_BUILT_IN;
    return index < ARRAY_LENGTH(built_in) ? built_in[index] : (struct dashes){0xFF, 1};
}

static struct dashes dashes_of(const struct pen *pen)
{
    if (pen->style != PEN_DASHED)
        return (struct dashes){0xFF, 1};
    return (struct dashes){pen->dashes.bits, pen->dashes.scale > 0 ? pen->dashes.scale : 1};
}

/* The eight dots of an area pattern that a level or upright walk meets first, which then repeat. */
static uint8_t area_along(const struct pen *pen, struct walk walk)
{
    unsigned bits = 0;
    for (int32_t i = 0; i < min_i32(walk.count, 8); i++, walk_step(&walk)) {
        const int32_t y = IMAGE_HEIGHT - 1 - walk.address / IMAGE_WIDTH;
        bits |= ((unsigned)pen->area[y % 8] << walk.address % 8 & 0x80U) >> i;
    }
    return (uint8_t)bits;
}

static void draw_with_any_pen(struct image *image, struct pen *pen, struct point from, struct point to,
                              bool joined)
{
    const struct walk walk = pen->style == PEN_POINTS ? walk_begin(to, to, joined && point_equals(from, to))
                                                      : walk_begin(from, to, joined);
    struct dashes dashes = dashes_of(pen);
    uint32_t phase = 0;
    if (pen->style == PEN_DASHED) {
        phase = pen->phase + (uint32_t)(walk.skipped - joined);
        pen->phase = (pen->phase + (uint32_t)(walk.major + 1 - joined)) % (8U * dashes.scale);
    } else if (pen->style == PEN_AREA && walk.minor == 0) {
        dashes.bits = area_along(pen, walk);
    }
    dashed_draw(image, pen->mode, &walk, dashes, phase);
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
            draw_with_any_pen(image, pen, from.at, path[i].at, !from.is_move);
    }
}

void vector_draw(struct image *image, struct pen *pen, struct point from, struct point to, bool joined)
{
    if (pen->style != PEN_SOLID || image->shaded ||
        solid_draw_path(image, pen->mode, (struct waypoint){from, !joined}, &(struct waypoint){to, false},
                        1) == 0)
        draw_with_any_pen(image, pen, from, to, joined);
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
        if (pen->style == PEN_DASHED)
            dashed_row(image, dashes_of(pen), area.left, pattern);
        else
            memset(pattern, pen->style == PEN_AREA ? pen->area[rows.bottom % period] : 0xFF, sizeof pattern);
        image_write_rows(image, rows, period, pen->mode, pattern);
    }

    const bool solid = pen->style != PEN_DASHED && pen->style != PEN_AREA;
    if (pen->mode == DRAW_JAM || (solid && (pen->mode == DRAW_CLEAR || pen->mode == DRAW_SET)))
        captions_erase(&image->captions, area);
    image->age++;
}
