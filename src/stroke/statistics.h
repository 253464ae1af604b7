/* What a picture holds, and how long the real tube takes to draw it. */
#ifndef STROKE_STATISTICS_H
#define STROKE_STATISTICS_H

#include "stroke/beam.h"

enum { REFRESH_ADVISED_HZ = 60, REFRESH_LEAST_HZ = 45 };

/* Zeroed, it has counted nothing. */
struct statistics {
    uint64_t words;
    uint64_t by_kind[WORD_KIND_COUNT];
    uint64_t lit_vectors, dark_moves, unknown_characters;
    double lit_length_cm, dark_length_cm;
    double time_us;
    struct rectangle extent; /* of the lit vectors, if there are any */
};

void statistics_add(struct statistics *statistics, const struct tube *tube, struct beam beam,
                    const uint16_t *words, size_t count);

/* How often the tube could draw the picture, if it waited for no sync pulse. 0 for an empty one. */
double statistics_refresh_hz(const struct statistics *statistics);

#endif
