#include "export/dots.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

struct snapshot *snapshot_take(const struct frame *frame, int32_t scale, enum phosphor phosphor)
{
    const int32_t row_count = frame->row_count - 1;
    const int32_t width = FRAME_WIDTH * scale;
    const int32_t height = row_count * CELL_HEIGHT * scale;
    struct snapshot *snapshot = malloc(sizeof *snapshot + (size_t)width * (size_t)height);
    if (!snapshot)
        return NULL;
    *snapshot = (struct snapshot){width, height, phosphor};

    uint8_t *dot = snapshot->dots;
    for (int32_t row = 0; row < row_count; row++) {
        uint8_t lines[CELL_HEIGHT][FRAME_WIDTH];
        frame_paint_row(frame, row, lines);
        for (int32_t y = 0; y < CELL_HEIGHT * scale; y++)
            for (int32_t x = 0; x < FRAME_WIDTH; x++)
                for (int32_t copy = 0; copy < scale; copy++)
                    *dot++ = lines[y / scale][x];
    }
    return snapshot;
}

bool export_text(FILE *file, const struct text_view *view)
{
    for (int32_t row = 0; row < view->size.height; row++) {
        const int32_t width = view->size.width / (view->row_sizes[row] == ROW_NORMAL ? 1 : 2);
        char line[COLUMN_LIMIT * CELL_TEXT_SIZE];
        size_t length = 0;
        for (int32_t column = 0; column < width; column++)
            length += cell_text(&view->rows[row][column], line + length);
        while (length > 0 && line[length - 1] == ' ')
            length--;
        if (fprintf(file, "%.*s\n", (int)length, line) < 0)
            return false;
    }
    return true;
}

bool export_pbm(FILE *file, const struct image *image)
{
    return fprintf(file, "P4\n%d %d\n", IMAGE_WIDTH, IMAGE_HEIGHT) > 0 &&
           fwrite(image->bits, IMAGE_ROW_BYTES, IMAGE_HEIGHT, file) == IMAGE_HEIGHT;
}

bool export_png(FILE *file, const struct snapshot *snapshot)
{
    struct colour palette[FULL_BRIGHTNESS + 1];
    for (size_t level = 0; level < ARRAY_LENGTH(palette); level++)
        palette[level] = phosphor_colour(snapshot->phosphor, (uint8_t)level);
    png_image png = {
        .version = PNG_IMAGE_VERSION,
        .width = (png_uint_32)snapshot->width,
        .height = (png_uint_32)snapshot->height,
        .format = PNG_FORMAT_RGB_COLORMAP,
        .colormap_entries = ARRAY_LENGTH(palette),
    };
    return png_image_write_to_stdio(&png, file, 0, snapshot->dots, 0, palette) != 0;
}

/* DEC sixel: the picture goes in bands of six lines, once for each shade in the band.
 * Sixteen shades are what a VT340 has, so every sixel terminal can show them. */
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
