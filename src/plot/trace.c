#include "plot/trace.h"

#include <stdlib.h>

enum { NARROWEST_BAR = 2 }; /* dots */

static const double bar_fraction = 0.8; /* of the room between neighbours */

struct polyline polyline_begin(struct canvas *canvas, const struct plot_layout *layout,
                               struct trace_style style)
{
    return (struct polyline){
        .canvas = canvas,
        .x = layout_x_scale(layout, canvas->subpixels),
        .y = layout_y_scale(layout, canvas->subpixels),
        .style = style,
        .marker_size = layout->marker_size,
    };
}

/* False for a point outside the limits. */
static inline bool locate(const struct polyline *polyline, struct scaled_point point, struct point *place)
{
    if (!range_holds(polyline->x.domain, point.x) || !range_holds(polyline->y.domain, point.y))
        return false;
    *place = (struct point){scale_project(&polyline->x, point.x), scale_project(&polyline->y, point.y)};
    return true;
}

static struct scaled_point transposed(struct scaled_point point)
{
    return (struct scaled_point){point.y, point.x};
}

/* Interpolates from the nearer end, since the other may be so far away that all precision would be lost. */
static struct scaled_point crossing(struct scaled_point a, struct scaled_point b, double x)
{
    if (fabs(a.x - x) > fabs(b.x - x))
        return crossing(b, a, x);
    return (struct scaled_point){x, a.y + (x - a.x) / (b.x - a.x) * (b.y - a.y)};
}

/* Cohen-Sutherland clipping, for one axis. False if nothing is left. */
static bool clip(struct scaled_point *from, struct scaled_point *to, struct value_range range)
{
    const struct scaled_point ends[] = {*from, *to};
    if ((from->x < range.low && to->x < range.low) || (from->x > range.high && to->x > range.high))
        return false;
    if (!range_holds(range, from->x))
        *from = crossing(ends[0], ends[1], from->x < range.low ? range.low : range.high);
    if (!range_holds(range, to->x))
        *to = crossing(ends[0], ends[1], to->x < range.low ? range.low : range.high);
    return true;
}

static void draw_segment(struct polyline *polyline, struct scaled_point from, struct scaled_point to)
{
    if (!clip(&from, &to, polyline->x.domain))
        return;
    from = transposed(from);
    to = transposed(to);
    if (!clip(&from, &to, polyline->y.domain))
        return;
    canvas_line(polyline->canvas, &polyline->style.ink,
                (struct point){scale_clamp(&polyline->x, from.y), scale_clamp(&polyline->y, from.x)},
                (struct point){scale_clamp(&polyline->x, to.y), scale_clamp(&polyline->y, to.x)});
}

static void draw_column(struct polyline *polyline, const struct m4_column *column)
{
    const struct scale *y = &polyline->y;
    if (column->x < polyline->x.start || column->x > polyline->x.end || column->y.high < y->domain.low ||
        column->y.low > y->domain.high)
        return;
    canvas_span(polyline->canvas, &polyline->style.ink, column->x, scale_clamp(y, column->first.y),
                scale_clamp(y, column->y.low), scale_clamp(y, column->y.high),
                scale_clamp(y, column->last.y));
}

static void place_line_marker(struct polyline *polyline)
{
    struct line_markers *markers = &polyline->markers;
    if (markers->distance <= 0 || markers->count == LINE_MARKER_LIMIT)
        return;
    markers->distance = max_i32(markers->distance - abs(polyline->open.x - markers->column), 1);
    markers->column = polyline->open.x;
    if (markers->distance == 1 && locate(polyline, polyline->open.last, &markers->places[markers->count])) {
        markers->count++;
        markers->distance = LINE_MARKER_PITCH * polyline->canvas->subpixels;
    }
}

static void join_to_last(struct polyline *polyline)
{
    const struct scaled_point from = polyline->drawn.last;
    const struct scaled_point to = polyline->open.first;
    if (polyline->join == JOIN_STEP) {
        draw_segment(polyline, from, (struct scaled_point){to.x, from.y});
        draw_segment(polyline, (struct scaled_point){to.x, from.y}, to);
    } else {
        draw_segment(polyline, from, to);
    }
}

