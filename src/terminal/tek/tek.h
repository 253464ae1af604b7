/* Tektronix 4010 and 4014 emulation. The straps turn it on, or under a Unix host a plot does. */
#ifndef TERMINAL_TEK_TEK_H
#define TERMINAL_TEK_TEK_H

#include "terminal/graphics/graphics.h"

/* Positions are kept in the 4014's units, four to each of the 4010's. */
enum { TEK_FINE = 4, TEK_WIDTH = 1024 * TEK_FINE };

enum tek_state { TEK_ALPHA, TEK_VECTORS, TEK_POINTS, TEK_SHADED_POINTS, TEK_INCREMENTS };

/* While paused the picture stays, and the text screen gets the bytes until GS or ESC FF. */
enum tek_automatic { AUTOMATIC_OFF, AUTOMATIC_DRAWING, AUTOMATIC_PAUSED };

/* An address need send only the bytes that have changed. */
struct tek_address {
    uint32_t place;   /* X in the top half and Y in the bottom, twelve bits of each */
    bool has_low_y;   /* so a high byte is X's */
    bool after_low_y; /* so another such byte shows that the last was the extra one */
    bool has_brightness;
};

struct tek {
    enum tek_mode straps; /* as last seen */
    enum tek_state state;
    enum tek_automatic automatic;
    struct tek_address address;
    struct point beam;
    bool is_dark;           /* the next vector is a move */
    int32_t character_size; /* 0 is the largest */
    bool at_second_margin;
    int64_t page_wait_ends; /* of the last wait for a key at a full page */
    struct glyph_reader glyph;
};

extern const struct family tek_escape_family, tek_control_family;
extern const struct family tek_start_family, tek_pause_family;

/* vectors.c: addresses, and where they fall in the image. */

void tek_enter(struct tek *tek, enum tek_state state);

/* Stops after a batch of vectors, or at a control code that it cannot deal with by itself. */
const uint8_t *tek_read_graphics(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

struct point tek_to_image(const struct terminal *terminal, struct point place);
struct point tek_from_image(const struct terminal *terminal, struct point dot);

/* Moves the beam, and the pen with it. */
void tek_move(struct terminal *terminal, struct point place);

/* alpha.c: text and pages. */

bool tek_is_on(const struct terminal *terminal);

/* Clears the image and goes to alpha mode at the top left. */
void tek_new_page(struct terminal *terminal);

/* Leaves graphic input (GIN) mode, if that is on. */
void tek_end_cursor_input(struct terminal *terminal);

/* Takes printable bytes, or one of BS, HT, LF, VT and CR. */
const uint8_t *tek_read_text(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

void tek_home(struct terminal *terminal);

/* A key that ends the wait at a full page, which then is cleared. */
bool tek_resume_after_full_page(struct terminal *terminal);

/* commands.c: control codes, escapes and automatic Tek mode. */

void tek_configure(struct terminal *terminal);
const uint8_t *tek_read(struct terminal *terminal, const uint8_t *at, const uint8_t *end);
void tek_answer_cursor(struct terminal *terminal, uint8_t key);
bool tek_automatic_ansi(struct terminal *terminal, const char *body);
void tek_automatic_end(struct terminal *terminal);
const uint8_t *tek_read_paused(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

#endif
