/* Character sets: what the bytes on the line stand for, and what the alternate sets show. */
#ifndef TERMINAL_CHARSET_H
#define TERMINAL_CHARSET_H

#include "screen/cells.h"
#include "terminal/parser.h"

/* In the order of their letters in ESC ), from @. */
enum character_set { SET_BASE, SET_MATH, SET_LINE_DRAWING, SET_LARGE };

enum encoding { ENCODING_ASCII, ENCODING_UTF8, ENCODING_ROMAN8 };

enum encoding charset_encoding(const struct terminal *terminal);
enum character_set charset_default_alternate(const struct terminal *terminal);

struct cell charset_cell(enum character_set set, uint16_t character, uint16_t look);

/* For a byte with bit 8 set; 0 where Roman8 has no character. */
uint16_t charset_from_roman8(uint8_t byte);

/* Returns the number of bytes, 0 if the encoding lacks the character. */
size_t charset_encode(enum encoding encoding, uint32_t character, uint8_t bytes[UTF8_LONGEST]);

/* Turns bytes from the line into a UTF-8 string, as far as it fits. NULs are dropped. */
void charset_to_utf8(enum encoding encoding, const uint8_t *bytes, size_t length, char *text, size_t size);

/* The control code that a picture stands for; any other character itself. */
uint16_t charset_sendable(uint16_t character);

#endif
