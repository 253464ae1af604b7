/* DEC sixel: the picture goes in bands of six lines, once for each colour register in the band. */
#include "export/dots.h"

#include "screen/paint.h"

#include <stdlib.h>

enum { REGISTER_LIMIT = 256, BAND_HEIGHT = 6, SHORTEST_RUN = 4, EMPTY_SIXEL = '?' };

struct sixel_picture {
    const struct snapshot *snapshot;
    int32_t register_count;
    struct colour registers[REGISTER_LIMIT];
    uint8_t dots[]; /* the register of each */
};

/* Sixteen shades are what a VT340 has, so every sixel terminal can show them. */
static void choose_shades(struct sixel_picture *picture)
{
    enum { SHADES = 16 };
    const struct snapshot *snapshot = picture->snapshot;
    picture->register_count = SHADES;
    for (int32_t shade = 0; shade < SHADES; shade++)
        picture->registers[shade] =
            phosphor_colour(snapshot->phosphor, (uint8_t)(shade * FULL_BRIGHTNESS / (SHADES - 1)));
    for (size_t i = 0; i < snapshot_dot_count(snapshot); i++)
        picture->dots[i] =
            (uint8_t)(((uint8_t)snapshot->dots[i] * (SHADES - 1) + FULL_BRIGHTNESS / 2) / FULL_BRIGHTNESS);
}

/* Uniform quantisation, to `levels` of each primary. A register is the mean of its dots. False if there
 * are too few registers. */
static bool choose_colours(struct sixel_picture *picture, int32_t levels)
{
    enum { SLOTS = 1021 }; /* of a hash table with linear probing */
    struct {
        uint32_t key;
        uint8_t number;
        uint64_t count, red, green, blue;
    } slots[SLOTS] = {0};
    const struct snapshot *snapshot = picture->snapshot;
    picture->register_count = 0;
    for (size_t i = 0; i < snapshot_dot_count(snapshot); i++) {
        const struct colour colour = colour_from_rgb(snapshot->dots[i]);
        const uint32_t key =
            rgb_of(colour.red * levels >> 8, colour.green * levels >> 8, colour.blue * levels >> 8);
        size_t slot = key % SLOTS;
        while (slots[slot].count > 0 && slots[slot].key != key)
            slot = (slot + 1) % SLOTS;
        if (slots[slot].count++ == 0) {
            if (picture->register_count == REGISTER_LIMIT)
                return false;
            slots[slot].key = key;
            slots[slot].number = (uint8_t)picture->register_count++;
        }
        slots[slot].red += colour.red;
        slots[slot].green += colour.green;
        slots[slot].blue += colour.blue;
        picture->dots[i] = slots[slot].number;
    }
    for (size_t slot = 0; slot < SLOTS; slot++) {
        const uint64_t count = slots[slot].count;
        if (count > 0)
            picture->registers[slots[slot].number] =
                (struct colour){(uint8_t)(slots[slot].red / count), (uint8_t)(slots[slot].green / count),
                                (uint8_t)(slots[slot].blue / count)};
    }
    return true;
}

static void choose_registers(struct sixel_picture *picture)
{
    static const int32_t levels[] = {256, 64, 32, 24, 16, 12, 10, 8, 7, 6}; /* the last always fits */
    if (snapshot_is_grey(picture->snapshot))
        choose_shades(picture);
    else
        for (size_t i = 0; !choose_colours(picture, levels[i]);)
            i++;
}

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

static void write_band(FILE *file, const struct sixel_picture *picture, int32_t top)
{
    const struct snapshot *snapshot = picture->snapshot;
    struct sixel_band band = {.height = min_i32(BAND_HEIGHT, snapshot->height * snapshot->scale - top)};
    bool is_used[REGISTER_LIMIT] = {false};
    for (int32_t y = 0; y < band.height; y++) {
        band.lines[y] = picture->dots + (size_t)((top + y) / snapshot->scale) * (size_t)snapshot->width;
        for (int32_t x = 0; x < snapshot->width; x++)
            is_used[band.lines[y][x]] = true;
    }
    for (int32_t number = 0; number < picture->register_count; number++)
        if (is_used[number])
            write_register(file, snapshot, &band, number);
}

bool export_sixel(FILE *file, const struct snapshot *snapshot)
{
    struct sixel_picture *picture = calloc(1, sizeof *picture + snapshot_dot_count(snapshot));
    if (!picture)
        return false;
    picture->snapshot = snapshot;
    choose_registers(picture);
    const int32_t height = snapshot->height * snapshot->scale;
    fprintf(file, "\033P0;1q\"1;1;%d;%d", snapshot->width * snapshot->scale, height);
    for (int32_t number = 0; number < picture->register_count; number++) {
        const struct colour colour = picture->registers[number];
        fprintf(file, "#%d;2;%d;%d;%d", number, percent(colour.red), percent(colour.green),
                percent(colour.blue));
    }
    for (int32_t top = 0; top < height; top += BAND_HEIGHT) {
        if (top > 0)
            fputc('-', file);
        write_band(file, picture, top);
    }
    free(picture);
    return fputs("\033\\\n", file) >= 0;
}
