#include "plot/trace.h"

#include <stdlib.h>

enum { NARROWEST_PARTED_BAR = 6 }; /* dots */

/* In cells of an overdraw_limit: for all traces together, and for each line. */
enum { OVERDRAW_BURST = 1000 * OVERDRAW_CELLS * OVERDRAW_CELLS, OVERDRAW_RATE = OVERDRAW_CELLS / 4 };

struct polyline polyline_begin(struct canvas *canvas, const struct plot_layout *layout,
                               struct trace_style style)
{
    return (struct polyline){
        .canvas = canvas,
        .x = layout_x_scale(layout, canvas->subpixels),
        .y = layout_y_scale(layout, canvas->subpixels),
        .style = style,
        .marker_size = layout->marker_size,
        .column_width = canvas_is_fine(canvas) ? canvas->subpixels : 1,
    };
}

static inline struct scaled_point transform(const struct polyline *line, double x, double y)
{
    return (struct scaled_point){scale_transform(&line->x, x), scale_transform(&line->y, y)};
}

/* All that lies beyond a limit is one column. */
static inline int32_t column_of(const struct polyline *line, double scaled)
{
    const int32_t x = scale_project(&line->x, scaled);
    if (line->column_width == 1 || x < line->x.start || x > line->x.end)
        return x;
    return (x + line->column_width / 2) / line->column_width * line->column_width;
}

