#include "stroke/render/sketch.h"

enum { SPOT_RADIUS = 2 };

struct stroke_sketch {
    struct canvas *canvas;
    struct canvas_ink ink;
    struct point pen;
    bool can_continue; /* a line from `pen` needs no move */
};

static void use_ink(struct stroke_sketch *sketch, uint8_t brightness, double dash_period)
{
    if (brightness == sketch->ink.brightness && dash_period == sketch->ink.dash_period)
        return;
    sketch->ink = (struct canvas_ink){
        .brightness = brightness, .dash_bits = dash_period > 0 ? 0xF0 : 0xFF, .dash_period = dash_period};
    sketch->canvas->ink(sketch->canvas, &sketch->ink);
    sketch->can_continue = false;
}

static void sketch_line(void *context, struct point from, struct point to)
{
    struct stroke_sketch *sketch = context;
    if (!sketch->can_continue || !point_equals(from, sketch->pen))
        sketch->canvas->move(sketch->canvas, from.x, from.y);
    sketch->canvas->line(sketch->canvas, to.x, to.y);
    sketch->pen = to;
    sketch->can_continue = sketch->ink.dash_period == 0; /* dashes start again with each vector */
}

/* A small diamond, since a canvas has one width of pen. */
static void sketch_spot(struct stroke_sketch *sketch, struct point place)
{
    static const struct point corners[] = {
        {0, 0}, {SPOT_RADIUS, 0}, {0, SPOT_RADIUS}, {-SPOT_RADIUS, 0}, {0, -SPOT_RADIUS}, {SPOT_RADIUS, 0}};

    for (size_t i = 1; i < ARRAY_LENGTH(corners); i++)
        sketch_line(sketch, rectangle_nearest(WHOLE_TUBE, point_add(place, corners[i - 1])),
                    rectangle_nearest(WHOLE_TUBE, point_add(place, corners[i])));
}

static void sketch_vector(struct stroke_sketch *sketch, const struct beam *beam, struct point from)
{
    const enum vector_style type = word_line_type(beam->condition);
    struct point to = beam->at;
    if (type != STYLE_ENDS_ONLY && tube_clip(&from, &to)) {
        use_ink(sketch, tube_brightness(beam->condition), tube_dash_period(type));
        sketch_line(sketch, from, to);
    }
    if ((type == STYLE_BRIGHT_ENDS || type == STYLE_ENDS_ONLY) && tube_holds(beam->at)) {
        use_ink(sketch, tube_text_brightness(beam->condition), 0);
        sketch_spot(sketch, beam->at);
    }
}

void sketch_words(struct canvas *canvas, const struct tube *tube, struct beam beam, const uint16_t *words,
                  size_t count)
{
    struct stroke_sketch sketch = {.canvas = canvas};
    canvas->begin(canvas, &(struct canvas_page){.width = STROKE_SIDE,
                                                .height = STROKE_SIDE,
                                                .aspect = TUBE_HEIGHT_CM / TUBE_WIDTH_CM});
    for (size_t i = 0; i < count; i++) {
        const struct point from = beam.at;
        beam_step(&beam, tube, words[i]);
        if (word_intensity(beam.condition) == 0)
            continue;
        if (word_is_lit_vector(words[i])) {
            sketch_vector(&sketch, &beam, from);
        } else if (word_kind(words[i]) == WORD_TEXT) {
            use_ink(&sketch, tube_text_brightness(beam.condition), 0);
            beam_trace_glyph(&beam, tube, words[i], from, sketch_line, &sketch);
        }
    }
}
