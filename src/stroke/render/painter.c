#include "stroke/render/render.h"

#include "base/utf8.h"
#include "raster/vector.h"
#include "raster/walk.h"

#include <math.h>
#include <stdlib.h>

enum {
    /* In steps of the font's grid. */
    CAPITAL_STEPS = 12, /* a capital's width */
    GLYPH_REACH = 30,   /* no letter or accent goes further from the beam */
    /* In dots. */
    NARROWEST_CAPITAL = 4,
    BITMAP_REACH = 60, /* no letter goes further from its origin */
};

/*
 * Glyph hinting. The smallest letters are six dots high, where rounding each stroke on its own would give
 * every letter another shape. So a letter starts on a dot and has an even width and height.
 */

/* Whether a glyph fills one cell. Ticks, markers and boxes keep their true size, to meet their vectors. */
static bool is_letter_glyph(const struct stroke_glyph *glyph)
{
    return glyph->advance_x == CELL_STEPS && glyph->character != '_';
}

/* Whether it goes over the letter before it, and must be hinted as that was. */
static bool is_accent_glyph(const struct stroke_glyph *glyph)
{
    const struct glyph_step *first = &stroke_glyph_steps[glyph->first_step];
    return glyph->advance_x == 0 && glyph->step_count > 0 && first->x < 0 && first->y > CELL_STEPS / 2;
}

/* The length in dots of an offset that lies along one axis. */
static double length_in_dots(const struct tube *tube, struct point offset)
{
    return (abs(offset.x) * tube_span(tube) + abs(offset.y) * (IMAGE_HEIGHT - 1)) / (double)(STROKE_SIDE - 1);
}

/* Half the width and half the height of a capital, in dots. */
static struct point half_capital(const struct tube *tube, const struct beam *beam)
{
    const double pitch = length_in_dots(tube, beam_text_offset(beam, tube->model, CELL_STEPS, 0));
    const double height = length_in_dots(tube, beam_text_offset(beam, tube->model, 0, CELL_STEPS));
    /* The width rounds down, as letters that nearly touch are harder to read than narrow ones. */
    return (struct point){
        max_i32((int32_t)(pitch * (double)CAPITAL_STEPS / (double)CELL_STEPS / 2), NARROWEST_CAPITAL / 2),
        (int32_t)lround(height / 2)};
}

/* Rounds away from the middle of the capital, so that what was symmetrical stays so. */
static int32_t fit(int32_t steps, int32_t middle, int32_t half)
{
    const int32_t distance = (abs(steps - middle) * half + middle / 2) / middle;
    return steps < middle ? half - distance : half + distance;
}

/* Draws a letter or an accent in the cell that begins at `dot`. */
static void draw_hinted_glyph(struct image *image, const struct tube *tube, const struct beam *beam,
                              const struct stroke_glyph *glyph, struct point dot, uint8_t brightness)
{
    const struct point half = half_capital(tube, beam);
    const int32_t shift = is_accent_glyph(glyph) ? CELL_STEPS : 0;
    struct point at = dot;
    for (size_t i = 0; i < glyph->step_count; i++) {
        const struct glyph_step step = stroke_glyph_steps[glyph->first_step + i];
        const struct point offset = {fit(step.x + shift, CAPITAL_STEPS / 2, half.x),
                                     fit(step.y, CELL_STEPS / 2, half.y)};
        const struct point to = point_add(dot, beam_turn(beam, offset));
        if (step.lit)
            vector_draw_shaded(image, at, to, brightness);
        at = to;
    }
}

/* The intensity buffer and its glyph cache. */

static const struct point scratch_origin = {BITMAP_REACH, BITMAP_REACH};

static struct rectangle lit_area(const struct image *scratch)
{
    struct rectangle area = rectangle_between(scratch_origin, scratch_origin);
    for (struct point dot = {0}; dot.y < 2 * BITMAP_REACH; dot.y++)
        for (dot.x = 0; dot.x < 2 * BITMAP_REACH; dot.x++)
            if (image_is_lit(scratch, dot))
                area = rectangle_including(area, dot);
    return area;
}

static void render_bitmap(struct glyph_bitmap *bitmap, struct image *scratch, const struct tube *tube,
                          const struct beam *beam, uint16_t word)
{
    image_clear(scratch);
    draw_hinted_glyph(scratch, tube, beam, beam_glyph(word), scratch_origin, FULL_BRIGHTNESS);
    const struct rectangle area = lit_area(scratch);
    bitmap->is_rendered = true;
    bitmap->strips = (area.right - area.left) / BITMAP_WIDTH + 1;
    bitmap->rows = area.top - area.bottom + 1;
    bitmap->corner = area.left - BITMAP_REACH - (area.top - BITMAP_REACH) * IMAGE_WIDTH;
    bitmap->origins = (struct rectangle){BITMAP_REACH - area.left, BITMAP_REACH - area.bottom,
                                         IMAGE_WIDTH - 1 + BITMAP_REACH - area.right,
                                         IMAGE_HEIGHT - 1 + BITMAP_REACH - area.top};
    if (bitmap->strips * bitmap->rows > BITMAP_ROW_LIMIT) {
        bitmap->origins.right = -1;
        return;
    }
    for (int32_t row = 0; row < bitmap->strips * bitmap->rows; row++)
        for (int32_t column = 0; column < BITMAP_WIDTH; column++)
            bitmap->masks[row][column] = image_brightness(
                scratch, (struct point){area.left + row / bitmap->rows * BITMAP_WIDTH + column,
                                        area.top - row % bitmap->rows});
}

