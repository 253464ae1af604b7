/* A picture as lines and text rather than dots, for output that is finer than the image memory. */
#ifndef RASTER_CANVAS_H
#define RASTER_CANVAS_H

#include "raster/vector.h"

struct canvas_page {
    double width, height; /* in the drawer's own units, from the bottom left */
    double aspect;        /* the height of the finished picture over its width */
    const char *title;    /* or null */
};

struct canvas_ink {
    uint8_t colour; /* 0 for axes and text, then one for each trace */
    uint8_t brightness;
    uint8_t dash_bits;  /* as in struct dashes; 0xFF is solid */
    double dash_period; /* the length of all eight bits, in X units */
};

struct canvas_text {
    double x, y;
    double cell_width, cell_height; /* of a character, in X units */
    enum direction direction;
    enum alignment along, across; /* as in struct lettering */
};

/* Whoever implements one embeds it as the first member. `begin` comes first, and once. */
struct canvas {
    void (*begin)(struct canvas *canvas, const struct canvas_page *page);
    void (*ink)(struct canvas *canvas, const struct canvas_ink *ink);
    void (*move)(struct canvas *canvas, double x, double y);
    void (*line)(struct canvas *canvas, double x, double y); /* of no length: a dot */
    void (*text)(struct canvas *canvas, const struct canvas_text *place, const char *text);
};

#endif