void polyline_flush(struct polyline *polyline)
{
    if (!polyline->has_open)
        return;
    struct m4_column *open = &polyline->open;
    if (polyline->join == JOIN_TO_ZERO) {
        open->first.y = polyline->y.is_log ? polyline->y.domain.low : 0;
        range_include(&open->y, open->first.y);
        draw_column(polyline, &(struct m4_column){open->x, open->first, open->first, open->y});
    } else {
        if (polyline->has_drawn)
            join_to_last(polyline);
        if (!polyline->has_drawn || open->y.low < open->y.high)
            draw_column(polyline, open);
        polyline->is_isolated = !polyline->has_drawn && open->y.low == open->y.high;
    }
    place_line_marker(polyline);
    polyline->drawn = *open;
    polyline->has_drawn = true;
    polyline->has_open = false;
}

void polyline_break(struct polyline *polyline)
{
    polyline_flush(polyline);
    struct point place;
    if (polyline->is_isolated && locate(polyline, polyline->drawn.last, &place))
        style_draw_marker(polyline->canvas, &polyline->style, place, polyline->marker_size);
    polyline->has_drawn = polyline->is_isolated = false;
}

static inline void add_column(struct polyline *polyline, const struct m4_column *column)
{
    if (polyline->has_open && column->x == polyline->open.x) {
        polyline->open.last = column->last;
        range_join(&polyline->open.y, column->y);
        return;
    }
    polyline_flush(polyline);
    polyline->open = *column;
    polyline->has_open = true;
}

static inline void add_point(struct polyline *polyline, double x, double y)
{
    const struct scaled_point point = {scale_transform(&polyline->x, x), scale_transform(&polyline->y, y)};
    if (isnan(point.x) || isnan(point.y))
        polyline_break(polyline);
    else
        add_column(polyline, &(struct m4_column){
                                 scale_project(&polyline->x, point.x), point, point, {point.y, point.y}});
}

void polyline_add_point(struct polyline *polyline, double x, double y)
{
    add_point(polyline, x, y);
}

static struct value_range transform_range(const struct scale *scale, struct value_range range)
{
    return (struct value_range){scale_transform(scale, range.low), scale_transform(scale, range.high)};
}

static bool add_summary(struct polyline *polyline, const struct column_summary *x,
                        const struct column_summary *y)
{
    if (x->gap_count > 0 || y->gap_count > 0)
        return false;
    const struct value_range across = transform_range(&polyline->x, x->range);
    const struct value_range up = transform_range(&polyline->y, y->range);
    if (isnan(across.low) || isnan(up.low))
        return false;
    const int32_t column = scale_project(&polyline->x, across.low);
    if (column != scale_project(&polyline->x, across.high))
        return false;
    const struct scaled_point first = {scale_transform(&polyline->x, x->first),
                                       scale_transform(&polyline->y, y->first)};
    const struct scaled_point last = {scale_transform(&polyline->x, x->last),
                                      scale_transform(&polyline->y, y->last)};
    add_column(polyline, &(struct m4_column){column, first, last, up});
    return true;
}

/* Uses the block's summary alone if all its points fall in one column. */
static void add_block(struct polyline *polyline, const struct row_block *block, size_t width, size_t column)
{
    enum { BLOCK_COST = 32, POINT_COST = 4 };
    polyline->canvas->cost += BLOCK_COST;
    if (add_summary(polyline, &block->summaries[0], &block->summaries[column]))
        return;
    polyline->canvas->cost += block->row_count * POINT_COST;
    for (const double *row = block->rows; row < block->rows + block->row_count * width; row += width)
        add_point(polyline, row[0], row[column]);
}

static size_t trace_count(const struct trace *trace)
{
    return trace->store->width - 1;
}

static void draw_lines(struct polyline *polyline, const struct trace *trace)
{
    for (const struct row_block *block = trace->store->first; block; block = block->next)
        add_block(polyline, block, trace->store->width, trace->index + 1);
    polyline_break(polyline);
}

static bool block_is_in_view(const struct polyline *polyline, const struct row_block *block, double margin)
{
    const struct value_range x = block->summaries[0].range;
    return scale_transform(&polyline->x, x.high + margin) >= polyline->x.domain.low &&
           !(scale_transform(&polyline->x, x.low - margin) > polyline->x.domain.high);
}

