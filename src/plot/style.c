#include "plot/style.h"

enum {
    STYLE_COUNT = 8,
    COLOUR_COUNT = 7 /* traces that need no dashes */,
    MARKER_STROKE_LIMIT = 5,
    MARKER_GRID = 6
};

static const struct dashes dashes[STYLE_COUNT] = {{0xFF, 1}, {0xF8, 1}, {0xAA, 1}, {0xFA, 2},
                                                  {0xFC, 2}, {0xCC, 1}, {0xEA, 2}, {0xE4, 1}};

/* Each has a dot in every column. Row 0 is not used: the first trace is solid. */
static const uint8_t hatches[STYLE_COUNT][8] = {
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
struct marker_shape {
    size_t count;
    struct {
        struct point from, to;
    } strokes[MARKER_STROKE_LIMIT];
};

static const struct marker_shape markers[STYLE_COUNT] = {
    /* circle */ {
        5, {{{0, 6}, {2, 6}}, {{2, 6}, {6, 2}}, {{6, 2}, {6, -2}}, {{6, -2}, {2, -6}}, {{2, -6}, {0, -6}}}},
    /* cross */ {2, {{{0, 0}, {6, 6}}, {{0, 0}, {6, -6}}}},
    /* square */ {3, {{{0, 6}, {6, 6}}, {{6, 6}, {6, -6}}, {{6, -6}, {0, -6}}}},
    /* triangle */ {2, {{{0, 6}, {6, -4}}, {{6, -4}, {0, -4}}}},
    /* plus */ {2, {{{0, 6}, {0, -6}}, {{0, 0}, {6, 0}}}},
    /* diamond */ {2, {{{0, 6}, {6, 0}}, {{6, 0}, {0, -6}}}},
    /* inverted triangle */ {2, {{{0, -6}, {6, 4}}, {{6, 4}, {0, 4}}}},
    /* bow tie */ {3, {{{0, 0}, {6, 6}}, {{6, 6}, {6, -6}}, {{6, -6}, {0, 0}}}},
};

struct trace_style style_of_trace(const struct canvas *canvas, size_t trace)
{
    const size_t line = trace % STYLE_COUNT;
    struct trace_style style = {SOLID_INK((uint8_t)(trace + 1)),
                                (uint8_t)((trace + trace / STYLE_COUNT) % STYLE_COUNT)};
    if (line > 0 && (canvas->is_monochrome || trace >= COLOUR_COUNT)) {
        style.ink.dash_bits = dashes[line].bits;
        style.ink.dash_period = 8.0 * dashes[line].scale;
        style.ink.hatch = hatches[line];
    }
    return style;
}

/* Rounded away from zero, so that the shape is symmetric. */
static int32_t marker_offset(int32_t offset, int32_t radius)
{
    return (offset * radius + (offset < 0 ? -MARKER_GRID : MARKER_GRID) / 2) / MARKER_GRID;
}

static struct point marker_point(struct point centre, struct point offset, int32_t side, int32_t radius)
{
    return point_add(centre,
                     (struct point){side * marker_offset(offset.x, radius), marker_offset(offset.y, radius)});
}

void style_draw_marker(struct canvas *canvas, const struct trace_style *style, struct point at,
                       enum marker_size size)
{
    const struct canvas_ink solid = SOLID_INK(style->ink.colour);
    if (size == MARKER_DOT) {
        canvas_line(canvas, &solid, at, at);
        return;
    }
    const struct marker_shape *marker = &markers[style->marker];
    const int32_t radius = (int32_t)size * canvas->subpixels;
    for (int32_t side = 1; side >= -1; side -= 2)
        for (size_t i = 0; i < marker->count; i++)
            canvas_line(canvas, &solid, marker_point(at, marker->strokes[i].from, side, radius),
                        marker_point(at, marker->strokes[i].to, side, radius));
}

void style_draw_line_marker(struct canvas *canvas, const struct trace_style *style, struct point at)
{
    const int32_t reach = (MARKER_LARGE + 1) * canvas->subpixels;
    canvas_erase(canvas, (struct rectangle){at.x - reach, at.y - reach, at.x + reach, at.y + reach});
    style_draw_marker(canvas, style, at, MARKER_LARGE);
}

void style_draw_bar(struct canvas *canvas, const struct trace_style *style, struct rectangle area)
{
    canvas_fill(canvas, &style->ink, area);
    canvas_outline(canvas, &SOLID_INK(style->ink.colour), area);
}
