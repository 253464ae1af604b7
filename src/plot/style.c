#include "plot/style.h"

#include <math.h>

enum {
    STYLE_COUNT = 8,
    PLOTTER_COLOUR_COUNT = 7, /* the pens of a plotter, less one for the axes */
    MARKER_STROKE_LIMIT = 5,
    MARKER_GRID = 6,
    GRID_BRIGHTNESS = 110
};

/* On a fine canvas, in pixels at a scale of 1. */
static const double line_width = 1.9;
static const double marker_radii[] = {
    [MARKER_DOT] = 1.3, [MARKER_SMALL] = 1.8, [MARKER_MEDIUM] = 2.5, [MARKER_LARGE] = 3.4};

/* Crowded markers are translucent, so that their density shows. */
static const uint8_t marker_opacities[] = {
    [MARKER_DOT] = 130, [MARKER_SMALL] = 170, [MARKER_MEDIUM] = 210, [MARKER_LARGE] = FULL_BRIGHTNESS};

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
    const bool is_fine = canvas_is_fine(canvas);
    const bool has_palette = !canvas->is_monochrome && (is_fine || canvas->is_bitmap);
    const size_t cycle = trace / STYLE_COUNT % STYLE_COUNT; /* how often the colours have been used up */
    const size_t line = has_palette ? cycle : trace % STYLE_COUNT;
    struct trace_style style = {
        .ink = SOLID_INK((uint8_t)(trace + 1)),
        .marker = (uint8_t)(has_palette && is_fine ? cycle : (trace + cycle) % STYLE_COUNT),
        .has_line_markers = !has_palette || cycle > 0,
        .scale = metrics_scale(canvas),
    };
    style.ink.width = is_fine ? line_width * style.scale : 0;
    if (line > 0 && (canvas->is_monochrome || trace >= PLOTTER_COLOUR_COUNT)) {
        style.ink.dash_bits = dashes[line].bits;
        style.ink.dash_period = 8.0 * dashes[line].scale * (is_fine ? 1.5 * style.scale : 1);
        style.ink.hatch = is_fine ? NULL : hatches[line];
    }
    return style;
}

struct canvas_ink style_thin_ink(const struct canvas *canvas, uint8_t role)
{
    if (!canvas_is_fine(canvas))
        return SOLID_INK(0);
    struct canvas_ink ink = SOLID_INK(role);
    ink.width = fmax(floor(metrics_scale(canvas)), 1);
    return ink;
}

