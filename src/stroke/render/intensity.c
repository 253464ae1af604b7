#include "stroke/render/render.h"

#include "raster/walk.h"

#include <string.h>

/* The brightness of each dot of a line, in the order of their addresses. */
static void fill_ink(uint8_t *ink, int32_t last, bool is_reversed, uint8_t brightness, double halves_per_dot)
{
    if (halves_per_dot == 0) {
        memset(ink, brightness, (size_t)last + BITMAP_WIDTH);
        return;
    }
    const int32_t origin = is_reversed ? last : 0; /* the pattern is symmetrical about it */
    int32_t start = 0;
    do {
        for (int32_t i = 0; i < BITMAP_WIDTH; i++)
            ink[i] = brightness & dash_mask(start - origin + i, halves_per_dot);
        start += BITMAP_WIDTH;
        ink += BITMAP_WIDTH;
    } while (start < last + BITMAP_WIDTH);
}

/* Compilers make SIMD operations of the inner loop. */
static void light_run(uint8_t *restrict dots, const uint8_t *restrict ink, int32_t length)
{
    for (; length > 0; length -= BITMAP_WIDTH, dots += BITMAP_WIDTH, ink += BITMAP_WIDTH) {
        const int8_t count = (int8_t)min_i32(length, BITMAP_WIDTH);
        for (int8_t i = 0; i < (int8_t)BITMAP_WIDTH; i++) {
            const uint8_t light = ink[i] & (uint8_t)(i < count ? UINT8_MAX : 0);
            dots[i] = dots[i] > light ? dots[i] : light;
        }
    }
}

void intensity_runs(struct intensity_buffer *buffer, struct point from, struct point to, uint8_t brightness,
                    double halves_per_dot)
{
    const struct walk walk = walk_on_screen(from, to, false);
    const bool is_upright = abs(walk.major_step) > 1;
    const bool is_reversed = is_upright ? to.y < from.y : to.x < from.x;
    const int32_t across = !is_upright ? walk.minor_step : walk.minor_step * IMAGE_HEIGHT;
    uint8_t *dots = is_upright ? buffer->columns : buffer->dots;
    int32_t lowest = is_upright ? from.x * IMAGE_HEIGHT + from.y : walk.address; /* where ink[0] would go */
    int32_t discriminant = walk.discriminant;
    uint8_t ink[IMAGE_WIDTH + 2 * BITMAP_WIDTH];
    fill_ink(ink, walk.major, is_reversed, brightness, halves_per_dot);
    lowest -= is_reversed ? walk.major : 0;
    for (int32_t done = 0, length; done < walk.count; done += length, lowest += across) {
        length = walk.minor == 0 ? walk.count : (2 * walk.minor - 1 - discriminant) / (2 * walk.minor) + 1;
        discriminant += 2 * (walk.minor * length - walk.major);
        length = min_i32(length, walk.count - done);
        const int32_t first = is_reversed ? walk.count - done - length : done;
        light_run(dots + (lowest + first), ink + first, length);
    }
}

void intensity_clear(struct intensity_buffer *buffer)
{
    memset(buffer->dots, 0, sizeof buffer->dots);
    memset(buffer->columns, 0, sizeof buffer->columns);
}

static inline void resolve(const uint8_t *dots, bool is_transposed, struct image *image)
{
    static const uint8_t dark[8];
    bool is_shaded = false;
    for (int32_t start = 0; start < IMAGE_DOTS; start += (int32_t)sizeof dark) {
        if (memcmp(&dots[start], dark, sizeof dark) == 0)
            continue;
        for (int32_t i = start; i < start + (int32_t)sizeof dark; i++)
            if (dots[i] > 0) {
                const uint32_t address =
                    is_transposed ? image_address((struct point){i / IMAGE_HEIGHT, i % IMAGE_HEIGHT})
                                  : (uint32_t)i;
                image_shade_dot(image, address, FULL_BRIGHTNESS - dots[i]);
                is_shaded |= dots[i] != FULL_BRIGHTNESS;
            }
    }
    image->shaded |= is_shaded;
}

void intensity_resolve(const struct intensity_buffer *buffer, struct image *image)
{
    resolve(buffer->dots, false, image);
    resolve(buffer->columns, true, image);
    image->age++;
}
