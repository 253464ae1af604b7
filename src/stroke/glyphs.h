/* The stroke font, which the build compiles from fonts/. Distances are steps of the 1345A grid. */
#ifndef STROKE_GLYPHS_H
#define STROKE_GLYPHS_H

#include "base/basics.h"

/* The beam goes to this place, counted from where the character began. */
struct glyph_step {
    int8_t x, y;
    bool lit;
};

struct stroke_glyph {
    bool defined;
    int8_t advance_x, advance_y; /* where the beam is left */
    uint16_t character;          /* the same character in Unicode; 0 for ticks, markers and moves */
    uint16_t first_step, step_count;
};

extern const struct stroke_glyph stroke_glyphs[256]; /* by the code in a TEXT word */
extern const struct stroke_glyph stroke_placeholder; /* for a code that is not defined */
extern const struct glyph_step stroke_glyph_steps[];

#endif
