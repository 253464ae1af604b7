#include "fine/coverage.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    FULL = UINT8_MAX,
    GROUP = COVERAGE_GROUP,
    BAND_HEIGHT = 16,
    WU_REACH = 2,           /* pixels */
    SHORTEST_STEEP_RUN = 3, /* rows */
    EXACT_WU_TOUCHES = 64,
    PREFETCH_ROWS = 8,
};

static const float widest_profile = 1.6F; /* the radius at which a line of 45 degrees still fits a group */

bool coverage_open(struct coverage *coverage, struct extent size)
{
    const int32_t band_count = size.height / BAND_HEIGHT + 1;
    *coverage = (struct coverage){.size = size, .first_band = band_count};
    coverage->stride = ((size_t)size.width + GROUP - 1) / GROUP * GROUP;
    coverage->values = calloc(coverage->stride, (size_t)size.height);
    coverage->uprights.values = coverage->values;
    coverage->uprights.stride = coverage->stride;
    coverage->uprights.size = size;
    coverage->bands = calloc((size_t)band_count, sizeof *coverage->bands);
    for (int32_t i = 0; coverage->bands && i < band_count; i++)
        coverage->bands[i].first = size.width;
    /* Pixel values are not linear in light, so a light line would otherwise dim where it straddles two. */
    for (size_t i = 0; i <= FULL; i++)
        coverage->gamma[i] = (uint8_t)lround(UINT8_MAX * pow((double)i / UINT8_MAX, 0.7));
    return coverage->values && coverage->bands;
}

void coverage_release(struct coverage *coverage)
{
    free(coverage->values);
    free(coverage->bands);
    *coverage = (struct coverage){0};
}

/* The first pixel whose centre is past `place`, from 0 to `limit`. */
static inline int32_t pixel_after(float place, int32_t limit)
{
    return (int32_t)lesser(greater(place + 0.5F, 0), (float)limit);
}

static inline uint8_t *row_of(const struct coverage *coverage, int32_t y)
{
    return coverage->values + (size_t)y * coverage->stride;
}

/* Notes that these columns of these rows may no longer be 0. */
static inline void touch(struct coverage *coverage, int32_t first_row, int32_t end_row, int32_t first,
                         int32_t end)
{
    const int32_t first_band = first_row / BAND_HEIGHT;
    const int32_t end_band = (end_row + BAND_HEIGHT - 1) / BAND_HEIGHT;
    coverage->first_band = min_i32(coverage->first_band, first_band);
    coverage->end_band = max_i32(coverage->end_band, end_band);
    for (struct coverage_band *band = &coverage->bands[first_band]; band < &coverage->bands[end_band]; band++)
        *band = (struct coverage_band){min_i32(band->first, first), max_i32(band->end, end)};
}

/* Every point within a radius of a line. */
struct capsule {
    struct mark_line line;
    float reach; /* the distance at which the coverage comes to 0 */
    float length, ux, uy;
    float slope, half_run; /* pixels across for each row, and from its middle to its edge */
    float left, right;
};

static void add_rows(struct coverage *coverage, struct capsule capsule, int32_t first_row, int32_t end_row)
{
    const int32_t width = coverage->size.width;
    for (int32_t y = first_row; y < end_row; y++) {
        const float down = (float)y + 0.5F - capsule.line.y0;
        const float middle = capsule.line.x0 + down * capsule.slope;
        const int32_t first = pixel_after(greater(middle - capsule.half_run, capsule.left), width);
        const int32_t end = pixel_after(lesser(middle + capsule.half_run, capsule.right), width);
        uint8_t *values = row_of(coverage, y);
        const float over = (float)first + 0.5F - capsule.line.x0;
        float across = over * capsule.uy - down * capsule.ux;
        float along = over * capsule.ux + down * capsule.uy;
        for (int32_t x = first; x < end; x++) {
            const float beyond = greater(-along, along - capsule.length);
            cover(&values[x],
                  capsule.reach - (beyond > 0 ? sqrtf(across * across + beyond * beyond) : fabsf(across)));
            across += capsule.uy;
            along += capsule.ux;
        }
    }
}

static void make_profiles(struct coverage *coverage, float radius)
{
    coverage->profile_radius = radius;
    memset(coverage->profiles, 0, sizeof coverage->profiles);
    for (int32_t slope = 0; slope <= COVERAGE_SLOPES; slope++)
        make_profile(coverage->profiles[slope], radius, 1 / hypotf(1, (float)slope / (float)COVERAGE_SLOPES),
                     0);
}

