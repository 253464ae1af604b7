/* The text that was drawn into an image, kept as text for displays too coarse to show its dots. */
#ifndef RASTER_CAPTION_H
#define RASTER_CAPTION_H

#include "raster/geometry.h"

enum {
    CAPTION_LIMIT = 256,     /* text past this many captions is only dots */
    CAPTION_TEXT_SIZE = 128, /* bytes of UTF-8 with the NUL; longer text is cut */
};

enum direction { DIRECTION_RIGHT, DIRECTION_UP, DIRECTION_LEFT, DIRECTION_DOWN };
enum alignment { ALIGN_START, ALIGN_MIDDLE, ALIGN_END };

struct caption {
    struct rectangle box; /* around its dots */
    enum direction direction;
    enum alignment alignment; /* the part of the box that the text should keep to */
    char text[CAPTION_TEXT_SIZE];
};

struct captions {
    size_t count;
    struct caption items[CAPTION_LIMIT];
    struct point centres[CAPTION_LIMIT]; /* of their boxes, packed for the search of the functions below */
};

/* Text that carries straight on from the last caption joins it; text in the place of another replaces it. */
void captions_add(struct captions *captions, const struct caption *caption);

/* Drops those whose centre is in the area. */
void captions_erase(struct captions *captions, struct rectangle area);

#endif
