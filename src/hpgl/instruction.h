/* The instruction set, in the groups of HP's manuals. Each group's table is in the file that runs it. */
#ifndef HPGL_INSTRUCTION_H
#define HPGL_INSTRUCTION_H

#include "hpgl/hpgl.h"

enum {
    PARAMETER_LIMIT = 1024, /* numbers of one instruction, but for a list of points, which has no limit */
    LABEL_LIMIT = 1024,     /* bytes of text that are handled at once; longer text comes in parts */
    MNEMONIC_COUNT = 26 * 26,
};

/* Up to ERROR_BUFFER, these are the numbers that OE gives. */
enum hpgl_error {
    ERROR_NONE,
    ERROR_UNKNOWN,
    ERROR_COUNT,
    ERROR_RANGE,
    ERROR_CHARACTER_SET = 5,
    ERROR_POSITION,
    ERROR_BUFFER,
    ERROR_WORK,        /* to OE, a full buffer */
    ERROR_OTHER_MODEL, /* to OE, the rest are unknown */
    ERROR_GL2,
};

enum instruction_syntax {
    TAKES_NOTHING, /* it runs on its second letter */
    TAKES_NUMBERS,
    TAKES_POINTS,    /* it runs with no numbers on its second letter, and then with each pair */
    TAKES_CHARACTER, /* the next byte, unless it is a semicolon, as the first of its numbers */
    TAKES_TEXT,      /* up to the label terminator */
};

struct parameter_list {
    size_t count; /* of numbers, or of bytes */
    const double *numbers;
    const uint8_t *text;
    const char *mnemonic; /* for a function that runs several */
};

/* Of the instructions that come in pairs, as PA and PR or SI and SR. */
static inline bool is_relative(const struct parameter_list *given)
{
    return given->mnemonic[1] == 'R';
}

/* The number at `index`, if it was given. */
static inline double parameter_or(const struct parameter_list *given, size_t index, double fallback)
{
    return index < given->count ? given->numbers[index] : fallback;
}

/* Bits of `counts`: how many numbers there may be. Any beyond the most are dropped. */
#define COUNT(n) (1U << (n))
#define FROM(n) (~0U << (n))

struct instruction {
    char mnemonic[3];
    const char *name;
    enum hpgl_model since;
    enum instruction_syntax syntax;
    uint32_t counts;
    enum hpgl_error (*run)(struct hpgl *plotter, const struct parameter_list *given); /* null to do nothing */
};

struct instruction_group {
    const struct instruction *rows;
    size_t count;
};

extern const struct instruction_group setup_group, vector_group, polygon_group, label_group,
    label_style_group, output_group, paper_group;

/* Of two letters in either case. */
static inline size_t mnemonic_index(char first, char second)
{
    return (size_t)((first | 0x20) - 'a') * 26 + (size_t)((second | 0x20) - 'a');
}

#endif
