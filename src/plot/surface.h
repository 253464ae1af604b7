/* What a plot is drawn on. One description of the picture serves the image memory and a canvas. */
#ifndef PLOT_SURFACE_H
#define PLOT_SURFACE_H

#include "raster/canvas.h"
#include "raster/lettering.h"

/* Each surface uses what it can: the image has no colour, and a canvas needs no hatching. */
struct ink {
    uint8_t colour; /* as in struct canvas_ink */
    struct dashes dashes;
    const uint8_t *hatch; /* an area pattern; null is solid */
    bool is_faint;
    bool is_opaque; /* its gaps put out what was drawn before */
};

#define SOLID_DASHES ((struct dashes){0xFF, 1})

/* The path of a trace within one column. */
struct span {
    int32_t x;
    int32_t first, low, high, last;
};

/* Places are in units of a dot divided by `fineness`. */
struct surface {
    int32_t fineness;
    uint64_t effort; /* so far, roughly in nanoseconds */
    void (*line)(struct surface *surface, const struct ink *ink, struct point from, struct point to);
    void (*span)(struct surface *surface, const struct ink *ink, struct span span);
    void (*fill)(struct surface *surface, const struct ink *ink, struct rectangle area);
    void (*erase)(struct surface *surface, struct rectangle area); /* where the surface can */
    void (*text)(struct surface *surface, const struct lettering *style, struct point at, const char *text);
};

struct image_surface {
    struct surface surface;
    struct image *image;
    struct point end;      /* of the last line */
    uint32_t phase;        /* of its dashes there */
    struct rectangle band; /* the last span that went back and forth */
};

struct image_surface surface_on_image(struct image *image);

struct canvas_surface {
    struct surface surface;
    struct canvas *canvas;
    struct canvas_ink ink;
    struct point end;
    bool is_pen_down;
    size_t stroke_count;
};

/* The page is the image, in dots. Without a canvas, strokes are only counted. */
struct canvas_surface surface_on_canvas(struct canvas *canvas, int32_t fineness);

#endif
