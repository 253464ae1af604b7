/* The legend: in a line or two above the frame where that is enough, else in columns beside it. */
#ifndef PLOT_LEGEND_H
#define PLOT_LEGEND_H

#include "plot/plot.h"

/* Takes its room from the frame. */
void legend_arrange(struct legend_layout *legend, const struct plot *plot, struct rectangle *frame);

/* Once the frame is final. */
void legend_align(struct legend_layout *legend, const struct plot *plot, struct rectangle frame);

void legend_draw(struct surface *surface, const struct plot *plot, const struct layout *layout);

#endif
