/* Lines of display memory, turned back into the bytes that would rebuild them. */
#ifndef TERMINAL_ENCODE_H
#define TERMINAL_ENCODE_H

#include "terminal/line.h"
#include "terminal/text.h"

/* The columns from `start` up to `end`. Those past the end of the line are spaces. Returns the length. */
size_t encode_span(const struct terminal *terminal, const struct line *line, int32_t start, int32_t end,
                   bool with_marks, uint8_t bytes[TEXT_ENCODED_SIZE]);

#endif
