/* The outer terminal's nearest colours, as curses' pairs. */
#ifndef DISPLAY_CURSES_COLOURS_H
#define DISPLAY_CURSES_COLOURS_H

#include "display/curses/grid.h"

struct tty_colours {
    int32_t indexed_count; /* 0 in monochrome */
    bool is_direct;        /* the numbers past those are 0xRRGGBB */
    int plain_pair;
};

/* Curses must have started. */
struct tty_colours tty_colours_start(enum phosphor phosphor, bool is_monochrome);

/* A trace's colour, as a cell's. */
uint32_t tty_pen_colour(const struct tty_colours *colours, uint8_t pen);

/* Adds ATTRIBUTE_BOLD where only that gives a bright colour. */
int tty_colours_pair(const struct tty_colours *colours, const struct grid_cell *cell, uint16_t *attributes);

#endif
