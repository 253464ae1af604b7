#include "stroke/render/render.h"

#include "base/utf8.h"

#include <stdlib.h>

enum { SPOT_RADIUS = 2, LABEL_SIZE = 512, CROWDED_WORDS = 100000 };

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

/* A pen plotter draws a small diamond. */
static void draw_spot(struct canvas *canvas, struct point place)
{
    static const struct point corners[] = {
        {0, 0}, {SPOT_RADIUS, 0}, {0, SPOT_RADIUS}, {-SPOT_RADIUS, 0}, {0, -SPOT_RADIUS}, {SPOT_RADIUS, 0}};

    if (canvas->disc) {
        canvas->disc(canvas, (struct canvas_point){place.x, place.y}, 0);
        canvas->is_pen_down = false;
        return;
    }
    for (size_t i = 1; i < ARRAY_LENGTH(corners); i++)
        draw_line(canvas, rectangle_nearest(WHOLE_TUBE, point_add(place, corners[i - 1])),
                  rectangle_nearest(WHOLE_TUBE, point_add(place, corners[i])));
}

/*
 * Characters, dashes and spots are many marks for two bytes of input. So a long frame, which is usually one
 * picture many times over, has each only once, up to a limit. This is a hash set with linear probing.
 */
struct drawn_set {
    size_t count;
    bool has_overflowed;
    uint64_t keys[2 * CANVAS_DETAIL_LIMIT]; /* 0 if free */
};

enum set_result { SET_ADDED, SET_HAS_IT, SET_IS_FULL };

/* A null set takes anything. */
static enum set_result set_add(struct drawn_set *set, uint64_t key)
{
    if (!set)
        return SET_ADDED;
    size_t slot =
        (key * UINT64_C(0x9E3779B97F4A7C15) >> 48) % ARRAY_LENGTH(set->keys); /* Fibonacci hashing */
    for (; set->keys[slot] != 0; slot = (slot + 1) % ARRAY_LENGTH(set->keys))
        if (set->keys[slot] == key)
            return SET_HAS_IT;
    set->has_overflowed |= set->count == CANVAS_DETAIL_LIMIT;
    if (set->has_overflowed)
        return SET_IS_FULL;
    set->keys[slot] = key;
    set->count++;
    return SET_ADDED;
}

/* `beam` is as the word left it. */
static uint64_t character_key(const struct beam *beam, uint16_t word, struct point origin)
{
    const uint64_t place = (uint64_t)(origin.x + BEAM_REACH) << 18 | (uint64_t)(origin.y + BEAM_REACH);
    return (place << 16 | beam->condition) << 12 |
           (uint64_t)(beam->text_size << 10 | beam->text_rotation << 8 | (word & 0xFF));
}

/* Both ends are on the screen. */
static uint64_t vector_key(uint16_t condition, struct point from, struct point to)
{
    return (uint64_t)condition << 44 | (uint64_t)(from.x << 11 | from.y) << 22 |
           (uint64_t)(to.x << 11 | to.y);
}

/* Characters that follow each other on the screen, however the words put them there. */
struct stroke_label {
    struct canvas_text place;
    struct point end;
    bool has_ascii; /* boxes and arrows alone are graphics */
    size_t length;
    char text[LABEL_SIZE];
};

static void end_label(struct canvas *canvas, struct stroke_label *label)
{
    while (label->length > 0 && label->text[label->length - 1] == ' ')
        label->length--;
    label->text[label->length] = '\0';
    if (label->has_ascii)
        canvas->caption(canvas, &label->place, label->text);
    canvas->is_pen_down = false;
    label->has_ascii = false;
    label->length = 0;
}

/* `beam` is as the word left it. */
static void add_to_label(struct canvas *canvas, struct stroke_label *label, const struct tube *tube,
                         const struct beam *beam, uint16_t word, struct point origin)
{
    const struct stroke_glyph *glyph = beam_glyph(word);
    const int32_t advance = beam_advance(beam, tube->model);
    if (glyph->character == 0 || !tube_holds(origin))
        return;
    if (abs(origin.x - label->end.x) + abs(origin.y - label->end.y) > advance / 3 ||
        label->place.direction != (enum direction)beam->text_rotation ||
        label->length + UTF8_LONGEST >= LABEL_SIZE)
        end_label(canvas, label);
    if (label->length == 0)
        label->place = (struct canvas_text){.x = origin.x,
                                            .y = origin.y,
                                            .cell_width = advance,
                                            .direction = (enum direction)beam->text_rotation};
    if (label->length > 0 || glyph->character != ' ')
        label->length += utf8_encode(glyph->character, label->text + label->length);
    label->has_ascii |= glyph->character > ' ' && glyph->character < 0x7F;
    label->end = beam->at;
}

/*
 * A change of ink is slow on a fine canvas, so a long frame is drawn in layers of one brightness. Each
 * intensity has a layer for each speed, the slowest of which has its text, and one for its spots.
 */
enum { ALL_LAYERS = 0, TEXT_LAYER = 3, SPOT_LAYER = 4, LAYERS_PER_INTENSITY = 5 };

struct stroke_drawing {
    struct canvas *canvas;
    const struct tube *tube;
    struct beam beam;
    int32_t layer;
    struct drawn_set *characters, *vectors; /* null for a short frame */
    struct stroke_label label;
};

