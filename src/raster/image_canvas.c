#include "raster/image_canvas.h"

#include "base/utf8.h"
#include "raster/walk.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SHORTEST_BAND = 6, /* dots; a thinner band looks like a line */
    LINE_COST = 16,
    DASH_COST = 4, /* for each dot; a solid one costs 1 */
};

static struct point to_dot(const struct image_canvas *self, double x, double y)
{
    return (struct point){(int32_t)(x * self->x_scale), (int32_t)(y * self->y_scale)};
}

static struct rectangle to_dots(const struct image_canvas *self, struct canvas_box box)
{
    return rectangle_between(to_dot(self, box.left, box.bottom), to_dot(self, box.right, box.top));
}

static void begin(struct canvas *canvas, const struct canvas_page *page)
{
    struct image_canvas *self = (struct image_canvas *)canvas;
    const double width = fmin(IMAGE_WIDTH, (double)IMAGE_HEIGHT / page->aspect);
    self->x_scale = width / page->width;
    self->y_scale = width * page->aspect / page->height;
    image_clear(self->image);
}

static void set_ink(struct canvas *canvas, const struct canvas_ink *ink)
{
    struct image_canvas *self = (struct image_canvas *)canvas;
    const bool is_solid = ink->dash_bits == 0xFF;
    self->hatch = ink->hatch;
    self->brightness = ink->brightness;
    self->colour = !canvas->is_monochrome && colour_is_trace(ink->colour)
                       ? (uint8_t)(1 + (ink->colour - 1) % TRACE_COLOUR_COUNT)
                       : 0;
    self->image->has_pens |= self->colour != 0;
    self->pen.mode = ink->hatch && !is_solid ? DRAW_JAM : DRAW_SET;
    self->pen.style = is_solid ? PEN_SOLID : PEN_DASHED;
    if (!is_solid)
        self->pen.dashes = (struct dashes){
            ink->dash_bits, (uint8_t)fmin(round(ink->dash_period * self->x_scale / 8), UINT8_MAX)};
}

/* Gaps get the pen too: those of a trace are opaque, and the grid comes before any trace. */
static void colour_line(struct image_canvas *self, struct point from, struct point to)
{
    struct walk walk = walk_begin(from, to, false);
    for (int32_t i = 0; i < walk.count; i++, walk_step(&walk))
        self->image->pens[walk.address] = self->colour;
    self->canvas.cost += (uint64_t)walk.count;
}

static void colour_area(struct image_canvas *self, struct rectangle area)
{
    area = rectangle_overlap(area, WHOLE_IMAGE);
    for (int32_t y = area.bottom; y <= area.top && area.left <= area.right && self->image->has_pens; y++)
        memset(&self->image->pens[image_address((struct point){area.left, y})], self->colour,
               (size_t)(area.right - area.left) + 1);
}

/* Only solid lines can be dim. */
static inline void draw_line(struct image_canvas *self, struct point from, struct point to)
{
    const bool is_solid = self->pen.style == PEN_SOLID;
    if (!is_solid) {
        const bool joined = point_equals(from, self->end);
        self->pen.phase = joined ? self->pen.phase : 0;
        vector_draw(self->image, &self->pen, from, to, joined);
    } else if (self->brightness < FULL_BRIGHTNESS) {
        vector_draw_shaded(self->image, from, to, self->brightness);
    } else {
        vector_draw(self->image, &SOLID_PEN, from, to, false);
    }
    if (self->image->has_pens)
        colour_line(self, from, to);
    self->at = self->end = to;
    const int32_t dots = max_i32(abs(to.x - from.x), abs(to.y - from.y));
    self->canvas.cost += (uint64_t)(LINE_COST + dots * (is_solid ? 1 : DASH_COST));
}

static void move(struct canvas *canvas, double x, double y)
{
    struct image_canvas *self = (struct image_canvas *)canvas;
    self->at = to_dot(self, x, y);
}

static void line(struct canvas *canvas, double x, double y)
{
    struct image_canvas *self = (struct image_canvas *)canvas;
    draw_line(self, self->at, to_dot(self, x, y));
}

/* In the largest font that fits the cell. */
static void write_text(struct canvas *canvas, const struct canvas_text *place, const char *text)
{
    struct image_canvas *self = (struct image_canvas *)canvas;
    const double width = place->cell_width * self->x_scale;
    const struct font *font = width >= screen_font.width     ? &screen_font
                              : width >= graphics_font.width ? &graphics_font
                                                             : &small_font;
    const struct lettering style = {font, 1, place->direction, false, DRAW_SET, place->along, place->across};
    lettering_draw(self->image, &style, to_dot(self, place->x, place->y), text);
}

/* For a display that is too coarse to show the strokes. */
static void add_caption(struct canvas *canvas, const struct canvas_text *place, const char *text)
{
    struct image_canvas *self = (struct image_canvas *)canvas;
    const struct point start = to_dot(self, place->x, place->y);
    const double pitch = fmin(place->cell_width * self->x_scale, IMAGE_WIDTH);
    const struct point end = lettering_step(
        place->direction, start, (int32_t)(pitch * (double)utf8_length(text)), (int32_t)(1.2 * pitch));
    struct caption caption = {.box = rectangle_between(start, end), .direction = place->direction};
    utf8_copy_printable(caption.text, sizeof caption.text, text);
    captions_add(&self->image->captions, &caption);
}

