/*
 * A two-dimensional histogram of a trace, drawn as shaded cells. Its output is bounded by the size of the
 * grid, for traces that M4 aggregation cannot bound: scatters, and curves that turn back.
 *
 * It can be kept from frame to frame. Then only new rows are counted, and a new scale is filled in by
 * progressive refinement: in passes, each of which takes blocks from all over the store.
 */
#ifndef PLOT_DENSITY_H
#define PLOT_DENSITY_H

#include "plot/trace.h"

/* Starts zeroed. */
struct density {
    struct canvas canvas; /* counts the cells that lines cross */
    struct rectangle area;
    int32_t side;     /* of a cell, in pixels */
    double per_pixel; /* its reciprocal */
    int32_t columns, rows;
    uint16_t *counts;
    struct point at; /* the pen's cell */
    struct overdraw_limit overdraw;

    /* What has been counted. */
    struct store_version version;
    struct scale x, y;
    enum plot_style kind;
    size_t refined_rows; /* the first rows, which are counted in passes */
    size_t passes_left;
};

/* Counts what is not yet counted. With a budget, in nanoseconds, it may leave passes for the next call; 0 is
 * none. False if memory runs out. */
bool density_update(struct density *density, const struct plot_layout *layout, const struct trace *trace,
                    uint64_t budget);

/* Draws each run of equal cells as a box, the more opaque the more fell in it. False if memory runs out. */
bool density_draw(const struct density *density, struct canvas *canvas, uint8_t colour);

void density_release(struct density *density);

#endif
