#include "stroke/render/painter.h"

#include "base/utf8.h"
#include "raster/vector.h"

#include <math.h>

/* Steps from the beam that no letter exceeds, and no accent either. */
enum { LETTER_DESCENT = 7, LETTER_ASCENT = 23, GLYPH_REACH = 30 };

static inline void paint_dots(struct painter *painter, struct point from, struct point to, uint8_t brightness)
{
    if (painter->glow)
        glow_line(painter->glow, from, to, brightness);
    else
        vector_draw_shaded(painter->image, from, to, brightness);
}

/* Every vector starts with a dash, which lasts half the period. */
static void paint_dashes(struct painter *painter, struct point from, struct point to, double period)
{
    const uint8_t brightness = tube_brightness(painter->beam.condition);
    const double length = tube_distance_cm(from, to) * (STROKE_SIDE / TUBE_WIDTH_CM);
    struct walk walk = walk_begin(tube_dot(painter->tube, from), tube_dot(painter->tube, to), false);
    const double halves_per_dot = 2 * length / period / max_i32(walk.major, 1);
    for (int32_t i = 0; i < walk.count; i++, walk_step(&walk))
        if ((int32_t)(i * halves_per_dot) % 2 == 0)
            image_shade_dot(painter->image, (uint32_t)walk.address, FULL_BRIGHTNESS - brightness);
    painter->image->shaded |= brightness != FULL_BRIGHTNESS;
    painter->image->age++;
}

/* The beam dwells here. A dot cannot be brighter than full, so it is made larger. */
static void paint_spot(struct painter *painter, struct point place)
{
    const struct point dot = tube_dot(painter->tube, place);
    const uint8_t brightness = tube_text_brightness(painter->beam.condition);
    paint_dots(painter, (struct point){dot.x - 1, dot.y}, (struct point){dot.x + 1, dot.y}, brightness);
    paint_dots(painter, (struct point){dot.x, dot.y - 1}, (struct point){dot.x, dot.y + 1}, brightness);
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
        paint_dots(painter, tube_dot(tube, from), tube_dot(tube, to), tube_brightness(condition));
}

static void paint_glyph_line(void *context, struct point from, struct point to)
{
    struct painter *painter = context;
    paint_dots(painter, tube_dot(painter->tube, from), tube_dot(painter->tube, to),
               tube_text_brightness(painter->beam.condition));
}

static struct point in_cell(const struct painter *painter, struct point origin, int32_t across, int32_t up)
{
    return point_add(origin, beam_text_offset(&painter->beam, painter->tube->model, across, up));
}

static struct point cell_dot(const struct painter *painter, struct point origin, int32_t across, int32_t up)
{
    return tube_dot(painter->tube, rectangle_nearest(WHOLE_TUBE, in_cell(painter, origin, across, up)));
}

/* Whether part of a letter or accent lies past an edge, where it must wrap round or be clipped. */
static bool crosses_edge(const struct painter *painter, const struct stroke_glyph *glyph, struct point origin)
{
    const int32_t reach = GLYPH_REACH * (painter->beam.text_size + 2);
    if (rectangle_holds((struct rectangle){reach, reach, STROKE_SIDE - 1 - reach, STROKE_SIDE - 1 - reach},
                        origin))
        return false;
    if (hint_is_letter(glyph) && tube_holds(in_cell(painter, origin, 0, -LETTER_DESCENT)) &&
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
    const struct point next = cell_dot(painter, origin, CELL_STEPS, CELL_STEPS);
    struct caption caption = {.box =
                                  rectangle_between(tube_dot(painter->tube, origin), point_add(next, back)),
                              .direction = (enum direction)painter->beam.text_rotation};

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
    const struct point dot = is_letter ? tube_dot(tube, origin) : cell_dot(painter, origin, -CELL_STEPS, 0);
    const uint8_t brightness = tube_text_brightness(painter->beam.condition);
    if (!painter->glow || !glow_letter(painter->glow, tube, &painter->beam, word, dot, brightness))
        hint_draw(painter->image, tube, &painter->beam, glyph, dot, brightness);
    if (painter->captioned < PAINTER_CAPTION_LIMIT && is_letter && glyph->character != 0)
        add_caption(painter, glyph, origin);
}

/* The commonest words, PLOT and GRAPH of solid lines, with all state in registers. Returns how many it took.
 */
static size_t paint_solid_run(struct painter *painter, const uint16_t *words, size_t count)
{
    const struct tube tube = {.fit = painter->tube->fit};
    const uint8_t brightness = tube_brightness(painter->beam.condition);
    struct glow *glow = painter->glow;
    struct beam beam = painter->beam;
    size_t taken = 0;
    for (; taken < count && word_kind(words[taken]) < WORD_TEXT; taken++) {
        const uint16_t word = words[taken];
        const struct point from = beam.at;
        beam_step_vector(&beam, &tube, word);
        if (word_is_lit_vector(word))
            glow_line(glow, tube_dot(&tube, from), tube_dot(&tube, beam.at), brightness);
    }
    painter->beam = beam;
    return taken;
}

static void paint_word(struct painter *painter, uint16_t word)
{
    const struct point from = painter->beam.at;
    beam_step(&painter->beam, painter->tube, word);
    if (word_intensity(painter->beam.condition) == 0)
        return;
    if (word_is_lit_vector(word))
        paint_vector(painter, from, painter->beam.at);
    else if (word_kind(word) == WORD_TEXT)
        paint_character(painter, word, from);
}

void painter_paint(struct painter *painter, const uint16_t *words, size_t count)
{
    const bool may_run = painter->glow && !painter->tube->clips;
    for (size_t i = 0; i < count;)
        if (may_run && word_kind(words[i]) < WORD_TEXT &&
            word_line_type(painter->beam.condition) == STYLE_SOLID)
            i += paint_solid_run(painter, words + i, count - i);
        else
            paint_word(painter, words[i++]);
}
