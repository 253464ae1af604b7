#include "stroke/render/render.h"

enum { SPOT_RADIUS = 2 };

static void use_ink(struct canvas *canvas, uint8_t brightness, double dash_period)
{
    canvas_use_ink(canvas,
                   &(struct canvas_ink){0, brightness, dash_period > 0 ? 0xF0 : 0xFF, dash_period, NULL, 0});
}

/* Unlike canvas_line, this has no half-unit offset, and starts the dashes again with each vector. */
static void draw_line(void *context, struct point from, struct point to)
{
    struct canvas *canvas = context;
    if (!canvas->is_pen_down || !point_equals(from, canvas->pen))
        canvas->move(canvas, from.x, from.y);
    canvas->line(canvas, to.x, to.y);
    canvas->pen = to;
    canvas->is_pen_down = canvas->last_ink.dash_period == 0;
}

/* A small diamond, since a canvas has one width of pen. */
static void draw_spot(struct canvas *canvas, struct point place)
{
    static const struct point corners[] = {
        {0, 0}, {SPOT_RADIUS, 0}, {0, SPOT_RADIUS}, {-SPOT_RADIUS, 0}, {0, -SPOT_RADIUS}, {SPOT_RADIUS, 0}};

    for (size_t i = 1; i < ARRAY_LENGTH(corners); i++)
        draw_line(canvas, rectangle_nearest(WHOLE_TUBE, point_add(place, corners[i - 1])),
                  rectangle_nearest(WHOLE_TUBE, point_add(place, corners[i])));
}

static void draw_vector(struct canvas *canvas, const struct beam *beam, struct point from)
{
    const enum vector_style type = word_line_type(beam->condition);
    struct point to = beam->at;
    if (type != STYLE_ENDS_ONLY && tube_clip(&from, &to)) {
        use_ink(canvas, tube_brightness(beam->condition), tube_dash_period(type));
        draw_line(canvas, from, to);
    }
    if ((type == STYLE_BRIGHT_ENDS || type == STYLE_ENDS_ONLY) && tube_holds(beam->at)) {
        use_ink(canvas, tube_text_brightness(beam->condition), 0);
        draw_spot(canvas, beam->at);
    }
}

void stroke_draw_words(struct canvas *canvas, const struct tube *tube, struct beam beam,
                       const uint16_t *words, size_t count)
{
    canvas_set_subpixels(canvas, 1);
    canvas->begin(canvas, &(struct canvas_page){.width = STROKE_SIDE,
                                                .height = STROKE_SIDE,
                                                .aspect = TUBE_HEIGHT_CM / TUBE_WIDTH_CM});
    for (size_t i = 0; i < count; i++) {
        const struct point from = beam.at;
        beam_step(&beam, tube, words[i]);
        if (word_intensity(beam.condition) == 0)
            continue;
        if (word_is_lit_vector(words[i])) {
            draw_vector(canvas, &beam, from);
        } else if (word_kind(words[i]) == WORD_TEXT) {
            use_ink(canvas, tube_text_brightness(beam.condition), 0);
            beam_trace_glyph(&beam, tube, words[i], from, draw_line, canvas);
        }
    }
}
