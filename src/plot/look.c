#include "plot/look.h"

#include <math.h>

enum { LOOK_COUNT = 8, MARKER_STROKE_LIMIT = 5, MARKER_GRID = 6 };

static const struct dashes dashes[LOOK_COUNT] = {{0xFF, 1}, {0xF8, 1}, {0xAA, 1}, {0xFA, 2},
                                                 {0xFC, 2}, {0xCC, 1}, {0xEA, 2}, {0xE4, 1}};

/* Each has a dot in every column. Row 0 is not used: the first trace is solid. */
static const uint8_t hatches[LOOK_COUNT][8] = {
    {0},
    {0x88, 0x44, 0x22, 0x11, 0x88, 0x44, 0x22, 0x11},
    {0xAA, 0x55, 0xAA, 0x55, 0xAA, 0x55, 0xAA, 0x55},
    {0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80},
    {0xFF, 0x00, 0x00, 0x00, 0xFF, 0x00, 0x00, 0x00},
    {0x81, 0x42, 0x24, 0x18, 0x18, 0x24, 0x42, 0x81},
    {0xFF, 0x88, 0x88, 0x88, 0xFF, 0x88, 0x88, 0x88},
    {0x33, 0x66, 0xCC, 0x99, 0x33, 0x66, 0xCC, 0x99},
};

/* The strokes of a marker's right half, which is mirrored so that its dots are symmetric. */
struct marker {
    size_t count;
    struct {
        struct point from, to;
    } strokes[MARKER_STROKE_LIMIT];
};

static const struct marker markers[LOOK_COUNT] = {
    /* circle */ {
        5, {{{0, 6}, {2, 6}}, {{2, 6}, {6, 2}}, {{6, 2}, {6, -2}}, {{6, -2}, {2, -6}}, {{2, -6}, {0, -6}}}},
    /* cross */ {2, {{{0, 0}, {6, 6}}, {{0, 0}, {6, -6}}}},
    /* square */ {3, {{{0, 6}, {6, 6}}, {{6, 6}, {6, -6}}, {{6, -6}, {0, -6}}}},
    /* triangle */ {2, {{{0, 6}, {6, -4}}, {{6, -4}, {0, -4}}}},
    /* plus */ {2, {{{0, 6}, {0, -6}}, {{0, 0}, {6, 0}}}},
    /* diamond */ {2, {{{0, 6}, {6, 0}}, {{6, 0}, {0, -6}}}},
    /* upturned triangle */ {2, {{{0, -6}, {6, 4}}, {{6, 4}, {0, 4}}}},
    /* bow tie */ {3, {{{0, 0}, {6, 6}}, {{6, 6}, {6, -6}}, {{6, -6}, {0, 0}}}},
};

struct trace_look look_of_trace(size_t trace)
{
    const size_t line = trace % LOOK_COUNT;
    return (struct trace_look){
        .ink = {.colour = (uint8_t)(trace + 1),
                .dashes = dashes[line],
                .hatch = line > 0 ? hatches[line] : NULL,
                .is_opaque = true},
        .marker = (uint8_t)((trace + trace / LOOK_COUNT) % LOOK_COUNT),
    };
}

static struct point marker_point(struct point centre, struct point offset, int32_t side, int32_t radius)
{
    const double unit = (double)radius / MARKER_GRID;
    return point_add(
        centre, (struct point){side * (int32_t)lround(offset.x * unit), (int32_t)lround(offset.y * unit)});
}

void look_draw_marker(struct surface *surface, const struct trace_look *look, struct point at,
                      enum marker_size size)
{
    const struct ink solid = {.colour = look->ink.colour, .dashes = SOLID_DASHES};
    if (size == MARKER_DOT) {
        surface->line(surface, &solid, at, at);
        return;
    }
    const struct marker *marker = &markers[look->marker];
    const int32_t radius = (int32_t)size * surface->fineness;
    for (int32_t side = 1; side >= -1; side -= 2)
        for (size_t i = 0; i < marker->count; i++)
            surface->line(surface, &solid, marker_point(at, marker->strokes[i].from, side, radius),
                          marker_point(at, marker->strokes[i].to, side, radius));
}

void look_draw_badge(struct surface *surface, const struct trace_look *look, struct point at)
{
    const int32_t reach = (MARKER_LARGE + 1) * surface->fineness;
    surface->erase(surface, (struct rectangle){at.x - reach, at.y - reach, at.x + reach, at.y + reach});
    look_draw_marker(surface, look, at, MARKER_LARGE);
}

void look_draw_bar(struct surface *surface, const struct trace_look *look, struct rectangle area)
{
    surface->fill(surface, &look->ink, area);
    look_draw_outline(surface, &(struct ink){.colour = look->ink.colour, .dashes = SOLID_DASHES}, area);
}

void look_draw_outline(struct surface *surface, const struct ink *ink, struct rectangle area)
{
    const struct point corners[] = {
        {area.left, area.bottom}, {area.right, area.bottom}, {area.right, area.top}, {area.left, area.top}};
    for (size_t i = 0; i < ARRAY_LENGTH(corners); i++)
        surface->line(surface, ink, corners[i], corners[(i + 1) % ARRAY_LENGTH(corners)]);
}
