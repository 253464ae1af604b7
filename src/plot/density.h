/*
 * A canvas that only counts what falls in each cell of a grid, and then draws the cells. Its output is
 * bounded by the size of the grid, for traces that M4 aggregation cannot bound: scatters, and curves that
 * turn back.
 */
#ifndef PLOT_DENSITY_H
#define PLOT_DENSITY_H

#include "raster/canvas.h"

struct density {
    struct canvas canvas;
    struct rectangle area;
    int32_t side;     /* of a cell, in pixels */
    double per_pixel; /* its reciprocal */
    int32_t columns, rows;
    uint16_t *counts;
    struct point at; /* the pen's cell */
};

/* With the smallest cells that keep within the limit. False if memory runs out. */
bool density_begin(struct density *density, struct rectangle area, size_t cell_limit);

/* Draws each run of equal cells as a box, the more opaque the more fell in it, and frees the grid. */
void density_finish(struct density *density, struct canvas *canvas, uint8_t colour);

#endif
