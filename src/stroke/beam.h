/* Where words send the beam. Painting, sketching, listing and timing all follow it through here. */
#ifndef STROKE_BEAM_H
#define STROKE_BEAM_H

#include "stroke/glyphs.h"
#include "stroke/tube.h"

enum {
    CELL_STEPS = 18,   /* of the font's grid, in a character's advance and in a capital's height */
    BEAM_REACH = 65536 /* how far from the origin a clipped beam may stray */
};

struct beam {
    struct point at;
    int32_t plot_x;  /* of the next PLOT Y */
    int32_t graph_x; /* of the next GRAPH Y */
    int32_t step;    /* from -1024 to 1023 */
    uint16_t condition;
    uint8_t text_size, text_rotation;
};

/* Neither manual gives a power-on state. Lists that set no condition must still be visible. */
#define BEAM_AT_POWER_ON ((struct beam){.condition = 0x7818})

/* Where the beam really goes when it is sent to a coordinate that may be past an edge. */
static inline int32_t beam_confine(const struct tube *tube, int32_t coordinate)
{
    return tube->clips ? clamp_i32(coordinate, -BEAM_REACH, BEAM_REACH)
                       : (int32_t)((uint32_t)coordinate % STROKE_SIDE);
}

static inline const struct stroke_glyph *beam_glyph(uint16_t text_word)
{
    const struct stroke_glyph *glyph = &stroke_glyphs[text_word & 0xFF];
    return glyph->defined ? glyph : &stroke_placeholder;
}

static inline struct point beam_turn(const struct beam *beam, struct point offset)
{
    if (beam->text_rotation & 1)
        offset = (struct point){-offset.y, offset.x};
    return beam->text_rotation & 2 ? (struct point){-offset.x, -offset.y} : offset;
}

/* Steps of the font's grid as a distance on the screen, at the beam's text size and rotation. */
struct point beam_text_offset(const struct beam *beam, enum tube_model model, int32_t across, int32_t up);

void beam_step_text(struct beam *beam, const struct tube *tube, uint16_t word);

/* For a PLOT or GRAPH word. */
static inline void beam_step_vector(struct beam *beam, const struct tube *tube, uint16_t word)
{
    const int32_t value = word_value(word);
    switch (word_kind(word)) {
    case WORD_PLOT_X:
        beam->plot_x = beam->graph_x = value;
        break;
    case WORD_PLOT_Y:
        beam->at = (struct point){beam->plot_x, value};
        beam->graph_x = beam->plot_x;
        break;
    case WORD_GRAPH_STEP:
        beam->step = value < STROKE_SIDE / 2 ? value : value - STROKE_SIDE;
        break;
    default:
        beam->at = (struct point){beam->graph_x, value};
        beam->graph_x = beam_confine(tube, beam->graph_x + beam->step);
    }
}

/* Carries out a word whose bit 15 is clear. */
static inline void beam_step(struct beam *beam, const struct tube *tube, uint16_t word)
{
    if (word_kind(word) < WORD_TEXT)
        beam_step_vector(beam, tube, word);
    else if (word_kind(word) == WORD_TEXT)
        beam_step_text(beam, tube, word);
    else
        beam->condition = word;
}

void beam_run(struct beam *beam, const struct tube *tube, const uint16_t *words, size_t count);

/* Gets a lit line that is wholly on the screen. */
typedef void beam_line(void *context, struct point from, struct point to);

/* The lines of a character that began at `origin`, with `beam` as its word left it. */
void beam_trace_glyph(const struct beam *beam, const struct tube *tube, uint16_t word, struct point origin,
                      beam_line *line, void *context);

#endif
