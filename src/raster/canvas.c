#include "raster/canvas.h"

void canvas_set_subpixels(struct canvas *canvas, int32_t subpixels)
{
    canvas->subpixels = subpixels;
    canvas->last_ink.brightness = 0; /* no ink that is drawn with, so the next is always passed on */
}

static double on_page(const struct canvas *canvas, int32_t coordinate)
{
    return (double)coordinate / canvas->subpixels + 0.5;
}

static struct canvas_box box_on_page(const struct canvas *canvas, struct rectangle area)
{
    return (struct canvas_box){on_page(canvas, area.left), on_page(canvas, area.bottom),
                               on_page(canvas, area.right), on_page(canvas, area.top)};
}

inline void canvas_use_ink(struct canvas *canvas, const struct canvas_ink *ink)
{
    const struct canvas_ink *last = &canvas->last_ink;
    if (ink->colour == last->colour && ink->brightness == last->brightness &&
        ink->dash_bits == last->dash_bits && ink->dash_period == last->dash_period &&
        ink->hatch == last->hatch)
        return;
    canvas->last_ink = *ink;
    canvas->is_pen_down = false;
    canvas->ink(canvas, ink);
}

void canvas_line(struct canvas *canvas, const struct canvas_ink *ink, struct point from, struct point to)
{
    canvas_use_ink(canvas, ink);
    if (!canvas->is_pen_down || !point_equals(from, canvas->pen))
        canvas->move(canvas, on_page(canvas, from.x), on_page(canvas, from.y));
    else if (point_equals(from, to) && !canvas->is_bitmap) /* there, the dot may have been cleared since */
        return;
    canvas->is_pen_down = true;
    canvas->pen = to;
    canvas->line(canvas, on_page(canvas, to.x), on_page(canvas, to.y));
}

void canvas_outline(struct canvas *canvas, const struct canvas_ink *ink, struct rectangle area)
{
    const struct point corners[] = {
        {area.left, area.bottom}, {area.right, area.bottom}, {area.right, area.top}, {area.left, area.top}};
    for (size_t i = 0; i < ARRAY_LENGTH(corners); i++)
        canvas_line(canvas, ink, corners[i], corners[(i + 1) % ARRAY_LENGTH(corners)]);
}

void canvas_fill(struct canvas *canvas, const struct canvas_ink *ink, struct rectangle area)
{
    if (canvas->fill) {
        canvas_use_ink(canvas, ink);
        canvas->is_pen_down = false;
        canvas->fill(canvas, box_on_page(canvas, area));
        return;
    }
    /* As a pen plotter does it: up and down, in strokes that overlap. */
    const struct canvas_ink solid = SOLID_INK(ink->colour);
    const int32_t pitch = max_i32(canvas->subpixels / 2, 1);
    struct point at = {area.left, area.bottom};
    for (int32_t x = area.left; x < area.right + pitch; x += pitch) {
        const struct point start = {min_i32(x, area.right), at.y};
        canvas_line(canvas, &solid, at, start);
        at = (struct point){start.x, start.y == area.bottom ? area.top : area.bottom};
        canvas_line(canvas, &solid, start, at);
    }
}

void canvas_erase(struct canvas *canvas, struct rectangle area)
{
    if (!canvas->erase)
        return;
    canvas->is_pen_down = false;
    canvas->erase(canvas, box_on_page(canvas, area));
}

void canvas_span(struct canvas *canvas, const struct canvas_ink *ink, int32_t x, int32_t first, int32_t low,
                 int32_t high, int32_t last)
{
    if (canvas->span) {
        canvas_use_ink(canvas, ink);
        canvas->is_pen_down = false;
        canvas->span(canvas,
                     &(struct canvas_span){on_page(canvas, x), on_page(canvas, first), on_page(canvas, low),
                                           on_page(canvas, high), on_page(canvas, last)});
        return;
    }
    const int32_t path[] = {first, last >= first ? low : high, last >= first ? high : low, last};
    for (size_t i = 1; i < ARRAY_LENGTH(path); i++)
        canvas_line(canvas, ink, (struct point){x, path[i - 1]}, (struct point){x, path[i]});
}

void canvas_text(struct canvas *canvas, const struct lettering *style, struct point at, const char *text)
{
    canvas_use_ink(canvas, &SOLID_INK(0));
    canvas->is_pen_down = false;
    canvas->text(canvas,
                 &(struct canvas_text){on_page(canvas, at.x), on_page(canvas, at.y), style->font->width,
                                       style->font->height, style->direction, style->along, style->across, 0,
                                       false},
                 text);
}

void canvas_image(struct canvas *canvas, const struct image *image, uint8_t colour)
{
    struct canvas_ink ink = SOLID_INK(colour);
    canvas_set_subpixels(canvas, 1);
    for (int32_t y = 0; y < IMAGE_HEIGHT; y++) {
        for (int32_t left = 0, right = 0; left < IMAGE_WIDTH; left = ++right) {
            ink.brightness = image_brightness(image, (struct point){left, y});
            if (ink.brightness == 0)
                continue;
            while (right + 1 < IMAGE_WIDTH &&
                   image_brightness(image, (struct point){right + 1, y}) == ink.brightness)
                right++;
            canvas_line(canvas, &ink, (struct point){left, y}, (struct point){right, y});
        }
    }
}
