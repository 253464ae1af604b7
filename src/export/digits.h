/* Coordinates as text. They are the bulk of an SVG or HP-GL file, and printf would take most of its time. */
#ifndef EXPORT_DIGITS_H
#define EXPORT_DIGITS_H

#include "base/basics.h"

#include <stdio.h>

/* As %d. The file must be used by one thread only. */
static inline void write_integer(FILE *file, int32_t value)
{
    char digits[sizeof "2147483648"];
    size_t count = 0;
    for (uint32_t rest = value < 0 ? -(uint32_t)value : (uint32_t)value; rest > 0 || count == 0; rest /= 10)
        digits[count++] = (char)('0' + rest % 10);
    if (value < 0)
        putc_unlocked('-', file);
    while (count > 0)
        putc_unlocked(digits[--count], file);
}

#endif
