/* DEC sixel: the picture goes in bands of six lines, once for each colour in the band. */
#include "export/sixel.h"

#include <stdlib.h>
#include <string.h>

enum {
    REGISTER_COUNT = 256, /* of today's sixel terminals */
    BIN_COUNT = 1 << 15,  /* five bits of each primary */
    BAND_HEIGHT = 6,
    SHORTEST_RUN = 4,
    EMPTY_SIXEL = '?',
};

struct sixel_palette {
    struct colour_bin {
        uint32_t count;
        uint32_t rgb, votes; /* its commonest colour, by Boyer-Moore majority vote */
    } bins[BIN_COUNT];
    uint8_t registers[BIN_COUNT]; /* by bin */
    size_t count;
    uint32_t colours[REGISTER_COUNT];
};

static size_t bin_of(uint32_t rgb)
{
    return (rgb >> 9 & 0x7C00) | (rgb >> 6 & 0x3E0) | (rgb >> 3 & 0x1F);
}

static int commonest_first(const void *a, const void *b)
{
    const struct colour_bin *first = a;
    const struct colour_bin *second = b;
    return first->count != second->count ? (first->count < second->count) - (first->count > second->count)
                                         : (first->rgb > second->rgb) - (first->rgb < second->rgb);
}

/* Returns the square of its distance. */
static int32_t find_nearest(const struct sixel_palette *palette, uint32_t rgb, uint8_t *nearest)
{
    int32_t least = INT32_MAX;
    for (size_t i = 0; i < palette->count; i++) {
        int32_t distance = 0;
        for (int32_t shift = 0; shift < 24; shift += 8) {
            const int32_t step =
                (int32_t)(rgb >> shift & 0xFF) - (int32_t)(palette->colours[i] >> shift & 0xFF);
            distance += step * step;
        }
        if (distance < least) {
            least = distance;
            *nearest = (uint8_t)i;
        }
    }
    return least;
}

/* The popularity algorithm, in passes that take distinct colours before their shades. */
static void choose_colours(struct sixel_palette *palette, const uint32_t *pixels, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint32_t rgb = pixels[i] & 0xFFFFFF;
        struct colour_bin *bin = &palette->bins[bin_of(rgb)];
        if (bin->votes == 0)
            bin->rgb = rgb;
        bin->votes = bin->rgb == rgb ? bin->votes + 1 : bin->votes - 1;
        bin->count++;
    }
    qsort(palette->bins, BIN_COUNT, sizeof palette->bins[0], commonest_first);
    size_t used = 0;
    while (used < BIN_COUNT && palette->bins[used].count > 0)
        used++;
    uint8_t nearest = 0;
    for (int32_t gap = 64; gap > 0; gap /= 2)
        for (size_t i = 0; i < used && palette->count < REGISTER_COUNT; i++)
            if (i < REGISTER_COUNT / 8 ? find_nearest(palette, palette->bins[i].rgb, &nearest) > 0
                                       : find_nearest(palette, palette->bins[i].rgb, &nearest) >= gap * gap)
                palette->colours[palette->count++] = palette->bins[i].rgb;
    for (size_t i = 0; i < used; i++)
        find_nearest(palette, palette->bins[i].rgb, &palette->registers[bin_of(palette->bins[i].rgb)]);
}

static uint32_t percent(uint32_t value)
{
    return ((value & 0xFF) * 100 + 127) / 255;
}

/* Empties the sixels as it writes them. */
static void write_colour(FILE *file, size_t number, uint8_t *sixels, size_t length)
{
    fprintf(file, "$#%zu", number);
    for (size_t x = 0, run = 0; x < length; x += run) {
        for (run = 1; x + run < length && sixels[x + run] == sixels[x];)
            run++;
        if (run >= SHORTEST_RUN)
            fprintf(file, "!%zu", run);
        for (size_t i = 0; i < (run >= SHORTEST_RUN ? 1 : run); i++)
            fputc(EMPTY_SIXEL + sixels[x], file);
    }
    memset(sixels, 0, length);
}

static void write_band(FILE *file, const struct sixel_palette *palette, const uint32_t *pixels, size_t width,
                       size_t height, uint8_t *sixels)
{
    size_t lengths[REGISTER_COUNT] = {0};
    for (size_t x = 0; x < width; x++) {
        for (size_t y = 0; y < height; y++) {
            const size_t number = palette->registers[bin_of(pixels[y * width + x])];
            sixels[number * width + x] |= (uint8_t)(1 << y);
            lengths[number] = x + 1;
        }
    }
    for (size_t number = 0; number < palette->count; number++)
        if (lengths[number] > 0)
            write_colour(file, number, sixels + number * width, lengths[number]);
}

bool export_sixel_pixels(FILE *file, struct extent size, const uint32_t *pixels)
{
    const size_t width = (size_t)size.width;
    const size_t height = (size_t)size.height;
    struct sixel_palette *palette = calloc(1, sizeof *palette);
    uint8_t *sixels = calloc(REGISTER_COUNT, width);
    const bool has_memory = palette && sixels;
    if (has_memory) {
        choose_colours(palette, pixels, width * height);
        fprintf(file, "\033P0;1q\"1;1;%zu;%zu", width, height);
        for (size_t i = 0; i < palette->count; i++)
            fprintf(file, "#%zu;2;%u;%u;%u", i, percent(palette->colours[i] >> 16),
                    percent(palette->colours[i] >> 8), percent(palette->colours[i]));
        for (size_t top = 0; top < height; top += BAND_HEIGHT) {
            if (top > 0)
                fputc('-', file);
            write_band(file, palette, pixels + top * width, width, min_size(BAND_HEIGHT, height - top),
                       sixels);
        }
    }
    free(palette);
    free(sixels);
    return has_memory && fputs("\033\\\n", file) >= 0;
}