/* Null if the text is large enough for its strokes, is too small for any font, or is not upright. */
static const struct font *font_for(const struct image_canvas *self, const struct canvas_label *place,
                                   const char *text)
{
    const struct point up = lettering_step(canvas_label_direction(place), (struct point){0, 0}, 0, 1);
    const double pitch = hypot(place->advance.x, place->advance.y) * self->x_scale;
    const double height = (place->height.x * up.x + place->height.y * up.y) * self->y_scale;
    const double lean = fabs(place->height.x * up.y + place->height.y * up.x) * self->y_scale;
    const struct font *font =
        pitch >= graphics_font.width - 1 && height >= 4.5 ? &graphics_font : &small_font;
    if (pitch < small_font.width || height < 3 || height > graphics_font.height || lean > 1e-3)
        return NULL;
    for (uint32_t character; (character = utf8_next(&text)) != 0;)
        if (!font_find(font, character))
            return NULL;
    return font;
}

/* Strokes a few dots long run together, so a dot-matrix glyph takes the place of each character. */
static bool write_label(struct canvas *canvas, const struct canvas_label *place, const char *text)
{
    struct image_canvas *self = (struct image_canvas *)canvas;
    const struct font *font = font_for(self, place, text);
    const enum direction direction = canvas_label_direction(place);
    if (!font)
        return false;
    struct canvas_point at = place->origin;
    for (uint32_t character; (character = utf8_next(&text)) != 0;) {
        const uint16_t *rows = font_find(font, character);
        for (int32_t i = 0; i < font->width * font->height; i++) {
            const struct point dot = lettering_step(direction, to_dot(self, at.x, at.y), i % font->width,
                                                    font->height - 1 - font->descent - i / font->width);
            if (rows[i / font->width] >> (font->width - 1 - i % font->width) & 1)
                draw_line(self, dot, dot);
        }
        at = (struct canvas_point){at.x + place->advance.x, at.y + place->advance.y};
    }
    return true;
}

static void fill_dots(struct image *image, const uint8_t *hatch, struct rectangle area)
{
    struct pen pen = SOLID_PEN;
    if (hatch) {
        pen = (struct pen){.mode = DRAW_JAM, .style = PEN_AREA};
        memcpy(pen.area, hatch, sizeof pen.area);
    }
    if (area.left == area.right)
        vector_draw(image, &pen, (struct point){area.left, area.bottom}, (struct point){area.left, area.top},
                    false);
    else
        vector_fill(image, &pen, area);
}

static void fill(struct canvas *canvas, struct canvas_box box)
{
    struct image_canvas *self = (struct image_canvas *)canvas;
    fill_dots(self->image, self->hatch, to_dots(self, box));
    colour_area(self, to_dots(self, box));
}

static void erase(struct canvas *canvas, struct canvas_box box)
{
    struct image_canvas *self = (struct image_canvas *)canvas;
    vector_fill(self->image, &(struct pen){.mode = DRAW_CLEAR, .style = PEN_SOLID}, to_dots(self, box));
}

/* Dashes cannot be seen in noise, so neighbouring bands form a hatched area with a solid outline. */
static void draw_band(struct image_canvas *self, struct rectangle band)
{
    const struct rectangle before = self->band;
    struct rectangle inside = {band.left, max_i32(band.bottom + 1, before.bottom), band.right,
                               min_i32(band.top - 1, before.top)};
    fill_dots(self->image, NULL, band);
    colour_area(self, band);
    if (abs(before.left - band.left) == 1 && !rectangle_is_empty(inside)) {
        fill_dots(self->image, self->hatch, inside);
        /* The line that joins the two has overdrawn the hatching of the one before. */
        inside = rectangle_overlap((struct rectangle){before.left, inside.bottom, before.left, inside.top},
                                   (struct rectangle){0, before.bottom + 1, IMAGE_WIDTH, before.top - 1});
        if (!rectangle_is_empty(inside))
            fill_dots(self->image, self->hatch, inside);
    }
    self->band = band;
    self->canvas.cost += 3 * DASH_COST * (uint64_t)(band.top - band.bottom);
}

/* Each dot is drawn once, or the dashes would fill each other's gaps. */
static void draw_span(struct canvas *canvas, const struct canvas_span *span)
{
    struct image_canvas *self = (struct image_canvas *)canvas;
    const struct point low = to_dot(self, span->x, span->low);
    const struct point high = to_dot(self, span->x, span->high);
    const struct point last = to_dot(self, span->x, span->last);
    const int32_t rise = last.y - to_dot(self, span->x, span->first).y;
    if (self->hatch && high.y - low.y >= max_i32(abs(rise) + SHORTEST_BAND / 2, SHORTEST_BAND))
        draw_band(self, rectangle_between(low, high));
    else
        draw_line(self, rise >= 0 ? low : high, rise >= 0 ? high : low);
    self->end = last;
}

struct image_canvas image_canvas_make(struct image *image)
{
    return (struct image_canvas){
        .canvas = {begin, set_ink, move, line, write_text, fill, draw_span, erase, .caption = add_caption,
                   .label = write_label, .is_monochrome = true, .is_bitmap = true, .subpixels = 1},
        .image = image,
        .x_scale = 1,
        .y_scale = 1,
        .pen = SOLID_PEN,
        .brightness = FULL_BRIGHTNESS,
        .end = {-1, -1},
    };
}

struct image_canvas image_canvas_make_coloured(struct image *image)
{
    struct image_canvas coloured = image_canvas_make(image);
    coloured.canvas.is_monochrome = false;
    return coloured;
}
