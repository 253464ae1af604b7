/* Enhancements and alternate character sets. Both belong to positions in a line: there is no pen. */
#ifndef TERMINAL_ENHANCEMENT_H
#define TERMINAL_ENHANCEMENT_H

#include "terminal/parser.h"

/* In a MARK_LOOK: the marker was made for a change of set, and only repeats the look. */
enum { LOOK_REPEATED = 0x40 };

void enhancement_shift_out(struct terminal *terminal);
void enhancement_shift_in(struct terminal *terminal);

extern const struct family enhancement_family, character_set_family;

#endif
