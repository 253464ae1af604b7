/* The CRT and its beam: where each word moves it. Painting, listing and timing all follow it through here. */
#ifndef STROKE_BEAM_H
#define STROKE_BEAM_H

#include "raster/geometry.h"
#include "raster/stroke_font.h"
#include "stroke/settings.h"
#include "stroke/word.h"

#define WHOLE_TUBE ((struct rectangle){0, 0, STROKE_SIDE - 1, STROKE_SIDE - 1})

struct tube_spec {
    const char *name;
    int32_t memory_size;          /* words */
    int32_t advance, text_height; /* of the smallest text */
    double speeds[4];             /* centimetres a microsecond, by word_speed */
};

extern const struct tube_spec tube_specs[2]; /* by model */

static inline bool tube_holds(struct point place)
{
    return ((uint32_t)place.x | (uint32_t)place.y) < STROKE_SIDE;
}

/* The dots from the first column of the picture to its last. 474 by 360 is the CRT's 12.5 by 9.5 cm. */
static inline int32_t tube_span(const struct tube *tube)
{
    return tube->fit == FIT_FILL ? IMAGE_WIDTH - 1 : 473;
}

/* The place must be on the screen. */
static inline struct point tube_dot(const struct tube *tube, struct point place)
{
    const int32_t span = tube_span(tube);
    return (struct point){(IMAGE_WIDTH - 1 - span) / 2 + (int32_t)((uint32_t)(place.x * span + 1023) / 2047),
                          (int32_t)((uint32_t)(place.y * (IMAGE_HEIGHT - 1) + 1023) / 2047)};
}

/* The place that a dot stands for. False in the margins. */
bool tube_place(const struct tube *tube, struct point dot, struct point *place);

/* Clips a line to the screen. False if nothing is left. */
bool tube_clip(struct point *from, struct point *to);

double tube_distance_cm(struct point from, struct point to);

extern const uint8_t tube_levels[4][4]; /* brightness from 0 to 255, by intensity and speed */

static inline uint8_t tube_brightness(uint16_t condition)
{
    return tube_levels[word_intensity(condition)][word_speed(condition)];
}

/* Text is always written at the slowest speed. */
static inline uint8_t tube_text_brightness(uint16_t condition)
{
    return tube_levels[word_intensity(condition)][3];
}

/* A dash and its gap, in X units; 0 for a line without dashes. */
double tube_dash_period(enum vector_style type);

/* The stroke font, which the build compiles from fonts/. Distances are steps of the 1345A grid. */

struct stroke_glyph {
    bool defined;
    int8_t advance_x, advance_y; /* where the beam is left */
    uint16_t character;          /* the same character in Unicode; 0 for ticks, markers and moves */
    uint16_t first_step, step_count;
};

extern const struct stroke_glyph stroke_glyphs[256]; /* by the code in a TEXT word */
extern const struct stroke_glyph stroke_placeholder; /* for a code that is not defined */
extern const struct glyph_step stroke_glyph_steps[];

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

/* A coordinate past an edge wraps around; with clipping it is only bounded. */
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

static inline int32_t beam_advance(const struct beam *beam, enum tube_model model)
{
    return tube_specs[model].advance * (beam->text_size + 2) / 2;
}

void beam_step_text(struct beam *beam, const struct tube *tube, uint16_t word);

/* Text takes the dashes of the line type, but on a 1345A they show only at the largest size. */
static inline double beam_text_dash_period(const struct beam *beam, enum tube_model model)
{
    const enum vector_style type = word_line_type(beam->condition);
    return type != STYLE_SOLID && (model == TUBE_1349 || beam->text_size == 3) ? tube_dash_period(type) : 0;
}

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

/* Executes a word whose bit 15 is clear. */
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
