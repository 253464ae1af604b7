#include "plot/density.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LEVEL_COUNT = 16,
    FAINTEST = 115,
    SMALLEST_CELL = 2, /* pixels; a smaller outlier would be overlooked */
    PASS_COUNT = 64,
    PASS_STRIDE = 39, /* near the golden section of that, so that any run of passes is evenly spread */
};

static const double cell_limit = 400000; /* of all grids together, or those of 16 scatters */

enum { POINT_COST = 8, SEGMENT_COST = 40, CELL_COST = 2 }; /* nanoseconds */

static struct point cell_at(const struct density *self, double x, double y)
{
    return (struct point){clamp_i32((int32_t)((x - self->area.left) * self->per_pixel), 0, self->columns - 1),
                          clamp_i32((int32_t)((y - self->area.bottom) * self->per_pixel), 0, self->rows - 1)};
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
    canvas->cost += SEGMENT_COST + (uint64_t)steps * CELL_COST;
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
        count_cell(self, (size_t)(across / ONE), (size_t)(up / ONE));
    }
}

void density_release(struct density *density)
{
    free(density->counts);
    *density = (struct density){.counts = NULL};
}

/* With the smallest cells that keep within the limit. */
static bool begin_grid(struct density *density, const struct plot_layout *layout, const struct trace *trace)
{
    const struct rectangle area = layout->frame;
    const int32_t width = area.right - area.left + 1;
    const int32_t height = area.top - area.bottom + 1;
    const double own_limit =
        cell_limit / (double)(trace->kind == STYLE_POINTS ? min_size(trace->count, 16) : trace->count);
    const int32_t side = max_i32((int32_t)ceil(sqrt((double)width * height / own_limit)), SMALLEST_CELL);
    density_release(density);
    *density = (struct density){
        .canvas = {.ink = canvas_ignore_ink, .move = move, .line = line, .is_bitmap = true, .subpixels = 1},
        .area = area,
        .side = side,
        .per_pixel = 1.0 / side,
        .columns = (width + side - 1) / side,
        .rows = (height + side - 1) / side,
        .x = layout_x_scale(layout, 1),
        .y = layout_y_scale(layout, 1),
        .kind = trace->kind,
        .overdraw = overdraw_limit_for(trace->count),
    };
    density->counts = calloc((size_t)density->columns * (size_t)density->rows, sizeof *density->counts);
    return density->counts != NULL;
}

static bool scales_equal(struct scale a, struct scale b)
{
    return a.is_log == b.is_log && a.multiplier == b.multiplier && a.domain.low == b.domain.low &&
           a.domain.high == b.domain.high && a.start == b.start && a.end == b.end;
}

static bool grid_suits(const struct density *self, const struct plot_layout *layout, enum plot_style kind)
{
    return self->counts && self->kind == kind &&
           memcmp(&self->area, &layout->frame, sizeof self->area) == 0 &&
           scales_equal(self->x, layout_x_scale(layout, 1)) &&
           scales_equal(self->y, layout_y_scale(layout, 1));
}

/* Some rows of a block. */
struct row_span {
    struct canvas_point before; /* from which a line comes; NaN for none */
    const double *first, *end;
};

static void count_points(struct density *self, const struct trace *trace, struct row_span span)
{
    const struct scale across = self->x;
    const struct scale up = self->y;
    const size_t width = trace->store->width;
    self->canvas.cost += (size_t)(span.end - span.first) / width * POINT_COST;
    for (const double *row = span.first; row < span.end; row += width) {
        const double x = scale_transform(&across, row[0]);
        const double y = scale_transform(&up, row[trace->index + 1]);
        if (!range_holds(across.domain, x) || !range_holds(up.domain, y))
            continue;
        const struct point cell = cell_at(self, scale_project(&across, x) + 0.5, scale_project(&up, y) + 0.5);
        count_cell(self, (size_t)cell.x, (size_t)cell.y);
    }
}

static void count_lines(struct density *self, const struct plot_layout *layout, const struct trace *trace,
                        struct row_span span)
{
    struct polyline polyline = polyline_begin(&self->canvas, layout, trace->style);
    polyline.overdraw = &self->overdraw;
    polyline.marker_size = MARKER_DOT;
    polyline.kind = trace->kind;
    polyline_add_point(&polyline, span.before.x, span.before.y);
    for (const double *row = span.first; row < span.end; row += trace->store->width) {
        polyline_add_point(&polyline, row[0], row[trace->index + 1]);
        self->canvas.cost += POINT_COST;
    }
    polyline_break(&polyline);
}

