/* Text through cairo, in the system's fonts. A character that the font lacks comes from one that has it. */
#ifndef FINE_FONTS_H
#define FINE_FONTS_H

#include "fine/recording.h"

#include <cairo.h>

/* For one thread. Nothing is loaded until there is text. */
struct font_set;

/* Hinting fits glyphs to pixels, so it is not for a PDF. Null when memory runs out. */
struct font_set *fonts_create(bool is_hinted);
void fonts_destroy(struct font_set *fonts);

bool fonts_are_installed(void);

double fonts_measure(struct font_set *fonts, const char *text, enum font_face face, double em);

/* In cairo's current source. */
void fonts_show(struct font_set *fonts, cairo_t *cairo, const struct mark_text *place, const char *text);

#endif
