/* The screen as a file of dots or text. Each returns false, with errno set, if it could not be made. */
#ifndef EXPORT_DOTS_H
#define EXPORT_DOTS_H

#include "raster/image.h"
#include "screen/frame.h"

#include <stdio.h>

/* Dots of 0xRRGGBB, top row first. If all are grey, they are written in the phosphor's colour. */
struct snapshot {
    int32_t width, height;
    int32_t scale; /* pixels for each dot */
    enum phosphor phosphor;
    bool is_smooth; /* anti-aliased, from the fine view */
    uint32_t dots[];
};

/* The screen and its label rows, without the status line. To be freed. Null when memory runs out. */
struct snapshot *snapshot_take(const struct frame *frame, int32_t scale, enum phosphor phosphor);

static inline size_t snapshot_dot_count(const struct snapshot *snapshot)
{
    return (size_t)snapshot->width * (size_t)snapshot->height;
}

bool snapshot_is_grey(const struct snapshot *snapshot);

/* UTF-8, with trailing spaces cut. Hidden text stays hidden. */
bool export_text(FILE *file, const struct text_view *view);

bool export_pbm(FILE *file, const struct image *image);
bool export_png(FILE *file, const struct snapshot *snapshot);
bool export_sixel(FILE *file, const struct snapshot *snapshot);

#endif