/* The fast path, for the rows of a steep line between its ends. Noise is nearly all such rows. */
static void add_steep_rows(struct coverage *coverage, struct capsule capsule, int32_t first_row,
                           int32_t end_row)
{
    const float one = 1 << FRACTION_BITS;
    uint8_t(*profiles)[GROUP] =
        coverage->profiles[(int32_t)(fabsf(capsule.slope) * (float)COVERAGE_SLOPES + 0.5F)];
    const float middle = capsule.line.x0 + ((float)first_row + 0.5F - capsule.line.y0) * capsule.slope;
    uint32_t place = profile_place(middle);
    const uint32_t step = (uint32_t)(int32_t)(capsule.slope * one);
    const size_t stride = coverage->stride;
    const uint8_t *end = row_of(coverage, end_row);
    for (uint8_t *row = row_of(coverage, first_row); row < end; row += stride, place += step)
        add_profile(row, place, profiles);
}

/* Band by band, so that a long diagonal does not make its whole box dirty. */
static void touch_capsule(struct coverage *coverage, struct capsule capsule, int32_t first_row,
                          int32_t end_row)
{
    const int32_t width = coverage->size.width;
    const bool is_narrow = capsule.right - capsule.left < (float)BAND_HEIGHT;
    for (int32_t y = first_row, end = 0; y < end_row; y = end) {
        end = is_narrow ? end_row : min_i32((y / BAND_HEIGHT + 1) * BAND_HEIGHT, end_row);
        const float a = capsule.line.x0 + ((float)y - capsule.line.y0) * capsule.slope;
        const float b = capsule.line.x0 + ((float)end - capsule.line.y0) * capsule.slope;
        touch(coverage, y, end,
              pixel_after(greater(lesser(a, b) - capsule.half_run, capsule.left) - 1, width),
              pixel_after(lesser(greater(a, b) + capsule.half_run, capsule.right) + 1, width));
    }
}

static void add_capsule(struct coverage *coverage, struct mark_line line, float radius)
{
    const float reach = radius + 0.5F;
    const float dx = line.x1 - line.x0;
    const float dy = line.y1 - line.y0;
    const float length = sqrtf(dx * dx + dy * dy);
    const float ux = length > 1e-3F ? dx / length : 1;
    const float uy = length > 1e-3F ? dy / length : 0;
    const bool is_level = fabsf(uy) < 1e-4F;
    const struct capsule capsule = {
        .line = line,
        .reach = reach,
        .length = length,
        .ux = ux,
        .uy = uy,
        .slope = is_level ? 0 : ux / uy,
        .half_run = is_level ? fabsf(dx) + reach : reach / fabsf(uy),
        .left = lesser(line.x0, line.x1) - reach,
        .right = greater(line.x0, line.x1) + reach,
    };
    const struct extent size = coverage->size;
    const float top = lesser(line.y0, line.y1);
    const float bottom = greater(line.y0, line.y1);
    const int32_t first = pixel_after(top - reach, size.height);
    const int32_t end = pixel_after(bottom + reach, size.height);
    const int32_t first_steep = pixel_after(top + reach * fabsf(ux), size.height);
    const int32_t end_steep = pixel_after(bottom - reach * fabsf(ux), size.height);
    touch_capsule(coverage, capsule, first, end);
    if (end_steep - first_steep < SHORTEST_STEEP_RUN || fabsf(dx) > fabsf(dy) || radius > widest_profile ||
        capsule.left < (float)GROUP || capsule.right > (float)(size.width - GROUP)) {
        add_rows(coverage, capsule, first, end);
        return;
    }
    if (coverage->profile_radius != radius)
        make_profiles(coverage, radius);
    add_rows(coverage, capsule, first, first_steep);
    add_steep_rows(coverage, capsule, first_steep, end_steep);
    add_rows(coverage, capsule, end_steep, end);
}

