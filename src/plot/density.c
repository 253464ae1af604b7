#include "plot/density.h"

#include <math.h>
#include <stdlib.h>

enum {
    LEVEL_COUNT = 16,
    FAINTEST = 100,
    SMALLEST_CELL = 2 /* pixels; a smaller outlier would be overlooked */
};

static struct point cell_at(const struct density *self, double x, double y)
{
    return (struct point){clamp_i32((int32_t)((x - self->area.left) * self->per_pixel), 0, self->columns - 1),
                          clamp_i32((int32_t)((y - self->area.bottom) * self->per_pixel), 0, self->rows - 1)};
}

static void ignore_ink(struct canvas *canvas, const struct canvas_ink *ink)
{
    (void)canvas;
    (void)ink;
}

static void move(struct canvas *canvas, double x, double y)
{
    struct density *self = (struct density *)canvas;
    self->at = cell_at(self, x, y);
}

static inline void count_cell(struct density *self, size_t column, size_t row)
{
    uint16_t *count = &self->counts[row * (size_t)self->columns + column];
    *count = (uint16_t)(*count + (*count < UINT16_MAX));
}

/* A digital differential analyser. The first cell belongs to the line before. */
static void line(struct canvas *canvas, double x, double y)
{
    enum { ONE = 1 << 16 };
    struct density *self = (struct density *)canvas;
    const struct point from = self->at;
    const struct point to = self->at = cell_at(self, x, y);
    const int32_t steps = max_i32(abs(to.x - from.x), abs(to.y - from.y));
    if (steps <= 1) {
        count_cell(self, (size_t)to.x, (size_t)to.y);
        return;
    }
    const int64_t x_step = (int64_t)(to.x - from.x) * ONE / steps;
    const int64_t y_step = (int64_t)(to.y - from.y) * ONE / steps;
    uint64_t across = (uint64_t)from.x * ONE + ONE / 2;
    uint64_t up = (uint64_t)from.y * ONE + ONE / 2;
    for (int32_t i = 0; i < steps; i++) {
        across += (uint64_t)x_step;
        up += (uint64_t)y_step;
        count_cell(self, across / ONE, up / ONE);
    }
}

bool density_begin(struct density *density, struct rectangle area, size_t cell_limit)
{
    const int32_t width = area.right - area.left + 1;
    const int32_t height = area.top - area.bottom + 1;
    const int32_t side =
        max_i32((int32_t)ceil(sqrt((double)width * height / (double)cell_limit)), SMALLEST_CELL);
    *density = (struct density){
        .canvas = {.ink = ignore_ink, .move = move, .line = line, .is_bitmap = true, .subpixels = 1},
        .area = area,
        .side = side,
        .per_pixel = 1.0 / side,
        .columns = (width + side - 1) / side,
        .rows = (height + side - 1) / side,
    };
    density->counts = calloc((size_t)density->columns * (size_t)density->rows, sizeof *density->counts);
    return density->counts != NULL;
}

/* Replaces each count with a level from 1 to LEVEL_COUNT, on a logarithmic scale. An empty cell stays 0. */
static void quantise(uint16_t *counts, size_t length)
{
    int32_t most = 1;
    for (size_t i = 0; i < length; i++)
        most = max_i32(most, counts[i]);
    const double factor = most > 1 ? (LEVEL_COUNT - 1) / log(most) : 0;
    for (size_t i = 0; i < length; i++)
        if (counts[i] > 0)
            counts[i] = (uint16_t)(LEVEL_COUNT - lround(factor * log((double)most / counts[i])));
}

static void draw_runs(const struct density *self, struct canvas *canvas, const struct canvas_ink *ink,
                      int32_t level)
{
    for (int32_t y = 0; y < self->rows; y++) {
        const uint16_t *row = &self->counts[(size_t)y * (size_t)self->columns];
        const int32_t bottom = self->area.bottom + y * self->side;
        for (int32_t start = 0, end = 0; start < self->columns; start = ++end) {
            while (end < self->columns && row[end] == level)
                end++;
            const struct rectangle run = {self->area.left + start * self->side, bottom,
                                          self->area.left + end * self->side - 1, bottom + self->side - 1};
            if (end > start)
                canvas_fill_units(canvas, ink, rectangle_overlap(run, self->area));
        }
    }
}

void density_finish(struct density *density, struct canvas *canvas, uint8_t colour)
{
    quantise(density->counts, (size_t)density->columns * (size_t)density->rows);
    struct canvas_ink ink = SOLID_INK(colour);
    for (int32_t level = 1; level <= LEVEL_COUNT; level++) {
        ink.brightness = (uint8_t)(FAINTEST + (FULL_BRIGHTNESS - FAINTEST) * (level - 1) / (LEVEL_COUNT - 1));
        draw_runs(density, canvas, &ink, level);
    }
    free(density->counts);
    density->counts = NULL;
}
