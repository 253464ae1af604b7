#include "plot/polar.h"

#include <stdio.h>

enum {
    CIRCLE_SIDES = 180,
    SPOKE_ANGLE = 30,
    FEWEST_LINES_FOR_ALL_ANGLES = 16 /* of text, across the circle */
};

double polar_limit_radius(const struct plot *plot, enum limit_side side, size_t trace)
{
    const struct limit_line *line = plot->limits ? &plot->limits->lines[side] : NULL;
    if (!line || !line->is_constant || line->columns[trace] == 0)
        return NAN;
    return strcmp(plot->sources[trace].unit, "dB") == 0 ? pow(10, line->value / 20) : line->value;
}

double polar_reach(const struct plot *plot, const struct store *store)
{
    double reach = 0;
    for (size_t trace = 0; trace < plot_trace_count(plot, store); trace++) {
        if (!plot_shows(plot, trace))
            continue;
        for (struct point_cursor cursor = points_of(plot, store, trace); point_next(&cursor);)
            reach = fmax(reach, hypot(cursor.point.real, cursor.point.imaginary));
        for (enum limit_side side = LIMIT_UPPER; side < LIMIT_SIDES; side++)
            reach = fmax(reach, polar_limit_radius(plot, side, trace));
    }
    return reach;
}

struct curve_points {
    size_t count;
    double points[3 * BLOCK_ROWS][2];
};

static void add_point(struct curve_points *curve, double x, double y)
{
    curve->points[curve->count][0] = x;
    curve->points[curve->count++][1] = y;
}

/* Adds the places where the line between two points enters and leaves the circle. */
static void add_crossings(struct curve_points *curve, const double from[2], const double to[2], double radius)
{
    const double length = hypot(to[0] - from[0], to[1] - from[1]);
    const double x = (to[0] - from[0]) / length, y = (to[1] - from[1]) / length;
    const double aside = (from[1] * x - from[0] * y) / radius; /* the line's distance from the centre */
    const double middle = -(from[0] * x + from[1] * y), half = radius * sqrt(1 - aside * aside);
    for (int32_t side = -1; side <= 1; side += 2)
        if (middle + side * half > 0 && middle + side * half < length)
            add_point(curve, side * half * x - aside * radius * y, side * half * y + aside * radius * x);
}

bool polar_curve(const struct plot *plot, const struct plot_layout *layout, const struct trace *trace,
                 struct store *curve)
{
    const double radius = polar_clip_radius(layout);
    double last[2] = {NAN, NAN};
    for (const struct data_block *block = trace->store->first; block; block = block->next) {
        struct curve_points clipped;
        clipped.count = 0;
        for (size_t i = 0; i < block->row_count; i++) {
            const double *row = block->rows + i * trace->store->width;
            const bool is_left_out = row[0] < plot->x.limits.low || row[0] > plot->x.limits.high;
            const double point[2] = {is_left_out ? NAN : row[1 + 2 * trace->index],
                                     row[2 + 2 * trace->index]};
            if (is_absent(point[1]))
                continue;
            const bool is_inside = hypot(point[0], point[1]) <= radius;
            if (trace->kind == STYLE_LINES)
                add_crossings(&clipped, last, point, radius);
            add_point(&clipped, is_inside ? point[0] : NAN, is_inside ? point[1] : NAN);
            memcpy(last, point, sizeof last);
        }
        if (!store_append(curve, clipped.points[0], clipped.count))
            return false;
    }
    return true;
}

/* The radius is a fraction of the outer ring's. */
static struct point place_at(const struct canvas *canvas, const struct plot_layout *layout, double radius,
                             double degrees)
{
    const struct rectangle square = layout->limits;
    const double half = (square.right - square.left) / 2.0 * canvas->subpixels;
    const double angle = degrees * (M_PI / 180);
    return (struct point){square.left * canvas->subpixels + (int32_t)lround(half * (1 + radius * cos(angle))),
                          square.bottom * canvas->subpixels +
                              (int32_t)lround(half * (1 + radius * sin(angle)))};
}

void polar_draw_circle(struct canvas *canvas, const struct canvas_ink *ink, const struct plot_layout *layout,
                       double radius)
{
    const double share = radius / layout->x.limits.high;
    const double step = 360 / (double)CIRCLE_SIDES;
    for (int32_t i = 0; i < CIRCLE_SIDES && share > 0 && share <= 1; i++)
        canvas_line(canvas, ink, place_at(canvas, layout, share, i * step),
                    place_at(canvas, layout, share, (i + 1) * step));
}

/* In a terminal's cells, a full graticule would hide the traces. */
void polar_draw_grid(struct canvas *canvas, const struct plot_layout *layout)
{
    const struct canvas_ink grid = style_grid_ink(canvas);
    const struct canvas_ink axis = style_thin_ink(canvas, COLOUR_AXIS);
    const struct axis *rings = &layout->x;
    const bool is_coarse = layout->metrics.is_cell_display;
    for (size_t i = 0; i < rings->label_count; i++)
        if (rings->labels[i].value < rings->limits.high)
            polar_draw_circle(canvas, &grid, layout, rings->labels[i].value);
    for (int32_t angle = 0; angle < 180; angle += is_coarse ? 90 : SPOKE_ANGLE)
        canvas_line(canvas, angle % 90 == 0 && canvas_is_fine(canvas) ? &axis : &grid,
                    place_at(canvas, layout, 1, angle), place_at(canvas, layout, -1, angle));
    polar_draw_circle(canvas, &axis, layout, rings->limits.high);
}

/* The end of a text that faces the centre. */
static enum alignment facing(double component)
{
    return fabs(component) < 0.1 ? ALIGN_MIDDLE : component > 0 ? ALIGN_START : ALIGN_END;
}

void polar_draw_labels(struct canvas *canvas, const struct plot_layout *layout)
{
    const struct plot_metrics *metrics = &layout->metrics;
    const int32_t diameter = layout->limits.right - layout->limits.left;
    const int32_t step = diameter >= FEWEST_LINES_FOR_ALL_ANGLES * metrics->line_height ? SPOKE_ANGLE : 90;
    struct plot_text_style style = {TEXT_LABEL, .colour = COLOUR_LABEL};
    for (int32_t angle = 180; angle > -180; angle -= step) {
        char text[DECFLOAT_TEXT_SIZE];
        snprintf(text, sizeof text, "%d°", (int)angle);
        style.along = facing(cos(angle * (M_PI / 180)));
        style.across = angle % 180 == 90 || angle % 180 == -90 ? facing(angle) : ALIGN_MIDDLE;
        const double gap = (style.across == ALIGN_MIDDLE ? 1.3 : 0.6) * metrics->label_distance;
        metrics_write(canvas, metrics, style, place_at(canvas, layout, 1 + 2 * gap / diameter, angle), text);
    }
    /* Each ring is labelled just inside itself. A terminal has no cell for that under the label of 90°. */
    const double spoke = metrics->is_cell_display ? 0 : 90;
    const int32_t drop = metrics->is_cell_display ? metrics->line_height / 2 : metrics->minor_tick_length;
    const struct point inset = in_subpixels(canvas, (struct point){-metrics->tick_length, -drop});
    style.along = style.across = ALIGN_END;
    for (size_t i = 0; i < layout->x.label_count; i++) {
        const struct axis_label *label = &layout->x.labels[i];
        const struct point ring = place_at(canvas, layout, label->value / layout->x.limits.high, spoke);
        if (label->value > 0)
            metrics_write(canvas, metrics, style, point_add(ring, inset), label->text);
    }
}
