/* A grid of character cells, the size of the outer terminal. It does not use curses. */
#ifndef DISPLAY_CURSES_GRID_H
#define DISPLAY_CURSES_GRID_H

#include "screen/frame.h"

enum {
    GRID_WIDTH_LIMIT = 1024,
    GRID_HEIGHT_LIMIT = 512,
    RIGHT_HALF = 0, /* follows a character that is two cells wide */
};

struct grid_cell {
    uint32_t character;
    uint32_t combining[COMBINING_LIMIT];
    uint32_t foreground, background;
    uint16_t attributes;
    uint8_t pen; /* of a trace, or 0 */
    bool is_caption;
};

/* Cells, from the top left. */
struct grid_area {
    int32_t left, top, width, height;
};

struct grid {
    int32_t width, height;
    double cell_shape; /* height over width */
    struct grid_cell *cells;
    int32_t first_row, first_column; /* of the text screen, where it does not all fit */
    bool cursor_shown;
    int32_t cursor_row, cursor_column;
};

/* A zeroed grid is empty. False, with the grid as it was, when memory runs out. */
bool grid_resize(struct grid *grid, int32_t width, int32_t height, double cell_shape);
void grid_release(struct grid *grid);

static inline struct grid_cell *grid_at(const struct grid *grid, int32_t row, int32_t column)
{
    return &grid->cells[row * grid->width + column];
}

/* The nearest ASCII character, for a terminal that has no other. */
char grid_to_ascii(uint32_t character);

/* captions.c: the picture's text, where its dots would be too small to read. */
bool grid_caption_is_text(const struct caption *caption, struct grid_area picture);
void grid_draw_captions(struct grid *grid, const struct captions *captions, struct grid_area picture,
                        int32_t height);

/* The columns to leave on the picture's left, for captions that are wider as text. */
int32_t grid_caption_margin(const struct captions *captions, struct grid_area picture);

/* picture.c: the picture in braille, and its captions as text. Both keep to the first `height` rows. */
struct grid_area grid_fit_picture(const struct grid *grid, const struct frame *frame, int32_t height);
void grid_draw_picture(struct grid *grid, const struct frame *frame, struct grid_area area, int32_t height);

/* layout.c: divides the grid between text, softkey labels and status line, and lays the text over the
 * picture. */
void grid_compose(struct grid *grid, const struct frame *frame);

#endif
