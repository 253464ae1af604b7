#include "hpgl/glyph.h"

#include "base/utf8.h"
#include "hpgl/charset.h"
#include "hpgl/pen.h"
#include "hpgl/state.h"

#include <utf8proc.h>

enum { PART_LIMIT = 4 /* a letter and its accents */, DOTLESS_I = 0x0131 };

/* In steps of the stroke font. */
static const double capital_width = 12, capital_height = 18, small_letter_height = 12, cell_width = 18;
static const double downloaded_grid = 32; /* steps of DL across and up a capital */

struct character_cell glyph_cell(const struct hpgl *plotter)
{
    const struct label_style *style = &plotter->modes.label;
    const struct canvas_point span = p1_to_p2(plotter);
    const struct canvas_point size = style->is_size_relative
                                         ? XY(style->size.x * span.x / 100, style->size.y * span.y / 100)
                                         : xy_scale(style->size, UNITS_PER_CM);
    const struct canvas_point run = style->is_direction_relative
                                        ? XY(style->direction.x * span.x, style->direction.y * span.y)
                                        : style->direction;
    const struct canvas_point direction = xy_scale(run, 1 / xy_length(run));
    return (struct character_cell){
        .place = {.origin = plotter->at,
                  .width = xy_scale(direction, size.x),
                  .height = xy_turn(XY(size.y * style->slant, size.y), direction),
                  .advance = xy_scale(direction, 1.5 * size.x * (1 + style->extra_space.x))},
        .direction = direction,
        .line = xy_scale(xy_left(direction), 2 * size.y * (1 + style->extra_space.y)),
    };
}

struct canvas_point glyph_point(const struct hpgl *plotter, const struct character_cell *cell, double x,
                                double y)
{
    return xy_step(xy_step(plotter->at, cell->place.width, x), cell->place.height, y);
}

/* Shapes. */

static bool is_accent(uint32_t character)
{
    return character >= 0x0300 && character < 0x0370;
}

/* A character that the font lacks is made of its canonical decomposition: a letter, and accents. */
static size_t find_parts(uint32_t character, struct stroke_shape parts[PART_LIMIT])
{
    utf8proc_int32_t codes[PART_LIMIT] = {(utf8proc_int32_t)character};
    size_t count = 1;
    if (!stroke_font_find(character))
        count =
            min_size((size_t)utf8proc_decompose_char(codes[0], codes, PART_LIMIT, UTF8PROC_DECOMPOSE, NULL),
                     PART_LIMIT);
    if (count > 1 && codes[0] == 'i')
        codes[0] = DOTLESS_I;
    for (size_t i = 0; i < count; i++) {
        const struct stroke_shape *shape = stroke_font_find((uint32_t)codes[i]);
        parts[i] = shape    ? *shape
                   : i == 0 ? *stroke_font_find(REPLACEMENT_CHARACTER)
                            : (struct stroke_shape){0};
    }
    return count;
}

/* One with no strokes counts as half as wide as a capital. */
static struct canvas_box bounds_of(struct stroke_shape shape)
{
    struct canvas_box bounds =
        shape.count > 0 ? EMPTY_BOX : (struct canvas_box){0, 0, capital_width / 2.0, 0};
    for (size_t i = 0; i < shape.count; i++)
        box_include(&bounds, XY(shape.steps[i].x, shape.steps[i].y));
    return bounds;
}

static struct canvas_box bounds_of_character(uint32_t character)
{
    struct stroke_shape parts[PART_LIMIT] = {0};
    find_parts(character, parts);
    return bounds_of(parts[0]);
}

double glyph_advance(struct glyph glyph)
{
    if (is_accent(glyph.character))
        return 0;
    if (!charset_is_proportional(glyph.set))
        return 1;
    const struct canvas_box bounds = bounds_of_character(glyph.character);
    return (bounds.right - bounds.left + cell_width - capital_width) / cell_width;
}

/* Drawing. Each of these returns false if any of it is hidden. */

/* `shift` and `grid`, which is the size of a capital, are in the shape's own steps. */
static bool draw_shape(struct hpgl *plotter, const struct character_cell *cell, struct stroke_shape shape,
                       struct canvas_point shift, struct canvas_point grid)
{
    bool is_whole = true;
    struct canvas_point from = plotter->at;
    for (size_t i = 0; i < shape.count; i++) {
        const struct glyph_step *step = &shape.steps[i];
        const struct canvas_point to =
            glyph_point(plotter, cell, (step->x + shift.x) / grid.x, (step->y + shift.y) / grid.y);
        if (step->lit)
            is_whole &= pen_draw_solid(plotter, from, to);
        from = to;
    }
    return is_whole;
}

