/* Finds room for the title, the legend, the labels and the frame. */
#ifndef PLOT_LAYOUT_H
#define PLOT_LAYOUT_H

#include "plot/plot.h"

enum {
    TICK_LENGTH = 4,
    SMALL_TICK_LENGTH = 2,
    LABEL_DISTANCE = TICK_LENGTH + 3, /* from the frame */
    PLOT_MARGIN = 4,
};

/* Chooses the style and the axes to suit the rows, and then lays them out. */
void layout_for_store(struct layout *layout, const struct plot *plot, const struct store *store);

/* For lines within these bounds. */
void layout_for_bounds(struct layout *layout, const struct plot *plot, struct bounds data);

struct scale layout_x_scale(const struct layout *layout, int32_t fineness);
struct scale layout_y_scale(const struct layout *layout, int32_t fineness);

/* The points that the plot's limits and kinds of axis let count towards its bounds. */
struct bounds layout_filter(const struct plot *plot);

#endif
