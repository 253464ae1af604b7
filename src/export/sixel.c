/* DEC sixel: the picture goes in bands of six lines, once for each colour register in the band. */
#include "export/dots.h"

#include <stdlib.h>

enum {
    BAND_HEIGHT = 6,
    SHORTEST_RUN = 4,
    EMPTY_SIXEL = '?',
    SHADES = 16, /* as a VT340 has, so every sixel terminal can show them */
};

static int32_t percent(uint8_t value)
{
    return (value * 100 + 127) / 255;
}

struct sixel_band {
    const uint8_t *lines[BAND_HEIGHT];
    int32_t height;
};

static char sixel_at(const struct sixel_band *band, int32_t x, int32_t number)
{
    int32_t bits = 0;
    for (int32_t y = 0; y < band->height; y++)
        bits |= (band->lines[y][x] == number) << y;
    return (char)(EMPTY_SIXEL + bits);
}

static void write_register(FILE *file, const struct snapshot *snapshot, const struct sixel_band *band,
                           int32_t number)
{
    fprintf(file, "$#%d", number);
    for (int32_t x = 0, run = 0; x < snapshot->width; x += run) {
        const char sixel = sixel_at(band, x, number);
        for (run = 1; x + run < snapshot->width && sixel_at(band, x + run, number) == sixel;)
            run++;
        if (sixel == EMPTY_SIXEL && x + run == snapshot->width)
            return;
        const int32_t pixels = run * snapshot->scale;
        if (pixels >= SHORTEST_RUN)
            fprintf(file, "!%d%c", pixels, sixel);
        else
            for (int32_t i = 0; i < pixels; i++)
                fputc(sixel, file);
    }
}

static void write_band(FILE *file, const struct snapshot *snapshot, const struct colour_map *map, int32_t top)
{
    struct sixel_band band = {.height = min_i32(BAND_HEIGHT, snapshot->height * snapshot->scale - top)};
    bool is_used[COLOUR_MAP_SIZE] = {false};
    for (int32_t y = 0; y < band.height; y++) {
        band.lines[y] = map->indices + (size_t)((top + y) / snapshot->scale) * (size_t)snapshot->width;
        for (int32_t x = 0; x < snapshot->width; x++)
            is_used[band.lines[y][x]] = true;
    }
    for (int32_t number = 0; number < map->count; number++)
        if (is_used[number])
            write_register(file, snapshot, &band, number);
}

bool export_sixel(FILE *file, const struct snapshot *snapshot)
{
    static const int32_t levels[] = {EXACT_LEVELS, 64, 32, 24, 16,
                                     12,           10, 8,  7,  6}; /* the last always fits */
    struct colour_map map = {.indices = malloc(snapshot_dot_count(snapshot))};
    if (!map.indices)
        return false;
    if (!snapshot_map_greys(snapshot, SHADES, &map))
        for (size_t i = 0; !snapshot_map_colours(snapshot, levels[i], &map);)
            i++;
    const int32_t height = snapshot->height * snapshot->scale;
    fprintf(file, "\033P0;1q\"1;1;%d;%d", snapshot->width * snapshot->scale, height);
    for (int32_t number = 0; number < map.count; number++) {
        const struct colour colour = map.colours[number];
        fprintf(file, "#%d;2;%d;%d;%d", number, percent(colour.red), percent(colour.green),
                percent(colour.blue));
    }
    for (int32_t top = 0; top < height; top += BAND_HEIGHT) {
        if (top > 0)
            fputc('-', file);
        write_band(file, snapshot, &map, top);
    }
    free(map.indices);
    return fputs("\033\\\n", file) >= 0;
}
