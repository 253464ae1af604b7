#include "fine/picture.h"

#include <math.h>

static const double page_margin = 2;      /* hairlines, so that a line along a fitted page's edge is whole */
static const double hairline_ratio = 800; /* of the shorter side to a hairline */

uint32_t fine_rgb(struct fine_style style, uint8_t colour)
{
    const bool is_monochrome = style.phosphor != PHOSPHOR_AUTO;
    if (style.theme == THEME_LIGHT)
        return palette_rgb(THEME_LIGHT, is_monochrome && colour_is_trace(colour) ? COLOUR_TEXT : colour);
    const uint32_t rgb = palette_rgb(THEME_DARK, colour);
    if (!is_monochrome && !style.is_crt)
        return rgb;
    if (colour == COLOUR_BACKGROUND)
        return 0;
    const uint8_t level =
        colour == COLOUR_TEXT || colour_is_trace(colour) ? FULL_BRIGHTNESS : rgb >> 8 & 0xFF;
    const struct colour glow = phosphor_colour(style.phosphor, level);
    return (uint32_t)glow.red << 16 | (uint32_t)glow.green << 8 | glow.blue;
}

double magnifier_factor(struct magnifier magnifier)
{
    return exp2(magnifier.steps / 2.0);
}

double placement_hairline(const struct placement *placement)
{
    return fmax(1, min_i32(placement->size.width, placement->size.height) / hairline_ratio);
}

struct placement placement_of(const struct fine_picture *picture, const struct canvas_page *page)
{
    struct placement placement = {.size = picture->size, .page = {page->width, page->height}};
    struct extent *size = &placement.size;
    const bool is_laid_out = !page->has_own_units && page->width == size->width &&
                             page->height == size->height &&
                             fabs(page->aspect * page->width - page->height) < 1;
    struct canvas_point whole = placement.page;
    if (!is_laid_out) {
        if (picture->follows_page)
            size->height = (int32_t)fmax(1, fmin(round(size->width * page->aspect), FINE_SIDE_LIMIT));
        const double margins = 2 * page_margin * placement_hairline(&placement);
        const struct canvas_point room = {fmax(size->width - margins, 1), fmax(size->height - margins, 1)};
        const double width = fmin(room.x, room.y / page->aspect);
        /* A page that took the picture's shape fills it. Any other keeps its own, so circles stay round. */
        const bool fills = !picture->follows_page && page->aspect == (double)size->height / size->width;
        whole = fills ? room : (struct canvas_point){width, width * page->aspect};
    }
    const double factor = magnifier_factor(picture->magnifier);
    const struct canvas_point shift = picture->magnifier.shift;
    placement.scale = (struct canvas_point){whole.x * factor / page->width, whole.y * factor / page->height};
    placement.origin = (struct canvas_point){size->width / 2.0 - (0.5 + shift.x) * whole.x * factor,
                                             size->height / 2.0 + (0.5 + shift.y) * whole.y * factor};
    placement.is_exact = is_laid_out && picture->magnifier.steps == 0;
    return placement;
}

static void shift_by(struct magnifier *magnifier, double x, double y)
{
    const double reach = 0.5 - 0.5 / magnifier_factor(*magnifier);
    magnifier->shift.x = fmax(-reach, fmin(magnifier->shift.x + x, reach));
    magnifier->shift.y = fmax(-reach, fmin(magnifier->shift.y + y, reach));
}

/* From the middle of the view, in page sizes. */
static struct canvas_point offset_of(const struct magnifier *magnifier, const struct placement *placement,
                                     struct canvas_point place)
{
    return (struct canvas_point){place.x / placement->page.x - 0.5 - magnifier->shift.x,
                                 place.y / placement->page.y - 0.5 - magnifier->shift.y};
}

void magnifier_zoom(struct magnifier *magnifier, const struct placement *placement, int32_t steps,
                    struct canvas_point fixed)
{
    const double before = magnifier_factor(*magnifier);
    const struct canvas_point offset = offset_of(magnifier, placement, fixed);
    magnifier->steps = clamp_i32(magnifier->steps + steps, 0, MAGNIFIER_STEP_LIMIT);
    const double part = 1 - before / magnifier_factor(*magnifier);
    shift_by(magnifier, offset.x * part, offset.y * part);
}

void magnifier_pan(struct magnifier *magnifier, const struct placement *placement, struct canvas_point from,
                   struct canvas_point to)
{
    shift_by(magnifier, (from.x - to.x) / placement->page.x, (from.y - to.y) / placement->page.y);
}

void magnifier_frame(struct magnifier *magnifier, const struct placement *placement,
                     struct canvas_point corner, struct canvas_point opposite)
{
    const double part = fmax(fabs(corner.x - opposite.x) / placement->page.x,
                             fabs(corner.y - opposite.y) / placement->page.y);
    const struct canvas_point offset =
        offset_of(magnifier, placement,
                  (struct canvas_point){(corner.x + opposite.x) / 2, (corner.y + opposite.y) / 2});
    magnifier->steps = (int32_t)fmax(0, fmin(floor(-2 * log2(part)), MAGNIFIER_STEP_LIMIT));
    shift_by(magnifier, offset.x, offset.y);
}

size_t dash_runs(uint8_t bits, uint8_t runs[DASH_RUN_LIMIT])
{
    size_t count = 0;
    for (int32_t bit = 7; bit >= 0 || count % 2 == 1; count++)
        for (runs[count] = 0; bit >= 0 && ((uint32_t)bits >> bit & 1U) != count % 2; bit--)
            runs[count]++;
    return count;
}

uint32_t next_printable(const char **text)
{
    const uint32_t character = utf8_next(text);
    const bool is_noncharacter =
        (character & 0xFFFE) == 0xFFFE || (character >= 0xFDD0 && character <= 0xFDEF);
    return is_noncharacter || (character != 0 && is_control_character(character)) ? REPLACEMENT_CHARACTER
                                                                                  : character;
}
