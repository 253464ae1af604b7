/* Lines of numerals, as people type them and as programs, assemblers and hex dumps hold them. */
#ifndef STROKE_INPUT_NUMERALS_H
#define STROKE_INPUT_NUMERALS_H

#include "stroke/batch.h"
#include "stroke/notation.h"

/* Zeroed but for the first two members, it is at the start of a text. */
struct token_reader {
    const struct dialect *dialect;
    struct batch *batch;
    bool is_in_block_comment, is_in_line_comment;
    bool is_mid_line; /* a long line comes in pieces */
    bool has_words;
    uint32_t part, part_bits; /* of a word that comes as bytes or as single digits */
    uint64_t part_line;

    /* The first numeral of each line, from which the detector tells whether they are addresses. */
    uint64_t lines_with_words, address_lines;
    uint16_t last_start, last_rise;
};

bool tokens_is_separator(char character);

/* Takes a line, which it may overwrite, or with `is_whole` false a piece of one. */
void tokens_take_line(struct token_reader *reader, uint64_t number, char *text, size_t length, bool is_whole);

/* Reports a word that is not complete. */
void tokens_finish(struct token_reader *reader);

#endif
