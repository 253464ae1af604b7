#include "stroke/hint.h"

#include "raster/vector.h"

#include <math.h>
#include <stdlib.h>

enum { CAPITAL_STEPS = 12, NARROWEST_CAPITAL = 4 };

bool hint_is_accent(const struct stroke_glyph *glyph)
{
    const struct glyph_step *first = &stroke_glyph_steps[glyph->first_step];
    return glyph->advance_x == 0 && glyph->step_count > 0 && first->x < 0 && first->y > CELL_STEPS / 2;
}

/* The length in dots of an offset that lies along one axis. */
static double length_in_dots(const struct tube *tube, struct point offset)
{
    return (abs(offset.x) * tube_span(tube) + abs(offset.y) * (IMAGE_HEIGHT - 1)) / (STROKE_SIDE - 1.0);
}

/* Half the width and half the height of a capital, in dots. */
static struct point half_capital(const struct tube *tube, const struct beam *beam)
{
    const double pitch = length_in_dots(tube, beam_text_offset(beam, tube->model, CELL_STEPS, 0));
    const double height = length_in_dots(tube, beam_text_offset(beam, tube->model, 0, CELL_STEPS));
    /* The width rounds down, as letters that nearly touch are harder to read than narrow ones. */
    return (struct point){max_i32((int32_t)(pitch * CAPITAL_STEPS / CELL_STEPS / 2), NARROWEST_CAPITAL / 2),
                          (int32_t)lround(height / 2)};
}

/* Rounds away from the middle of the capital, so that what was symmetrical stays so. */
static int32_t fit(int32_t steps, int32_t middle, int32_t half)
{
    const int32_t distance = (abs(steps - middle) * half + middle / 2) / middle;
    return steps < middle ? half - distance : half + distance;
}

void hint_draw(struct image *image, const struct tube *tube, const struct beam *beam,
               const struct stroke_glyph *glyph, struct point dot, uint8_t brightness)
{
    const struct point half = half_capital(tube, beam);
    const int32_t shift = hint_is_accent(glyph) ? CELL_STEPS : 0;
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