/* Xiaolin Wu's line, which is one pixel wide. False, with nothing drawn, near the edge of the picture. */
static bool add_wu_line(struct coverage *coverage, struct mark_line line)
{
    /* The two pixels of a step. The levels are few, so that a PNG compresses. */
    static const uint8_t pairs[][GROUP] = {{FULL, 0},  {219, 36}, {182, 73}, {146, 109},
                                           {109, 146}, {73, 182}, {36, 219}, {0, FULL}};
    const struct mark_box box = {lesser(line.x0, line.x1), lesser(line.y0, line.y1),
                                 greater(line.x0, line.x1), greater(line.y0, line.y1)};
    if (!(box.left >= (float)WU_REACH && box.top >= (float)WU_REACH &&
          box.right < (float)(coverage->size.width - WU_REACH) &&
          box.bottom < (float)(coverage->size.height - WU_REACH)))
        return false;
    /* After an ink's first few lines whole bands are noted, so that most short lines find theirs noted. */
    const uint32_t top = (uint32_t)box.top - WU_REACH;
    const uint32_t bottom = (uint32_t)box.bottom + WU_REACH;
    const struct coverage_band *upper = &coverage->bands[top / BAND_HEIGHT];
    const struct coverage_band *lower = &coverage->bands[bottom / BAND_HEIGHT];
    if (lower - upper > 1 ||
        upper->end - upper->first + lower->end - lower->first < 2 * coverage->size.width) {
        const bool is_early = coverage->wu_touches++ < EXACT_WU_TOUCHES;
        touch(coverage, (int32_t)top, (int32_t)bottom + 1, is_early ? (int32_t)box.left - WU_REACH : 0,
              is_early ? (int32_t)box.right + WU_REACH + 1 : coverage->size.width);
    }
    /* From here on, X is the major axis. */
    const bool is_steep = box.bottom - box.top > box.right - box.left;
    const size_t along = 1 + (coverage->stride - 1) * is_steep;
    const size_t across = coverage->stride + 1 - along;
    const float ends[] = {line.x0, line.y0, line.x1,
                          line.y1}; /* indexed, as a branch could not be predicted */
    line = (struct mark_line){ends[is_steep], ends[!is_steep], ends[2 + is_steep], ends[2 + !is_steep], 0};
    const int32_t first = (int32_t)lesser(line.x0, line.x1);
    const float slope = line.x1 != line.x0 ? (line.y1 - line.y0) / (line.x1 - line.x0) : 0;
    const float one = 1 << FRACTION_BITS;
    const uint32_t step = (uint32_t)(int32_t)(slope * one);
    uint32_t place = (uint32_t)((line.y0 + ((float)first + 0.5F - line.x0) * slope - 0.5F) * one);
    const uint8_t *last = coverage->values + (size_t)(int32_t)greater(line.x0, line.x1) * along;
    uint8_t *start = coverage->values + (size_t)first * along;
    /* On a steep line the two are neighbours. A short one is not worth a branch that is mispredicted. */
    if (box.bottom - box.top > greater(box.right - box.left, (float)BAND_HEIGHT))
        for (; start <= last; start += along, place += step)
            keep_greater(start + (place >> FRACTION_BITS), pairs[(uint16_t)place >> (FRACTION_BITS - 3)]);
    for (; start <= last; start += along, place += step) {
        uint8_t *value = start + (place >> FRACTION_BITS) * across;
        const uint8_t *pair = pairs[(uint16_t)place >> (FRACTION_BITS - 3)];
        value[0] = value[0] > pair[0] ? value[0] : pair[0];
        value[across] = value[across] > pair[1] ? value[across] : pair[1];
    }
    return true;
}

/* Of the part of a line between two distances from its start. */
static void add_dashes(struct coverage *coverage, const struct mark_ink *ink, struct mark_line line,
                       float start, float end)
{
    const float dx = line.x1 - line.x0, dy = line.y1 - line.y0, length = sqrtf(dx * dx + dy * dy);
    int32_t step = 8 * max_i32((int32_t)((start + line.phase) / ink->dash_period) - 1, 0);
    for (struct dash dash; (dash = dash_next(ink, &step)).from - line.phase <= end;) {
        const float from = greater(dash.from - line.phase, start) / length;
        const float to = lesser(dash.to - line.phase + 1e-3F, end) / length;
        if (from <= to)
            add_capsule(coverage,
                        (struct mark_line){line.x0 + from * dx, line.y0 + from * dy, line.x0 + to * dx,
                                           line.y0 + to * dy, 0},
                        ink->width / 2);
    }
}

static void add_dashed_line(struct coverage *coverage, const struct mark_ink *ink, struct mark_line line)
{
    const float dx = line.x1 - line.x0, dy = line.y1 - line.y0, length = sqrtf(dx * dx + dy * dy);
    const float margin = ink->width; /* at each end, where a dash is cut short */
    const int32_t first = pixel_after(lesser(line.y0, line.y1) + margin, coverage->size.height);
    const int32_t end = pixel_after(greater(line.y0, line.y1) - margin, coverage->size.height);
    if (!upright_table_add(&coverage->uprights, ink, line, first, end)) {
        add_dashes(coverage, ink, line, 0, length);
        return;
    }
    touch(coverage, first, end, (int32_t)lesser(line.x0, line.x1) - GROUP,
          (int32_t)greater(line.x0, line.x1) + GROUP);
    add_dashes(coverage, ink, line, 0, 2 * margin);
    add_dashes(coverage, ink, line, length - 2 * margin, length);
}

