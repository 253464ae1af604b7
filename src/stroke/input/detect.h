/* Detects the input format, by decoding a sample in every format and scoring the words. */
#ifndef STROKE_INPUT_DETECT_H
#define STROKE_INPUT_DETECT_H

#include "stroke/input/numerals.h"

struct detected_format {
    enum word_format format;     /* FORMAT_AUTO if it is unknown; a table has the format of its numerals */
    struct word_dialect dialect; /* of a text format */
    bool is_text;
    bool is_display_list; /* raw words with a score that leaves no doubt */
    bool is_confident;    /* more input is unlikely to change it */
    bool starts_mid_word;
};

/* With `is_all`, the sample is the whole input. */
struct detected_format detect_format(const struct word_reader_settings *settings, const uint8_t *sample,
                                     size_t length, bool is_all);

#endif
