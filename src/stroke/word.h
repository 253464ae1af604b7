/* The fields of a 1345A command word, and the screen that they address. */
#ifndef STROKE_WORD_H
#define STROKE_WORD_H

#include "base/basics.h"

#define TUBE_WIDTH_CM 12.5
#define TUBE_HEIGHT_CM 9.5

enum {
    STROKE_SIDE = 2048, /* addresses along each axis */

    WORD_NO_OP = 0x0000,       /* which is really PLOT X 0 */
    WORD_LIT = 0x0800,         /* in a Y word */
    WORD_SETS_SIZE = 0x0100,   /* in a TEXT word */
    WORD_FORBIDDEN = 0x0040,   /* in a SET CONDITION word */
    WORD_FOR_MEMORY = 0x8000,  /* a display without vector memory ignores this bit */
    WORD_SET_POINTER = 0xC000, /* with the address in the low bits */
};

enum { SMALL_MEMORY = 4096, LARGE_MEMORY = 8192 }; /* words: of a 1345A and a 1349D */

enum word_kind {
    WORD_PLOT_X,
    WORD_PLOT_Y,
    WORD_GRAPH_STEP,
    WORD_GRAPH_Y,
    WORD_TEXT,
    WORD_CONDITION,
    WORD_JUMP,
    WORD_POINTER,
    WORD_KIND_COUNT
};

enum vector_style { STYLE_SOLID, STYLE_BRIGHT_ENDS, STYLE_LONG_DASHES, STYLE_SHORT_DASHES, STYLE_ENDS_ONLY };

static inline enum word_kind word_kind(uint16_t word)
{
    return (enum word_kind)(word < 0x4000   ? word >> 12
                            : word < 0x8000 ? WORD_TEXT + (word >> 13 & 1)
                                            : WORD_JUMP + (word >> 14 & 1));
}

/* The X, Y or step. */
static inline int32_t word_value(uint16_t word)
{
    return word & (STROKE_SIDE - 1);
}

static inline bool word_is_lit_vector(uint16_t word)
{
    return (word & 0xD800) == 0x1800;
}

static inline bool word_is_dark_move(uint16_t word)
{
    return word_kind(word) == WORD_PLOT_Y && !(word & WORD_LIT);
}

/* Of a TEXT word. */
static inline bool word_is_ascii(uint16_t word)
{
    return (word & 0xFF) >= ' ' && (word & 0xFF) <= '~';
}

static inline bool word_is_forbidden(uint16_t word)
{
    return (word & (0xE000 | WORD_FORBIDDEN)) == (0x6000 | WORD_FORBIDDEN);
}

/* A SET CONDITION that is not blank, and has none of the unused bits set. */
static inline bool word_is_plain_condition(uint16_t word)
{
    return (word & 0xE467) == 0x6000 && (word & 0x1800) != 0;
}

/* A jump to the last address of a 1345A's memory or a 1349D's. */
static inline bool word_closes_list(uint16_t word)
{
    return word == 0x8FFF || word == 0x9FFF;
}

/* False unless the value is a whole number of 16 bits, signed or not. */
static inline bool word_from_real(double value, uint16_t *word)
{
    if (!(value >= INT16_MIN && value <= UINT16_MAX) || value != (int32_t)value)
        return false;
    *word = (uint16_t)(int32_t)value;
    return true;
}

static inline uint16_t word_from_bytes(const uint8_t bytes[2], bool is_little_endian)
{
    return (uint16_t)(bytes[is_little_endian] << 8 | bytes[!is_little_endian]);
}

static inline uint16_t word_swapped(uint16_t word)
{
    return (uint16_t)(word << 8 | word >> 8);
}

/* 0 to 3 for 1, 1.5, 2 and 2.5 times. */
static inline uint8_t word_text_size(uint16_t word)
{
    return word >> 11 & 3;
}

/* Quarter turns anticlockwise. */
static inline uint8_t word_text_rotation(uint16_t word)
{
    return word >> 9 & 3;
}

/* 0 to 3 for blank, dim, half and full. */
static inline uint8_t word_intensity(uint16_t word)
{
    return word >> 11 & 3;
}

/* 0 is the fastest and 3 the slowest. */
static inline uint8_t word_speed(uint16_t word)
{
    return word >> 3 & 3;
}

/* The manuals leave 100, 110 and 111 undefined, so those three are unconfirmed. */
static inline enum vector_style word_line_type(uint16_t word)
{
    const int bits = word >> 7 & 7;
    return bits == 4 || bits == 5 ? STYLE_ENDS_ONLY : (enum vector_style)(bits & 3);
}

#endif
