#include "display/curses/colours.h"

#include "raster/palette.h"

#include <curses.h>

enum { OWN_COLOUR = -1 }; /* the outer terminal's default, which suits its background */

static int phosphor_pair(const struct tty_colours *colours, enum phosphor phosphor)
{
    enum { AMBER_OF_256 = 214 };
    const int amber = colours->indexed_count >= INDEXED_COLOURS ? AMBER_OF_256
                      : colours->is_direct                      ? RGB_AMBER
                                                                : COLOR_YELLOW;
    return max_i32(0, alloc_pair(phosphor == PHOSPHOR_GREEN ? COLOR_GREEN : amber, COLOR_BLACK));
}

struct tty_colours tty_colours_start(enum phosphor phosphor, bool is_monochrome)
{
    const bool is_tinted = phosphor == PHOSPHOR_GREEN || phosphor == PHOSPHOR_AMBER;
    if ((is_monochrome && !is_tinted) || !has_colors() || start_color() == ERR)
        return (struct tty_colours){0};
    struct tty_colours colours = {.is_direct = COLORS > COLOUR_VALUE};
    const int32_t count = colours.is_direct ? tigetnum("CO") : COLORS;
    colours.indexed_count =
        count >= INDEXED_COLOURS ? INDEXED_COLOURS : clamp_i32(count, BASIC_COLOURS, NAMED_COLOURS);
    if (is_tinted)
        return (struct tty_colours){.plain_pair = phosphor_pair(&colours, phosphor)};
    if (use_default_colors() == ERR)
        colours.indexed_count = 0;
    return colours;
}

/* Curses' number for a colour. Without direct colour it may be one of the bright eight that the terminal
 * lacks. */
static int32_t number_of(const struct tty_colours *colours, uint32_t colour)
{
    if (colour == COLOUR_DEFAULT)
        return OWN_COLOUR;
    const int32_t value = (int32_t)(colour & COLOUR_VALUE);
    if ((colour & COLOUR_INDEXED) &&
        value < max_i32(colours->indexed_count, colours->is_direct ? 0 : NAMED_COLOURS))
        return value;
    const uint32_t rgb = colour & COLOUR_INDEXED ? indexed_rgb((uint8_t)value) : (uint32_t)value;
    if (!colours->is_direct)
        return nearest_index(rgb, colours->indexed_count);
    /* The lowest numbers are indexes, so the darkest blues get a trace of green. */
    return (int32_t)(rgb < (uint32_t)colours->indexed_count ? rgb + rgb_of(0, 1, 0) : rgb);
}

/* The outer terminal's background is unknown, so these are of middling lightness, unlike either theme's. Of
 * the named colours, the palest would be lost on white. */
uint32_t tty_pen_colour(const struct tty_colours *colours, uint8_t pen)
{
    static const uint8_t of_16[TRACE_COLOUR_COUNT] = {12, 3, 2, 1, 13, 6, 5, 9};
    static const uint8_t of_256[TRACE_COLOUR_COUNT] = {63, 208, 71, 160, 177, 163, 248, 95};
    const uint8_t *indexes = colours->is_direct || colours->indexed_count >= INDEXED_COLOURS ? of_256 : of_16;
    return COLOUR_INDEXED | indexes[(pen - 1) % TRACE_COLOUR_COUNT];
}

int tty_colours_pair(const struct tty_colours *colours, const struct grid_cell *cell, uint16_t *attributes)
{
    if (colours->indexed_count == 0 || (cell->pen | cell->foreground | cell->background) == 0)
        return colours->plain_pair;
    const uint32_t pen = cell->pen ? tty_pen_colour(colours, cell->pen) : COLOUR_DEFAULT;
    /* The ink of an inverse cell is its background. */
    const bool is_inverse = cell->attributes & ATTRIBUTE_INVERSE;
    int32_t foreground = number_of(colours, pen && !is_inverse ? pen : cell->foreground);
    int32_t background = number_of(colours, pen && is_inverse ? pen : cell->background);
    if (!colours->is_direct && colours->indexed_count < NAMED_COLOURS) {
        *attributes |= foreground >= BASIC_COLOURS ? ATTRIBUTE_BOLD : 0;
        foreground %= BASIC_COLOURS;
        background %= BASIC_COLOURS;
    }
    /* Two colours that differed must not become one. */
    if (foreground == background && cell->foreground != cell->background &&
        colours->indexed_count < INDEXED_COLOURS && !colours->is_direct && !(*attributes & ATTRIBUTE_BOLD))
        foreground = background == COLOR_BLACK || background == COLOR_BLUE ? COLOR_WHITE : COLOR_BLACK;
    return max_i32(0, alloc_pair(foreground, background)); /* when none is free, it takes the oldest */
}
