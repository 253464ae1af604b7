/* Dot-matrix text drawn into the image. */
#ifndef RASTER_LETTERING_H
#define RASTER_LETTERING_H

#include "raster/font.h"
#include "raster/vector.h"

enum { TEXT_SIZE_LIMIT = 8 };

struct lettering {
    const struct font *font;
    int32_t size; /* each dot of a glyph becomes a square of this side */
    enum direction direction;
    bool slanted;
    enum drawing_mode mode;
    enum alignment along;  /* the part of the text that lands on the point: left, centre or right, */
    enum alignment across; /* and bottom, middle or top of its cells */
};

/* Draws one line of UTF-8 and records it as a caption. Returns `at`, advanced by a cell a character. */
struct point lettering_draw(struct image *image, const struct lettering *style, struct point at,
                            const char *text);

/* The cells that lettering_draw would cover. */
struct rectangle lettering_box(const struct lettering *style, struct point at, const char *text);

/* The point that lies `along` dots forward and `across` dots upward, as text in that direction reads. */
struct point lettering_step(enum direction direction, struct point at, int32_t along, int32_t across);

#endif
