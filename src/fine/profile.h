/* Profiles: one row of a steep line's coverage, worked out once and then copied to each row. */
#ifndef FINE_PROFILE_H
#define FINE_PROFILE_H

#include "fine/recording.h"

#include <math.h>

enum {
    COVERAGE_GROUP = 8, /* pixels that are handled at once */
    COVERAGE_PHASES = 32,
    FRACTION_BITS = 16,
};

/* Unlike fminf and fmaxf, these compile to one instruction. */
static inline float lesser(float a, float b)
{
    return a < b ? a : b;
}

static inline float greater(float a, float b)
{
    return a > b ? a : b;
}

static inline void cover(uint8_t *value, float part)
{
    *value = (uint8_t)min_i32(max_i32((int32_t)(part * UINT8_MAX + 0.5F), *value), UINT8_MAX);
}

/* A row at this distance beyond the end of a line, by where in a pixel the line crosses it. */
static inline void make_profile(uint8_t profile[COVERAGE_PHASES][COVERAGE_GROUP], float radius, float uy,
                                float beyond)
{
    for (int32_t phase = 0; phase < COVERAGE_PHASES; phase++) {
        for (int32_t x = 0; x < COVERAGE_GROUP; x++) {
            const float across =
                uy * ((float)x + 1 - (float)COVERAGE_GROUP / 2 - (float)phase / (float)COVERAGE_PHASES);
            cover(&profile[phase][x], radius + 0.5F - sqrtf(across * across + beyond * beyond));
        }
    }
}

static inline void keep_greater(uint8_t *restrict values, const uint8_t *restrict profile)
{
    for (size_t x = 0; x < COVERAGE_GROUP; x++)
        values[x] = values[x] > profile[x] ? values[x] : profile[x];
}

/* In fixed point: the left end of the group for a line that crosses here. */
static inline uint32_t profile_place(float middle)
{
    return (uint32_t)((middle + 0.5F - (float)COVERAGE_GROUP / 2 + 0.5F / (float)COVERAGE_PHASES) *
                      (1 << FRACTION_BITS));
}

static inline void add_profile(uint8_t *row, uint32_t place, uint8_t profile[COVERAGE_PHASES][COVERAGE_GROUP])
{
    keep_greater(row + (place >> FRACTION_BITS), profile[(uint16_t)place * COVERAGE_PHASES >> FRACTION_BITS]);
}

#endif
