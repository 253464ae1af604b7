#include "stroke/beam.h"

enum { FIRST_MARKER = 0x04, CARRIAGE_RETURN = 0x0D, LAST_MARKER = 0x11 };

/* `cell` is the length of CELL_STEPS at the smallest size; each larger size adds half of that. */
static int32_t scale(int32_t steps, int32_t cell, int32_t size)
{
    const int32_t product = steps * cell * (size + 2);
    return (product + (product < 0 ? -CELL_STEPS : CELL_STEPS)) / (2 * CELL_STEPS);
}

struct point beam_text_offset(const struct beam *beam, enum tube_model model, int32_t across, int32_t up)
{
    const struct tube_facts *facts = &tube_facts[model];
    return beam_turn(beam, (struct point){scale(across, facts->advance, beam->text_size),
                                          scale(up, facts->text_height, beam->text_size)});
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
            ? beam_turn(beam, (struct point){tube_facts[tube->model].advance * (beam->text_size + 2) / 2, 0})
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
