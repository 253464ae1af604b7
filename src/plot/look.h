/* How traces are told apart: by dashes, hatching and markers, and by colour where there is any. */
#ifndef PLOT_LOOK_H
#define PLOT_LOOK_H

#include "plot/surface.h"

enum marker_size { MARKER_DOT, MARKER_SMALL, MARKER_MEDIUM, MARKER_LARGE }; /* each is its radius in dots */

struct trace_look {
    struct ink ink;
    uint8_t marker;
};

/* No two of the first 64 are alike. The first is solid. */
struct trace_look look_of_trace(size_t trace);

void look_draw_marker(struct surface *surface, const struct trace_look *look, struct point at,
                      enum marker_size size);

/* A large marker on a cleared ground, which stands out of the densest data. */
void look_draw_badge(struct surface *surface, const struct trace_look *look, struct point at);

/* Filled and outlined. */
void look_draw_bar(struct surface *surface, const struct trace_look *look, struct rectangle area);

void look_draw_outline(struct surface *surface, const struct ink *ink, struct rectangle area);

#endif
