#include "screen/colour.h"

#include <stdlib.h>

enum { RED = 1, GREEN = 2, BLUE = 4, WHITE = 7, CUBE_SIDE = 6, FIRST_GREY = 232 };

/* All but black have a contrast of 4.5 or more on black, as WCAG asks of text. */
static const uint32_t named_colours[NAMED_COLOURS] = {
    0x000000, 0xE0443E, 0x2FBF4A, 0xD2AE2A, 0x4F7DFF, 0xC755D0, 0x22B5BF, 0xD0D0D0,
    0x7C7C7C, 0xFF6E67, 0x5FF577, 0xFFF05A, 0x82A8FF, 0xFF7DFF, 0x5FF0F5, 0xFFFFFF,
};

/* No blue is legible both on black and beside white, as mc and dialog use it. So there is a second. */
enum { DARK_BLUE = 0x122C9E };

static int32_t mix(int32_t value, int32_t ground, int32_t share)
{
    return (value * share + ground * (UINT8_MAX - share)) / UINT8_MAX;
}

uint32_t rgb_mix(uint32_t rgb, uint32_t ground, uint8_t share)
{
    const struct colour a = colour_from_rgb(rgb), b = colour_from_rgb(ground);
    return rgb_of(mix(a.red, b.red, share), mix(a.green, b.green, share), mix(a.blue, b.blue, share));
}

/* ITU-R BT.601. */
static int32_t luma(uint32_t rgb)
{
    const struct colour colour = colour_from_rgb(rgb);
    return (299 * colour.red + 587 * colour.green + 114 * colour.blue) / 1000;
}

bool rgb_is_light(uint32_t rgb)
{
    return luma(rgb) > UINT8_MAX / 2;
}

struct colour phosphor_colour(enum phosphor phosphor, uint8_t brightness)
{
    static const uint32_t phosphors[] = {
        [PHOSPHOR_WHITE] = RGB_WHITE,
        [PHOSPHOR_GREEN] = 0x46FF6E,
        [PHOSPHOR_AMBER] = RGB_AMBER,
        [PHOSPHOR_AUTO] = RGB_WHITE,
    };
    return colour_from_rgb(rgb_mix(phosphors[phosphor], RGB_BLACK, brightness));
}

/* Indexed colours. */

static int32_t cube_level(int32_t step)
{
    return step > 0 ? 55 + 40 * step : 0;
}

static int32_t cube_step(int32_t level)
{
    return level < 48 ? 0 : max_i32(1, (level - 35) / 40);
}

uint32_t indexed_rgb(uint8_t index)
{
    if (index < NAMED_COLOURS)
        return named_colours[index];
    if (index >= FIRST_GREY)
        return rgb_grey((uint8_t)(8 + 10 * (index - FIRST_GREY)));
    const int32_t place = index - NAMED_COLOURS;
    return rgb_of(cube_level(place / (CUBE_SIDE * CUBE_SIDE)), cube_level(place / CUBE_SIDE % CUBE_SIDE),
                  cube_level(place % CUBE_SIDE));
}

static int32_t distance(struct colour a, uint32_t rgb)
{
    const struct colour b = colour_from_rgb(rgb);
    return abs(a.red - b.red) + abs(a.green - b.green) + abs(a.blue - b.blue);
}

static int32_t strongest(struct colour colour)
{
    return max_i32(colour.red, max_i32(colour.green, colour.blue));
}

/* The first sixteen are the user's to change, so only the cube and the greys are candidates. */
static uint8_t nearest_of_256(struct colour colour)
{
    const int32_t mean = (colour.red + colour.green + colour.blue) / 3;
    const uint8_t grey = (uint8_t)min_i32(FIRST_GREY + max_i32(0, mean - 3) / 10, UINT8_MAX);
    const uint8_t cube =
        (uint8_t)(NAMED_COLOURS + (cube_step(colour.red) * CUBE_SIDE + cube_step(colour.green)) * CUBE_SIDE +
                  cube_step(colour.blue));
    return distance(colour, indexed_rgb(grey)) < distance(colour, indexed_rgb(cube)) ? grey : cube;
}

