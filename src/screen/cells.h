/* Character cells, a screenful of them, and writing the program's own text into them. */
#ifndef SCREEN_CELLS_H
#define SCREEN_CELLS_H

#include "base/basics.h"

enum { SCREEN_COLUMNS = 80, SCREEN_ROWS = 24, LABEL_ROWS = 2 };

/* The first four have their weights in ESC & d. */
enum attribute {
    ATTRIBUTE_BLINK = 1,
    ATTRIBUTE_INVERSE = 2,
    ATTRIBUTE_UNDERLINE = 4,
    ATTRIBUTE_HALF_BRIGHT = 8,
    ATTRIBUTE_HIDDEN = 16,
    ATTRIBUTE_OPAQUE = 32, /* a cell of a menu or the help, which hides the picture behind it */
};

struct cell {
    uint16_t character; /* Unicode, and never a control character */
    uint16_t glyph;     /* in the screen font: the same, but for shapes that Unicode lacks */
    uint16_t attributes;
};

#define BLANK_CELL ((struct cell){' ', ' ', 0})

enum { ELLIPSIS = 0x2026, CONTROL_PICTURES = 0x2400, DELETE_PICTURE = 0x2421 };

/* The text layer as it is to be shown. */
struct text_view {
    struct cell rows[SCREEN_ROWS][SCREEN_COLUMNS];
    struct cell labels[LABEL_ROWS][SCREEN_COLUMNS];
    bool has_labels;  /* the model has label rows, though they may be blank */
    bool shown;       /* the text layer is on */
    bool hides_image; /* a menu is open */
    bool cursor_shown;
    int32_t cursor_row, cursor_column;
    int32_t scroll_lag; /* in a smooth scroll, the dots by which the text is still too low */
    char modes[64];     /* for the status line, as in "BLOCK FORMAT INSERT" */
};

/* Blank, with no cursor. */
void text_view_clear(struct text_view *view);

/* What a cell can hold: a control code becomes Unicode's picture of it, and the rarest characters U+FFFD. */
uint16_t cell_character(uint32_t character);

struct cell cell_of(uint32_t character, uint16_t attributes);

void cells_fill(struct cell *cells, int32_t count, uint32_t character, uint16_t attributes);

/* Fills exactly `width` cells with UTF-8 text and then spaces. Returns the text left over. */
const char *cells_write_padded(struct cell *cells, int32_t width, const char *text, uint16_t attributes);

/* Writes UTF-8 into at most `width` cells, ending in an ellipsis if it is cut. Returns the cells used. */
int32_t cells_write(struct cell *cells, int32_t width, const char *text, uint16_t attributes);

/* As cells_write, but stops between words where it can, and steps `text` over what it wrote. */
int32_t cells_write_words(struct cell *cells, int32_t width, const char **text, uint16_t attributes);

#endif
