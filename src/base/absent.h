/* Two kinds of missing value, both NaN: a gap breaks a line, and a line goes on over an absent value. */
#ifndef BASE_ABSENT_H
#define BASE_ABSENT_H

#include <string.h>

#include "base/basics.h"

/* A quiet NaN with a payload that no arithmetic or parser makes. Copying keeps it; computing may not. */
#define ABSENT_BITS UINT64_C(0x7FFC000000000000)

/* A gap for a cell that is there but gives no number. It tells which limits that cell may be beyond. */
enum { MAY_BE_HIGH = 1, MAY_BE_LOW = 2, MAY_BE_ANY = MAY_BE_HIGH | MAY_BE_LOW };

static inline double unreadable_value(uint32_t sides)
{
    const uint64_t bits = ABSENT_BITS + sides;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* 0 for any other value. */
static inline uint32_t unreadable_sides(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits - ABSENT_BITS <= MAY_BE_ANY ? (uint32_t)(bits - ABSENT_BITS) : 0;
}

static inline double absent_value(void)
{
    return unreadable_value(0);
}

static inline bool is_absent(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits == ABSENT_BITS;
}

static inline void fill_absent(double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        values[i] = absent_value();
}

/* Spaces out rows in place, with absent values in the new columns. There must be room for that. */
static inline void widen_rows(double *rows, size_t count, size_t width, size_t new_width)
{
    while (count-- > 0) {
        memmove(rows + count * new_width, rows + count * width, width * sizeof *rows);
        fill_absent(rows + count * new_width + width, new_width - width);
    }
}

#endif
