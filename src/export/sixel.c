/* DEC sixel: the picture goes in bands of six lines, once for each shade in the band. */
#include "export/dots.h"

/* Sixteen shades are what a VT340 has, so every sixel terminal can show them. */
enum { SHADES = 16, BAND_HEIGHT = 6, SHORTEST_RUN = 4, EMPTY_SIXEL = '?' };

static int32_t shade_of(uint8_t brightness)
{
    return (brightness * (SHADES - 1) + FULL_BRIGHTNESS / 2) / FULL_BRIGHTNESS;
}

static int32_t percent(uint8_t value)
{
    return (value * 100 + 127) / 255;
}

static char sixel_at(const struct snapshot *snapshot, int32_t x, int32_t top, int32_t shade)
{
    int32_t bits = 0;
    for (int32_t y = top; y < min_i32(top + BAND_HEIGHT, snapshot->height); y++)
        if (shade_of(snapshot->dots[y * snapshot->width + x]) == shade)
            bits |= 1 << (y - top);
    return (char)(EMPTY_SIXEL + bits);
}

static void write_shade(FILE *file, const struct snapshot *snapshot, int32_t top, int32_t shade)
{
    for (int32_t x = 0, run = 0; x < snapshot->width; x += run) {
        const char sixel = sixel_at(snapshot, x, top, shade);
        for (run = 1; x + run < snapshot->width && sixel_at(snapshot, x + run, top, shade) == sixel;)
            run++;
        if (sixel == EMPTY_SIXEL && x + run == snapshot->width)
            return;
        if (x == 0)
            fprintf(file, "$#%d", shade);
        if (run >= SHORTEST_RUN)
            fprintf(file, "!%d%c", run, sixel);
        else
            for (int32_t i = 0; i < run; i++)
                fputc(sixel, file);
    }
}

bool export_sixel(FILE *file, const struct snapshot *snapshot)
{
    fprintf(file, "\033P0;1q\"1;1;%d;%d", snapshot->width, snapshot->height);
    for (int32_t shade = 0; shade < SHADES; shade++) {
        const struct colour colour =
            phosphor_colour(snapshot->phosphor, (uint8_t)(shade * FULL_BRIGHTNESS / (SHADES - 1)));
        fprintf(file, "#%d;2;%d;%d;%d", shade, percent(colour.red), percent(colour.green),
                percent(colour.blue));
    }
    for (int32_t top = 0; top < snapshot->height; top += BAND_HEIGHT) {
        if (top > 0)
            fputc('-', file);
        for (int32_t shade = 0; shade < SHADES; shade++)
            write_shade(file, snapshot, top, shade);
    }
    return fputs("\033\\\n", file) >= 0;
}
