/* Converts decimal digits eight at a time, by SWAR (SIMD within a register). These read whole words, so
 * SWAR_WORD bytes must be readable from the end of the digits. */
#ifndef BASE_SWAR_H
#define BASE_SWAR_H

#include "base/basics.h"

enum { SWAR_WORD = 8 };

#define SWAR_EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

/* The first byte is the lowest on any processor. Compilers make one load of this. */
static inline uint64_t swar_load(const char *text)
{
    const uint8_t *bytes = (const uint8_t *)text;
    return (uint64_t)bytes[0] | (uint64_t)bytes[1] << 8 | (uint64_t)bytes[2] << 16 |
           (uint64_t)bytes[3] << 24 | (uint64_t)bytes[4] << 32 | (uint64_t)bytes[5] << 40 |
           (uint64_t)bytes[6] << 48 | (uint64_t)bytes[7] << 56;
}

/* Each byte is a digit's value. Neighbours are combined into pairs, fours and then all eight. */
static inline uint64_t swar_value(uint64_t word)
{
    word = (word * (10 << 8 | 1)) >> 8 & UINT64_C(0x00FF00FF00FF00FF);
    word = (word * (100 << 16 | 1)) >> 16 & UINT64_C(0x0000FFFF0000FFFF);
    return (word * (UINT64_C(10000) << 32 | 1)) >> 32;
}

/* Appends up to eight digits to the value, which wraps if they are too many, and returns how many. */
static inline unsigned swar_append_word(const char *at, uint64_t *value)
{
    static const uint32_t powers[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    const uint64_t word = swar_load(at) ^ SWAR_EACH_BYTE('0');
    const uint64_t others = (word | (word + SWAR_EACH_BYTE(0x80 - 10))) & SWAR_EACH_BYTE(0x80);
    if (!others) {
        *value = *value * powers[SWAR_WORD] + swar_value(word);
        return SWAR_WORD;
    }
    const unsigned count = (unsigned)__builtin_ctzll(others) / 8;
    *value = *value * powers[count] + swar_value(word << 8 << (56 - 8 * count));
    return count;
}

/* Returns where the run of digits ends. */
static inline const char *swar_append_digits(const char *at, uint64_t *value)
{
    for (unsigned count = SWAR_WORD; count == SWAR_WORD; at += count)
        count = swar_append_word(at, value);
    return at;
}

#endif
