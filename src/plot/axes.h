/* Draws what surrounds the data: the grid, frame, ticks, labels, axis names, title and legend. */
#ifndef PLOT_AXES_H
#define PLOT_AXES_H

#include "plot/layout.h"

/* Goes under the traces. */
void axes_draw_grid(struct canvas *canvas, const struct plot_layout *layout);

/* Goes over them. */
void axes_draw(struct canvas *canvas, const struct plot *plot, const struct plot_layout *layout);

#endif
