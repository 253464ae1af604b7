/* Our own text, written into a row of cells. */
#ifndef SCREEN_CELLS_H
#define SCREEN_CELLS_H

#include "terminal/cell.h"

enum { ELLIPSIS = 0x2026 };

struct cell cell_of(uint32_t character, uint16_t look);

void cells_fill(struct cell *cells, int32_t count, uint32_t character, uint16_t look);

/* Writes UTF-8 into at most `width` cells, ending in an ellipsis if it is cut. Returns the cells used. */
int32_t cells_write(struct cell *cells, int32_t width, const char *text, uint16_t look);

/* As cells_write, but stops between words where it can, and steps `text` over what it wrote. */
int32_t cells_write_words(struct cell *cells, int32_t width, const char **text, uint16_t look);

#endif
