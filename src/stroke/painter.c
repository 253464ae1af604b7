#include "stroke/painter.h"

#include "base/utf8.h"
#include "raster/vector.h"
#include "raster/walk.h"

#include <math.h>

enum { LETTER_DESCENT = 7, LETTER_ASCENT = 23 }; /* steps that any letter keeps within */

/* Every vector starts with a dash, which lasts half the period. */
static void paint_dashes(struct painter *painter, struct point from, struct point to, double period)
{
    const uint8_t dimming = FULL_BRIGHTNESS - tube_brightness(painter->beam.condition);
    const double length = tube_distance_cm(from, to) * (STROKE_SIDE / TUBE_WIDTH_CM);
    struct walk walk = walk_begin(tube_dot(painter->tube, from), tube_dot(painter->tube, to), false);
    const double halves_per_dot = 2 * length / period / max_i32(walk.major, 1);
    for (int32_t i = 0; i < walk.count; i++, walk_step(&walk))
        if ((int32_t)(i * halves_per_dot) % 2 == 0)
            image_shade_dot(painter->image, (uint32_t)walk.address, dimming);
    painter->image->shaded |= dimming != 0;
    painter->image->age++;
}

/* The beam dwells here. A dot cannot be brighter than full, so it is made larger. */
static void paint_spot(struct painter *painter, struct point place)
{
    const struct point dot = tube_dot(painter->tube, place);
    const uint8_t brightness = tube_text_brightness(painter->beam.condition);
    vector_draw_shaded(painter->image, (struct point){dot.x - 1, dot.y}, (struct point){dot.x + 1, dot.y},
                       brightness);
    vector_draw_shaded(painter->image, (struct point){dot.x, dot.y - 1}, (struct point){dot.x, dot.y + 1},
                       brightness);
}

static void paint_vector(struct painter *painter, struct point from, struct point to)
{
    const struct tube *tube = painter->tube;
    const uint16_t condition = painter->beam.condition;
    const enum vector_style type = word_line_type(condition);
    if ((type == STYLE_BRIGHT_ENDS || type == STYLE_ENDS_ONLY) && tube_holds(to))
        paint_spot(painter, to);
    if (type == STYLE_ENDS_ONLY || (tube->clips && !tube_clip(&from, &to)))
        return;
    if (type == STYLE_LONG_DASHES || type == STYLE_SHORT_DASHES)
        paint_dashes(painter, from, to, tube_dash_period(type));
    else
        vector_draw_shaded(painter->image, tube_dot(tube, from), tube_dot(tube, to),
                           tube_brightness(condition));
}

static void paint_glyph_line(void *context, struct point from, struct point to)
{
    struct painter *painter = context;
    vector_draw_shaded(painter->image, tube_dot(painter->tube, from), tube_dot(painter->tube, to),
                       tube_text_brightness(painter->beam.condition));
}

static struct point in_cell(const struct painter *painter, struct point origin, int32_t across, int32_t up)
{
    return point_add(origin, beam_text_offset(&painter->beam, painter->tube->model, across, up));
}

/* Whether part of a letter or accent lies past an edge, where it must wrap round or be clipped. */
static bool crosses_edge(const struct painter *painter, const struct stroke_glyph *glyph, struct point origin)
{
    enum { REACH = 5 * 30 }; /* of the largest accent */
    if (rectangle_holds((struct rectangle){REACH, REACH, STROKE_SIDE - REACH, STROKE_SIDE - REACH}, origin))
        return false;
    if (tube_holds(in_cell(painter, origin, 0, -LETTER_DESCENT)) && glyph->advance_x > 0 &&
        tube_holds(in_cell(painter, origin, CELL_STEPS, LETTER_ASCENT)))
        return false;
    const struct glyph_step *steps = &stroke_glyph_steps[glyph->first_step];
    for (size_t i = 0; i < glyph->step_count; i++)
        if (!tube_holds(in_cell(painter, origin, steps[i].x, steps[i].y)))
            return true;
    return !tube_holds(origin);
}

static void add_caption(struct painter *painter, const struct stroke_glyph *glyph, struct point origin)
{
    const struct point back = beam_turn(&painter->beam, (struct point){-1, 0});
    const struct point next = tube_dot(painter->tube, in_cell(painter, origin, CELL_STEPS, CELL_STEPS));
    struct caption caption = {.box =
                                  rectangle_between(tube_dot(painter->tube, origin), point_add(next, back)),
                              .direction = (enum direction)painter->beam.text_rotation};
    caption.box = rectangle_overlap(caption.box, WHOLE_IMAGE);
    utf8_encode(glyph->character, caption.text);
    captions_add(&painter->image->captions, &caption);
    painter->captioned++;
}

static void paint_character(struct painter *painter, uint16_t word, struct point origin)
{
    const struct tube *tube = painter->tube;
    const struct stroke_glyph *glyph = beam_glyph(word);
    const bool is_letter = hint_is_letter(glyph);
    if ((!is_letter && !hint_is_accent(glyph)) || crosses_edge(painter, glyph, origin)) {
        beam_trace_glyph(&painter->beam, tube, word, origin, paint_glyph_line, painter);
        return;
    }
    const struct point dot = tube_dot(tube, is_letter ? origin : in_cell(painter, origin, -CELL_STEPS, 0));
    const uint8_t brightness = tube_text_brightness(painter->beam.condition);
    if (painter->cache)
        letter_cache_draw(painter->cache, painter->image, tube, &painter->beam, word, dot, brightness);
    else
        hint_draw(painter->image, tube, &painter->beam, glyph, dot, brightness);
    if (painter->captioned < PAINTER_CAPTION_LIMIT && is_letter && glyph->character != 0)
        add_caption(painter, glyph, origin);
}

void painter_paint(struct painter *painter, const uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const struct point from = painter->beam.at;
        beam_step(&painter->beam, painter->tube, words[i]);
        if (word_intensity(painter->beam.condition) == 0)
            continue;
        if (word_is_lit_vector(words[i]))
            paint_vector(painter, from, painter->beam.at);
        else if (word_kind(words[i]) == WORD_TEXT)
            paint_character(painter, words[i], from);
    }
}
