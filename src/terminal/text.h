/* Plain text on its way to display memory, and display memory as plain text. */
#ifndef TERMINAL_TEXT_H
#define TERMINAL_TEXT_H

#include "screen/cells.h"
#include "terminal/parser.h"

enum { TEXT_LINE_SIZE = SCREEN_COLUMNS * 3 + 1 }; /* a line in UTF-8, with its NUL */

/* The usual ground state. A module's own may hand it a stretch of bytes; it can stop short of `end`. */
const uint8_t *text_read(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* The ground state under display functions, where control codes are shown and not obeyed. */
const uint8_t *text_read_literally(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* A UTF-8 character that is still incomplete never will be. */
void text_end_character(struct terminal *terminal);

extern const struct family control_family;

/* Writes a Unicode character at the cursor. For a string with controls and escapes, see parser_feed_local. */
void text_put(struct terminal *terminal, uint32_t character);

/* Rows here are memory rows: 0 is the oldest line. */
int32_t text_line_count(const struct terminal *terminal);
int32_t text_cursor_row(const struct terminal *terminal);
int32_t text_top_row(const struct terminal *terminal);

/* The characters of a line in UTF-8, without enhancements. Returns their length in bytes. */
size_t text_of_line(const struct terminal *terminal, int32_t row, char text[TEXT_LINE_SIZE]);

/* Up to a marker of each kind and a character in every column. */
enum { TEXT_ENCODED_SIZE = SCREEN_COLUMNS * 24 };

/* A line as ENTER would send it, with the sequences that rebuild its markers. Returns the length. */
size_t text_encode_line(const struct terminal *terminal, int32_t row, uint8_t bytes[TEXT_ENCODED_SIZE]);

#endif
