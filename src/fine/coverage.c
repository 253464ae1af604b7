#include "fine/coverage.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FULL = UINT8_MAX, GROUP = sizeof(uint64_t) /* pixels that are tested for 0 at once */ };

bool coverage_open(struct coverage *coverage, struct extent size)
{
    *coverage = (struct coverage){.size = size, .first_row = size.height};
    coverage->stride = ((size_t)size.width + GROUP - 1) / GROUP * GROUP;
    coverage->values = calloc(coverage->stride, (size_t)size.height);
    coverage->rows = calloc((size_t)size.height, sizeof *coverage->rows);
    for (int32_t y = 0; coverage->rows && y < size.height; y++)
        coverage->rows[y].first = size.width;
    /* Pixel values are not linear in light, so a light line would otherwise dim where it straddles two. */
    for (size_t i = 0; i <= FULL; i++) {
        coverage->gamma[false][i] = (uint8_t)i;
        coverage->gamma[true][i] = (uint8_t)lround(FULL * pow((double)i / FULL, 0.7));
    }
    return coverage->values && coverage->rows;
}

void coverage_release(struct coverage *coverage)
{
    free(coverage->values);
    free(coverage->rows);
    *coverage = (struct coverage){0};
}

/* Unlike fminf and fmaxf, these compile to one instruction. */
static inline float lesser(float a, float b)
{
    return a < b ? a : b;
}

static inline float greater(float a, float b)
{
    return a > b ? a : b;
}

/* The first pixel whose centre is past `place`, from 0 to `limit`. */
static inline int32_t pixel_after(float place, int32_t limit)
{
    return (int32_t)lesser(greater(place + 0.5F, 0), (float)limit);
}

static inline uint8_t *touch_row(struct coverage *coverage, int32_t y, int32_t first, int32_t end)
{
    struct coverage_row *row = &coverage->rows[y];
    row->first = min_i32(row->first, first);
    row->end = max_i32(row->end, end);
    return coverage->values + (size_t)y * coverage->stride;
}

static void touch_rows(struct coverage *coverage, int32_t first, int32_t end)
{
    coverage->first_row = min_i32(coverage->first_row, first);
    coverage->end_row = max_i32(coverage->end_row, end);
}

static inline void cover(uint8_t *value, float part)
{
    *value = (uint8_t)min_i32(max_i32((int32_t)(part * FULL + 0.5F), *value), FULL);
}

/* Every point within `radius` of the line. */
static void add_capsule(struct coverage *coverage, struct mark_line line, float radius)
{
    const float reach = radius + 0.5F;
    const float dx = line.x1 - line.x0;
    const float dy = line.y1 - line.y0;
    const float length = sqrtf(dx * dx + dy * dy);
    const float ux = length > 1e-3F ? dx / length : 1;
    const float uy = length > 1e-3F ? dy / length : 0;
    const bool is_level = fabsf(uy) < 1e-4F;
    const float slope = is_level ? 0 : ux / uy;
    const float half_run = is_level ? fabsf(dx) + reach : reach / fabsf(uy);
    const float left = lesser(line.x0, line.x1) - reach;
    const float right = greater(line.x0, line.x1) + reach;
    const struct extent size = coverage->size;
    const int32_t first_row = pixel_after(lesser(line.y0, line.y1) - reach, size.height);
    const int32_t end_row = pixel_after(greater(line.y0, line.y1) + reach, size.height);
    touch_rows(coverage, first_row, end_row);

    for (int32_t y = first_row; y < end_row; y++) {
        const float down = (float)y + 0.5F - line.y0;
        const float middle = line.x0 + down * slope;
        const int32_t first = pixel_after(greater(middle - half_run, left), size.width);
        const int32_t end = pixel_after(lesser(middle + half_run, right), size.width);
        uint8_t *values = touch_row(coverage, y, first, end);
        const float over = (float)first + 0.5F - line.x0;
        float across = over * uy - down * ux;
        float along = over * ux + down * uy;
        for (int32_t x = first; x < end; x++) {
            const float beyond = greater(-along, along - length);
            cover(&values[x],
                  reach - (beyond > 0 ? sqrtf(across * across + beyond * beyond) : fabsf(across)));
            across += uy;
            along += ux;
        }
    }
}

