/* A plot: what is asked for, where its parts go, and the drawing of it. */
#ifndef PLOT_PLOT_H
#define PLOT_PLOT_H

#include "plot/axis.h"
#include "plot/look.h"
#include "table/table.h"

enum { PLOT_TEXT_SIZE = 512 }; /* bytes of a title or name; more than fits on the picture */

enum plot_style { STYLE_AUTO, STYLE_LINES, STYLE_POINTS, STYLE_LINES_AND_POINTS, STYLE_STEPS, STYLE_BARS };

/* The strings are printable UTF-8, and empty for none. */
struct plot {
    char title[PLOT_TEXT_SIZE];
    char x_name[PLOT_TEXT_SIZE], y_name[PLOT_TEXT_SIZE];
    size_t legend_count; /* the traces, or 0 for no legend */
    char trace_names[TABLE_TRACE_LIMIT][PLOT_TEXT_SIZE];
    struct axis_request x, y;
    enum plot_style style;
    bool has_grid;
    bool is_coarse;        /* the labels will be shown in another terminal's cells, so they need more room */
    struct rectangle area; /* of the image, that it may cover */
};

/* In dots. The legend lies outside the frame, so it never hides data. */
struct legend_layout {
    bool is_beside;                         /* in columns to the right; else in lines above */
    size_t shown;                           /* entries; if that is not all, one more counts the rest */
    size_t name_limit;                      /* characters */
    struct point places[TABLE_TRACE_LIMIT]; /* the left middle of each entry */
};

struct layout {
    struct axis x, y;
    struct rectangle frame;
    struct rectangle limits; /* where the limits of the axes lie: a free end stands clear of the frame */
    struct legend_layout legend;
    enum plot_style style; /* never STYLE_AUTO */
    double bar_pitch;      /* the least step in X; 0 when there are too many bars to be more than lines */
    enum marker_size marker_size;
};

/* Clears the image and draws the plot. Returns the effort, roughly in nanoseconds. */
uint64_t plot_draw(const struct plot *plot, const struct store *store, struct image *image,
                   struct layout *layout);

/* The same picture at full resolution, in a bounded number of strokes. */
void plot_sketch(const struct plot *plot, const struct store *store, struct canvas *canvas);

#endif
