/*
 * Anti-aliased lines with round ends, by each pixel's distance from the line. cairo strokes a path by
 * scan-converting its whole outline, which is many times too slow for live noise.
 */
#ifndef FINE_COVERAGE_H
#define FINE_COVERAGE_H

#include "fine/recording.h"

enum {
    COVERAGE_GROUP = 8,
    COVERAGE_SLOPES = 16,
    COVERAGE_PHASES = 32,
    COVERAGE_DASH_STEPS = 256,
    COVERAGE_UPRIGHTS = 64
};

/* How much of each pixel one ink covers. The greater value wins, so joins are no brighter than lines. */
struct coverage {
    struct extent size;
    size_t stride;
    uint8_t *values;
    struct coverage_band {
        int32_t first, end; /* outside these columns, its rows are 0 */
    } * bands;
    int32_t first_band, end_band;
    size_t wu_touches; /* times that a thin line has widened the bands, in this ink */
    /* One row of a steep line of this radius, by its slope and by where in a pixel it crosses. */
    float profile_radius;
    uint8_t profiles[COVERAGE_SLOPES + 1][COVERAGE_PHASES][COVERAGE_GROUP];
    /* The same for an upright line in this dashed ink, by how far into the period it is. */
    struct mark_ink dash_ink;
    uint8_t dash_profiles[COVERAGE_DASH_STEPS][COVERAGE_PHASES][COVERAGE_GROUP];
    /* Such lines wait here. Neighbours are then drawn band by band, while their rows are in the cache. */
    size_t upright_count;
    struct upright_run {
        int32_t row, end;
        uint32_t place, step, along, along_step; /* in fixed point: across, and into the period */
    } uprights[COVERAGE_UPRIGHTS];
    uint8_t gamma[UINT8_MAX + 1]; /* for a light ink */
    /* For each value, how many 256ths of the last ink a pixel takes, in both halves of the word. */
    uint32_t parts[UINT8_MAX + 1];
    uint8_t parts_opacity;
    bool parts_are_light;
};

/* False when memory runs out. It must be released even so. */
bool coverage_open(struct coverage *coverage, struct extent size);
void coverage_release(struct coverage *coverage);

void coverage_add_line(struct coverage *coverage, const struct mark_ink *ink, struct mark_line line);
void coverage_add_disc(struct coverage *coverage, struct mark_disc disc);
void coverage_add_span(struct coverage *coverage, struct mark_box span);

/* Blends the ink into 0xRRGGBB pixels of the same size, and empties the coverage. */
void coverage_apply(struct coverage *coverage, const struct mark_ink *ink, uint32_t *pixels);

#endif
