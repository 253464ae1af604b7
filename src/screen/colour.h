/* What the colours of cells look like, and the phosphors. Colours here are 0xRRGGBB. */
#ifndef SCREEN_COLOUR_H
#define SCREEN_COLOUR_H

#include "screen/cells.h"

enum { HALF_BRIGHTNESS = 150 }; /* half to the eye, which is more than half the value */

enum { RGB_BLACK = 0, RGB_WHITE = 0xFFFFFF, RGB_AMBER = 0xFFB828 };
enum { BASIC_COLOURS = 8, NAMED_COLOURS = 16, INDEXED_COLOURS = 256 };

/* PHOSPHOR_AUTO is white, with the colours of text and traces. The others are monochrome. */
enum phosphor { PHOSPHOR_WHITE, PHOSPHOR_GREEN, PHOSPHOR_AMBER, PHOSPHOR_AUTO };

struct colour {
    uint8_t red, green, blue;
};

static inline struct colour colour_from_rgb(uint32_t rgb)
{
    return (struct colour){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb};
}

static inline uint32_t rgb_of(int32_t red, int32_t green, int32_t blue)
{
    return (uint32_t)(red << 16 | green << 8 | blue);
}

static inline uint32_t rgb_grey(uint8_t brightness)
{
    return brightness * UINT32_C(0x010101);
}

/* `share` parts in 255 of `rgb`, and the rest of `ground`. */
uint32_t rgb_mix(uint32_t rgb, uint32_t ground, uint8_t share);

/* Whether black shows better on it than white. */
bool rgb_is_light(uint32_t rgb);

struct colour phosphor_colour(enum phosphor phosphor, uint8_t brightness);

/* Sixteen colours of our own, then xterm's 6x6x6 cube and its greys. */
uint32_t indexed_rgb(uint8_t index);

/* The index that looks most like a colour, in a terminal that has `count` of them. */
uint8_t nearest_index(uint32_t rgb, int32_t count);

struct cell_colours {
    uint32_t ink, paper;
};

/* After bold, half bright and inverse. `is_reversed` exchanges the two defaults. */
struct cell_colours cell_colours(const struct cell *cell, bool is_reversed);

/* Replaces colours by attributes, so that text stays legible and a highlight stays one. */
void cell_make_monochrome(struct cell *cell);

#endif
