#include "fine/recording.h"

#include "base/slice.h"
#include "raster/clip.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_CAPACITY = 1 << 15,
    LARGEST_MARK = 2048, /* pixels, of an em, a radius or a line's width */
    FAR_AWAY = 1 << 22,  /* pixels; cairo's coordinates end at twice this */
};

/* In pixels. Shorter horizontal and vertical lines are parts of letters and curves. */
static const double shortest_rule = 12;

static struct recording *recording_of(struct canvas *canvas)
{
    return (struct recording *)canvas;
}

static bool make_room(struct recording *self, size_t count)
{
    if (self->drain && self->count > 0) {
        self->drain(self->context, self);
        self->count = 0;
    }
    size_t capacity = self->capacity > 0 ? self->capacity : FIRST_CAPACITY;
    while (capacity < self->count + count)
        capacity *= 2;
    struct mark *marks =
        self->count + count <= self->limit ? realloc(self->marks, capacity * sizeof *marks) : NULL;
    if (marks) {
        self->marks = marks;
        self->capacity = capacity;
    }
    self->has_lost_marks |= !marks;
    return marks != NULL;
}

/* Null if they are lost. */
static inline struct mark *reserve(struct recording *self, size_t count)
{
    if (self->count + count > min_size(self->capacity, self->limit) && !make_room(self, count))
        return NULL;
    self->count += count;
    return &self->marks[self->count - count];
}

/* Returns the place for `data_size` bytes that follow the mark, or null if it is lost. */
static inline void *add(struct recording *self, struct mark mark, size_t data_size)
{
    mark.followers = (uint16_t)((data_size + sizeof mark - 1) / sizeof mark);
    struct mark *place = reserve(self, 1U + mark.followers);
    if (!place)
        return NULL;
    *place = mark;
    return place + 1;
}

static double within(double value, double low, double high)
{
    return value > low ? (value < high ? value : high) : low;
}

static void begin(struct canvas *canvas, const struct canvas_page *page)
{
    struct recording *self = recording_of(canvas);
    self->placement = placement_of(self->picture, page);
    canvas->ink(canvas, &SOLID_INK(COLOUR_TEXT));
}

static void set_ink(struct canvas *canvas, const struct canvas_ink *ink)
{
    struct recording *self = recording_of(canvas);
    const double scale = self->placement.scale.x;
    const double width = ink->width > 0 ? ink->width * scale : placement_hairline(&self->placement);
    const bool is_dashed = ink->dash_bits != 0xFF && ink->dash_period * scale >= 2;
    self->ink = (struct mark_ink){fine_rgb(self->picture->style, ink->colour),
                                  ink->brightness,
                                  ink->dash_bits,
                                  (float)fmin(width, LARGEST_MARK),
                                  is_dashed ? (float)(ink->dash_period * scale) : 0,
                                  canvas->is_crowded};
    canvas->has_thinned_lines |= canvas->is_crowded && !self->is_scalable && width > 1 && width < 2;
    add(self, (struct mark){MARK_INK, .ink = self->ink}, 0);
}

static void move(struct canvas *canvas, double x, double y)
{
    struct recording *self = recording_of(canvas);
    self->pen = placement_pixel(&self->placement, x, y);
    self->phase = 0;
}

/* To where a line of this width covers whole pixels. */
static struct canvas_point snap(struct canvas_point pixel, double width)
{
    const double offset = lround(width) % 2 == 1 ? 0.5 : 0;
    return (struct canvas_point){round(pixel.x - offset) + offset, round(pixel.y - offset) + offset};
}

static bool is_in_view(const struct recording *self, struct canvas_point pixel, double reach)
{
    return pixel.x > -reach && pixel.x < self->placement.size.width + reach && pixel.y > -reach &&
           pixel.y < self->placement.size.height + reach;
}

static void line(struct canvas *canvas, double x, double y)
{
    struct recording *self = recording_of(canvas);
    struct canvas_point from = self->pen;
    struct canvas_point to = self->pen = placement_pixel(&self->placement, x, y);
    /* A fast path, with no snapping, clipping or copying. */
    if (self->ink.is_crowded && self->ink.dash_period == 0 && is_in_view(self, from, 0) &&
        is_in_view(self, to, 0)) {
        struct mark *place = reserve(self, 1);
        if (place)
            *place =
                (struct mark){MARK_LINE, .line = {(float)from.x, (float)from.y, (float)to.x, (float)to.y, 0}};
        return;
    }
    /* Otherwise the lines of a graticule would differ in sharpness, and so seem to differ in brightness. */
    if (!self->is_scalable && !self->placement.is_exact && (from.x == to.x || from.y == to.y) &&
        fabs(to.x - from.x) + fabs(to.y - from.y) >= shortest_rule) {
        from = snap(from, self->ink.width);
        to = snap(to, self->ink.width);
    }
    const struct canvas_point step = {to.x - from.x, to.y - from.y};
    const double period = self->ink.dash_period;
    const double length = period > 0 ? hypot(step.x, step.y) : 0;
    const double reach = self->ink.width + 1;
    double part[2] = {0, 1};
    const struct extent size = self->placement.size;
    if (clip_line(&(struct canvas_box){-reach, -reach, size.width + reach, size.height + reach}, from, step,
                  part))
        add(self,
            (struct mark){MARK_LINE,
                          .line = {(float)(from.x + part[0] * step.x), (float)(from.y + part[0] * step.y),
                                   (float)(from.x + part[1] * step.x), (float)(from.y + part[1] * step.y),
                                   period > 0 ? (float)fmod(self->phase + part[0] * length, period) : 0}},
            0);
    self->phase += isfinite(length) ? length : 0;
}

