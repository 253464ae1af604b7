/* ESC * p: points, in seven formats. */
#ifndef TERMINAL_GRAPHICS_PLOT_H
#define TERMINAL_GRAPHICS_PLOT_H

#include "terminal/parser.h"

enum point_base { FROM_ZERO, FROM_PEN, FROM_ORIGIN };

struct point_format {
    enum point_base base;
    int32_t bytes_each; /* in a binary coordinate; 0 for ASCII */
};

struct point_reader {
    struct point_format format;

    /* The point so far. */
    uint32_t bits;  /* binary: five from each byte */
    int32_t length; /* binary: bytes; ASCII: finished numbers */
    int32_t x, magnitude;
    enum number_part part;
    bool is_negative;
};

extern const struct family graphics_plot_family;

#endif
