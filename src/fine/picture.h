/* A picture for the fine view and the vector formats: who draws it, how large, and in which colours. */
#ifndef FINE_PICTURE_H
#define FINE_PICTURE_H

#include "base/utf8.h"
#include "raster/canvas.h"
#include "screen/frame.h"

/* In pixels. */
enum { FINE_LEAST_WIDTH = 320, FINE_LEAST_HEIGHT = 240, FINE_SIDE_LIMIT = 8192 };

/* A picture that can draw itself on any canvas. */
struct drawable {
    void (*draw)(void *context, struct canvas *canvas);
    void *context;
};

struct fine_style {
    enum theme theme;
    enum phosphor phosphor; /* any but PHOSPHOR_AUTO is monochrome */
    bool is_crt;
};

/* As 0xRRGGBB. */
uint32_t fine_rgb(struct fine_style style, uint8_t colour);

/* Zoom and pan of a whole page. Zeroed, it shows all of it. */
struct magnifier {
    int32_t steps;             /* each magnifies by the square root of 2 */
    struct canvas_point shift; /* of the middle of the view from that of the page, in page sizes */
};

enum { MAGNIFIER_STEP_LIMIT = 12 };

double magnifier_factor(struct magnifier magnifier);

struct fine_picture {
    struct drawable drawable;
    struct extent size;
    bool follows_page; /* no size was asked for, so the height is made to suit the page */
    bool is_window;
    struct fine_style style;
    struct magnifier magnifier;
};

struct pixel_buffer {
    struct extent size;
    uint32_t *pixels; /* 0xRRGGBB from the top left; the highest byte means nothing */
};

/* What the user has made of the fine view, which files follow too. */
struct fine_view {
    bool is_shown;
    struct extent size; /* of the picture in the window; zero until it is drawn there */
    struct magnifier magnifier;
};

/* Where a page lies among the pixels, which count from the top left. */
struct placement {
    struct extent size;
    struct canvas_point page;   /* its width and height */
    struct canvas_point origin; /* the pixel of its bottom left corner */
    struct canvas_point scale;  /* pixels to a unit */
    bool is_exact;              /* it was laid out for these very pixels */
};

struct placement placement_of(const struct fine_picture *picture, const struct canvas_page *page);

static inline struct canvas_point placement_pixel(const struct placement *placement, double x, double y)
{
    return (struct canvas_point){placement->origin.x + x * placement->scale.x,
                                 placement->origin.y - y * placement->scale.y};
}

static inline struct canvas_point placement_unit(const struct placement *placement, double x, double y)
{
    return (struct canvas_point){(x - placement->origin.x) / placement->scale.x,
                                 (placement->origin.y - y) / placement->scale.y};
}

/* The width in pixels of a line whose ink gives none. It does not grow with the magnification. */
double placement_hairline(const struct placement *placement);

enum { SPOT_HAIRLINES = 2 }; /* the radius of a disc that gives none */

/* These take places on the page, and change nothing but the magnifier. The page never leaves the view. */
void magnifier_zoom(struct magnifier *magnifier, const struct placement *placement, int32_t steps,
                    struct canvas_point fixed);
void magnifier_pan(struct magnifier *magnifier, const struct placement *placement, struct canvas_point from,
                   struct canvas_point to);
void magnifier_frame(struct magnifier *magnifier, const struct placement *placement,
                     struct canvas_point corner, struct canvas_point opposite);

/* Dash bits as run lengths: a dash, a gap, a dash and so on. Returns their number, which is even. */
enum { DASH_RUN_LIMIT = 10 };
size_t dash_runs(uint8_t bits, uint8_t runs[DASH_RUN_LIMIT]);

/* As utf8_next, but controls and noncharacters, which XML readers and cairo refuse, are replaced. */
uint32_t next_printable(const char **text);

/* The em of a text's font, in X units. */
static inline double text_em(const struct canvas_text *place)
{
    const double monospace_advance = 0.6;
    return place->font_size > 0 ? place->font_size : place->cell_width / monospace_advance;
}

/* The baseline's offset from the text's point, in X units. A fifth of a cell lies below it, as in the dot
 * fonts; proportional text is centred on its capitals. */
static inline double text_baseline(const struct canvas_text *place)
{
    return place->font_size > 0 ? place->font_size * (0.22 - 0.58 * (double)place->across)
                                : place->cell_height * (0.2 - 0.5 * (double)place->across);
}

#endif
