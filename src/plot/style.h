/* Trace styles: markers, with colours or else dashes and hatching. */
#ifndef PLOT_STYLE_H
#define PLOT_STYLE_H

#include "raster/canvas.h"

enum marker_size { MARKER_DOT, MARKER_SMALL, MARKER_MEDIUM, MARKER_LARGE }; /* each is its radius in dots */

struct trace_style {
    struct canvas_ink ink;
    uint8_t marker;
};

/* No two of the first 64 are alike. The first is solid. */
struct trace_style style_of_trace(const struct canvas *canvas, size_t trace);

void style_draw_marker(struct canvas *canvas, const struct trace_style *style, struct point at,
                       enum marker_size size);

/* A large marker on a cleared background, which identifies a line even in dense data. */
void style_draw_line_marker(struct canvas *canvas, const struct trace_style *style, struct point at);

/* Filled and outlined. */
void style_draw_bar(struct canvas *canvas, const struct trace_style *style, struct rectangle area);

#endif
