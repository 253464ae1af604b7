/* Tells a container from its first bytes, by reading them every way and seeing which makes sense. */
#ifndef STROKE_INPUT_DETECT_H
#define STROKE_INPUT_DETECT_H

#include "stroke/notation.h"

enum word_format {
    FORMAT_AUTO,
    FORMAT_BIG_ENDIAN,
    FORMAT_LITTLE_ENDIAN,
    FORMAT_HEX,
    FORMAT_OCTAL,
    FORMAT_DECIMAL,
    FORMAT_HPIB,
    FORMAT_PACKETS,
    FORMAT_CSV,
};

/* What the user has settled. */
struct format_wishes {
    enum word_format format;
    enum strobe_rule strobe_rule; /* STROBE_EDGE leaves it open */
    const char *word_column, *strobe_column;
};

struct verdict {
    enum word_format format; /* FORMAT_AUTO if it cannot be told; a table has the format of its numerals */
    struct dialect dialect;  /* of a text format */
    bool is_text;
    bool is_sensible; /* raw words that plainly are a display list */
    bool is_firm;     /* it rests on enough words that more are unlikely to change it */
    bool starts_mid_word;
};

static inline bool format_is_text(enum word_format format)
{
    return format == FORMAT_HEX || format == FORMAT_OCTAL || format == FORMAT_DECIMAL || format == FORMAT_CSV;
}

/* With `is_all`, the sample is the whole input. */
struct verdict detect_format(const struct format_wishes *wishes, const uint8_t *sample, size_t length,
                             bool is_all);

#endif