/* A dot of the picture gets one marker, however many points fall on it, if there is memory to track that. */
static void draw_points(struct polyline *polyline, const struct trace *trace)
{
    enum { POINT_COST = 6 };
    const size_t width = trace->store->width;
    const int32_t unit = polyline->canvas->subpixels;
    const size_t pitch = (size_t)(polyline->x.end / unit) + 1;
    uint8_t *taken = calloc(pitch, (size_t)(polyline->y.end / unit) / 8 + 1);
    for (const struct row_block *block = trace->store->first; block; block = block->next) {
        if (!block_is_in_view(polyline, block, 0))
            continue;
        polyline->canvas->cost += block->row_count * POINT_COST;
        for (const double *row = block->rows; row < block->rows + block->row_count * width; row += width) {
            const struct scaled_point point = {scale_transform(&polyline->x, row[0]),
                                               scale_transform(&polyline->y, row[trace->index + 1])};
            struct point place;
            if (!locate(polyline, point, &place))
                continue;
            const size_t dot = (size_t)(place.y / unit) * pitch + (size_t)(place.x / unit);
            if (taken && (taken[dot / 8] & 1U << dot % 8))
                continue;
            if (taken)
                taken[dot / 8] |= (uint8_t)(1U << dot % 8);
            style_draw_marker(polyline->canvas, &polyline->style, place, polyline->marker_size);
        }
    }
    free(taken);
}

/* `side` is the bar's extent in X, relative to its point. */
static void draw_bar(struct polyline *polyline, struct scaled_point top, struct value_range side)
{
    const double base = polyline->y.is_log ? polyline->y.domain.low : 0;
    const struct value_range across = {top.x + side.low, top.x + side.high};
    const struct value_range up = {fmin(base, top.y), fmax(base, top.y)};
    if (isnan(top.x) || isnan(top.y) || across.high < polyline->x.domain.low ||
        across.low > polyline->x.domain.high || up.high < polyline->y.domain.low ||
        up.low > polyline->y.domain.high)
        return;
    /* The width is rounded once, so that all bars have the same. */
    const int32_t width = (int32_t)fmin((side.high - side.low) * polyline->x.factor, polyline->x.end);
    const int32_t left = scale_clamp(&polyline->x, across.low);
    const bool is_whole =
        range_holds(polyline->x.domain, across.low) && range_holds(polyline->x.domain, across.high);
    const int32_t right =
        is_whole ? left + width - polyline->canvas->subpixels : scale_clamp(&polyline->x, across.high);
    style_draw_bar(polyline->canvas, &polyline->style,
                   (struct rectangle){left, scale_clamp(&polyline->y, up.low), right,
                                      scale_clamp(&polyline->y, up.high)});
}

/* The bars of one row stand side by side. False if they would be no wider than lines. */
static bool draw_wide_bars(struct polyline *polyline, const struct trace *trace, double pitch)
{
    const double group = polyline->x.is_log ? 0 : scale_transform(&polyline->x, pitch) * bar_fraction;
    const double own = group / (double)trace_count(trace);
    if (own * polyline->x.factor < NARROWEST_BAR * polyline->canvas->subpixels)
        return false;
    const double left = own * (double)trace->index - group / 2;
    const size_t width = trace->store->width;
    for (const struct row_block *block = trace->store->first; block; block = block->next) {
        if (!block_is_in_view(polyline, block, pitch))
            continue;
        for (const double *row = block->rows; row < block->rows + block->row_count * width; row += width)
            draw_bar(polyline,
                     (struct scaled_point){scale_transform(&polyline->x, row[0]),
                                           scale_transform(&polyline->y, row[trace->index + 1])},
                     (struct value_range){left, left + own});
    }
    return true;
}

struct line_markers trace_draw(struct canvas *canvas, const struct plot_layout *layout,
                               const struct trace *trace)
{
    struct polyline polyline = polyline_begin(canvas, layout, trace->style);
    const bool has_points = trace->kind == STYLE_POINTS || trace->kind == STYLE_LINES_AND_POINTS;
    /* The markers of different traces are staggered. */
    polyline.markers.column = polyline.x.start;
    if (trace_count(trace) > 1 && !has_points)
        polyline.markers.distance =
            (int32_t)((2 * trace->index + 1) * LINE_MARKER_PITCH / (2 * trace_count(trace))) *
                canvas->subpixels +
            1;
    if (trace->kind == STYLE_STEPS)
        polyline.join = JOIN_STEP;
    if (trace->kind == STYLE_BARS)
        polyline.join = JOIN_TO_ZERO;

    if (trace->kind == STYLE_BARS && draw_wide_bars(&polyline, trace, layout->bar_pitch))
        return polyline.markers;
    if (trace->kind != STYLE_POINTS)
        draw_lines(&polyline, trace);
    if (has_points)
        draw_points(&polyline, trace);
    return polyline.markers;
}
