/*
 * The one drawing interface. The image memory, SVG and HP-GL implement it; plots, autoplot and the stroke
 * display draw on it.
 */
#ifndef RASTER_CANVAS_H
#define RASTER_CANVAS_H

#include "raster/lettering.h"
#include "raster/palette.h"

struct canvas_page {
    double width, height; /* in the caller's own units, from the bottom left. All drawing stays within them */
    double aspect;        /* the height of the finished picture over its width */
    const char *title;    /* or null */
    bool has_own_units;   /* they are not pixels, even if there happen to be as many */
};

/* Each canvas uses what it can show. */
struct canvas_ink {
    uint8_t colour; /* an enum colour_role, or the number of a trace */
    uint8_t brightness;
    uint8_t dash_bits;    /* as in struct dashes; 0xFF is solid */
    double dash_period;   /* the length of all eight bits, in X units */
    const uint8_t *hatch; /* for a bitmap: an area pattern as in struct pen, whose gaps are opaque; or null */
    double width;         /* of lines, in X units; 0 for the canvas's own */
};

#define SOLID_INK(number) ((struct canvas_ink){(number), FULL_BRIGHTNESS, 0xFF, 0, NULL, 0})

/* The canvas aligns the text itself, so its font may be proportional. */
struct canvas_text {
    double x, y;
    double cell_width, cell_height; /* the room for a character, in X units */
    enum direction direction;
    enum alignment along, across; /* as in struct lettering */
    double font_size; /* above 0: the em of a proportional font, in X units. The cell is then an estimate */
    bool is_bold;
};

struct canvas_point {
    double x, y;
};

struct canvas_box {
    double left, bottom, right, top;
};

/* Text in a stroke font, from the left end of its baseline. The others are steps on a page of square units.
 */
struct canvas_label {
    struct canvas_point origin;
    struct canvas_point width, height; /* across and up a capital */
    struct canvas_point advance;       /* to the next character */
};

/* The nearest of the four. */
static inline enum direction canvas_label_direction(const struct canvas_label *label)
{
    const struct canvas_point run = label->advance;
    if (run.x * run.x >= run.y * run.y)
        return run.x >= 0 ? DIRECTION_RIGHT : DIRECTION_LEFT;
    return run.y > 0 ? DIRECTION_UP : DIRECTION_DOWN;
}

/* A path that goes up and down at one X. On a fine canvas: a box from `low` to `high`, one unit wide. */
struct canvas_span {
    double x, first, low, high, last;
};

/* An implementation embeds this as its first member. `begin` comes first, and once. */
struct canvas {
    void (*begin)(struct canvas *canvas, const struct canvas_page *page);
    void (*ink)(struct canvas *canvas, const struct canvas_ink *ink);
    void (*move)(struct canvas *canvas, double x, double y);
    void (*line)(struct canvas *canvas, double x, double y); /* of no length: a dot */
    void (*text)(struct canvas *canvas, const struct canvas_text *place, const char *text);
    /* These may be null. Then fills and spans are made of lines, and nothing is erased. */
    void (*fill)(struct canvas *canvas, struct canvas_box box);
    void (*span)(struct canvas *canvas, const struct canvas_span *span);
    void (*erase)(struct canvas *canvas, struct canvas_box box);
    /* Only a fine canvas needs these. The shapes are filled with the ink, by the even-odd rule. A radius of 0
     * is the canvas's own. */
    void (*polygon)(struct canvas *canvas, const struct canvas_point *corners, size_t count);
    void (*disc)(struct canvas *canvas, struct canvas_point centre, double radius);
    /* Text that lines have drawn already, for a file in which it can be searched. It may be null. */
    void (*caption)(struct canvas *canvas, const struct canvas_text *place, const char *text);
    /* False leaves it to the caller to draw the strokes. It may be null. */
    bool (*label)(struct canvas *canvas, const struct canvas_label *place, const char *text);
    /* The advance of proportional text. It may come before `begin`. If null, widths are estimated. */
    double (*measure)(struct canvas *canvas, const char *text, double font_size, bool is_bold);

    int32_t width, height; /* of a fine canvas, in pixels, which a page of that size maps to; else 0 */
    bool is_window;        /* the user can point at it, so it also shows read-outs */
    bool is_monochrome;
    bool is_text_only; /* its lines are dropped */
    bool is_bitmap;    /* positions finer than a unit of the page are of no use */
    bool is_crowded;   /* set by a caller with so many lines that speed matters more than their exact width */
    bool has_thinned_lines; /* set by the canvas if it then drew any line narrower */
    bool is_full;           /* it takes no more, so a long drawing may stop */
    uint64_t cost;          /* an estimate of the work so far, in nanoseconds, for rate limits */

    /* The state of the functions below. */
    int32_t subpixels;
    struct canvas_ink last_ink;
    struct point pen;
    bool is_pen_down;
};

/*
 * Drawing in fixed point, with `subpixels` steps to a unit of the page and 0 in the middle of the first unit.
 * Call this first. The others leave out every ink and move that would change nothing.
 */
void canvas_set_subpixels(struct canvas *canvas, int32_t subpixels);

void canvas_use_ink(struct canvas *canvas, const struct canvas_ink *ink);
void canvas_line(struct canvas *canvas, const struct canvas_ink *ink, struct point from, struct point to);
void canvas_outline(struct canvas *canvas, const struct canvas_ink *ink, struct rectangle area);
void canvas_fill(struct canvas *canvas, const struct canvas_ink *ink, struct rectangle area);
void canvas_erase(struct canvas *canvas, struct rectangle area);

/* From `first` to `last`, by way of both `low` and `high`. */
void canvas_span(struct canvas *canvas, const struct canvas_ink *ink, int32_t x, int32_t first, int32_t low,
                 int32_t high, int32_t last);

/* In colour 0. The style gives the cell size, direction and alignment. */
void canvas_text(struct canvas *canvas, const struct lettering *style, struct point at, const char *text);

/* These four are only for a fine canvas. */
enum { CORNER_LIMIT = 16 };
void canvas_polygon(struct canvas *canvas, const struct canvas_ink *ink, const struct point *corners,
                    size_t count);
void canvas_disc(struct canvas *canvas, const struct canvas_ink *ink, struct point centre, double radius);

/* Whole units of the page, whatever the subpixels, so that the edges are sharp. */
void canvas_fill_units(struct canvas *canvas, const struct canvas_ink *ink, struct rectangle units);

/* `font` gives the size, weight, direction and alignment along it. `at` is halfway up a capital. */
void canvas_proportional_text(struct canvas *canvas, uint8_t colour, struct canvas_text font, struct point at,
                              const char *text);

/* Each level, upright or diagonal run of like dots as a line, a dot to a unit. It sets the subpixels to 1. */
void canvas_image(struct canvas *canvas, const struct image *image, uint8_t colour);

/* For a canvas that only counts or collects what is drawn. */
static inline void canvas_ignore_ink(struct canvas *canvas, const struct canvas_ink *ink)
{
    (void)canvas;
    (void)ink;
}

#endif
