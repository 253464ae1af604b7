/*
 * Anti-aliased lines with round ends, by each pixel's distance from the line. cairo strokes a path by
 * scan-converting its whole outline, which is many times too slow for live noise.
 */
#ifndef FINE_COVERAGE_H
#define FINE_COVERAGE_H

#include "fine/recording.h"

/* How much of each pixel one ink covers. The greater value wins, so joins are no brighter than lines. */
struct coverage {
    struct extent size;
    size_t stride;
    uint8_t *values;
    struct coverage_row {
        int32_t first, end; /* outside these, the row is 0 */
    } * rows;
    int32_t first_row, end_row;
    uint8_t gamma[2][UINT8_MAX + 1]; /* for a dark ink and for a light one */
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
