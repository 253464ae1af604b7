/* Text that a host writes into the image: labels (ESC * l) and graphics text mode. */
#ifndef TERMINAL_GRAPHICS_TEXT_H
#define TERMINAL_GRAPHICS_TEXT_H

#include "base/utf8.h"
#include "raster/lettering.h"
#include "terminal/parser.h"

enum { TEXT_SIZE_LIMIT = 8, LABEL_LIMIT = 73 /* characters */ };

/* Gathers the bytes of one UTF-8 character. */
struct glyph_reader {
    char bytes[UTF8_LONGEST + 1];
    uint8_t length;
};

struct graphics_text {
    bool is_on;
    struct lettering style; /* but for the mode, which is the pen's */
    struct point margin;    /* while the pen has come BY_TEXT */
    struct point overshoot; /* how far off the screen the cursor was sent, as hosts of taller models do */
    struct glyph_reader glyph;
    char held[LABEL_LIMIT * UTF8_LONGEST + 1];
    size_t held_count;          /* of characters, with any that were dropped */
    bool has_returned, has_fed; /* what has come of a label's line ending */
};

struct graphics;

extern const struct family graphics_label_family;

/* A character as a string, once its last byte has come; else null. A character cut short is dropped. */
const char *glyph_reader_put(struct glyph_reader *reader, uint8_t byte);

/* The ground state of graphics text mode. */
const uint8_t *graphics_text_read(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* Draws what was held back to be centred or right-aligned. */
void graphics_text_flush(struct terminal *terminal);

/* Draws at the pen, which follows left-aligned text. */
void graphics_text_draw(struct terminal *terminal, const struct lettering *style, const char *text);

/* Moves the pen by cells, forward and upward as the text reads, or back to the margin. */
void graphics_text_step(struct graphics *graphics, int32_t columns, int32_t rows);
void graphics_text_return(struct graphics *graphics);

/* The host's style in the pen's mode. */
struct lettering graphics_text_style(const struct graphics *graphics);

#endif
