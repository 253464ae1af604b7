/* The numbered colours of inks and pens, and what they look like in each theme. */
#ifndef RASTER_PALETTE_H
#define RASTER_PALETTE_H

#include "base/basics.h"

enum theme { THEME_DARK, THEME_LIGHT };

enum { TRACE_COLOUR_COUNT = 8 };

/* Traces count from 1, and their colours repeat after TRACE_COLOUR_COUNT. */
enum colour_role {
    COLOUR_TEXT = 0,
    COLOUR_LABEL = 252, /* tick labels and other secondary text */
    COLOUR_AXIS,
    COLOUR_GRID,
    COLOUR_BACKGROUND,
};

static inline bool colour_is_trace(uint8_t colour)
{
    return colour > COLOUR_TEXT && colour < COLOUR_LABEL;
}

/* As 0xRRGGBB. */
uint32_t palette_rgb(enum theme theme, uint8_t colour);

#endif
