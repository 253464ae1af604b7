#include "stroke/tube.h"

#include <math.h>

const struct tube_facts tube_facts[2] = {
    [TUBE_1345A] = {"1345A", SMALL_MEMORY, 36, 36, {0.508, 0.381, 0.254, 0.127}},
    [TUBE_1349] = {"1349", LARGE_MEMORY, 30, 32, {0.69, 0.52, 0.34, 0.19}},
};

/*
 * HP gives no photometry. Light is taken as beam current (0.28, 0.6 and 1) over writing speed, and
 * raised to the power 0.4 so that the dimmest line stays visible.
 */
const uint8_t tube_levels[4][4] = {
    {0, 0, 0, 0},
    {88, 99, 116, 153},
    {119, 134, 158, 208},
    {146, 164, 193, 255},
};

bool tube_place(const struct tube *tube, struct point dot, struct point *place)
{
    const int32_t span = tube_span(tube);
    const int32_t column = dot.x - tube_dot(tube, (struct point){0, 0}).x;
    place->x = (column * (STROKE_SIDE - 1) + span / 2) / span;
    place->y = (dot.y * (STROKE_SIDE - 1) + (IMAGE_HEIGHT - 1) / 2) / (IMAGE_HEIGHT - 1);
    return column >= 0 && column <= span;
}

/* Narrows the share of a line that is on the screen, along one axis. */
static bool clip_axis(int32_t from, int32_t to, double *enter, double *leave)
{
    if (from == to)
        return from >= 0 && from < STROKE_SIDE;
    const double low = (double)-from / (to - from);
    const double high = (double)(STROKE_SIDE - 1 - from) / (to - from);
    *enter = fmax(*enter, fmin(low, high));
    *leave = fmin(*leave, fmax(low, high));
    return *enter <= *leave;
}

static struct point part_way(struct point from, struct point to, double share)
{
    return (struct point){from.x + (int32_t)lround(share * (to.x - from.x)),
                          from.y + (int32_t)lround(share * (to.y - from.y))};
}

bool tube_clip(struct point *from, struct point *to)
{
    double enter = 0;
    double leave = 1;
    if (!clip_axis(from->x, to->x, &enter, &leave) || !clip_axis(from->y, to->y, &enter, &leave))
        return false;
    const struct point start = part_way(*from, *to, enter);
    *to = part_way(*from, *to, leave);
    *from = start;
    return true;
}

double tube_distance_cm(struct point from, struct point to)
{
    const double across = (to.x - from.x) * (TUBE_WIDTH_CM / STROKE_SIDE);
    const double up = (to.y - from.y) * (TUBE_HEIGHT_CM / STROKE_SIDE);
    return sqrt(across * across + up * up);
}

double tube_dash_period(enum vector_style type)
{
    return type == STYLE_LONG_DASHES ? 62 : type == STYLE_SHORT_DASHES ? 26 : 0;
}
