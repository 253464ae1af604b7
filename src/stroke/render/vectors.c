#include "stroke/render/render.h"

#include "base/utf8.h"

#include <stdlib.h>

enum { SPOT_RADIUS = 2, LABEL_SIZE = 512 };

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

static void draw_vector(struct canvas *canvas, const struct beam *beam, struct point from, size_t *spots)
{
    const enum vector_style type = word_line_type(beam->condition);
    const bool has_spot = (type == STYLE_BRIGHT_ENDS || type == STYLE_ENDS_ONLY) && tube_holds(beam->at) &&
                          (*spots)++ < CANVAS_SPOT_LIMIT;
    struct point to = beam->at;
    if (type == STYLE_ENDS_ONLY)
        from = to;
    if ((type != STYLE_ENDS_ONLY || !has_spot) && tube_clip(&from, &to)) {
        use_ink(canvas, tube_brightness(beam->condition), tube_dash_period(type));
        draw_line(canvas, from, to);
    }
    if (has_spot) {
        use_ink(canvas, tube_text_brightness(beam->condition), 0);
        draw_spot(canvas, beam->at);
    }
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
 * A character is up to a hundred strokes for two bytes of input. So a long frame, which is usually one
 * picture many times over, draws each only once. This is a hash set of them, with linear probing.
 */
struct character_set {
    size_t count;
    bool has_overflowed;
    uint64_t keys[2 * CANVAS_CHARACTER_LIMIT]; /* 0 if free */
};

/* False if it is there already, or there is no room. `beam` is as the word left it. */
static bool add_character(struct character_set *set, const struct beam *beam, uint16_t word,
                          struct point origin)
{
    uint64_t key = (uint64_t)(origin.x + BEAM_REACH) << 18 | (uint64_t)(origin.y + BEAM_REACH);
    key = (key << 16 | beam->condition) << 12 |
          (uint64_t)(beam->text_size << 10 | beam->text_rotation << 8 | (word & 0xFF));
    size_t slot =
        (key * UINT64_C(0x9E3779B97F4A7C15) >> 48) % ARRAY_LENGTH(set->keys); /* Fibonacci hashing */
    for (; set->keys[slot] != 0; slot = (slot + 1) % ARRAY_LENGTH(set->keys))
        if (set->keys[slot] == key)
            return false;
    set->has_overflowed |= set->count == CANVAS_CHARACTER_LIMIT;
    if (set->has_overflowed)
        return false;
    set->keys[slot] = key;
    set->count++;
    return true;
}

bool stroke_draw_words(struct canvas *canvas, const struct tube *tube, struct beam beam,
                       const uint16_t *words, size_t count)
{
    const bool fills = tube->fit == FIT_FILL && canvas->width > 0;
    struct stroke_label label = {0};
    size_t spots = 0;
    struct character_set *drawn = count > CANVAS_CHARACTER_LIMIT ? calloc(1, sizeof *drawn) : NULL;
    canvas_set_subpixels(canvas, 1);
    canvas->begin(canvas, &(struct canvas_page){.has_own_units = true,
                                                .width = STROKE_SIDE,
                                                .height = STROKE_SIDE,
                                                .aspect = fills ? (double)canvas->height / canvas->width
                                                                : TUBE_HEIGHT_CM / TUBE_WIDTH_CM});
    for (size_t i = 0; i < count && !canvas->is_full; i++) {
        const struct point from = beam.at;
        beam_step(&beam, tube, words[i]);
        if (word_intensity(beam.condition) == 0)
            continue;
        if (word_is_lit_vector(words[i])) {
            draw_vector(canvas, &beam, from, &spots);
        } else if (word_kind(words[i]) == WORD_TEXT &&
                   (!drawn || add_character(drawn, &beam, words[i], from))) {
            use_ink(canvas, tube_text_brightness(beam.condition), beam_text_dash_period(&beam, tube->model));
            beam_trace_glyph(&beam, tube, words[i], from, draw_line, canvas);
            if (canvas->caption)
                add_to_label(canvas, &label, tube, &beam, words[i], from);
        }
    }
    if (canvas->caption)
        end_label(canvas, &label);
    const bool is_whole = !drawn || !drawn->has_overflowed;
    free(drawn);
    return is_whole;
}
