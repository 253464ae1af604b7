/* PNG, a line at a time, so that a large scale takes no more memory. */
#include "export/dots.h"

#include "screen/paint.h"

#include <png.h>
#include <stdlib.h>

enum { FAST_DEFLATE_LEVEL = 3 /* the last without lazy matching, which is slow on smoothed lines */ };

static void fail_quietly(png_structp png, png_const_charp message)
{
    (void)message;
    png_longjmp(png, 1);
}

/* With no colours, the file is RGB. */
struct indexed_colours {
    int32_t count;
    png_color colours[PNG_MAX_PALETTE_LENGTH];
    uint8_t *indices; /* of each dot; null if a dot's grey is its index */
};

static void index_greys(enum phosphor phosphor, struct indexed_colours *palette)
{
    for (palette->count = 0; palette->count <= FULL_BRIGHTNESS; palette->count++) {
        const struct colour colour = phosphor_colour(phosphor, (uint8_t)palette->count);
        palette->colours[palette->count] = (png_color){colour.red, colour.green, colour.blue};
    }
}

/* If there are few enough, which leaves a third as much to deflate. */
static void index_colours(const struct snapshot *snapshot, struct indexed_colours *palette)
{
    enum { SLOT_BITS = 10, SLOTS = 1 << SLOT_BITS }; /* Fibonacci hashing with linear probing */
    uint32_t keys[SLOTS] = {0};
    uint8_t numbers[SLOTS] = {0};
    const size_t count = snapshot_dot_count(snapshot);
    uint8_t *indices = palette->indices = malloc(count);
    for (size_t i = 0; indices && i < count; i++) {
        const uint32_t key = snapshot->dots[i] + 1;
        size_t slot = key * UINT32_C(0x9E3779B9) >> (32 - SLOT_BITS);
        while (keys[slot] != key && keys[slot] != 0)
            slot = (slot + 1) % SLOTS;
        if (keys[slot] == 0) {
            if (palette->count == PNG_MAX_PALETTE_LENGTH) {
                palette->count = 0;
                return;
            }
            const struct colour colour = colour_from_rgb(snapshot->dots[i]);
            keys[slot] = key;
            numbers[slot] = (uint8_t)palette->count;
            palette->colours[palette->count++] = (png_color){colour.red, colour.green, colour.blue};
        }
        indices[i] = numbers[slot];
    }
}

static void write_png_header(png_structp png, png_infop info, const struct snapshot *snapshot,
                             const struct indexed_colours *palette)
{
    png_set_IHDR(png, info, (png_uint_32)(snapshot->width * snapshot->scale),
                 (png_uint_32)(snapshot->height * snapshot->scale), 8,
                 palette->count > 0 ? PNG_COLOR_TYPE_PALETTE : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (palette->count > 0)
        png_set_PLTE(png, info, palette->colours, palette->count);
    png_set_filter(png, PNG_FILTER_TYPE_DEFAULT, PNG_FILTER_NONE); /* filters do not pay for flat colours */
    if (snapshot->is_smooth)
        png_set_compression_level(png, FAST_DEFLATE_LEVEL);
    png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    png_write_info(png, info);
}

static void write_png_lines(png_structp png, const struct snapshot *snapshot, bool is_indexed, uint8_t *line)
{
    const uint32_t *dot = snapshot->dots;
    for (int32_t y = 0; y < snapshot->height; y++) {
        uint8_t *out = line;
        for (int32_t x = 0; x < snapshot->width; x++) {
            const struct colour colour = colour_from_rgb(*dot++);
            for (int32_t copy = 0; copy < snapshot->scale; copy++) {
                *out++ = colour.red;
                if (!is_indexed) {
                    *out++ = colour.green;
                    *out++ = colour.blue;
                }
            }
        }
        for (int32_t copy = 0; copy < snapshot->scale; copy++)
            png_write_row(png, line);
    }
}

static bool write_png(png_structp png, png_infop info, const struct snapshot *snapshot,
                      const struct indexed_colours *palette, uint8_t *line)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    write_png_header(png, info, snapshot, palette);
    if (palette->count > 0 && palette->indices)
        for (size_t first = 0; first < snapshot_dot_count(snapshot); first += (size_t)snapshot->width)
            png_write_row(png, palette->indices + first);
    else
        write_png_lines(png, snapshot, palette->count > 0, line);
    png_write_end(png, info);
    return true;
}

bool export_png(FILE *file, const struct snapshot *snapshot)
{
    enum { PRIMARIES = 3 };
    uint8_t *line = calloc((size_t)snapshot->width * (size_t)snapshot->scale, PRIMARIES);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, fail_quietly, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    struct indexed_colours palette = {0};
    if (snapshot_is_grey(snapshot))
        index_greys(snapshot->phosphor, &palette);
    else if (snapshot->is_smooth && snapshot->scale == 1)
        index_colours(snapshot, &palette);
    const bool is_written = line && info && write_png(png, info, snapshot, &palette, line);
    png_destroy_write_struct(&png, &info);
    free(palette.indices);
    free(line);
    return is_written;
}
