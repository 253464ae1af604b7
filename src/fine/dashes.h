/* Where the dashes of an ink fall, and a table that draws long upright lines of them, as in noise. */
#ifndef FINE_DASHES_H
#define FINE_DASHES_H

#include "fine/profile.h"

enum { UPRIGHT_STEPS = 256, UPRIGHT_RUNS = 64 };

/* In pixels from the start of the pattern. The round ends are kept within it, or a wide line would have no
 * gaps. */
struct dash {
    float from, to;
};

/* The first from a step of the pattern, which is moved past it. The ink has at least one. */
struct dash dash_next(const struct mark_ink *ink, int32_t *step);

/* Starts zeroed but for the coverage that it draws in. */
struct upright_table {
    uint8_t *values;
    size_t stride;
    struct extent size;
    /* For an upright line in this ink, by how far into the period it is. */
    struct mark_ink ink;
    uint8_t profiles[UPRIGHT_STEPS][COVERAGE_PHASES][COVERAGE_GROUP];
    /* Lines wait here. Neighbours are then drawn band by band, while their rows are in the cache. */
    size_t run_count;
    struct upright_run {
        int32_t row, end;
        uint32_t place, step, along, along_step; /* in fixed point: across, and into the period */
    } runs[UPRIGHT_RUNS];
};

/* Takes these rows of a line, which reach COVERAGE_GROUP pixels to each side. False if it suits no table. */
bool upright_table_add(struct upright_table *table, const struct mark_ink *ink, struct mark_line line,
                       int32_t first_row, int32_t end_row);

/* Draws the lines that wait. */
void upright_table_flush(struct upright_table *table);

#endif
