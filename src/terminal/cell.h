/* A place on the text screen, as it is shown. */
#ifndef TERMINAL_CELL_H
#define TERMINAL_CELL_H

#include "base/basics.h"

enum { SCREEN_COLUMNS = 80, SCREEN_ROWS = 24, LABEL_ROWS = 2 };

/* The first four have their weights in ESC & d. */
enum look { LOOK_BLINK = 1, LOOK_INVERSE = 2, LOOK_UNDERLINE = 4, LOOK_HALF_BRIGHT = 8, LOOK_HIDDEN = 16 };

struct cell {
    uint16_t character; /* Unicode, and never a control character */
    uint16_t glyph;     /* in the screen font: the same, but for shapes that Unicode lacks */
    uint16_t look;
};

#define BLANK_CELL ((struct cell){' ', ' ', 0})

#endif