/* By hue, since by distance most pale and dark colours would turn grey. */
static uint8_t nearest_of_16(struct colour colour)
{
    enum { LEAST_CHROMA = 32, DARK = 64, MIDDLE = 160, BRIGHT = 232 };
    const int32_t high = strongest(colour), low = min_i32(colour.red, min_i32(colour.green, colour.blue));
    const int32_t bright = high >= BRIGHT ? BASIC_COLOURS : 0, half = (high + low) / 2;
    if (high - low < LEAST_CHROMA)
        return (uint8_t)(high < DARK ? 0 : high < MIDDLE ? BASIC_COLOURS : WHITE + bright);
    return (uint8_t)(bright + (colour.red > half ? RED : 0) + (colour.green > half ? GREEN : 0) +
                     (colour.blue > half ? BLUE : 0));
}

uint8_t nearest_index(uint32_t rgb, int32_t count)
{
    const struct colour colour = colour_from_rgb(rgb);
    return count >= INDEXED_COLOURS ? nearest_of_256(colour) : nearest_of_16(colour);
}

/* Cells. */

static uint32_t resolve(uint32_t colour, uint32_t by_default)
{
    if (colour == COLOUR_DEFAULT)
        return by_default;
    return colour & COLOUR_RGB ? colour & COLOUR_VALUE : indexed_rgb((uint8_t)colour);
}

/* Bold brightens the basic colours, as in xterm and the Linux console: programs count on it for grey. */
static struct cell_colours plain_colours(const struct cell *cell, bool is_reversed)
{
    const bool brightens =
        (cell->attributes & ATTRIBUTE_BOLD) && cell->foreground - COLOUR_INDEXED < BASIC_COLOURS;
    const uint32_t foreground = cell->foreground + (brightens ? BASIC_COLOURS : 0),
                   blue = COLOUR_INDEXED + BLUE;
    const uint32_t paper =
        cell->background == blue ? DARK_BLUE : resolve(cell->background, is_reversed ? RGB_WHITE : RGB_BLACK);
    /* Powerline's separators carry on the background of the cell beside them. */
    const bool is_separator = cell->character >= 0xE0B0 && cell->character <= 0xE0BF;
    if (foreground == blue && (is_separator || cell->background == blue || rgb_is_light(paper)))
        return (struct cell_colours){DARK_BLUE, paper};
    return (struct cell_colours){resolve(foreground, is_reversed ? RGB_BLACK : RGB_WHITE), paper};
}

struct cell_colours cell_colours(const struct cell *cell, bool is_reversed)
{
    struct cell_colours colours = plain_colours(cell, is_reversed);
    if (cell->attributes & ATTRIBUTE_HALF_BRIGHT)
        colours.ink = rgb_mix(colours.ink, colours.paper, HALF_BRIGHTNESS);
    return cell->attributes & ATTRIBUTE_INVERSE ? (struct cell_colours){colours.paper, colours.ink} : colours;
}

void cell_make_monochrome(struct cell *cell)
{
    enum { LIGHT_PAPER = 72, BRIGHT_PAPER = 180, STRONG_INK = 140 };
    if (cell->foreground == COLOUR_DEFAULT && cell->background == COLOUR_DEFAULT)
        return;
    const struct cell_colours colours = plain_colours(cell, false);
    const int32_t paper = luma(colours.paper);
    const bool is_inverse = paper >= LIGHT_PAPER || paper > luma(colours.ink);
    if (is_inverse)
        cell->attributes ^= ATTRIBUTE_INVERSE;
    /* Two levels of inverse keep the chosen button apart from its dialog. */
    if (is_inverse ? paper < BRIGHT_PAPER : strongest(colour_from_rgb(colours.ink)) < STRONG_INK)
        cell->attributes |= ATTRIBUTE_HALF_BRIGHT;
    cell->foreground = cell->background = COLOUR_DEFAULT;
}