/* The last point that is not absent, in the first rows of a block; else `earlier`. */
static struct canvas_point last_point(const struct trace *trace, const struct data_block *block, size_t count,
                                      struct canvas_point earlier)
{
    const size_t column = trace->index + 1;
    while (block->summaries[column].absent_count < block->row_count && count-- > 0) {
        const double *row = block->rows + count * trace->store->width;
        if (!is_absent(row[column]))
            return (struct canvas_point){row[0], row[column]};
    }
    return earlier;
}

/* The rows from `first` up to `end`: in the blocks of one pass, or in all if that is PASS_COUNT. */
static void count_rows(struct density *self, const struct plot_layout *layout, const struct trace *trace,
                       size_t first, size_t end, size_t pass)
{
    const size_t width = trace->store->width;
    struct canvas_point before = {NAN, NAN};
    size_t start = 0;
    size_t number = 0;
    for (const struct data_block *block = trace->store->first; block && start < end; block = block->next) {
        const size_t from = first > start ? first - start : 0;
        const size_t to = min_size(end - start, block->row_count);
        if (from < to && block->summaries[trace->index + 1].absent_count < block->row_count &&
            (pass == PASS_COUNT || number * PASS_STRIDE % PASS_COUNT == pass)) {
            const struct row_span span = {last_point(trace, block, from, before), block->rows + from * width,
                                          block->rows + to * width};
            if (trace->kind == STYLE_POINTS)
                count_points(self, trace, span);
            else
                count_lines(self, layout, trace, span);
        }
        start += block->row_count;
        number++;
        before = last_point(trace, block, block->row_count, before);
    }
}

bool density_update(struct density *density, const struct plot_layout *layout, const struct trace *trace,
                    uint64_t budget)
{
    const struct store_version version = store_version_of(trace->store);
    /* Rows that keep changing, as in a scrolling window, would never be refined to the end. */
    const bool rows_changed = density->counts && !store_version_extends(version, density->version);
    if (rows_changed || !grid_suits(density, layout, trace->kind)) {
        if (!begin_grid(density, layout, trace))
            return false;
        if (budget > 0 && !rows_changed) {
            density->refined_rows = density->version.row_count = version.row_count;
            density->passes_left = PASS_COUNT;
        }
    }
    if (version.row_count > density->version.row_count)
        count_rows(density, layout, trace, density->version.row_count, version.row_count, PASS_COUNT);
    density->version = version;
    density->canvas.cost = 0;
    while (density->passes_left > 0 && (budget == 0 || density->canvas.cost < budget))
        count_rows(density, layout, trace, 0, density->refined_rows, --density->passes_left);
    if (trace->is_sampled)
        *trace->is_sampled |= density->overdraw.has_left_out;
    return true;
}

/* For each count a level from 1 to LEVEL_COUNT, on a logarithmic scale, or 0. Null if memory runs out. */
static uint8_t *quantise(const uint16_t *counts, size_t length)
{
    int32_t most = 1;
    for (size_t i = 0; i < length; i++)
        most = max_i32(most, counts[i]);
    uint8_t *levels = calloc(length + (size_t)most + 1, 1);
    if (!levels)
        return NULL;
    uint8_t *table = levels + length;
    const double factor = most > 1 ? (LEVEL_COUNT - 1) / log(most) : 0;
    for (int32_t count = 1; count <= most; count++)
        table[count] = (uint8_t)(LEVEL_COUNT - lround(factor * log((double)most / count)));
    for (size_t i = 0; i < length; i++)
        levels[i] = table[counts[i]];
    return levels;
}

static void draw_runs(const struct density *self, struct canvas *canvas, const struct canvas_ink *ink,
                      const uint8_t *levels, int32_t level)
{
    for (int32_t y = 0; y < self->rows; y++) {
        const uint8_t *row = &levels[(size_t)y * (size_t)self->columns];
        const int32_t bottom = self->area.bottom + y * self->side;
        int32_t end = 0;
        for (const uint8_t *start; (start = memchr(row + end, level, (size_t)(self->columns - end)));) {
            for (end = (int32_t)(start - row); end < self->columns && row[end] == level;)
                end++;
            const struct rectangle run = {self->area.left + (int32_t)(start - row) * self->side, bottom,
                                          self->area.left + end * self->side - 1, bottom + self->side - 1};
            canvas_fill_units(canvas, ink, rectangle_overlap(run, self->area));
        }
    }
}

bool density_draw(const struct density *density, struct canvas *canvas, uint8_t colour)
{
    uint8_t *levels = quantise(density->counts, (size_t)density->columns * (size_t)density->rows);
    if (!levels)
        return false;
    struct canvas_ink ink = SOLID_INK(colour);
    for (int32_t level = 1; level <= LEVEL_COUNT; level++) {
        ink.brightness = (uint8_t)(FAINTEST + (FULL_BRIGHTNESS - FAINTEST) * (level - 1) / (LEVEL_COUNT - 1));
        draw_runs(density, canvas, &ink, levels, level);
    }
    free(levels);
    return true;
}
