/* The screen as a file of dots or text. Each returns false, with errno set, if it could not be made. */
#ifndef EXPORT_DOTS_H
#define EXPORT_DOTS_H

#include "raster/image.h"
#include "screen/frame.h"

#include <stdio.h>

/* The screen and its label rows, without the status line: a byte of brightness for each dot. */
struct snapshot {
    int32_t width, height;
    enum phosphor phosphor;
    uint8_t dots[];
};

/* To be freed. Null when memory runs out. */
struct snapshot *snapshot_take(const struct frame *frame, int32_t scale, enum phosphor phosphor);

/* UTF-8, with trailing spaces cut. Hidden text stays hidden. */
bool export_text(FILE *file, const struct text_view *view);

bool export_pbm(FILE *file, const struct image *image);
bool export_png(FILE *file, const struct snapshot *snapshot);
bool export_sixel(FILE *file, const struct snapshot *snapshot);

#endif