/* Compilers turn this into one SIMD operation. */
static void light_row(uint8_t *restrict dots, const uint8_t *restrict mask, uint8_t brightness)
{
    for (size_t i = 0; i < BITMAP_WIDTH; i++) {
        const uint8_t light = mask[i] & brightness;
        dots[i] = dots[i] > light ? dots[i] : light;
    }
}

/* As draw_hinted_glyph. False, with nothing drawn, if the letter might not be wholly on the image. */
static bool intensity_letter(struct intensity_buffer *buffer, const struct tube *tube,
                             const struct beam *beam, uint16_t word, struct point dot, uint8_t brightness)
{
    struct glyph_bitmap *bitmap =
        &buffer->glyphs->by_style[beam->text_size][beam->text_rotation][word & 0xFF];
    if (!bitmap->is_rendered)
        render_bitmap(bitmap, &buffer->glyphs->scratch, tube, beam, word);
    if (!rectangle_holds(bitmap->origins, dot))
        return false;
    const int32_t strips = bitmap->strips;
    const int32_t rows = bitmap->rows;
    uint8_t *corner = &buffer->dots[(int32_t)image_address(dot) + bitmap->corner];
    for (int32_t strip = 0; strip < strips; strip++, corner += BITMAP_WIDTH)
        for (int32_t row = 0; row < rows; row++)
            light_row(corner + row * IMAGE_WIDTH, bitmap->masks[strip * rows + row], brightness);
    return true;
}

/* As vector_draw_shaded, with dashes unless `halves_per_dot` is 0. */
static ALWAYS_INLINE void intensity_line(struct intensity_buffer *buffer, struct point from, struct point to,
                                         uint8_t brightness, double halves_per_dot)
{
    enum { SHORTEST_RUN = 8, SHORTEST_LINE = 32 }; /* that are faster as runs */
    struct walk walk = walk_begin(from, to, false);
    if (walk.major > SHORTEST_LINE + SHORTEST_RUN * walk.minor) {
        intensity_runs(buffer, from, to, brightness, halves_per_dot);
        return;
    }
    for (int32_t i = 0; i < walk.count; i++, walk_step(&walk)) {
        const uint8_t light = halves_per_dot == 0 ? brightness : brightness & dash_mask(i, halves_per_dot);
        uint8_t *dot = &buffer->dots[walk.address];
        *dot = *dot > light ? *dot : light;
    }
}

/* The painter. */

static void paint_dots(struct stroke_painter *painter, struct point from, struct point to, uint8_t brightness,
                       double halves_per_dot)
{
    if (painter->buffer) {
        intensity_line(painter->buffer, from, to, brightness, halves_per_dot);
        return;
    }
    struct image *image = painter->image;
    struct walk walk = walk_begin(from, to, false);
    for (int32_t i = 0; i < walk.count; i++, walk_step(&walk))
        if (halves_per_dot == 0 || dash_mask(i, halves_per_dot))
            image_shade_dot(image, (uint32_t)walk.address, FULL_BRIGHTNESS - brightness);
    painter->dots += walk.major;
    image->shaded |= brightness != FULL_BRIGHTNESS;
    image->age++;
}

/* Between two places on the tube. It is solid if `period` is 0. */
static void paint_line(struct stroke_painter *painter, struct point from, struct point to, double period,
                       uint8_t brightness)
{
    const struct point first = tube_dot(painter->tube, from), last = tube_dot(painter->tube, to);
    const double halves =
        period > 0 ? 2 * (tube_distance_cm(from, to) * ((double)STROKE_SIDE / TUBE_WIDTH_CM)) / period : 0;
    paint_dots(painter, first, last, brightness, halves / max_i32(walk_aim(first, last).major, 1));
}

/* The beam dwells here. A dot cannot be brighter than full, so it is made larger. */
static void paint_spot(struct stroke_painter *painter, struct point place)
{
    const struct point dot = tube_dot(painter->tube, place);
    const uint8_t brightness = tube_text_brightness(painter->beam.condition);
    paint_dots(painter, (struct point){dot.x - 1, dot.y}, (struct point){dot.x + 1, dot.y}, brightness, 0);
    paint_dots(painter, (struct point){dot.x, dot.y - 1}, (struct point){dot.x, dot.y + 1}, brightness, 0);
}

