/* The meaning of each word, for a person to read. */
#ifndef STROKE_RENDER_LISTING_H
#define STROKE_RENDER_LISTING_H

#include "stroke/beam.h"

enum { MEANING_SIZE = 128 };

struct listing {
    const struct tube *tube;
    struct beam beam;
    bool is_lost; /* after a jump or pointer, until a PLOT X: the words do not run in the order listed */
};

/* Takes the words in order, since most meanings say where the beam goes. */
void listing_explain(struct listing *listing, uint16_t word, char meaning[MEANING_SIZE]);

#endif
