/* Character cells, a screenful of them, and writing the program's own text into them. */
#ifndef SCREEN_CELLS_H
#define SCREEN_CELLS_H

#include "base/basics.h"

/* The usual size of the text screen, and the part of any other under which the picture lies. */
enum { SCREEN_COLUMNS = 80, SCREEN_ROWS = 24, LABEL_ROWS = 2 };

enum { COLUMN_MINIMUM = 20, ROW_MINIMUM = 4, COLUMN_LIMIT = 512, ROW_LIMIT = 160 };

#define STANDARD_SCREEN ((struct extent){SCREEN_COLUMNS, SCREEN_ROWS})

/* The first four have their weights in ESC & d. */
enum attribute {
    ATTRIBUTE_BLINK = 1,
    ATTRIBUTE_INVERSE = 2,
    ATTRIBUTE_UNDERLINE = 4,
    ATTRIBUTE_HALF_BRIGHT = 8, /* ANSI's dim */
    ATTRIBUTE_HIDDEN = 16,
    ATTRIBUTE_OPAQUE = 32, /* a cell of a menu or the help, which hides the picture behind it */
    ATTRIBUTE_BOLD = 64,
    ATTRIBUTE_ITALIC = 128,
    ATTRIBUTE_STRIKE = 256,
    ATTRIBUTE_WIDE = 512,       /* the character also takes the next cell, */
    ATTRIBUTE_WIDE_TAIL = 1024, /* which has this, a space, and the same colours and other attributes */
};

/* A cell's colour is the default, or one of these kinds plus an index to 255 or 0xRRGGBB. */
enum { COLOUR_DEFAULT = 0, COLOUR_INDEXED = 1 << 24, COLOUR_RGB = 2 << 24, COLOUR_VALUE = (1 << 24) - 1 };

enum { COMBINING_LIMIT = 2 };

/* It has no padding, so cells can be compared as memory. */
struct cell {
    uint32_t character;                  /* Unicode, and never a control character */
    uint32_t combining[COMBINING_LIMIT]; /* 0 for none */
    uint32_t foreground, background;
    uint16_t attributes;
    uint16_t glyph; /* in the screen font, for a shape that Unicode lacks; otherwise 0 */
};

#define BLANK_CELL ((struct cell){.character = ' '})

enum { ELLIPSIS = 0x2026, CONTROL_PICTURES = 0x2400, DELETE_PICTURE = 0x2421 };
enum { HORIZONTAL_LINE = 0x2500, VERTICAL_LINE = 0x2502 };

/* Braille is the blank plus a bit for each dot. */
enum { BRAILLE_BLANK = 0x2800, BRAILLE_WIDTH = 2, BRAILLE_HEIGHT = 4 };

static inline uint32_t braille_bit(int32_t x, int32_t y)
{
    return 1U << (y < 3 ? 3 * x + y : 6 + x); /* Unicode numbers dots 7 and 8 last */
}

static inline bool is_braille(uint32_t character)
{
    return character > BRAILLE_BLANK && character <= BRAILLE_BLANK + UINT8_MAX;
}

/* A row of any size but the first shows only the left half of its cells, each twice as wide. */
enum row_size { ROW_NORMAL, ROW_DOUBLE_WIDTH, ROW_DOUBLE_TOP, ROW_DOUBLE_BOTTOM };

static inline int32_t row_stretch(enum row_size size)
{
    return size == ROW_NORMAL ? 1 : 2;
}

/* The text layer as it is to be shown. Only the cells within `size` mean anything. It is two megabytes, of
 * which a small screen touches little: so never assign it, clear it whole, or put it on the stack. */
struct text_view {
    struct extent size;
    int64_t top_line; /* the absolute number of the line in the top row */
    bool is_reversed; /* the whole screen is dark on light */
    bool has_labels;  /* the model has label rows, though they may be blank */
    bool shown;       /* the text layer is on */
    bool hides_image; /* a menu is open */
    bool is_local;    /* keys do not go to the host */
    bool cursor_shown;
    const struct menu *menu;           /* that the rows show, or null */
    int32_t cursor_row, cursor_column; /* the column counts cells, also in a row of double width */
    int32_t scroll_lag;                /* in a smooth scroll, the dots by which the text is still too low */
    char modes[64];                    /* for the status line, as in "BLOCK FORMAT INSERT" */
    enum row_size row_sizes[ROW_LIMIT];
    bool wraps[ROW_LIMIT]; /* the row's text goes on in the next */
    struct cell labels[LABEL_ROWS][SCREEN_COLUMNS];
    struct cell rows[ROW_LIMIT][COLUMN_LIMIT];
};

/* Resets all but `rows`, which the caller then fills: shown, with normal rows and no cursor or labels. */
void text_view_begin(struct text_view *view, struct extent size);

/* The same, and blank. */
void text_view_clear(struct text_view *view, struct extent size);

void text_view_copy(struct text_view *copy, const struct text_view *view);

/* What a cell can hold: a control code becomes Unicode's picture of it, or U+FFFD. */
uint32_t cell_character(uint32_t character);

struct cell cell_of(uint32_t character, uint16_t attributes);

enum { CELL_TEXT_SIZE = 4 * (1 + COMBINING_LIMIT) };

/* A cell as UTF-8 with no NUL: nothing for a wide tail, and spaces for hidden text. Returns the length. */
size_t cell_text(const struct cell *cell, char text[CELL_TEXT_SIZE]);

/* The cells that UTF-8 text takes. */
int32_t cells_needed(const char *text);

void cells_fill(struct cell *cells, int32_t count, uint32_t character, uint16_t attributes);

/* Fills exactly `width` cells with UTF-8 text and then spaces. Returns the text left over. */
const char *cells_write_padded(struct cell *cells, int32_t width, const char *text, uint16_t attributes);

/* Writes UTF-8 into at most `width` cells, ending in an ellipsis if it is cut. Returns the cells used. */
int32_t cells_write(struct cell *cells, int32_t width, const char *text, uint16_t attributes);

/* As cells_write, but stops between words where it can, and steps `text` over what it wrote. */
int32_t cells_write_words(struct cell *cells, int32_t width, const char **text, uint16_t attributes);

/* The rows of that width that it then needs. */
int32_t cells_rows_needed(const char *text, int32_t width);

#endif
