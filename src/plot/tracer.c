#include "plot/tracer.h"

#include <stdlib.h>

bool tracer_locate(const struct tracer *tracer, struct spot spot, struct point *place)
{
    if (!range_holds(tracer->x.measures, spot.x) || !range_holds(tracer->y.measures, spot.y))
        return false;
    *place = (struct point){scale_place(&tracer->x, spot.x), scale_place(&tracer->y, spot.y)};
    return true;
}

static struct spot transposed(struct spot spot)
{
    return (struct spot){spot.y, spot.x};
}

/* Reckoned from the nearer end, since the other may be so far off that nothing else would count. */
static struct spot crossing(struct spot a, struct spot b, double x)
{
    if (fabs(a.x - x) > fabs(b.x - x))
        return crossing(b, a, x);
    return (struct spot){x, a.y + (x - a.x) / (b.x - a.x) * (b.y - a.y)};
}

/* Cuts a line to a range of X. False if nothing is left. */
static bool clip(struct spot *from, struct spot *to, struct range range)
{
    const struct spot ends[] = {*from, *to};
    if ((from->x < range.low && to->x < range.low) || (from->x > range.high && to->x > range.high))
        return false;
    if (!range_holds(range, from->x))
        *from = crossing(ends[0], ends[1], from->x < range.low ? range.low : range.high);
    if (!range_holds(range, to->x))
        *to = crossing(ends[0], ends[1], to->x < range.low ? range.low : range.high);
    return true;
}

static void draw_link(struct tracer *tracer, struct spot from, struct spot to)
{
    if (!clip(&from, &to, tracer->x.measures))
        return;
    from = transposed(from);
    to = transposed(to);
    if (!clip(&from, &to, tracer->y.measures))
        return;
    tracer->surface->line(tracer->surface, &tracer->look.ink,
                          (struct point){scale_clamp(&tracer->x, from.y), scale_clamp(&tracer->y, from.x)},
                          (struct point){scale_clamp(&tracer->x, to.y), scale_clamp(&tracer->y, to.x)});
}

static void draw_cluster(struct tracer *tracer, const struct cluster *cluster)
{
    const struct scale *y = &tracer->y;
    if (cluster->column < tracer->x.start || cluster->column > tracer->x.end ||
        cluster->y.high < y->measures.low || cluster->y.low > y->measures.high)
        return;
    const struct span span = {cluster->column, scale_clamp(y, cluster->first.y),
                              scale_clamp(y, cluster->y.low), scale_clamp(y, cluster->y.high),
                              scale_clamp(y, cluster->last.y)};
    tracer->surface->span(tracer->surface, &tracer->look.ink, span);
}

static void consider_badge(struct tracer *tracer)
{
    struct badges *badges = &tracer->badges;
    if (badges->distance <= 0 || badges->count == BADGE_LIMIT)
        return;
    badges->distance = max_i32(badges->distance - abs(tracer->open.column - badges->column), 1);
    badges->column = tracer->open.column;
    if (badges->distance == 1 && tracer_locate(tracer, tracer->open.last, &badges->places[badges->count])) {
        badges->count++;
        badges->distance = BADGE_PITCH * tracer->surface->fineness;
    }
}

static void join_to_last(struct tracer *tracer)
{
    const struct spot from = tracer->drawn.last;
    const struct spot to = tracer->open.first;
    if (tracer->join == JOIN_STEP) {
        draw_link(tracer, from, (struct spot){to.x, from.y});
        draw_link(tracer, (struct spot){to.x, from.y}, to);
    } else {
        draw_link(tracer, from, to);
    }
}

void tracer_flush(struct tracer *tracer)
{
    if (!tracer->has_open)
        return;
    struct cluster *open = &tracer->open;
    if (tracer->join == JOIN_TO_ZERO) {
        open->first.y = tracer->y.is_log ? tracer->y.measures.low : 0;
        range_include(&open->y, open->first.y);
        draw_cluster(tracer, &(struct cluster){open->column, open->first, open->first, open->y});
    } else {
        if (tracer->has_drawn)
            join_to_last(tracer);
        if (!tracer->has_drawn || open->y.low < open->y.high)
            draw_cluster(tracer, open);
        tracer->is_lone = !tracer->has_drawn && open->y.low == open->y.high;
    }
    consider_badge(tracer);
    tracer->drawn = *open;
    tracer->has_drawn = true;
    tracer->has_open = false;
}

void tracer_break(struct tracer *tracer)
{
    tracer_flush(tracer);
    struct point place;
    if (tracer->is_lone && tracer_locate(tracer, tracer->drawn.last, &place))
        look_draw_marker(tracer->surface, &tracer->look, place, tracer->marker_size);
    tracer->has_drawn = tracer->is_lone = false;
}

static inline void add_cluster(struct tracer *tracer, const struct cluster *cluster)
{
    if (tracer->has_open && cluster->column == tracer->open.column) {
        tracer->open.last = cluster->last;
        range_join(&tracer->open.y, cluster->y);
        return;
    }
    tracer_flush(tracer);
    tracer->open = *cluster;
    tracer->has_open = true;
}

static inline void add_point(struct tracer *tracer, double x, double y)
{
    const struct spot spot = {scale_measure(&tracer->x, x), scale_measure(&tracer->y, y)};
    if (isnan(spot.x) || isnan(spot.y))
        tracer_break(tracer);
    else
        add_cluster(tracer, &(struct cluster){scale_place(&tracer->x, spot.x), spot, spot, {spot.y, spot.y}});
}

void tracer_add_point(struct tracer *tracer, double x, double y)
{
    add_point(tracer, x, y);
}

static struct range measured(const struct scale *scale, struct range range)
{
    return (struct range){scale_measure(scale, range.low), scale_measure(scale, range.high)};
}

static bool add_summary(struct tracer *tracer, const struct summary *x, const struct summary *y)
{
    if (x->gap_count > 0 || y->gap_count > 0)
        return false;
    const struct range across = measured(&tracer->x, x->range);
    const struct range up = measured(&tracer->y, y->range);
    if (isnan(across.low) || isnan(up.low))
        return false;
    const int32_t column = scale_place(&tracer->x, across.low);
    if (column != scale_place(&tracer->x, across.high))
        return false;
    const struct spot first = {scale_measure(&tracer->x, x->first), scale_measure(&tracer->y, y->first)};
    const struct spot last = {scale_measure(&tracer->x, x->last), scale_measure(&tracer->y, y->last)};
    add_cluster(tracer, &(struct cluster){column, first, last, up});
    return true;
}

void tracer_add_block(struct tracer *tracer, const struct block *block, size_t width, size_t column)
{
    enum { BLOCK_EFFORT = 32, POINT_EFFORT = 4 };
    tracer->surface->effort += BLOCK_EFFORT;
    if (add_summary(tracer, &block->summaries[0], &block->summaries[column]))
        return;
    tracer->surface->effort += block->row_count * POINT_EFFORT;
    for (const double *row = block->rows; row < block->rows + block->row_count * width; row += width)
        add_point(tracer, row[0], row[column]);
}
