/* A fine canvas that keeps what is drawn on it, and fails if anything leaves the page. */
#ifndef TESTS_PLOT_FINE_CANVAS_H
#define TESTS_PLOT_FINE_CANVAS_H

#include "base/utf8.h"
#include "plot/plotting.h"

#include <stdio.h>

struct kept_text {
    struct canvas_box box;
    char text[PLOT_TEXT_SIZE];
};

struct fine_canvas {
    struct canvas canvas;
    struct canvas_ink ink;
    size_t text_count;
    struct kept_text texts[256];
    size_t shape_counts[UINT8_MAX + 1];       /* by colour */
    struct canvas_box extents[UINT8_MAX + 1]; /* of those shapes */
    struct canvas_box last_fill;
    uint64_t fill_hash; /* of the place and opacity of every fill */
};

static inline void keep_place(struct canvas *canvas, double x, double y)
{
    struct fine_canvas *self = (struct fine_canvas *)canvas;
    struct canvas_box *box = &self->extents[self->ink.colour];
    if (!(x >= 0 && x <= canvas->width && y >= 0 && y <= canvas->height))
        fail_msg("colour %d leaves a page of %dx%d at %g,%g", self->ink.colour, canvas->width, canvas->height,
                 x, y);
    if (self->shape_counts[self->ink.colour]++ == 0)
        *box = (struct canvas_box){x, y, x, y};
    *box =
        (struct canvas_box){fmin(box->left, x), fmin(box->bottom, y), fmax(box->right, x), fmax(box->top, y)};
}

static inline void keep_page(struct canvas *canvas, const struct canvas_page *page)
{
    struct fine_canvas *self = (struct fine_canvas *)canvas;
    assert_true(page->width == canvas->width && page->height == canvas->height);
    self->text_count = 0;
    self->fill_hash = 0;
    memset(self->shape_counts, 0, sizeof self->shape_counts);
}

static inline void keep_ink(struct canvas *canvas, const struct canvas_ink *ink)
{
    ((struct fine_canvas *)canvas)->ink = *ink;
}

static inline void keep_fill(struct canvas *canvas, struct canvas_box box)
{
    keep_place(canvas, box.left, box.bottom);
    keep_place(canvas, box.right, box.top);
    struct fine_canvas *self = (struct fine_canvas *)canvas;
    self->last_fill = box;
    const double parts[] = {box.left, box.bottom, box.right, box.top, self->ink.brightness};
    for (size_t i = 0; i < ARRAY_LENGTH(parts); i++)
        self->fill_hash = self->fill_hash * 65599 + (uint64_t)parts[i];
}

static inline void keep_polygon(struct canvas *canvas, const struct canvas_point *corners, size_t count)
{
    for (size_t i = 0; i < count; i++)
        keep_place(canvas, corners[i].x, corners[i].y);
}

static inline void keep_disc(struct canvas *canvas, struct canvas_point centre, double radius)
{
    keep_place(canvas, centre.x - radius, centre.y - radius);
    keep_place(canvas, centre.x + radius, centre.y + radius);
}

/* A font with equal digits and very unequal letters. */
static inline double measure_text(struct canvas *canvas, const char *text, double font_size, bool is_bold)
{
    (void)canvas;
    double ems = 0;
    for (uint32_t character; (character = utf8_next(&text)) != 0;)
        ems += character <= '9' ? 0.62 : 0.3 + character % 8 * 0.1;
    return ems * font_size * (is_bold ? 1.1 : 1);
}

static inline void keep_text(struct canvas *canvas, const struct canvas_text *place, const char *text)
{
    struct fine_canvas *self = (struct fine_canvas *)canvas;
    assert_true(self->text_count < ARRAY_LENGTH(self->texts) && place->font_size >= 9);
    struct kept_text *kept = &self->texts[self->text_count++];
    const double width = measure_text(canvas, text, place->font_size, place->is_bold);
    const double back = width * (double)place->along / 2;
    const double half = 0.55 * place->font_size;
    kept->box =
        place->direction == DIRECTION_UP
            ? (struct canvas_box){place->x - half, place->y - back, place->x + half, place->y - back + width}
            : (struct canvas_box){place->x - back, place->y - half, place->x - back + width, place->y + half};
    snprintf(kept->text, sizeof kept->text, "%s", text);
    assert_true(kept->box.left >= 0 && kept->box.bottom >= 0);
    assert_true(kept->box.right <= canvas->width && kept->box.top <= canvas->height);
}

static inline void reset_fine_canvas(struct fine_canvas *self, int32_t width, int32_t height)
{
    self->canvas = (struct canvas){.begin = keep_page,
                                   .ink = keep_ink,
                                   .move = keep_place,
                                   .line = keep_place,
                                   .text = keep_text,
                                   .fill = keep_fill,
                                   .polygon = keep_polygon,
                                   .disc = keep_disc,
                                   .measure = measure_text,
                                   .width = width,
                                   .height = height};
}

static inline const struct kept_text *find_text(const struct fine_canvas *self, const char *text)
{
    for (size_t i = 0; i < self->text_count; i++)
        if (strcmp(self->texts[i].text, text) == 0)
            return &self->texts[i];
    return NULL;
}

static inline bool boxes_meet(struct canvas_box a, struct canvas_box b)
{
    return a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;
}

static inline struct canvas_point middle_of(struct canvas_box box)
{
    return (struct canvas_point){(box.left + box.right) / 2, (box.bottom + box.top) / 2};
}

#endif
