/* UTF-8, whatever the locale. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include "base/basics.h"

enum { UTF8_LONGEST = 4, REPLACEMENT_CHARACTER = 0xFFFD };

/* C0, DEL and C1: what must never reach another terminal or a document as it is. */
static inline bool is_control_character(uint32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0);
}

/* Returns the number of bytes written, with no NUL after them. */
size_t utf8_encode(uint32_t character, char bytes[UTF8_LONGEST]);

/* The length that a first byte announces; 0 if it cannot begin a character. */
size_t utf8_sequence_length(uint8_t first);

/* Steps over one character of a string, or returns 0 at its end. A bad byte is REPLACEMENT_CHARACTER. */
uint32_t utf8_next(const char **text);

/* The number of characters. */
size_t utf8_length(const char *text);

/* Copies as many whole characters as fit, with control characters and bad bytes spelt as \xNN. */
void utf8_copy_printable(char *copy, size_t size, const char *text);

#endif
