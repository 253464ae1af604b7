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
