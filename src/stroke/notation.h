/* Words written as text. */
#ifndef STROKE_NOTATION_H
#define STROKE_NOTATION_H

#include "stroke/input/sink.h"
#include "stroke/word.h"

/* Part of a line. */
struct span {
    const char *at, *end;
};

/* Which rows of a table with a strobe column hold a word. */
enum strobe_rule { STROBE_EDGE, STROBE_OTHER_EDGE, STROBE_HIGH, STROBE_LOW, STROBE_RISING, STROBE_FALLING };

/* How a text is to be read. */
struct dialect {
    uint32_t radix;   /* of numerals that do not show their own */
    bool is_bytes;    /* two numerals make a word */
    bool is_swapped;  /* the low byte comes first */
    bool has_address; /* each line starts with an address, a row number or a time */
    bool is_table;    /* a header names the columns */
    int32_t titles;   /* lines before the header that only look like one */
    enum strobe_rule strobe_rule;
    const char *word_column, *strobe_column; /* the user's choice, or null */
};

static inline size_t span_length(struct span span)
{
    return (size_t)(span.end - span.at);
}

/* Whatever the case of the span; `text` is in lower case. */
bool span_starts_with(struct span span, const char *text);
bool span_is_one_of(struct span span, const char *const *texts); /* which end in null */

/* 16 or more if it is not a digit. */
uint32_t notation_digit(char character);

/* Takes 0x7818, $7818, 7818h, 0o74030, 74030q, 16 binary digits, -1, 512.0 and their like. */
bool notation_to_word(struct span text, uint32_t radix, uint16_t *word);

/* Reports a token that is not a word. */
void notation_complain(struct complaints *complaints, enum stream_fault fault, const struct dialect *dialect,
                       uint64_t line, struct span token, const char *outcome);

#endif
