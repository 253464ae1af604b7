#include "plot/surface.h"

enum {
    PLAIN_COLOURS = 7, /* so many traces are told apart by colour, and need no dashes */
    FAINT_BRIGHTNESS = 110,
};

static struct canvas_surface *as_canvas(struct surface *surface)
{
    return (struct canvas_surface *)surface;
}

/* The middle of dot 0 is half a dot into the page. */
static double on_page(const struct surface *surface, int32_t place)
{
    return (double)place / surface->fineness + 0.5;
}

static void take_ink(struct canvas_surface *self, const struct ink *ink)
{
    const struct dashes dashes = ink->colour > PLAIN_COLOURS || ink->is_faint ? ink->dashes : SOLID_DASHES;
    const struct canvas_ink wanted = {ink->colour, ink->is_faint ? FAINT_BRIGHTNESS : FULL_BRIGHTNESS,
                                      dashes.bits, 8.0 * dashes.scale};
    if (wanted.colour == self->ink.colour && wanted.brightness == self->ink.brightness &&
        wanted.dash_bits == self->ink.dash_bits && wanted.dash_period == self->ink.dash_period)
        return;
    self->ink = wanted;
    self->is_pen_down = false;
    if (self->canvas)
        self->canvas->ink(self->canvas, &wanted);
}

static void draw_line(struct surface *surface, const struct ink *ink, struct point from, struct point to)
{
    struct canvas_surface *self = as_canvas(surface);
    take_ink(self, ink);
    const bool joined = self->is_pen_down && point_equals(from, self->end);
    if (joined && point_equals(from, to))
        return;
    self->is_pen_down = true;
    self->end = to;
    self->stroke_count += joined ? 1 : 2;
    if (!self->canvas)
        return;
    if (!joined)
        self->canvas->move(self->canvas, on_page(surface, from.x), on_page(surface, from.y));
    self->canvas->line(self->canvas, on_page(surface, to.x), on_page(surface, to.y));
}

static void draw_span(struct surface *surface, const struct ink *ink, struct span span)
{
    const bool rises = span.last >= span.first;
    const int32_t path[] = {span.first, rises ? span.low : span.high, rises ? span.high : span.low,
                            span.last};
    for (size_t i = 1; i < ARRAY_LENGTH(path); i++)
        draw_line(surface, ink, (struct point){span.x, path[i - 1]}, (struct point){span.x, path[i]});
}

/* As a plotter does it: up and down, in strokes that overlap. */
static void fill_area(struct surface *surface, const struct ink *ink, struct rectangle area)
{
    const struct ink solid = {.colour = ink->colour, .dashes = SOLID_DASHES};
    const int32_t pitch = max_i32(surface->fineness / 2, 1);
    struct point at = {area.left, area.bottom};
    for (int32_t x = area.left; x < area.right + pitch; x += pitch) {
        const struct point start = {min_i32(x, area.right), at.y};
        draw_line(surface, &solid, at, start);
        at = (struct point){start.x, start.y == area.bottom ? area.top : area.bottom};
        draw_line(surface, &solid, start, at);
    }
}

static void leave_area(struct surface *surface, struct rectangle area)
{
    (void)surface;
    (void)area;
}

static void draw_text(struct surface *surface, const struct lettering *style, struct point at,
                      const char *text)
{
    struct canvas_surface *self = as_canvas(surface);
    take_ink(self, &(struct ink){.colour = 0});
    const struct canvas_text place = {
        .x = on_page(surface, at.x),
        .y = on_page(surface, at.y),
        .cell_width = style->font->width,
        .cell_height = style->font->height,
        .direction = style->direction,
        .along = style->along,
        .across = style->across,
    };
    self->is_pen_down = false;
    if (self->canvas)
        self->canvas->text(self->canvas, &place, text);
}

struct canvas_surface surface_on_canvas(struct canvas *canvas, int32_t fineness)
{
    return (struct canvas_surface){
        .surface = {fineness, 0, draw_line, draw_span, fill_area, leave_area, draw_text},
        .canvas = canvas,
    };
}