static bool is_dash(uint8_t bits, int32_t step)
{
    return bits << step % 8 & 0x80;
}

void coverage_add_line(struct coverage *coverage, const struct mark_ink *ink, struct mark_line line)
{
    const float radius = ink->width / 2;
    const float dx = line.x1 - line.x0;
    const float dy = line.y1 - line.y0;
    if (ink->dash_period == 0 || (dx == 0 && dy == 0)) {
        add_capsule(coverage, line, radius);
        return;
    }
    const float length = sqrtf(dx * dx + dy * dy);
    const float bit = ink->dash_period / 8;
    for (int32_t first = 0, end = 0; (float)first * bit - line.phase < length; first = end + 1) {
        for (end = first; end < first + 8 && is_dash(ink->dash_bits, end);)
            end++;
        /* The round ends are kept within the dash, or a wide line would have no gaps. */
        const float inset = lesser(radius, (float)(end - first) * bit / 2);
        const float from = greater((float)first * bit + inset - line.phase, 0) / length;
        const float to = lesser((float)end * bit - inset - line.phase + 1e-3F, length) / length;
        if (end > first && from <= to)
            add_capsule(coverage,
                        (struct mark_line){line.x0 + from * dx, line.y0 + from * dy, line.x0 + to * dx,
                                           line.y0 + to * dy, 0},
                        radius);
    }
}

void coverage_add_disc(struct coverage *coverage, struct mark_disc disc)
{
    add_capsule(coverage, (struct mark_line){disc.x, disc.y, disc.x, disc.y, 0}, disc.radius);
}

void coverage_add_span(struct coverage *coverage, struct mark_box span)
{
    const int32_t x = min_i32((int32_t)((span.left + span.right) / 2), coverage->size.width - 1);
    const int32_t first = (int32_t)span.top;
    const int32_t end = min_i32((int32_t)span.bottom + 1, coverage->size.height);
    touch_rows(coverage, first, end);
    for (int32_t y = first; y < end; y++) {
        uint8_t *value = touch_row(coverage, y, x, x + 1) + x;
        if (y == first || y == end - 1)
            cover(value, lesser(span.bottom, (float)(y + 1)) - greater(span.top, (float)y));
        else
            *value = FULL;
    }
}

/* `part` is from 0 to 256. Red and blue are multiplied together. */
static inline uint32_t blend(uint32_t under, uint32_t over, uint32_t part)
{
    const uint32_t outer = (over & 0xFF00FF) * part + (under & 0xFF00FF) * (256 - part) + 0x800080;
    const uint32_t green = (over & 0xFF00) * part + (under & 0xFF00) * (256 - part) + 0x8000;
    return 0xFF000000 | ((outer & 0xFF00FF00) | (green & 0xFF0000)) >> 8;
}

void coverage_apply(struct coverage *coverage, const struct mark_ink *ink, uint32_t *pixels)
{
    const uint8_t *gamma = coverage->gamma[(ink->rgb >> 8 & 0xFF) > FULL / 2];
    const uint32_t weight = ((uint32_t)ink->opacity << 24) / (FULL * FULL) + 1;
    const uint32_t rgb = ink->rgb;
    const int32_t width = coverage->size.width;
    for (int32_t y = coverage->first_row; y < coverage->end_row; y++) {
        const struct coverage_row row = coverage->rows[y];
        uint8_t *values = coverage->values + (size_t)y * coverage->stride;
        uint32_t *line = pixels + (size_t)y * (size_t)width;
        for (int32_t start = row.first / GROUP * GROUP; start < row.end; start += GROUP) {
            uint64_t group = 0;
            memcpy(&group, values + start, GROUP);
            if (group == 0)
                continue;
            for (int32_t x = start, end = min_i32(start + GROUP, width); x < end; x++)
                line[x] = blend(line[x], rgb, gamma[values[x]] * weight >> 16);
            memset(values + start, 0, GROUP);
        }
        coverage->rows[y] = (struct coverage_row){width, 0};
    }
    coverage->first_row = coverage->size.height;
    coverage->end_row = 0;
}
