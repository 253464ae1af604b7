#include "plot/trace.h"

#include "plot/layout.h"

enum { NARROWEST_BAR = 2 }; /* dots */

static const double bar_share = 0.8; /* of the room between neighbours */

static size_t trace_count(const struct trace *trace)
{
    return trace->store->width - 1;
}

struct tracer trace_begin(struct surface *surface, const struct layout *layout, struct trace_look look)
{
    return (struct tracer){
        .surface = surface,
        .x = layout_x_scale(layout, surface->fineness),
        .y = layout_y_scale(layout, surface->fineness),
        .look = look,
        .marker_size = layout->marker_size,
    };
}

static void draw_lines(struct tracer *tracer, const struct trace *trace)
{
    for (const struct block *block = trace->store->first; block; block = block->next)
        tracer_add_block(tracer, block, trace->store->width, trace->index + 1);
    tracer_break(tracer);
}

static bool block_is_in_view(const struct tracer *tracer, const struct block *block, double margin)
{
    const struct range x = block->summaries[0].range;
    return scale_measure(&tracer->x, x.high + margin) >= tracer->x.measures.low &&
           !(scale_measure(&tracer->x, x.low - margin) > tracer->x.measures.high);
}

/* A dot of the picture gets one marker, however many points fall on it. */
static void draw_points(struct tracer *tracer, const struct trace *trace)
{
    enum { POINT_EFFORT = 6 };
    uint8_t taken[IMAGE_DOTS / 8] = {0};
    const size_t width = trace->store->width;
    const int32_t unit = tracer->surface->fineness;
    for (const struct block *block = trace->store->first; block; block = block->next) {
        if (!block_is_in_view(tracer, block, 0))
            continue;
        tracer->surface->effort += block->row_count * POINT_EFFORT;
        for (const double *row = block->rows; row < block->rows + block->row_count * width; row += width) {
            const struct spot spot = {scale_measure(&tracer->x, row[0]),
                                      scale_measure(&tracer->y, row[trace->index + 1])};
            struct point place;
            if (!tracer_locate(tracer, spot, &place))
                continue;
            const uint32_t dot =
                image_address(unit == 1 ? place : (struct point){place.x / unit, place.y / unit});
            if (taken[dot / 8] & 1U << dot % 8)
                continue;
            taken[dot / 8] |= (uint8_t)(1U << dot % 8);
            look_draw_marker(tracer->surface, &tracer->look, place, tracer->marker_size);
        }
    }
}

/* `side` is where the bar lies about its point, in measures. */
static void draw_bar(struct tracer *tracer, struct spot top, struct range side)
{
    const double base = tracer->y.is_log ? tracer->y.measures.low : 0;
    const struct range across = {top.x + side.low, top.x + side.high};
    const struct range up = {fmin(base, top.y), fmax(base, top.y)};
    if (isnan(top.x) || isnan(top.y) || across.high < tracer->x.measures.low ||
        across.low > tracer->x.measures.high || up.high < tracer->y.measures.low ||
        up.low > tracer->y.measures.high)
        return;
    /* The width is rounded once, so that all bars have the same. */
    const int32_t width = (int32_t)fmin((side.high - side.low) * tracer->x.density, tracer->x.end);
    const int32_t left = scale_clamp(&tracer->x, across.low);
    const bool is_whole =
        range_holds(tracer->x.measures, across.low) && range_holds(tracer->x.measures, across.high);
    const int32_t right =
        is_whole ? left + width - tracer->surface->fineness : scale_clamp(&tracer->x, across.high);
    look_draw_bar(
        tracer->surface, &tracer->look,
        (struct rectangle){left, scale_clamp(&tracer->y, up.low), right, scale_clamp(&tracer->y, up.high)});
}

/* The bars of one row stand side by side. False if they would be no wider than lines. */
static bool draw_wide_bars(struct tracer *tracer, const struct trace *trace, double pitch)
{
    const double group = tracer->x.is_log ? 0 : scale_measure(&tracer->x, pitch) * bar_share;
    const double own = group / (double)trace_count(trace);
    if (own * tracer->x.density < NARROWEST_BAR * tracer->surface->fineness)
        return false;
    const double left = own * (double)trace->index - group / 2;
    const size_t width = trace->store->width;
    for (const struct block *block = trace->store->first; block; block = block->next) {
        if (!block_is_in_view(tracer, block, pitch))
            continue;
        for (const double *row = block->rows; row < block->rows + block->row_count * width; row += width)
            draw_bar(tracer,
                     (struct spot){scale_measure(&tracer->x, row[0]),
                                   scale_measure(&tracer->y, row[trace->index + 1])},
                     (struct range){left, left + own});
    }
    return true;
}

struct badges trace_draw(struct surface *surface, const struct layout *layout, const struct trace *trace)
{
    struct tracer tracer = trace_begin(surface, layout, trace->look);
    const bool has_points = trace->style == STYLE_POINTS || trace->style == STYLE_LINES_AND_POINTS;
    /* The badges of different traces are staggered. */
    tracer.badges.column = tracer.x.start;
    if (trace_count(trace) > 1 && !has_points)
        tracer.badges.distance =
            (int32_t)((2 * trace->index + 1) * BADGE_PITCH / (2 * trace_count(trace))) * surface->fineness +
            1;
    if (trace->style == STYLE_STEPS)
        tracer.join = JOIN_STEP;
    if (trace->style == STYLE_BARS)
        tracer.join = JOIN_TO_ZERO;

    if (trace->style == STYLE_BARS && draw_wide_bars(&tracer, trace, layout->bar_pitch))
        return tracer.badges;
    if (trace->style != STYLE_POINTS)
        draw_lines(&tracer, trace);
    if (has_points)
        draw_points(&tracer, trace);
    return tracer.badges;
}
