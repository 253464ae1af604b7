#include "plot/annotations.h"

#include "plot/polar.h"
#include "plot/trace.h"

#include <stdio.h>

enum { CROSS_CELLS = 96 }; /* each way; a cell of the frames gets one cross, which bounds the strokes */

static struct canvas_ink limit_ink(const struct canvas *canvas)
{
    struct canvas_ink ink = style_thin_ink(canvas, COLOUR_TEXT);
    ink.width *= 1.4;
    ink.dash_bits = 0xF8;
    ink.dash_period = 16 * metrics_scale(canvas);
    return ink;
}

static void draw_limit(struct canvas *canvas, const struct plot_layout *layout, const struct limit_line *line,
                       size_t column)
{
    struct polyline polyline = polyline_begin(
        canvas, layout, (struct trace_style){.ink = limit_ink(canvas), .scale = metrics_scale(canvas)});
    if (line->is_constant) {
        polyline_add_point(&polyline, layout->x.limits.low, line->value);
        polyline_add_point(&polyline, layout->x.limits.high, line->value);
    }
    for (size_t i = 0; i < line->table.count; i++)
        polyline_add_point(&polyline, line->table.rows[i * line->width],
                           line->table.rows[i * line->width + column]);
    polyline_break(&polyline);
}

/* Each line once, however many traces it is for. */
static void draw_limits(struct canvas *canvas, const struct plot *plot, const struct plot_layout *layout,
                        enum limit_side side)
{
    const struct limit_line *line = &plot->limits->lines[side];
    const struct canvas_ink ink = limit_ink(canvas);
    uint64_t drawn = 0;
    double last_radius = NAN;
    for (uint64_t traces = layout->traces & ~plot->hidden; traces != 0; traces &= traces - 1) {
        const size_t trace = traces_first(traces), column = line->columns[trace];
        if (column == 0)
            continue;
        const double radius = polar_limit_radius(plot, side, trace);
        if (plot->is_polar && radius != last_radius)
            polar_draw_circle(canvas, &ink, layout, radius);
        else if (!plot->is_polar && !traces_have(drawn, column - 1))
            draw_limit(canvas, layout, line, column);
        last_radius = radius;
        drawn |= UINT64_C(1) << (column - 1);
    }
}

static int32_t cell_of(int32_t place, int32_t first, int32_t last)
{
    return clamp_i32((place - first) * CROSS_CELLS / (last - first + 1), 0, CROSS_CELLS - 1);
}

static void draw_failures(struct canvas *canvas, struct drawn_plot drawn)
{
    const struct store *failures = &drawn.plot->limits->failures;
    const struct rectangle stack = drawn.page->panels[0].stack;
    const struct trace_style cross = {SOLID_INK(COLOUR_FAIL), CROSS_MARKER, false, metrics_scale(canvas)};
    bool is_taken[CROSS_CELLS][CROSS_CELLS] = {{false}};
    for (const struct data_block *block = failures->first; block; block = block->next) {
        for (const double *row = block->rows; row < block->rows + 3 * block->row_count; row += 3) {
            const struct plot_point point = {(size_t)row[2], row[0], row[1], row[0], row[1]};
            if (!readout_shows(drawn, point))
                continue;
            const struct point at = readout_place(drawn, point, canvas->subpixels);
            bool *taken = &is_taken[cell_of(at.x / canvas->subpixels, stack.left, stack.right)]
                                   [cell_of(at.y / canvas->subpixels, stack.bottom, stack.top)];
            if (!*taken)
                style_draw_marker(canvas, &cross, at, MARKER_LARGE);
            *taken = true;
        }
    }
}

/* A triangle that points at it, with the number behind: from above, unless the frame ends there. */
static void draw_marker(struct canvas *canvas, struct drawn_plot drawn, size_t index)
{
    const struct plot_point point = drawn.plot->markers[index].point;
    const struct plot_layout *layout = layout_of_trace(drawn.page, point.trace);
    const struct plot_metrics *metrics = &layout->metrics;
    const int32_t unit = canvas->subpixels;
    const struct point tip = readout_place(drawn, point, unit);
    const int32_t half = metrics->text_height * unit * 3 / 10, height = metrics->text_height * unit * 6 / 10;
    const int32_t up = tip.y + height <= (layout->frame.top + metrics->tick_length) * unit ? 1 : -1;
    const struct point corners[] = {
        tip, {tip.x - half, tip.y + up * height}, {tip.x + half, tip.y + up * height}};
    for (size_t i = 0; i < ARRAY_LENGTH(corners) && !canvas_is_fine(canvas); i++)
        canvas_line(canvas, &SOLID_INK(COLOUR_TEXT), corners[i], corners[(i + 1) % ARRAY_LENGTH(corners)]);
    if (canvas_is_fine(canvas))
        canvas_polygon(canvas, &SOLID_INK(COLOUR_TEXT), corners, ARRAY_LENGTH(corners));
    char number[DECFLOAT_TEXT_SIZE];
    snprintf(number, sizeof number, "M%zu", index + 1);
    const int32_t gap = half + metrics->tick_length * unit;
    const bool fits =
        tip.x + gap + metrics_text_width(metrics, TEXT_LABEL, number) * unit <= layout->frame.right * unit;
    metrics_write(
        canvas, metrics,
        (struct plot_text_style){TEXT_LABEL, .along = fits ? ALIGN_START : ALIGN_END, .across = ALIGN_MIDDLE},
        (struct point){tip.x + (fits ? gap : -gap), tip.y + up * height}, number);
}

void annotations_draw(struct canvas *canvas, struct drawn_plot drawn)
{
    const struct plot *plot = drawn.plot;
    for (size_t i = 0; plot->limits && i < drawn.page->count; i++)
        for (enum limit_side side = LIMIT_UPPER; side < LIMIT_SIDES; side++)
            draw_limits(canvas, plot, &drawn.page->panels[i], side);
    if (plot->limits)
        draw_failures(canvas, drawn);
    for (size_t i = 0; i < plot->marker_count; i++)
        if (plot->markers[i].is_found && readout_shows(drawn, plot->markers[i].point))
            draw_marker(canvas, drawn, i);
}
