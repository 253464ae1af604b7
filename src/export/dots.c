#include "export/dots.h"

#include "screen/paint.h"

#include <stdlib.h>

struct snapshot *snapshot_take(const struct frame *frame, int32_t scale, enum phosphor phosphor)
{
    const int32_t row_count = frame->row_count - 1;
    const int32_t width = frame_width(frame), height = row_count * CELL_HEIGHT;
    struct snapshot *snapshot = malloc(sizeof *snapshot + (size_t)(width * height) * sizeof(uint32_t));
    if (!snapshot)
        return NULL;
    *snapshot = (struct snapshot){width, height, scale, phosphor, false};
    for (int32_t row = 0; row < row_count; row++)
        frame_paint_row(frame, row, snapshot->dots + row * CELL_HEIGHT * width);
    return snapshot;
}

bool snapshot_is_grey(const struct snapshot *snapshot)
{
    uint32_t differences = 0;
    for (size_t i = 0; i < snapshot_dot_count(snapshot); i++)
        differences |= snapshot->dots[i] ^ snapshot->dots[i] >> 8;
    return (differences & UINT16_MAX) == 0;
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