/* False for a point outside the limits. */
static inline bool locate(const struct polyline *line, struct scaled_point point, struct point *place)
{
    if (!range_holds(line->x.domain, point.x) || !range_holds(line->y.domain, point.y))
        return false;
    *place = (struct point){scale_project(&line->x, point.x), scale_project(&line->y, point.y)};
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

struct overdraw_limit overdraw_limit_for(size_t trace_count)
{
    return (struct overdraw_limit){.length = token_bucket_full(OVERDRAW_BURST / (int64_t)trace_count)};
}

static int32_t overdraw_cell(const struct scale *scale, int32_t place)
{
    return (place - scale->start) * OVERDRAW_CELLS / (scale->end - scale->start + 1);
}

/* From 0 to 63. */
static int32_t overdraw_zone(struct point cell)
{
    return cell.y / OVERDRAW_ZONE * OVERDRAW_ZONE + cell.x / OVERDRAW_ZONE;
}

/* Returns whether the bit was clear. */
static bool set_bit(uint64_t *word, int32_t bit)
{
    const bool was_clear = !(*word >> bit & 1);
    *word |= UINT64_C(1) << bit;
    return was_clear;
}

static bool is_overdrawn(struct polyline *line, struct point from, struct point to)
{
    struct overdraw_limit *limit = line->overdraw;
    const struct point start = {overdraw_cell(&line->x, from.x), overdraw_cell(&line->y, from.y)};
    const struct point end = {overdraw_cell(&line->x, to.x), overdraw_cell(&line->y, to.y)};
    const int32_t length = max_i32(abs(end.x - start.x), abs(end.y - start.y));
    const bool was_new = limit->is_new;
    limit->is_new = set_bit(&limit->reached[end.y], end.x);
    const bool is_new_route = set_bit(&limit->routes[overdraw_zone(start)], overdraw_zone(end));
    token_bucket_refill(&limit->length, OVERDRAW_RATE);
    if (!limit->is_new && !was_new && !is_new_route && length > OVERDRAW_RATE &&
        !token_bucket_allows(&limit->length))
        return limit->has_left_out = true;
    token_bucket_spend(&limit->length, length);
    return false;
}

static void draw_segment(struct polyline *line, struct scaled_point from, struct scaled_point to)
{
    if (!clip(&from, &to, line->x.domain))
        return;
    from = transposed(from);
    to = transposed(to);
    if (!clip(&from, &to, line->y.domain))
        return;
    const struct point start = {scale_clamp(&line->x, from.y), scale_clamp(&line->y, from.x)};
    const struct point end = {scale_clamp(&line->x, to.y), scale_clamp(&line->y, to.x)};
    if (!line->overdraw || !is_overdrawn(line, start, end))
        canvas_line(line->canvas, &line->style.ink, start, end);
}

static void draw_column(struct polyline *line, const struct m4_column *column)
{
    const struct scale *y = &line->y;
    if (column->x < line->x.start || column->x > line->x.end || !range_meets(column->y, y->domain))
        return;
    canvas_span(line->canvas, &line->style.ink, column->x, scale_clamp(y, column->first.y),
                scale_clamp(y, column->y.low), scale_clamp(y, column->y.high),
                scale_clamp(y, column->last.y));
}

static int32_t line_marker_pitch(const struct polyline *line)
{
    const int32_t width = (line->x.end - line->x.start) / line->canvas->subpixels;
    return canvas_is_fine(line->canvas) ? width / 4 : LINE_MARKER_PITCH;
}

static void place_line_marker(struct polyline *line)
{
    struct line_markers *markers = &line->markers;
    if (markers->distance <= 0 || markers->count == LINE_MARKER_LIMIT)
        return;
    markers->distance = max_i32(markers->distance - abs(line->open.x - markers->column), 1);
    markers->column = line->open.x;
    if (markers->distance == 1 && locate(line, line->open.last, &markers->places[markers->count])) {
        markers->count++;
        markers->distance = line_marker_pitch(line) * line->canvas->subpixels;
    }
}

static void join_to_last(struct polyline *line)
{
    const struct scaled_point from = line->drawn.last;
    const struct scaled_point to = line->open.first;
    if (line->kind == STYLE_STEPS) {
        draw_segment(line, from, (struct scaled_point){to.x, from.y});
        draw_segment(line, (struct scaled_point){to.x, from.y}, to);
    } else {
        draw_segment(line, from, to);
    }
}

/* The four points of the open column, for a canvas that can show where in a pixel they are. */
static void stroke_column(struct polyline *line)
{
    const struct m4_column *open = &line->open;
    if (open->x < line->x.start || open->x > line->x.end)
        return;
    const bool rises = open->last.y >= open->first.y;
    const double middle = (open->first.x + open->last.x) / 2;
    const struct scaled_point path[] = {{middle, rises ? open->y.low : open->y.high},
                                        {middle, rises ? open->y.high : open->y.low}};
    struct scaled_point from = open->first;
    for (size_t i = 0; i < ARRAY_LENGTH(path); i++) {
        if (path[i].y != open->first.y && path[i].y != open->last.y) {
            draw_segment(line, from, path[i]);
            from = path[i];
        }
    }
    if (from.x != open->last.x || from.y != open->last.y)
        draw_segment(line, from, open->last);
}

/* If the line goes up and down since the column before, covers that with a span, which is far quicker. */
static bool fill_column(struct polyline *line)
{
    const struct m4_column *open = &line->open;
    const double from = line->drawn.last.y;
    struct m4_column filled = *open;
    range_include(&filled.y, from);
    const double overshoot = filled.y.high - filled.y.low - fabs(open->last.y - from);
    if (open->x - line->drawn.x != line->column_width || overshoot * line->y.factor < 2 * line->column_width)
        return false;
    draw_column(line, &filled);
    return true;
}

void polyline_flush(struct polyline *line)
{
    if (!line->has_open)
        return;
    struct m4_column *open = &line->open;
    if (line->kind == STYLE_BARS) {
        open->first.y = line->y.is_log ? line->y.domain.low : 0;
        range_include(&open->y, open->first.y);
        draw_column(line, &(struct m4_column){open->x, open->first, open->first, open->y});
    } else if (line->fills_noise && line->has_drawn && fill_column(line)) {
        line->is_isolated = false;
    } else {
        if (line->has_drawn)
            join_to_last(line);
        if (line->column_width > 1)
            stroke_column(line);
        else if (!line->has_drawn || open->y.low < open->y.high)
            draw_column(line, open);
        line->is_isolated = !line->has_drawn && open->y.low == open->y.high;
    }
    place_line_marker(line);
    line->drawn = *open;
    line->has_drawn = true;
    line->has_open = false;
}

void polyline_break(struct polyline *line)
{
    polyline_flush(line);
    struct point place;
    if (line->is_isolated && locate(line, line->drawn.last, &place))
        style_draw_marker(line->canvas, &line->style, place, line->marker_size);
    line->has_drawn = line->is_isolated = false;
}

static inline void add_column(struct polyline *line, const struct m4_column *column)
{
    if (line->has_open && column->x == line->open.x) {
        line->open.last = column->last;
        range_join(&line->open.y, column->y);
        return;
    }
    polyline_flush(line);
    line->open = *column;
    line->has_open = true;
}

inline void polyline_add_point(struct polyline *line, double x, double y)
{
    const struct scaled_point point = transform(line, x, y);
    if (!isnan(point.x) && !isnan(point.y))
        add_column(line, &(struct m4_column){column_of(line, point.x), point, point, {point.y, point.y}});
    else if (!is_absent(y))
        polyline_break(line);
}

static struct value_range transform_range(const struct scale *scale, struct value_range range)
{
    return (struct value_range){scale_transform(scale, range.low), scale_transform(scale, range.high)};
}

static bool add_summary(struct polyline *line, const struct column_summary *x, const struct column_summary *y)
{
    if (x->gap_count > 0 || y->gap_count > 0)
        return false;
    const struct value_range across = transform_range(&line->x, x->range);
    const struct value_range up = transform_range(&line->y, y->range);
    if (isnan(across.low) || isnan(up.low))
        return false;
    const int32_t column = column_of(line, across.low);
    if (column != column_of(line, across.high))
        return false;
    add_column(line, &(struct m4_column){column, transform(line, x->first, y->first),
                                         transform(line, x->last, y->last), up});
    return true;
}

/* Uses the block's summary alone if all its points fall in one column. */
static void add_block(struct polyline *line, const struct data_block *block, size_t width, size_t column)
{
    enum { BLOCK_COST = 32, POINT_COST = 4 };
    line->canvas->cost += BLOCK_COST;
    const struct column_summary *y = &block->summaries[column];
    if (y->absent_count + y->gap_count == block->row_count) {
        if (y->gap_count > 0)
            polyline_break(line);
        return;
    }
    if (add_summary(line, &block->summaries[0], y))
        return;
    line->canvas->cost += block->row_count * POINT_COST;
    for (const double *row = block->rows; row < block->rows + block->row_count * width; row += width)
        if (!is_absent(row[column]))
            polyline_add_point(line, row[0], row[column]);
}

static size_t trace_count(const struct trace *trace)
{
    return trace->store->width - 1;
}

static void draw_lines(struct polyline *line, const struct trace *trace)
{
    for (const struct data_block *block = trace->store->first; block && !line->canvas->is_full;
         block = block->next)
        add_block(line, block, trace->store->width, trace->index + 1);
    polyline_break(line);
}

static bool block_is_in_view(const struct polyline *line, const struct trace *trace,
                             const struct data_block *block, double margin)
{
    const struct value_range x = block->summaries[0].range;
    return block->summaries[trace->index + 1].absent_count < block->row_count &&
           scale_transform(&line->x, x.high + margin) >= line->x.domain.low &&
           !(scale_transform(&line->x, x.low - margin) > line->x.domain.high);
}

/* A dot of the picture gets one marker, however many points fall on it, if there is memory to track that.
 * Fine markers are translucent, so all are drawn. */
static void draw_points(struct polyline *line, const struct trace *trace)
{
    enum { POINT_COST = 6 };
    const size_t width = trace->store->width;
    const int32_t unit = line->canvas->subpixels;
    const size_t pitch = (size_t)(line->x.end / unit) + 1;
    uint8_t *taken =
        canvas_is_fine(line->canvas) ? NULL : calloc(pitch, (size_t)(line->y.end / unit) / 8 + 1);
    for (const struct data_block *block = trace->store->first; block; block = block->next) {
        if (!block_is_in_view(line, trace, block, 0))
            continue;
        line->canvas->cost += block->row_count * POINT_COST;
        for (const double *row = block->rows; row < block->rows + block->row_count * width; row += width) {
            struct point place;
            const double y = row[trace->index + 1];
            if (isnan(y) || !locate(line, transform(line, row[0], y), &place))
                continue;
            const size_t dot = (size_t)(place.y / unit) * pitch + (size_t)(place.x / unit);
            if (taken && (taken[dot / 8] & 1U << dot % 8))
                continue;
            if (taken)
                taken[dot / 8] |= (uint8_t)(1U << dot % 8);
            style_draw_marker(line->canvas, &line->style, place, line->marker_size);
        }
    }
    free(taken);
}

/* `side` is the bar's extent in X, relative to its point. */
static void draw_bar(struct polyline *line, struct scaled_point top, struct value_range side, bool touches)
{
    const double base = line->y.is_log ? line->y.domain.low : 0;
    const struct value_range across = {top.x + side.low, top.x + side.high};
    const struct value_range up = {fmin(base, top.y), fmax(base, top.y)};
    if (isnan(top.y) || !range_meets(across, line->x.domain) || !range_meets(up, line->y.domain))
        return;
    /* The width is rounded once, so that all bars have the same. */
    const int32_t width = (int32_t)fmin((side.high - side.low) * line->x.factor, line->x.end);
    const int32_t left = scale_clamp(&line->x, across.low);
    const bool is_whole = range_covers(line->x.domain, across);
    const int32_t unit = line->canvas->subpixels;
    int32_t right = is_whole && !touches ? clamp_i32(left + width - unit, left, line->x.end)
                                         : scale_clamp(&line->x, across.high);
    /* Bars that touch cannot all have the same width, so each ends a hairline short of the next. */
    if (touches)
        right = max_i32(right - (width >= NARROWEST_PARTED_BAR * unit ? 2 * unit : unit), left);
    style_draw_bar(
        line->canvas, &line->style,
        (struct rectangle){left, scale_clamp(&line->y, up.low), right, scale_clamp(&line->y, up.high)});
}

/* False if they would be no wider than lines. */
static bool draw_wide_bars(struct polyline *line, const struct trace *trace, const struct plot_layout *layout)
{
    const struct value_range side = layout_bar_side(layout, &line->x, trace->index, trace_count(trace));
    /* Lines would hide each other, so bars that stand side by side may be narrower. */
    const double narrowest = traces_count(layout->frame_traces) > 1 ? 0.5 : 2;
    if ((side.high - side.low) * line->x.factor < narrowest * line->canvas->subpixels)
        return false;
    const size_t width = trace->store->width;
    for (const struct data_block *block = trace->store->first; block; block = block->next) {
        if (!block_is_in_view(line, trace, block, layout->bar_pitch))
            continue;
        for (const double *row = block->rows; row < block->rows + block->row_count * width; row += width)
            draw_bar(line, transform(line, row[0], row[trace->index + 1]), side, layout->bar_fraction >= 1);
    }
    return true;
}

struct line_markers trace_draw(struct canvas *canvas, const struct plot_layout *layout,
                               const struct trace *trace)
{
    struct polyline line = polyline_begin(canvas, layout, trace->style);
    const bool has_points = trace->kind == STYLE_POINTS || trace->kind == STYLE_LINES_AND_POINTS;
    /* The markers of different traces are staggered. */
    line.markers.column = line.x.start;
    if (trace_count(trace) > 1 && !has_points && trace->style.has_line_markers)
        line.markers.distance =
            (int32_t)((2 * trace->index + 1) * (size_t)line_marker_pitch(&line) / (2 * trace_count(trace))) *
                canvas->subpixels +
            1;
    struct overdraw_limit overdraw = overdraw_limit_for(trace->count);
    /* Other canvases have a limit on their strokes. */
    line.overdraw = canvas->is_bitmap && !canvas_is_fine(canvas) ? &overdraw : NULL;
    line.kind = trace->kind;
    line.fills_noise = canvas->is_window && trace->style.ink.dash_bits == 0xFF &&
                       trace->style.ink.width < 2 &&
                       layout->row_count > 2 * (uint64_t)(layout->frame.right - layout->frame.left);

    if (trace->kind == STYLE_BARS && draw_wide_bars(&line, trace, layout))
        return line.markers;
    if (trace->kind != STYLE_POINTS)
        draw_lines(&line, trace);
    if (trace->is_sampled)
        *trace->is_sampled |= overdraw.has_left_out;
    if (has_points)
        draw_points(&line, trace);
    return line.markers;
}