/* Accents are made for small letters, and rise over any other. */
static bool draw_accent(struct hpgl *plotter, const struct character_cell *cell, struct stroke_shape accent,
                        struct stroke_shape letter, struct canvas_point shift)
{
    if (bounds_of(accent).bottom > small_letter_height)
        shift.y += fmax(bounds_of(letter).top - small_letter_height, 0);
    return draw_shape(plotter, cell, accent, shift, XY(capital_width, capital_height));
}

static bool draw_character(struct hpgl *plotter, const struct character_cell *cell, struct glyph glyph,
                           bool is_centred)
{
    if (glyph.set == SET_DOWNLOADED) {
        const struct downloaded_glyph *own = &plotter->downloaded[glyph.character - ' '];
        const double shift = is_centred ? -downloaded_grid / 2.0 : 0;
        return draw_shape(plotter, cell, (struct stroke_shape){0, own->count, own->steps}, XY(shift, shift),
                          XY(downloaded_grid, downloaded_grid));
    }
    struct stroke_shape parts[PART_LIMIT] = {0};
    const size_t count = find_parts(glyph.character, parts);
    const struct canvas_box bounds = bounds_of(parts[0]);
    const struct canvas_point shift =
        is_centred ? XY(-(bounds.left + bounds.right) / 2, -(bounds.bottom + bounds.top) / 2)
                   : XY(charset_is_proportional(glyph.set) ? -bounds.left : 0, 0);
    bool is_whole = draw_shape(plotter, cell, parts[0], shift, XY(capital_width, capital_height));
    for (size_t i = 1; i < count; i++)
        is_whole &= draw_accent(plotter, cell, parts[i], parts[0], shift);
    return is_whole;
}

static bool draw_over_last(struct hpgl *plotter, const struct character_cell *cell, struct glyph glyph)
{
    struct stroke_shape letter[PART_LIMIT] = {0};
    const struct stroke_shape *accent = stroke_font_find(glyph.character);
    const double advance = glyph_advance((struct glyph){plotter->last_character, glyph.set});
    find_parts(plotter->last_character, letter);
    const double left = charset_is_proportional(glyph.set) ? bounds_of(letter[0]).left : 0;
    const double back = cell_width * advance * (1 + plotter->modes.label.extra_space.x) + left;
    return accent && draw_accent(plotter, cell, *accent, letter[0], XY(-back, 0));
}

/* Only a downloaded character can have many strokes. */
static bool pay_for(struct hpgl *plotter, struct glyph glyph)
{
    return glyph.set != SET_DOWNLOADED ||
           spend_work(plotter, (double)plotter->downloaded[glyph.character - ' '].count);
}

/* The text is kept too, unless none of the character can be seen, or it is a shape of the user's own. */
bool glyph_draw(struct hpgl *plotter, const struct character_cell *cell, struct glyph glyph)
{
    if (!pay_for(plotter, glyph))
        return false;
    const struct canvas_point origin = plotter->at;
    const size_t first_step = plotter->page.step_count;
    const double advance = glyph_advance(glyph);
    const bool is_whole = is_accent(glyph.character) ? draw_over_last(plotter, cell, glyph)
                                                     : draw_character(plotter, cell, glyph, false);
    plotter->at = xy_step(origin, cell->place.advance, advance);
    if (advance > 0)
        plotter->last_character = glyph.character;
    if (glyph.set == SET_DOWNLOADED || (plotter->page.step_count == first_step && glyph.character != ' '))
        return true;
    const struct canvas_point zero = pen_on_page(plotter, XY(0, 0));
    const struct page_label label = {
        .place = {pen_on_page(plotter, origin), xy_subtract(pen_on_page(plotter, cell->place.width), zero),
                  xy_subtract(pen_on_page(plotter, cell->place.height), zero),
                  xy_subtract(pen_on_page(plotter, cell->place.advance), zero)},
        .end = pen_on_page(plotter, plotter->at),
        .first_step = first_step,
        .end_step = plotter->page.step_count,
        .pen = plotter->pen,
        .is_regular = is_whole && advance == 1,
    };
    page_add_character(&plotter->page, &label, glyph.character);
    return true;
}

bool glyph_draw_symbol(struct hpgl *plotter)
{
    const struct label_style *style = &plotter->modes.label;
    const struct character_cell cell = glyph_cell(plotter);
    const int32_t set = style->sets[style->left];
    const struct glyph glyph = {charset_character(set, style->symbol), set};
    if (!pay_for(plotter, glyph))
        return false;
    draw_character(plotter, &cell, glyph, true);
    return true;
}
