/*
 * Anti-aliased lines with round ends, by each pixel's distance from the line. cairo strokes a path by
 * scan-converting its whole outline, which is many times too slow for live noise.
 */
#ifndef FINE_COVERAGE_H
#define FINE_COVERAGE_H

#include "fine/dashes.h"

enum { COVERAGE_SLOPES = 16 };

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
    struct upright_table uprights;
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
