/*
 * The plotting engine, and the only header of it to include from outside. Rows go into a store (data/), axes
 * get limits and ticks (scale/), the layout places the parts, and they are drawn on a canvas.
 */
#ifndef PLOT_PLOT_H
#define PLOT_PLOT_H

#include "plot/data/sweep.h"
#include "plot/trace.h"

/* Begins a page that holds the plot's area, and draws all of it, in a bounded number of strokes. */
void plot_draw(const struct plot *plot, const struct store *store, struct canvas *canvas,
               struct plot_layout *layout);

/* For a caller that draws its own traces. The grid goes under them; the frame, labels and legend go over. */
void axes_draw_grid(struct canvas *canvas, const struct plot_layout *layout);
void axes_draw(struct canvas *canvas, const struct plot *plot, const struct plot_layout *layout);

#endif
