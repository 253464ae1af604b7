/* Drawing single characters, in the current size, direction and slant. */
#ifndef HPGL_GLYPH_H
#define HPGL_GLYPH_H

#include "hpgl/hpgl.h"

/* The axes of a character at the pen. */
struct character_cell {
    struct canvas_label place;
    struct canvas_point direction; /* a unit vector */
    struct canvas_point line;      /* up by one line */
};

struct character_cell glyph_cell(const struct hpgl *plotter);

/* A point of the cell at the pen, in widths and heights of a capital. */
struct canvas_point glyph_point(const struct hpgl *plotter, const struct character_cell *cell, double x,
                                double y);

struct glyph {
    uint32_t character; /* Unicode; in the downloaded set, the code */
    int32_t set;
};

/* How far it moves the pen, in cells. */
double glyph_advance(struct glyph glyph);

/* At the pen, which moves on. These two return false if there is no work left for the character. */
bool glyph_draw(struct hpgl *plotter, const struct character_cell *cell, struct glyph glyph);

/* The character of SM, centred on the pen. */
bool glyph_draw_symbol(struct hpgl *plotter);

#endif
