/* Words written as text: single numerals, and lines of them from people, assemblers and hex dumps. */
#ifndef STROKE_INPUT_NUMERALS_H
#define STROKE_INPUT_NUMERALS_H

#include "base/slice.h"
#include "stroke/input/sink.h"
#include "stroke/settings.h"
#include "stroke/word.h"

/* The layout of a text input. */
struct word_dialect {
    uint32_t radix;   /* of numerals that do not show their own */
    bool is_bytes;    /* two numerals make a word */
    bool is_swapped;  /* the low byte comes first */
    bool has_address; /* each line starts with an address, a row number or a time */
    bool is_table;    /* a header names the columns */
    int32_t titles;   /* lines before the header that only look like one */
    struct bus_settings bus;
};

/* Takes 0x7818, $7818, 7818h, 0o74030, 74030q, 16 binary digits, -1, 512.0 and so on. */
bool numeral_to_word(struct slice text, uint32_t radix, uint16_t *word);

/* Reports a token that is not a word. */
void numeral_report(struct fault_log *faults, enum stream_fault fault, const struct word_dialect *dialect,
                    uint64_t line, struct slice token, const char *outcome);

/* Zeroed but for the first two members, it is at the start of a text. */
struct numeral_decoder {
    const struct word_dialect *dialect;
    struct word_batch *batch;
    bool is_in_block_comment, is_in_line_comment;
    bool is_mid_line; /* a long line comes in pieces */
    bool has_words;
    uint32_t part, part_bits; /* of a word that comes as bytes or as single digits */
    uint64_t part_line;

    /* The first numeral of each line, from which the detector tells whether they are addresses. */
    uint64_t lines_with_words, address_lines;
    uint16_t last_start, last_rise;
};

bool numerals_is_separator(char character);

/* Takes a line, which it may overwrite, or with `is_whole` false a piece of one. */
void numerals_take_line(struct numeral_decoder *decoder, uint64_t number, char *text, size_t length,
                        bool is_whole);

/* Reports a word that is not complete. */
void numerals_finish(struct numeral_decoder *decoder);

#endif