static bool is_in_layer(const struct stroke_drawing *drawing, int32_t layer)
{
    return drawing->layer == ALL_LAYERS ||
           drawing->layer == word_intensity(drawing->beam.condition) * LAYERS_PER_INTENSITY + layer;
}

static void draw_vector(struct stroke_drawing *drawing, struct point from)
{
    const uint16_t condition = drawing->beam.condition;
    struct point to = drawing->beam.at;
    const double period = tube_dash_period(word_line_type(condition));
    if (!tube_clip(&from, &to))
        return;
    const enum set_result result =
        period > 0 ? set_add(drawing->vectors, vector_key(condition, from, to)) : SET_ADDED;
    if (result == SET_HAS_IT)
        return;
    use_ink(drawing->canvas, tube_brightness(condition), result == SET_ADDED ? period : 0);
    draw_line(drawing->canvas, from, to);
}

static void draw_end_point(struct stroke_drawing *drawing)
{
    const struct beam *beam = &drawing->beam;
    const enum set_result result = set_add(drawing->vectors, vector_key(beam->condition, beam->at, beam->at));
    if (result == SET_HAS_IT)
        return;
    use_ink(drawing->canvas, tube_text_brightness(beam->condition), 0);
    if (result == SET_ADDED)
        draw_spot(drawing->canvas, beam->at);
    else if (word_line_type(beam->condition) == STYLE_ENDS_ONLY)
        draw_line(drawing->canvas, beam->at, beam->at);
}

static void draw_character(struct stroke_drawing *drawing, uint16_t word, struct point origin)
{
    const struct beam *beam = &drawing->beam;
    struct canvas *canvas = drawing->canvas;
    if (set_add(drawing->characters, character_key(beam, word, origin)) != SET_ADDED)
        return;
    use_ink(canvas, tube_text_brightness(beam->condition), beam_text_dash_period(beam, drawing->tube->model));
    beam_trace_glyph(beam, drawing->tube, word, origin, draw_line, canvas);
    if (canvas->caption)
        add_to_label(canvas, &drawing->label, drawing->tube, beam, word, origin);
}

static void draw_layer(struct stroke_drawing *drawing, const uint16_t *words, size_t count)
{
    struct beam *beam = &drawing->beam;
    for (size_t i = 0; i < count && !drawing->canvas->is_full; i++) {
        const struct point from = beam->at;
        beam_step(beam, drawing->tube, words[i]);
        if (word_intensity(beam->condition) == 0)
            continue;
        if (word_kind(words[i]) == WORD_TEXT && is_in_layer(drawing, TEXT_LAYER))
            draw_character(drawing, words[i], from);
        if (!word_is_lit_vector(words[i]))
            continue;
        const enum vector_style type = word_line_type(beam->condition);
        if (type != STYLE_ENDS_ONLY && is_in_layer(drawing, word_speed(beam->condition)))
            draw_vector(drawing, from);
        if ((type == STYLE_BRIGHT_ENDS || type == STYLE_ENDS_ONLY) && is_in_layer(drawing, SPOT_LAYER) &&
            tube_holds(beam->at))
            draw_end_point(drawing);
    }
}

/* A bit for each layer that the conditions allow, so that the others need no pass. */
static uint32_t find_layers(uint16_t condition, const uint16_t *words, size_t count)
{
    uint32_t layers = 0;
    for (size_t i = 0; i < count; i++) {
        condition = word_kind(words[i]) == WORD_CONDITION ? words[i] : condition;
        layers |= (1U << word_speed(condition) | 1U << TEXT_LAYER | 1U << SPOT_LAYER)
                  << word_intensity(condition) * LAYERS_PER_INTENSITY;
    }
    return layers;
}

struct frame_excess stroke_draw_words(struct canvas *canvas, const struct tube *tube, struct beam beam,
                                      const uint16_t *words, size_t count)
{
    const bool fills = tube->fit == FIT_FILL && canvas->width > 0;
    struct stroke_drawing drawing = {canvas, tube, beam, .layer = ALL_LAYERS};
    canvas->is_crowded = count > CROWDED_WORDS;
    canvas_set_subpixels(canvas, 1);
    canvas->begin(canvas, &(struct canvas_page){.has_own_units = true,
                                                .width = STROKE_SIDE,
                                                .height = STROKE_SIDE,
                                                .aspect = fills ? (double)canvas->height / canvas->width
                                                                : TUBE_HEIGHT_CM / TUBE_WIDTH_CM});
    if (count <= CANVAS_DETAIL_LIMIT) {
        draw_layer(&drawing, words, count);
    } else {
        const uint32_t layers = find_layers(beam.condition, words, count);
        drawing.characters = calloc(1, sizeof *drawing.characters);
        drawing.vectors = calloc(1, sizeof *drawing.vectors);
        for (drawing.layer = LAYERS_PER_INTENSITY; layers >> drawing.layer; drawing.layer++) {
            drawing.beam = beam;
            if (layers >> drawing.layer & 1)
                draw_layer(&drawing, words, count);
        }
    }
    if (canvas->caption)
        end_label(canvas, &drawing.label);
    const struct frame_excess excess = {.characters =
                                            drawing.characters && drawing.characters->has_overflowed,
                                        .vectors = drawing.vectors && drawing.vectors->has_overflowed};
    free(drawing.characters);
    free(drawing.vectors);
    return excess;
}
