/* The picture in braille, and its captions as text. Both keep to the first `height` rows. */
#ifndef DISPLAY_CURSES_PICTURE_H
#define DISPLAY_CURSES_PICTURE_H

#include "display/curses/grid.h"

struct grid_area grid_fit_picture(const struct grid *grid, const struct frame *frame, int32_t height);
void grid_draw_picture(struct grid *grid, const struct frame *frame, struct grid_area area, int32_t height);

#endif
