/* Pixels of any colours as DEC sixel. */
#ifndef EXPORT_SIXEL_H
#define EXPORT_SIXEL_H

#include "base/basics.h"

#include <stdio.h>

/* The pixels are 0xRRGGBB, and are reduced to at most 256 colours. False, with errno set, if it fails. */
bool export_sixel_pixels(FILE *file, struct extent size, const uint32_t *pixels);

#endif