void coverage_add_line(struct coverage *coverage, const struct mark_ink *ink, struct mark_line line)
{
    const float radius = ink->width / 2;
    const float dx = line.x1 - line.x0;
    const float dy = line.y1 - line.y0;
    if (ink->is_crowded && ink->dash_period == 0 && radius < 1 && add_wu_line(coverage, line))
        return;
    if (ink->dash_period == 0 || (dx == 0 && dy == 0))
        add_capsule(coverage, line, radius);
    else if (ink->dash_bits != 0)
        add_dashed_line(coverage, ink, line);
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
    touch(coverage, first, end, x, x + 1);
    for (int32_t y = first; y < end; y++) {
        uint8_t *value = row_of(coverage, y) + x;
        if (y == first || y == end - 1)
            cover(value, lesser(span.bottom, (float)(y + 1)) - greater(span.top, (float)y));
        else
            *value = FULL;
    }
}

/* Four pixels at a time, in the vector types of GCC and clang; two primaries of each in one multiply. */
typedef uint32_t four_pixels __attribute__((vector_size(16)));
typedef uint16_t eight_primaries __attribute__((vector_size(16)));

static inline four_pixels blend_pairs(four_pixels under, four_pixels over, eight_primaries parts)
{
    return (four_pixels)((eight_primaries)(over & 0xFF00FF) * parts +
                         (eight_primaries)(under & 0xFF00FF) * (256 - parts) + 128);
}

static inline void blend_group(const uint32_t *parts, uint32_t rgb, const uint8_t *values, uint32_t *pixels)
{
    const four_pixels over = {rgb, rgb, rgb, rgb};
    for (size_t x = 0; x < GROUP; x += 4) {
        if (memcmp(values + x, (const uint8_t[4]){0}, 4) == 0)
            continue;
        const eight_primaries part = (eight_primaries)(four_pixels){
            parts[values[x]], parts[values[x + 1]], parts[values[x + 2]], parts[values[x + 3]]};
        four_pixels under;
        memcpy(&under, pixels + x, sizeof under);
        under = (blend_pairs(under, over, part) >> 8 & 0xFF00FF) |
                (blend_pairs(under >> 8, over >> 8, part) & 0xFF00FF00);
        memcpy(pixels + x, &under, sizeof under);
    }
}

/* The last group of a row may overhang it. */
static void blend_part_group(const uint32_t *parts, uint32_t rgb, const uint8_t *values, uint32_t *pixels,
                             size_t count)
{
    uint32_t whole[GROUP] = {0};
    memcpy(whole, pixels, count * sizeof *pixels);
    blend_group(parts, rgb, values, whole);
    memcpy(pixels, whole, count * sizeof *pixels);
}

static void make_parts(struct coverage *coverage, uint8_t opacity, bool is_light)
{
    coverage->parts_opacity = opacity;
    coverage->parts_are_light = is_light;
    for (uint32_t i = 0; i <= FULL; i++)
        coverage->parts[i] =
            ((is_light ? coverage->gamma[i] : i) * opacity * 256 + FULL * FULL / 2) / (FULL * FULL) * 0x10001;
}

void coverage_apply(struct coverage *coverage, const struct mark_ink *ink, uint32_t *pixels)
{
    upright_table_flush(&coverage->uprights);
    const uint32_t rgb = 0xFF000000 | ink->rgb;
    const bool is_light = (rgb >> 8 & 0xFF) > FULL / 2;
    if (coverage->parts_opacity != ink->opacity || coverage->parts_are_light != is_light)
        make_parts(coverage, ink->opacity, is_light);
    const int32_t width = coverage->size.width;
    const int32_t height = coverage->size.height;
    for (int32_t y = coverage->first_band * BAND_HEIGHT;
         y < min_i32(coverage->end_band * BAND_HEIGHT, height); y++) {
        const struct coverage_band band = coverage->bands[y / BAND_HEIGHT];
        uint8_t *values = row_of(coverage, y);
        uint32_t *line = pixels + (size_t)y * (size_t)width;
        const size_t ahead = y + PREFETCH_ROWS < height ? PREFETCH_ROWS * (size_t)width : 0;
        for (int32_t start = band.first / GROUP * GROUP; start < band.end; start += GROUP) {
            uint64_t group = 0;
            memcpy(&group, values + start, GROUP);
            if (group == 0)
                continue;
            /* Each row of a steep line would otherwise wait for memory. */
            __builtin_prefetch(line + start + ahead, 1);
            __builtin_prefetch(line + min_i32(start + GROUP, width) - 1 + ahead, 1);
            if (start + GROUP > width)
                blend_part_group(coverage->parts, rgb, values + start, line + start, (size_t)(width - start));
            else
                blend_group(coverage->parts, rgb, values + start, line + start);
            memset(values + start, 0, GROUP);
        }
    }
    for (int32_t i = coverage->first_band; i < coverage->end_band; i++)
        coverage->bands[i] = (struct coverage_band){width, 0};
    coverage->first_band = height;
    coverage->end_band = 0;
    coverage->wu_touches = 0;
}
