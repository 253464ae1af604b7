/*
 * The plotting engine, and the only header of it to include from outside. Rows go into a store (data/), axes
 * get limits and ticks (scale/), the layout places the parts, and they are drawn on a canvas.
 */
#ifndef PLOT_PLOT_H
#define PLOT_PLOT_H

#include "plot/axes.h"
#include "plot/data/sweep.h"
#include "plot/readout.h"
#include "plot/trace.h"

/* Begins a page that holds the plot's area or fills a fine canvas, and draws all of it, in a bounded number
 * of strokes. */
void plot_draw(const struct plot *plot, const struct store *store, struct canvas *canvas,
               struct plot_layout *layout);

#endif