static void add_box(struct recording *self, enum mark_kind kind, struct canvas_box box)
{
    const struct canvas_point a = placement_pixel(&self->placement, box.left, box.top);
    const struct canvas_point b = placement_pixel(&self->placement, box.right, box.bottom);
    const struct extent size = self->placement.size;
    const struct mark_box seen = {
        (float)within(fmin(a.x, b.x), 0, size.width), (float)within(fmin(a.y, b.y), 0, size.height),
        (float)within(fmax(a.x, b.x), 0, size.width), (float)within(fmax(a.y, b.y), 0, size.height)};
    if (seen.left < seen.right && seen.top < seen.bottom)
        add(self, (struct mark){(uint8_t)kind, .box = seen}, 0);
}

static void fill(struct canvas *canvas, struct canvas_box box)
{
    add_box(recording_of(canvas), MARK_BOX, box);
}

static void span(struct canvas *canvas, const struct canvas_span *span)
{
    struct recording *self = recording_of(canvas);
    add_box(self, self->placement.is_exact ? MARK_SPAN : MARK_BOX,
            (struct canvas_box){span->x - 0.5, span->low, span->x + 0.5, span->high});
}

static void polygon(struct canvas *canvas, const struct canvas_point *corners, size_t count)
{
    struct recording *self = recording_of(canvas);
    self->has_lost_marks |= count > MARK_CORNER_LIMIT;
    if (count > MARK_CORNER_LIMIT)
        return;
    char *data =
        add(self, (struct mark){MARK_POLYGON, .corner_count = (uint32_t)count}, count * sizeof(float[2]));
    for (size_t i = 0; data && i < count; i++) {
        const struct canvas_point pixel = placement_pixel(&self->placement, corners[i].x, corners[i].y);
        const float pair[] = {(float)within(pixel.x, -FAR_AWAY, FAR_AWAY),
                              (float)within(pixel.y, -FAR_AWAY, FAR_AWAY)};
        memcpy(data + i * sizeof pair, pair, sizeof pair);
    }
}

static void disc(struct canvas *canvas, struct canvas_point centre, double radius)
{
    struct recording *self = recording_of(canvas);
    const struct canvas_point pixel = placement_pixel(&self->placement, centre.x, centre.y);
    radius = radius > 0 ? within(radius * self->placement.scale.x, 0.5, LARGEST_MARK)
                        : (double)SPOT_HAIRLINES * placement_hairline(&self->placement);
    if (is_in_view(self, pixel, radius + 1))
        add(self, (struct mark){MARK_DISC, .disc = {(float)pixel.x, (float)pixel.y, (float)radius}}, 0);
}

static void add_text(struct recording *self, const struct canvas_text *place, const char *text,
                     bool is_hidden)
{
    const struct canvas_point pixel = placement_pixel(&self->placement, place->x, place->y);
    const double em = text_em(place) * self->placement.scale.x;
    const size_t size = min_size(strlen(text) + 1, MARK_TEXT_LIMIT);
    if (!(em >= 1 && em <= (double)LARGEST_MARK) || !is_in_view(self, pixel, em * (double)size))
        return;
    const enum font_face face = place->font_size <= 0 ? FACE_MONOSPACE
                                : place->is_bold      ? FACE_BOLD
                                                      : FACE_SANS;
    const struct mark mark = {MARK_TEXT, .text = {(float)pixel.x, (float)pixel.y,
                                                  (float)(text_baseline(place) * self->placement.scale.x),
                                                  (float)em, (uint8_t)face, (uint8_t)place->direction,
                                                  (uint8_t)place->along, is_hidden}};
    char *data = add(self, mark, size);
    if (data)
        slice_copy(data, size, slice_of(text));
}

static void text(struct canvas *canvas, const struct canvas_text *place, const char *text)
{
    add_text(recording_of(canvas), place, text, false);
}

static void caption(struct canvas *canvas, const struct canvas_text *place, const char *text)
{
    add_text(recording_of(canvas), place, text, true);
}

static double measure(struct canvas *canvas, const char *text, double font_size, bool is_bold)
{
    const struct recording *self = recording_of(canvas);
    return self->measure(self->context, text, is_bold ? FACE_BOLD : FACE_SANS, font_size);
}

void recording_add(struct recording *recording, const struct fine_picture *picture)
{
    recording->picture = picture;
    recording->canvas = (struct canvas){
        .begin = begin,
        .ink = set_ink,
        .move = move,
        .line = line,
        .text = text,
        .fill = fill,
        .span = span,
        .polygon = polygon,
        .disc = disc,
        .caption = recording->is_scalable ? caption : NULL,
        .measure = recording->measure ? measure : NULL,
        .width = picture->size.width,
        .height = picture->size.height,
        .is_window = picture->is_window,
        .is_monochrome = picture->style.phosphor != PHOSPHOR_AUTO,
    };
    /* In case it begins no page. */
    const double width = picture->size.width;
    const double height = picture->size.height;
    recording->placement =
        placement_of(picture, &(struct canvas_page){width, height, height / width, .title = NULL});
    picture->drawable.draw(picture->drawable.context, &recording->canvas);
    recording->picture = NULL;
}

void recording_release(struct recording *recording)
{
    free(recording->marks);
    recording->marks = NULL;
    recording->count = recording->capacity = 0;
}
