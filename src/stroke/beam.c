#include "stroke/beam.h"

#include "raster/clip.h"

#include <math.h>

enum { FIRST_MARKER = 0x04, CARRIAGE_RETURN = 0x0D, LAST_MARKER = 0x11 };

const struct tube_spec tube_specs[2] = {
    [TUBE_1345A] = {"1345A", SMALL_MEMORY, 36, 36, {0.508, 0.381, 0.254, 0.127}},
    [TUBE_1349] = {"1349", LARGE_MEMORY, 30, 32, {0.69, 0.52, 0.34, 0.19}},
};

/*
 * HP gives no photometry. Light is taken as beam current (0.28, 0.6 and 1) over writing speed, and
 * raised to the power 0.4 so that the dimmest line stays visible.
 */
const uint8_t tube_levels[4][4] = {
    {0, 0, 0, 0},
    {88, 99, 116, 153},
    {119, 134, 158, 208},
    {146, 164, 193, 255},
};

bool tube_place(const struct tube *tube, struct point dot, struct point *place)
{
    const int32_t span = tube_span(tube);
    const int32_t column = dot.x - tube_dot(tube, (struct point){0, 0}).x;
    place->x = (column * (STROKE_SIDE - 1) + span / 2) / span;
    place->y = (dot.y * (STROKE_SIDE - 1) + (IMAGE_HEIGHT - 1) / 2) / (IMAGE_HEIGHT - 1);
    return column >= 0 && column <= span;
}

static struct point interpolate(struct point from, struct point to, double fraction)
{
    return (struct point){from.x + (int32_t)lround(fraction * (to.x - from.x)),
                          from.y + (int32_t)lround(fraction * (to.y - from.y))};
}

bool tube_clip(struct point *from, struct point *to)
{
    static const struct canvas_box screen = {.right = STROKE_SIDE - 1, .top = STROKE_SIDE - 1};
    double part[2] = {0, 1};
    if (!clip_line(&screen, (struct canvas_point){from->x, from->y},
                   (struct canvas_point){to->x - from->x, to->y - from->y}, part))
        return false;
    const struct point start = interpolate(*from, *to, part[0]);
    *to = interpolate(*from, *to, part[1]);
    *from = start;
    return true;
}

double tube_distance_cm(struct point from, struct point to)
{
    const double across = (to.x - from.x) * (TUBE_WIDTH_CM / (double)STROKE_SIDE);
    const double up = (to.y - from.y) * (TUBE_HEIGHT_CM / (double)STROKE_SIDE);
    return sqrt(across * across + up * up);
}

double tube_dash_period(enum vector_style type)
{
    return type == STYLE_LONG_DASHES ? 62 : type == STYLE_SHORT_DASHES ? 26 : 0;
}

/* `cell` is the length of CELL_STEPS at the smallest size; each larger size adds half of that. */
static int32_t scale(int32_t steps, int32_t cell, int32_t size)
{
    const int32_t product = steps * cell * (size + 2);
    return (product + (product < 0 ? -CELL_STEPS : CELL_STEPS)) / (2 * CELL_STEPS);
}

struct point beam_text_offset(const struct beam *beam, enum tube_model model, int32_t across, int32_t up)
{
    const struct tube_spec *spec = &tube_specs[model];
    return beam_turn(beam, (struct point){scale(across, spec->advance, beam->text_size),
                                          scale(up, spec->text_height, beam->text_size)});
}

static struct point confine(const struct tube *tube, struct point place)
{
    return (struct point){beam_confine(tube, place.x), beam_confine(tube, place.y)};
}

/* Unconfirmed: the manuals do not say where a line begins. We take the edge of the screen. */
static void return_carriage(struct beam *beam)
{
    int32_t *along = beam->text_rotation & 1 ? &beam->at.y : &beam->at.x;
    *along = beam->text_rotation & 2 ? STROKE_SIDE - 1 : 0;
}

void beam_step_text(struct beam *beam, const struct tube *tube, uint16_t word)
{
    if (word & WORD_SETS_SIZE) {
        beam->text_size = word_text_size(word);
        beam->text_rotation = word_text_rotation(word);
    }
    const struct stroke_glyph *glyph = beam_glyph(word);
    /* Nearly every glyph advances by one cell, which needs no rounding. */
    const struct point advance =
        glyph->advance_x == CELL_STEPS && glyph->advance_y == 0
            ? beam_turn(beam, (struct point){beam_advance(beam, tube->model), 0})
            : beam_text_offset(beam, tube->model, glyph->advance_x, glyph->advance_y);
    beam->at = confine(tube, point_add(beam->at, advance));
    if ((word & 0xFF) == CARRIAGE_RETURN)
        return_carriage(beam);
    beam->graph_x = beam->at.x;
}

void beam_run(struct beam *beam, const struct tube *tube, const uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        beam_step(beam, tube, words[i]);
}

void beam_trace_glyph(const struct beam *beam, const struct tube *tube, uint16_t word, struct point origin,
                      beam_line *line, void *context)
{
    const struct stroke_glyph *glyph = beam_glyph(word);
    const struct glyph_step *steps = &stroke_glyph_steps[glyph->first_step];
    /* Unconfirmed: the 1349's ticks and markers are taken to be the 1345A's. */
    const bool is_marker = (word & 0x7F) >= FIRST_MARKER && (word & 0x7F) <= LAST_MARKER;
    const enum tube_model model = is_marker ? TUBE_1345A : tube->model;
    struct point at = origin;
    for (size_t i = 0; i < glyph->step_count; i++) {
        struct point from = at;
        at = confine(tube, point_add(origin, beam_text_offset(beam, model, steps[i].x, steps[i].y)));
        struct point to = at;
        if (steps[i].lit && (!tube->clips || tube_clip(&from, &to)))
            line(context, from, to);
    }
}