struct canvas_ink style_grid_ink(const struct canvas *canvas)
{
    static const struct canvas_ink dotted = {0, GRID_BRIGHTNESS, 0x88, 8, NULL, 0};
    return canvas_is_fine(canvas) ? style_thin_ink(canvas, COLOUR_GRID) : dotted;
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

static void stroke_marker(struct canvas *canvas, const struct canvas_ink *ink,
                          const struct marker_shape *marker, struct point at, int32_t radius)
{
    for (int32_t side = 1; side >= -1; side -= 2)
        for (size_t i = 0; i < marker->count; i++)
            canvas_line(canvas, ink, marker_point(at, marker->strokes[i].from, side, radius),
                        marker_point(at, marker->strokes[i].to, side, radius));
}

/* Shapes with an inside are filled. */
static void draw_fine_marker(struct canvas *canvas, const struct trace_style *style, struct point at,
                             enum marker_size size)
{
    const struct marker_shape *marker = &markers[style->marker];
    const double radius = marker_radii[size] * style->scale;
    const int32_t reach = (int32_t)(1.1 * radius * canvas->subpixels);
    struct canvas_ink ink = SOLID_INK(style->ink.colour);
    ink.brightness = marker_opacities[size];
    ink.width = radius / 2;
    if (style->marker == 0) {
        canvas_disc(canvas, &ink, at, radius);
    } else if (point_equals(marker->strokes[0].to, marker->strokes[1].from)) {
        struct point corners[2 * MARKER_STROKE_LIMIT];
        for (size_t i = 0; i < marker->count; i++) {
            corners[i] = marker_point(at, marker->strokes[i].to, 1, reach);
            corners[2 * marker->count - 1 - i] = marker_point(at, marker->strokes[i].from, -1, reach);
        }
        canvas_polygon(canvas, &ink, corners, 2 * marker->count);
    } else {
        stroke_marker(canvas, &ink, marker, at, reach);
    }
}

void style_draw_marker(struct canvas *canvas, const struct trace_style *style, struct point at,
                       enum marker_size size)
{
    const struct canvas_ink solid = SOLID_INK(style->ink.colour);
    if (canvas_is_fine(canvas))
        draw_fine_marker(canvas, style, at, size);
    else if (size == MARKER_DOT)
        canvas_line(canvas, &solid, at, at);
    else
        stroke_marker(canvas, &solid, &markers[style->marker], at, (int32_t)size * canvas->subpixels);
}

void style_draw_line_marker(struct canvas *canvas, const struct trace_style *style, struct point at)
{
    const int32_t reach = (MARKER_LARGE + 1) * canvas->subpixels;
    if (canvas_is_fine(canvas))
        canvas_disc(canvas, &SOLID_INK(COLOUR_BACKGROUND), at,
                    1.6 * marker_radii[MARKER_LARGE] * style->scale);
    else
        canvas_erase(canvas, (struct rectangle){at.x - reach, at.y - reach, at.x + reach, at.y + reach});
    style_draw_marker(canvas, style, at, MARKER_LARGE);
}

void style_draw_key(struct canvas *canvas, const struct trace_style *style, enum plot_style kind,
                    struct point left, int32_t length)
{
    const bool is_fine = canvas_is_fine(canvas);
    const int32_t unit = canvas->subpixels;
    const struct point right = {left.x + (length - 1) * unit, left.y};
    const struct point middle = {(left.x + right.x) / 2, left.y};
    const struct point end = {right.x - (int32_t)((double)MARKER_LARGE * style->scale * unit), left.y};
    if (kind == STYLE_BARS) {
        const int32_t reach = is_fine ? length / 2 * unit : 4 * unit;
        style_draw_bar(canvas, style,
                       (struct rectangle){is_fine ? left.x : right.x - 5 * reach, left.y - reach, right.x,
                                          left.y + reach});
    } else if (kind == STYLE_POINTS) {
        style_draw_marker(canvas, style, end, MARKER_LARGE);
    } else if (style->has_line_markers) {
        canvas_line(canvas, &style->ink, left, right);
        style_draw_line_marker(canvas, style, is_fine ? middle : end);
    } else if (is_fine) { /* a thin line shows little of its colour */
        struct canvas_ink bold = style->ink;
        bold.width *= kind == STYLE_LINES_AND_POINTS ? 1 : 1.6;
        canvas_line(canvas, &bold, left, right);
        if (kind == STYLE_LINES_AND_POINTS)
            style_draw_marker(canvas, style, middle, MARKER_LARGE);
    } else {
        canvas_fill(canvas, &style->ink, (struct rectangle){left.x, left.y - unit, right.x, left.y + unit});
    }
}

/* Without a hatch, a bar whose colour does not identify it is paler, with the trace's dashes around it. */
static void draw_fine_bar(struct canvas *canvas, const struct trace_style *style, struct rectangle area)
{
    const int32_t unit = canvas->subpixels;
    const int32_t left = (area.left + unit / 2) / unit;
    const struct rectangle pixels = {left, (area.bottom + unit / 2) / unit,
                                     left + (area.right - area.left + unit / 2) / unit,
                                     (area.top + unit / 2) / unit};
    struct canvas_ink ink = SOLID_INK(style->ink.colour);
    const bool is_solid = style->ink.dash_bits == 0xFF;
    ink.brightness = is_solid ? FULL_BRIGHTNESS : (uint8_t)(30 + style->marker * 3 % STYLE_COUNT * 25);
    canvas_fill_units(canvas, &ink, pixels);
    ink = style->ink;
    ink.width = fmax(floor(style->scale), 1);
    if (!is_solid)
        canvas_outline(canvas, &ink,
                       (struct rectangle){pixels.left * unit, pixels.bottom * unit, pixels.right * unit,
                                          pixels.top * unit});
}

void style_draw_bar(struct canvas *canvas, const struct trace_style *style, struct rectangle area)
{
    if (canvas_is_fine(canvas)) {
        draw_fine_bar(canvas, style, area);
        return;
    }
    canvas_fill(canvas, &style->ink, area);
    canvas_outline(canvas, &SOLID_INK(style->ink.colour), area);
}
