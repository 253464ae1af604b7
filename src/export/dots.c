#include "export/dots.h"

#include "screen/paint.h"

#include <stdlib.h>
#include <string.h>

struct snapshot *snapshot_take(const struct frame *frame, int32_t scale, enum phosphor phosphor)
{
    const int32_t row_count = frame->row_count - 1;
    const int32_t width = frame_width(frame), height = row_count * CELL_HEIGHT;
    struct snapshot *snapshot = malloc(sizeof *snapshot + (size_t)(width * height) * sizeof(uint32_t));
    if (!snapshot)
        return NULL;
    *snapshot = (struct snapshot){width, height, scale, phosphor, false, (uint32_t *)(snapshot + 1)};
    for (int32_t row = 0; row < row_count; row++)
        frame_paint_row(frame, row, snapshot->dots + row * CELL_HEIGHT * width);
    return snapshot;
}

/* The number of like dots from `first` on. Most of a picture is long runs of background. */
static size_t run_length(const struct snapshot *snapshot, size_t first)
{
    const uint32_t *dots = snapshot->dots + first;
    const size_t rest = snapshot_dot_count(snapshot) - first;
    size_t length = 1;
    while (length < rest && dots[length] == dots[0])
        length++;
    return length;
}

bool snapshot_map_greys(const struct snapshot *snapshot, int32_t shades, struct colour_map *map)
{
    for (map->count = 0; map->count < shades; map->count++)
        map->colours[map->count] =
            phosphor_colour(snapshot->phosphor, (uint8_t)(map->count * FULL_BRIGHTNESS / (shades - 1)));
    for (size_t i = 0, run = 0; i < snapshot_dot_count(snapshot); i += run) {
        const struct colour colour = colour_from_rgb(snapshot->dots[i]);
        if (colour.red != colour.green || colour.red != colour.blue)
            return false;
        run = run_length(snapshot, i);
        memset(map->indices + i, (colour.red * (shades - 1) + FULL_BRIGHTNESS / 2) / FULL_BRIGHTNESS, run);
    }
    return true;
}

bool snapshot_map_colours(const struct snapshot *snapshot, int32_t levels, struct colour_map *map)
{
    enum { SLOTS = 1021 }; /* of a hash table with linear probing */
    struct {
        uint32_t key;
        uint8_t index;
        uint64_t count, red, green, blue;
    } slots[SLOTS] = {0};
    map->count = 0;
    for (size_t i = 0, run = 0; i < snapshot_dot_count(snapshot); i += run) {
        const struct colour colour = colour_from_rgb(snapshot->dots[i]);
        const uint32_t key =
            rgb_of(colour.red * levels >> 8, colour.green * levels >> 8, colour.blue * levels >> 8);
        size_t slot = key % SLOTS;
        while (slots[slot].count > 0 && slots[slot].key != key)
            slot = (slot + 1) % SLOTS;
        if (slots[slot].count == 0) {
            if (map->count == COLOUR_MAP_SIZE)
                return false;
            slots[slot].key = key;
            slots[slot].index = (uint8_t)map->count++;
        }
        run = run_length(snapshot, i);
        slots[slot].count += run;
        slots[slot].red += (uint64_t)run * colour.red;
        slots[slot].green += (uint64_t)run * colour.green;
        slots[slot].blue += (uint64_t)run * colour.blue;
        memset(map->indices + i, slots[slot].index, run);
    }
    for (size_t slot = 0; slot < SLOTS; slot++) {
        const uint64_t count = slots[slot].count;
        if (count > 0)
            map->colours[slots[slot].index] =
                (struct colour){(uint8_t)(slots[slot].red / count), (uint8_t)(slots[slot].green / count),
                                (uint8_t)(slots[slot].blue / count)};
    }
    return true;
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
