/* Draws what surrounds the data: the grid, the frame, ticks, labels, names and the title. */
#ifndef PLOT_AXES_H
#define PLOT_AXES_H

#include "plot/plot.h"

/* Goes under the traces. */
void axes_draw_grid(struct surface *surface, const struct layout *layout);

/* Goes over them. */
void axes_draw(struct surface *surface, const struct plot *plot, const struct layout *layout);

/* The middle of something so wide, that is centred on the frame as nearly as the area allows. */
int32_t axes_centred(struct rectangle frame, int32_t width, struct rectangle area);

/* Copies at most `limit` characters, leaving out the middle, since names often differ only at the end. */
void axes_shorten(char copy[PLOT_TEXT_SIZE], const char *text, size_t limit);

#endif
