#include "plot/axes.h"

#include "base/utf8.h"
#include "plot/layout.h"
#include "plot/look.h"

#include <stdio.h>
#include <string.h>

static const struct ink plain_ink = {.dashes = {0xFF, 1}};
static const struct ink grid_ink = {.dashes = {0x88, 1}, .is_faint = true};

int32_t axes_centred(struct rectangle frame, int32_t width, struct rectangle area)
{
    return clamp_i32(rectangle_centre(frame).x, area.left + width / 2, area.right - width / 2);
}

static const char *skip_characters(const char *text, size_t count)
{
    while (count > 0 && utf8_next(&text) != 0)
        count--;
    return text;
}

void axes_shorten(char copy[PLOT_TEXT_SIZE], const char *text, size_t limit)
{
    static const char dots[] = "..";
    const size_t length = utf8_length(text);
    if (length <= limit) {
        snprintf(copy, PLOT_TEXT_SIZE, "%s", text);
        return;
    }
    const size_t kept = limit - min_size(strlen(dots), limit);
    const size_t tail = kept * 2 / 5;
    snprintf(copy, PLOT_TEXT_SIZE, "%.*s%s%s", (int)(skip_characters(text, kept - tail) - text), text, dots,
             skip_characters(text, length - tail));
}

static struct rectangle magnified(struct rectangle area, int32_t unit)
{
    return (struct rectangle){area.left * unit, area.bottom * unit, area.right * unit, area.top * unit};
}

void axes_draw_grid(struct surface *surface, const struct layout *layout)
{
    const struct rectangle frame = magnified(layout->frame, surface->fineness);
    const struct scale across = layout_x_scale(layout, surface->fineness);
    const struct scale up = layout_y_scale(layout, surface->fineness);
    for (size_t i = 0; i < layout->x.label_count; i++) {
        const int32_t x = scale_locate(&across, layout->x.labels[i].value);
        surface->line(surface, &grid_ink, (struct point){x, frame.bottom}, (struct point){x, frame.top});
    }
    for (size_t i = 0; i < layout->y.label_count; i++) {
        const int32_t y = scale_locate(&up, layout->y.labels[i].value);
        surface->line(surface, &grid_ink, (struct point){frame.left, y}, (struct point){frame.right, y});
    }
}

/* One side of the frame. */
struct side {
    const struct axis *axis;
    struct scale scale;
    bool is_horizontal;
    int32_t edge;
    struct lettering labels;
};

static struct point beside(const struct surface *surface, const struct side *side, double value, int32_t dots)
{
    const int32_t along = scale_locate(&side->scale, value);
    const int32_t out = (side->edge - dots) * surface->fineness;
    return side->is_horizontal ? (struct point){along, out} : (struct point){out, along};
}

static void draw_side(struct surface *surface, const struct side *side)
{
    const struct axis *axis = side->axis;
    for (size_t i = 0; i < axis->tick_count; i++)
        surface->line(surface, &plain_ink, beside(surface, side, axis->ticks[i], 0),
                      beside(surface, side, axis->ticks[i], SMALL_TICK_LENGTH));
    for (size_t i = 0; i < axis->label_count; i++)
        surface->line(surface, &plain_ink, beside(surface, side, axis->labels[i].value, 0),
                      beside(surface, side, axis->labels[i].value, TICK_LENGTH));
    for (size_t i = 0; i < axis->label_count; i++)
        surface->text(surface, &side->labels, beside(surface, side, axis->labels[i].value, LABEL_DISTANCE),
                      axis->labels[i].text);
}

/* The name gives way to the note, without which the labels would be misread. Returns the width. */
static int32_t name_with_note(char text[PLOT_TEXT_SIZE], const char *name, const char *note, int32_t room)
{
    const size_t note_length = note[0] ? strlen(note) + strlen(" ()") : 0;
    const size_t limit = (size_t)(room / graphics_font.width);
    enum { SHORTEST_NAME = 4 };
    axes_shorten(text, limit >= note_length + SHORTEST_NAME ? name : "",
                 limit - min_size(note_length, limit));
    const size_t length = strlen(text);
    if (note[0])
        snprintf(text + length, PLOT_TEXT_SIZE - length, length > 0 ? " (%s)" : "%s", note);
    return (int32_t)utf8_length(text) * graphics_font.width;
}

static void write_at(struct surface *surface, struct lettering style, struct point dot, const char *text)
{
    style.size = 1;
    style.mode = DRAW_SET;
    style.along = ALIGN_MIDDLE;
    if (text[0])
        surface->text(surface, &style, (struct point){dot.x * surface->fineness, dot.y * surface->fineness},
                      text);
}

static void draw_names(struct surface *surface, const struct plot *plot, const struct layout *layout)
{
    const struct rectangle area = plot->area;
    const struct rectangle frame = layout->frame;
    char text[PLOT_TEXT_SIZE];

    const int32_t x_end = layout->legend.is_beside ? frame.right : area.right;
    const struct rectangle below = {area.left, 0, x_end, 0};
    int32_t width = name_with_note(text, plot->x_name, layout->x.note, below.right - below.left);
    write_at(surface, (struct lettering){.font = &graphics_font},
             (struct point){axes_centred(frame, width, below), area.bottom + PLOT_MARGIN}, text);

    name_with_note(text, plot->y_name, layout->y.note, frame.top - frame.bottom);

    write_at(surface,
             (struct lettering){.font = &graphics_font, .direction = DIRECTION_UP, .across = ALIGN_END},
             (struct point){area.left + PLOT_MARGIN, rectangle_centre(frame).y}, text);

    const int32_t room = area.right - area.left;
    const struct font *font =
        utf8_length(plot->title) > (size_t)(room / screen_font.width) ? &graphics_font : &screen_font;
    axes_shorten(text, plot->title, (size_t)(room / font->width));
    width = (int32_t)utf8_length(text) * font->width;
    write_at(surface, (struct lettering){.font = font, .across = ALIGN_END},
             (struct point){axes_centred(frame, width, area), area.top - PLOT_MARGIN}, text);
}

void axes_draw(struct surface *surface, const struct plot *plot, const struct layout *layout)
{
    const int32_t unit = surface->fineness;
    const struct side sides[] = {
        {&layout->x,
         layout_x_scale(layout, unit),
         true,
         layout->frame.bottom,
         {&graphics_font, 1, .mode = DRAW_SET, .along = ALIGN_MIDDLE, .across = ALIGN_END}},
        {&layout->y,
         layout_y_scale(layout, unit),
         false,
         layout->frame.left,
         {&graphics_font, 1, .mode = DRAW_SET, .along = ALIGN_END, .across = ALIGN_MIDDLE}},
    };
    look_draw_outline(surface, &plain_ink, magnified(layout->frame, unit));
    for (size_t i = 0; i < ARRAY_LENGTH(sides); i++)
        draw_side(surface, &sides[i]);
    draw_names(surface, plot, layout);
}
