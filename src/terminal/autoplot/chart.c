/* Autoplot's picture. */
#include "terminal/autoplot/parts.h"

#include <string.h>

enum {
    CURVE_MEMORY = 500000, /* bytes, past which a curve is decimated */
    LAYOUT_COST = 30000,
    AXES_COST = 100000,
    FIRST_DASHED_TYPE = 4, /* of ESC * m b, for autoplot's type 2 */
};

/* The margins are for the user's own title and names. The real terminal's frame is unconfirmed. */
static const struct rectangle chart_area = {14, 14, IMAGE_WIDTH - 1, IMAGE_HEIGHT - 25};

static struct trace_style style_of_type(int32_t line_type)
{
    struct trace_style style = {.ink = SOLID_INK(0)};
    if (line_type > 1 && line_type < AUTOPLOT_POINT_TYPE) {
        const struct dashes dashes = vector_built_in_dashes(line_type - 2 + FIRST_DASHED_TYPE);
        style.ink.dash_bits = dashes.bits;
        style.ink.dash_period = 8.0 * dashes.scale;
    }
    return style;
}

void chart_forget(struct chart *chart)
{
    while (chart->curve_count > 0)
        store_clear(&chart->curves[--chart->curve_count].store);
    chart->is_stale = chart->wants_axes = chart->is_painted = chart->has_curve = false;
}

static bool frame_is_there(const struct chart *chart)
{
    const struct rectangle frame = chart->layout.frame;
    return image_is_lit(chart->image, (struct point){frame.left, frame.bottom}) &&
           image_is_lit(chart->image, (struct point){frame.right, frame.top});
}

void chart_prepare(struct chart *chart, const struct autoplot_spec *spec)
{
    if (chart->is_painted && !chart->is_stale && !frame_is_there(chart))
        chart_forget(chart);
    chart->plot.x = spec->x;
    chart->plot.y = spec->y;
    chart->plot.has_grid = spec->has_grid;
    chart->plot.area = chart_area;
    chart->line_type = spec->line_type;
    chart->expected = (struct bounds){EMPTY_RANGE, EMPTY_RANGE};
    chart->is_direct = chart->has_curve = false;
}

bool chart_has_fixed_limits(const struct chart *chart)
{
    const struct value_range x = chart->plot.x.limits;
    const struct value_range y = chart->plot.y.limits;
    return x.low < x.high && y.low < y.high;
}

uint64_t chart_go_direct(struct chart *chart)
{
    const uint64_t cost = chart_paint(chart);
    chart_forget(chart);
    layout_for_bounds(&chart->layout, &chart->plot, chart->expected);
    chart->direct = image_canvas_make(chart->image);
    chart->polyline = polyline_begin(&chart->direct.canvas, &chart->layout, style_of_type(chart->line_type));
    chart->is_direct = chart->has_layout = true;
    return cost + LAYOUT_COST;
}

static void begin_curve(struct chart *chart)
{
    if (chart->curve_count == CHART_CURVE_LIMIT) {
        store_clear(&chart->curves[0].store);
        memmove(chart->curves, chart->curves + 1, --chart->curve_count * sizeof *chart->curves);
    }
    chart->curves[chart->curve_count++] =
        (struct chart_curve){{.width = 2, .memory_limit = CURVE_MEMORY}, chart->line_type};
    chart->has_curve = true;
}

void chart_add_point(struct chart *chart, double x, double y)
{
    if (chart->is_direct) {
        polyline_add_point(&chart->polyline, x, y);
        if (chart->line_type == AUTOPLOT_POINT_TYPE)
            polyline_break(&chart->polyline);
        else
            polyline_flush(&chart->polyline);
        return;
    }
    if (!chart->has_curve)
        begin_curve(chart);
    chart->is_stale |= store_append(&chart->curves[chart->curve_count - 1].store, (const double[]){x, y}, 1);
}

static struct bounds bounds_of_curves(const struct chart *chart)
{
    struct bounds all = chart->expected;
    for (size_t i = 0; i < chart->curve_count; i++) {
        const struct bounds own =
            store_bounds(&chart->curves[i].store, layout_filter(&chart->plot), UINT64_MAX);
        range_join(&all.x, own.x);
        range_join(&all.y, own.y);
    }
    return all;
}

uint64_t chart_paint(struct chart *chart)
{
    if (!chart->is_stale)
        return 0;
    struct image_canvas on_image = image_canvas_make(chart->image);
    struct canvas *canvas = &on_image.canvas;
    const bool rescales = chart->is_painted || !chart_has_fixed_limits(chart);
    layout_for_bounds(&chart->layout, &chart->plot, bounds_of_curves(chart));
    if (rescales)
        canvas_erase(canvas, chart_area);
    if (rescales || chart->wants_axes) {
        axes_draw_grid(canvas, &chart->plot, &chart->layout);
        axes_draw(canvas, &chart->plot, &chart->layout);
    }
    for (const struct chart_curve *curve = chart->curves; curve < chart->curves + chart->curve_count; curve++)
        trace_draw(canvas, &chart->layout,
                   &(struct trace){&curve->store, 0, style_of_type(curve->line_type),
                                   curve->line_type == AUTOPLOT_POINT_TYPE ? STYLE_POINTS : STYLE_LINES, 1,
                                   NULL});
    chart->is_stale = chart->wants_axes = false;
    chart->is_painted = rescales;
    chart->has_layout = true;
    return LAYOUT_COST + AXES_COST + canvas->cost;
}

bool chart_read_dot(const struct chart *chart, struct point dot, char x[DECFLOAT_TEXT_SIZE],
                    char y[DECFLOAT_TEXT_SIZE])
{
    if (!chart->has_layout || !frame_is_there(chart))
        return false;
    axis_write_position(&chart->layout.x, layout_x_scale(&chart->layout, 1), dot.x, x);
    axis_write_position(&chart->layout.y, layout_y_scale(&chart->layout, 1), dot.y, y);
    return true;
}
