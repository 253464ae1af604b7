/* Divides the grid between text, softkey labels and status line, and lays the text over the picture. */
#ifndef DISPLAY_CURSES_LAYOUT_H
#define DISPLAY_CURSES_LAYOUT_H

#include "display/curses/grid.h"

void grid_compose(struct grid *grid, const struct frame *frame);

#endif
