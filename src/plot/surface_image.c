#include "plot/surface.h"

#include <stdlib.h>
#include <string.h>

enum {
    SHORTEST_BAND = 6, /* dots; a thinner band reads as a line */
    LINE_EFFORT = 16,
    DASH_EFFORT = 4,
};

static struct image_surface *as_image(struct surface *surface)
{
    return (struct image_surface *)surface;
}

static enum drawing_mode mode_of(const struct ink *ink)
{
    return ink->is_opaque ? DRAW_JAM : DRAW_SET;
}

static void draw_line(struct surface *surface, const struct ink *ink, struct point from, struct point to)
{
    struct image_surface *self = as_image(surface);
    if (ink->dashes.bits == 0xFF) {
        vector_draw(self->image, &SOLID_PEN, from, to, false);
    } else {
        const bool joined = point_equals(from, self->end);
        struct pen pen = {mode_of(ink), PEN_DASHED, ink->dashes, .phase = joined ? self->phase : 0};
        vector_draw(self->image, &pen, from, to, joined);
        self->phase = pen.phase;
    }
    self->end = to;
    const int32_t dots = max_i32(abs(to.x - from.x), abs(to.y - from.y));
    surface->effort += (uint64_t)(LINE_EFFORT + dots * (ink->dashes.bits == 0xFF ? 1 : DASH_EFFORT));
}

static void fill_area(struct surface *surface, const struct ink *ink, struct rectangle area)
{
    struct pen pen = SOLID_PEN;
    if (ink->hatch) {
        pen = (struct pen){.mode = mode_of(ink), .style = PEN_AREA};
        memcpy(pen.area, ink->hatch, sizeof pen.area);
    }
    if (area.left == area.right)
        vector_draw(as_image(surface)->image, &pen, (struct point){area.left, area.bottom},
                    (struct point){area.left, area.top}, false);
    else
        vector_fill(as_image(surface)->image, &pen, area);
}

/* Dashes are lost in noise. Neighbouring bands become a hatched area, whose outline and spikes are solid. */
static void draw_band(struct image_surface *self, const struct ink *ink, struct rectangle band)
{
    static const struct ink solid = {.hatch = NULL};
    const struct rectangle before = self->band;
    struct rectangle inside = {band.left, max_i32(band.bottom + 1, before.bottom), band.right,
                               min_i32(band.top - 1, before.top)};
    fill_area(&self->surface, &solid, band);
    if (abs(before.left - band.left) == 1 && !rectangle_is_empty(inside)) {
        fill_area(&self->surface, ink, inside);
        /* The line that joins the two has marred the one before. */
        inside = rectangle_overlap((struct rectangle){before.left, inside.bottom, before.left, inside.top},
                                   (struct rectangle){0, before.bottom + 1, IMAGE_WIDTH, before.top - 1});
        if (!rectangle_is_empty(inside))
            fill_area(&self->surface, ink, inside);
    }
    self->band = band;
    self->surface.effort += 3 * DASH_EFFORT * (uint64_t)(band.top - band.bottom);
}

/* Each dot is passed once, or the dashes would fill each other's gaps. */
static void draw_span(struct surface *surface, const struct ink *ink, struct span span)
{
    struct image_surface *self = as_image(surface);
    const struct point low = {span.x, span.low};
    const struct point high = {span.x, span.high};
    if (ink->hatch && span.high - span.low >= abs(span.last - span.first) + SHORTEST_BAND / 2 &&
        span.high - span.low >= SHORTEST_BAND)
        draw_band(self, ink, rectangle_between(low, high));
    else if (span.last >= span.first)
        draw_line(surface, ink, low, high);
    else
        draw_line(surface, ink, high, low);
    self->end = (struct point){span.x, span.last};
}

static void erase_area(struct surface *surface, struct rectangle area)
{
    vector_fill(as_image(surface)->image, &(struct pen){.mode = DRAW_CLEAR, .style = PEN_SOLID}, area);
}

static void draw_text(struct surface *surface, const struct lettering *style, struct point at,
                      const char *text)
{
    lettering_draw(as_image(surface)->image, style, at, text);
}

struct image_surface surface_on_image(struct image *image)
{
    return (struct image_surface){
        .surface = {1, 0, draw_line, draw_span, fill_area, erase_area, draw_text},
        .image = image,
        .end = {-1, -1},
    };
}
