/* The screen as a file of dots or text. Each returns false, with errno set, if it could not be made. */
#ifndef EXPORT_DOTS_H
#define EXPORT_DOTS_H

#include "raster/image.h"
#include "screen/frame.h"

#include <stdio.h>

/* If all its dots are grey, they are written in the phosphor's colour. */
struct snapshot {
    int32_t width, height;
    int32_t scale; /* pixels for each dot */
    enum phosphor phosphor;
    bool is_smooth; /* anti-aliased, from the fine view */
    uint32_t *dots; /* 0xRRGGBB from the top left; the highest byte means nothing */
};

/* The screen and its label rows, without the status line. To be freed. Null when memory runs out. */
struct snapshot *snapshot_take(const struct frame *frame, int32_t scale, enum phosphor phosphor);

static inline size_t snapshot_dot_count(const struct snapshot *snapshot)
{
    return (size_t)snapshot->width * (size_t)snapshot->height;
}

enum { COLOUR_MAP_SIZE = 256, EXACT_LEVELS = 256 };

struct colour_map {
    int32_t count;
    struct colour colours[COLOUR_MAP_SIZE];
    uint8_t *indices; /* of each dot; the caller supplies the room */
};

/* As so many shades of the phosphor. False if a dot is not grey. */
bool snapshot_map_greys(const struct snapshot *snapshot, int32_t shades, struct colour_map *map);

/* Uniform quantisation, to `levels` of each primary. A colour is the mean of its dots. False if there are too
 * many colours. */
bool snapshot_map_colours(const struct snapshot *snapshot, int32_t levels, struct colour_map *map);

/* UTF-8, with trailing spaces cut. Hidden text stays hidden. */
bool export_text(FILE *file, const struct text_view *view);

bool export_pbm(FILE *file, const struct image *image);
bool export_png(FILE *file, const struct snapshot *snapshot);
bool export_sixel(FILE *file, const struct snapshot *snapshot);

#endif
