/*
 * Draws a trace in the plot's style. Lines use M4 aggregation: of the points in one column only the first,
 * last, lowest and highest are drawn. That lights the same dots, and bounds the work by the width of the
 * picture.
 */
#ifndef PLOT_TRACE_H
#define PLOT_TRACE_H

#include "base/token_bucket.h"
#include "plot/layout.h"

enum { LINE_MARKER_LIMIT = 8, LINE_MARKER_PITCH = 130 /* dots */ };

/* After scale_transform. */
struct scaled_point {
    double x, y;
};

struct m4_column {
    int32_t x; /* its middle */
    struct scaled_point first, last;
    struct value_range y;
};

/* Positions along a line for the marker that identifies it. */
struct line_markers {
    int32_t distance; /* along X to the next; 0 for no markers */
    int32_t column;   /* where that distance starts */
    size_t count;
    struct point places[LINE_MARKER_LIMIT];
};

/*
 * M4 cannot bound a trace that keeps turning back. Once its lines have covered the frame many times over, a
 * rate limit leaves some long ones out, but none to or from a cell of the frame that is newly reached, nor
 * the first from one zone to another, such as a glitch in an eye diagram.
 */
enum { OVERDRAW_CELLS = 64, OVERDRAW_ZONE = 8 }; /* cells each way, in the frame and in a zone */

struct overdraw_limit {
    struct token_bucket length; /* in cells */
    uint64_t reached[OVERDRAW_CELLS];
    uint64_t routes[OVERDRAW_ZONE * OVERDRAW_ZONE]; /* for each zone, those that a line has gone to */
    bool is_new;                                    /* the cell that the last line ended in */
    bool has_left_out;
};

struct overdraw_limit overdraw_limit_for(size_t trace_count);

/* A line that is drawn as its points arrive. */
struct polyline {
    struct canvas *canvas;
    struct scale x, y;
    struct trace_style style;
    enum plot_style kind;         /* steps, bars as thin as lines, or else straight lines */
    enum marker_size marker_size; /* for a point with a gap on each side */
    struct line_markers markers;
    struct overdraw_limit *overdraw; /* or null */
    bool fills_noise;     /* where frames must be quick, and a thin line is dense enough to look the same */
    int32_t column_width; /* a pixel on a fine canvas; else one coordinate */

    struct m4_column open, drawn;
    bool has_open, has_drawn, is_isolated;
};

/* With straight segments, on the layout's scales. */
struct polyline polyline_begin(struct canvas *canvas, const struct plot_layout *layout,
                               struct trace_style style);

void polyline_add_point(struct polyline *polyline, double x, double y);

/* Draws the open column. The line continues from there. */
void polyline_flush(struct polyline *polyline);

/* Ends the line, as a gap does. */
void polyline_break(struct polyline *polyline);

struct trace {
    const struct store *store;
    size_t index; /* among the store's Y columns, from 0 */
    struct trace_style style;
    enum plot_style kind;
    size_t count;     /* of the traces in the plot, which share its limits */
    bool *is_sampled; /* or null; it is set if an overdraw_limit leaves lines out */
};

/* Returns the positions for its line markers, which the caller draws. */
struct line_markers trace_draw(struct canvas *canvas, const struct plot_layout *layout,
                               const struct trace *trace);

#endif
