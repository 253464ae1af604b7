/* Plain text and control codes, on their way to display memory. */
#ifndef TERMINAL_TEXT_TEXT_H
#define TERMINAL_TEXT_TEXT_H

#include "terminal/state.h"

/* The usual ground state. A module's own may hand it a stretch of bytes; it can stop short of `end`. */
const uint8_t *text_read(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* The ground state under display functions, where control codes are shown and not obeyed. */
const uint8_t *text_read_literally(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* Writes U+FFFD for a UTF-8 character that was cut short. */
void text_end_character(struct terminal *terminal);

extern const struct family control_family;

/* Writes a Unicode character at the cursor. For a string with controls and escapes, see dispatch_feed_local.
 */
void text_put(struct terminal *terminal, uint32_t character);

#endif
