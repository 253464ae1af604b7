/* Paints a frame as dots, for the window and for files. */
#ifndef SCREEN_PAINT_H
#define SCREEN_PAINT_H

#include "screen/frame.h"

/* Paints a row's lines, from frame_row_top of it to that of the next, each frame_width dots of 0xRRGGBB.
 * A monochrome frame gives greys, for the caller to tint with its phosphor. */
void frame_paint_row(const struct frame *frame, int32_t row, uint32_t *dots);

#endif