static void paint_vector(struct stroke_painter *painter, struct point from, struct point to)
{
    const uint16_t condition = painter->beam.condition;
    const enum vector_style type = word_line_type(condition);
    if ((type == STYLE_BRIGHT_ENDS || type == STYLE_ENDS_ONLY) && tube_holds(to))
        paint_spot(painter, to);
    if (type != STYLE_ENDS_ONLY && (!painter->tube->clips || tube_clip(&from, &to)))
        paint_line(painter, from, to, tube_dash_period(type), tube_brightness(condition));
}

static void paint_glyph_line(void *context, struct point from, struct point to)
{
    struct stroke_painter *painter = context;
    paint_line(painter, from, to, beam_text_dash_period(&painter->beam, painter->tube->model),
               tube_text_brightness(painter->beam.condition));
}

static struct point in_cell(const struct stroke_painter *painter, struct point origin, int32_t across,
                            int32_t up)
{
    return point_add(origin, beam_text_offset(&painter->beam, painter->tube->model, across, up));
}

static struct point cell_dot(const struct stroke_painter *painter, struct point origin, int32_t across,
                             int32_t up)
{
    return tube_dot(painter->tube, rectangle_nearest(WHOLE_TUBE, in_cell(painter, origin, across, up)));
}

/* Whether part of a letter or accent lies past an edge, where it must wrap around or be clipped. */
static bool crosses_edge(const struct stroke_painter *painter, const struct stroke_glyph *glyph,
                         struct point origin)
{
    const int32_t reach = GLYPH_REACH * (painter->beam.text_size + 2);
    if (rectangle_holds((struct rectangle){reach, reach, STROKE_SIDE - 1 - reach, STROKE_SIDE - 1 - reach},
                        origin))
        return false;
    const struct glyph_step *steps = &stroke_glyph_steps[glyph->first_step];
    for (size_t i = 0; i < glyph->step_count; i++)
        if (!tube_holds(in_cell(painter, origin, steps[i].x, steps[i].y)))
            return true;
    return !tube_holds(origin);
}

static void add_caption(struct stroke_painter *painter, const struct stroke_glyph *glyph, struct point origin)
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

static void paint_character(struct stroke_painter *painter, uint16_t word, struct point origin)
{
    const struct tube *tube = painter->tube;
    const struct stroke_glyph *glyph = beam_glyph(word);
    const bool is_letter = is_letter_glyph(glyph);
    if ((!is_letter && !is_accent_glyph(glyph)) || crosses_edge(painter, glyph, origin)) {
        beam_trace_glyph(&painter->beam, tube, word, origin, paint_glyph_line, painter);
        return;
    }
    const struct point dot = is_letter ? tube_dot(tube, origin) : cell_dot(painter, origin, -CELL_STEPS, 0);
    const uint8_t brightness = tube_text_brightness(painter->beam.condition);
    if (beam_text_dash_period(&painter->beam, tube->model) > 0)
        beam_trace_glyph(&painter->beam, tube, word, origin, paint_glyph_line, painter);
    else if (!painter->buffer || !painter->buffer->glyphs ||
             !intensity_letter(painter->buffer, tube, &painter->beam, word, dot, brightness))
        draw_hinted_glyph(painter->image, tube, &painter->beam, glyph, dot, brightness);
    if (painter->captioned < PAINTER_CAPTION_LIMIT && is_letter && glyph->character != 0)
        add_caption(painter, glyph, origin);
}

/* The hot loop: solid PLOT and GRAPH words, with all state in registers. Returns how many it took. */
static size_t paint_solid_run(struct stroke_painter *painter, const uint16_t *words, size_t count)
{
    const struct tube tube = {.fit = painter->tube->fit};
    const uint8_t brightness = tube_brightness(painter->beam.condition);
    struct intensity_buffer *buffer = painter->buffer;
    struct beam beam = painter->beam;
    size_t taken = 0;
    for (; taken < count && word_kind(words[taken]) < WORD_TEXT; taken++) {
        const uint16_t word = words[taken];
        const struct point from = beam.at;
        beam_step_vector(&beam, &tube, word);
        if (word_is_lit_vector(word))
            intensity_line(buffer, tube_dot(&tube, from), tube_dot(&tube, beam.at), brightness, 0);
    }
    painter->beam = beam;
    return taken;
}

static void paint_word(struct stroke_painter *painter, uint16_t word)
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

void painter_paint(struct stroke_painter *painter, const uint16_t *words, size_t count)
{
    const bool may_run = painter->buffer && !painter->tube->clips;
    for (size_t i = 0; i < count;)
        if (may_run && word_kind(words[i]) < WORD_TEXT &&
            word_line_type(painter->beam.condition) == STYLE_SOLID)
            i += paint_solid_run(painter, words + i, count - i);
        else
            paint_word(painter, words[i++]);
}
