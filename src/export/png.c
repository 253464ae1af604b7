/* PNG, a line at a time, so that a large scale takes no more memory. */
#include "export/dots.h"

#include <png.h>
#include <stdlib.h>

enum { FAST_DEFLATE_LEVEL = 3 /* the last without lazy matching, which is slow on smoothed lines */ };

static void fail_quietly(png_structp png, png_const_charp message)
{
    (void)message;
    png_longjmp(png, 1);
}

static void write_header(png_structp png, png_infop info, const struct snapshot *snapshot,
                         const struct colour_map *map)
{
    png_color palette[COLOUR_MAP_SIZE];
    png_set_IHDR(png, info, (png_uint_32)(snapshot->width * snapshot->scale),
                 (png_uint_32)(snapshot->height * snapshot->scale), 8,
                 map ? PNG_COLOR_TYPE_PALETTE : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    for (int32_t i = 0; map && i < map->count; i++)
        palette[i] = (png_color){map->colours[i].red, map->colours[i].green, map->colours[i].blue};
    if (map)
        png_set_PLTE(png, info, palette, map->count);
    png_set_filter(png, PNG_FILTER_TYPE_DEFAULT, PNG_FILTER_NONE); /* filters do not pay for flat colours */
    if (snapshot->is_smooth)
        png_set_compression_level(png, FAST_DEFLATE_LEVEL);
    png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    png_write_info(png, info);
}

/* Without a map, the file is RGB, which is three times as much to deflate. */
static bool write_png(png_structp png, png_infop info, const struct snapshot *snapshot,
                      const struct colour_map *map, struct colour *line)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    write_header(png, info, snapshot, map);
    const size_t width = (size_t)snapshot->width;
    const size_t scale = (size_t)snapshot->scale;
    for (size_t first = 0; first < snapshot_dot_count(snapshot); first += width) {
        const uint8_t *indices = map ? map->indices + first : NULL;
        const uint32_t *dots = snapshot->dots + first;
        for (size_t copy = 0; copy < scale; copy++) {
            for (size_t x = 0; map && x < width; x++)
                ((uint8_t *)line)[x * scale + copy] = indices[x];
            for (size_t x = 0; !map && x < width; x++)
                line[x * scale + copy] = colour_from_rgb(dots[x]);
        }
        for (size_t copy = 0; copy < scale; copy++)
            png_write_row(png, (uint8_t *)line);
    }
    png_write_end(png, info);
    return true;
}

bool export_png(FILE *file, const struct snapshot *snapshot)
{
    _Static_assert(sizeof(struct colour) == 3, "a line of colours is a line of the file");
    struct colour *line = calloc((size_t)snapshot->width * (size_t)snapshot->scale, sizeof *line);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, fail_quietly, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    struct colour_map map = {.indices = malloc(snapshot_dot_count(snapshot))};
    const bool is_mapped =
        map.indices && (snapshot_map_greys(snapshot, EXACT_LEVELS, &map) ||
                        (snapshot->is_smooth && snapshot_map_colours(snapshot, EXACT_LEVELS, &map)));
    const bool is_written = line && info && write_png(png, info, snapshot, is_mapped ? &map : NULL, line);
    png_destroy_write_struct(&png, &info);
    free(map.indices);
    free(line);
    return is_written;
}
