/* Character sets and encodings: from bytes to cells, and from lines of memory back to bytes. */
#ifndef TERMINAL_TEXT_CHARSET_H
#define TERMINAL_TEXT_CHARSET_H

#include "terminal/state.h"

enum character_set charset_default_alternate(const struct terminal *terminal);

struct cell charset_cell(enum character_set set, uint16_t character, uint16_t attributes);

/* For a byte with bit 8 set; 0 where Roman8 has no character. */
uint16_t charset_from_roman8(uint8_t byte);

/* Returns the number of bytes, 0 if the encoding lacks the character. */
size_t charset_encode(enum encoding encoding, uint32_t character, uint8_t bytes[UTF8_LONGEST]);

/* Turns bytes from the line into a UTF-8 string, as far as it fits. NULs are dropped. */
void charset_to_utf8(enum encoding encoding, const uint8_t *bytes, size_t length, char *text, size_t size);

/* The control code that a picture stands for; any other character itself. */
uint16_t charset_sendable(uint16_t character);

enum { TEXT_LINE_SIZE = SCREEN_COLUMNS * 3 + 1 }; /* a line in UTF-8, with its NUL */

/* The characters of a line in UTF-8, without enhancements. Returns their length in bytes. */
size_t text_of_line(const struct terminal *terminal, int32_t row, char text[TEXT_LINE_SIZE]);

/* Up to a marker of each kind and a character in every column. */
enum { TEXT_ENCODED_SIZE = SCREEN_COLUMNS * 24 };

/* A line as ENTER would send it, with the sequences that rebuild its markers. Returns the length. */
size_t text_encode_line(const struct terminal *terminal, int32_t row, uint8_t bytes[TEXT_ENCODED_SIZE]);

/* The columns from `start` up to `end`. Those past the end of the line are spaces. Returns the length. */
size_t encode_span(const struct terminal *terminal, const struct display_line *line, int32_t start,
                   int32_t end, bool with_marks, uint8_t bytes[TEXT_ENCODED_SIZE]);

#endif
