/* Decimal digits to the very double that strtod gives in the C locale, whatever the locale is. */
#ifndef PLOT_DECIMAL_H
#define PLOT_DECIMAL_H

#include <float.h>

#include "base/basics.h"

enum {
    DECIMAL_DIGIT_LIMIT = 400, /* enough for the largest double printed with %f */
    DECIMAL_WORD_DIGITS = 19,  /* so many always fit in 64 bits */
    DECIMAL_EXACT_POWER = 22,  /* the last power of ten that a double holds exactly */
};

/* The digits as a whole number, times ten to the exponent. Set `count` and `exponent` to 0 to begin. */
struct decimal {
    size_t count; /* may pass the limit, and then there is no value */
    int32_t exponent;
    char digits[DECIMAL_DIGIT_LIMIT];
};

extern const double decimal_powers[DECIMAL_EXACT_POWER + 1];

static inline bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* Appends the digits that the text begins with, and returns where they end. */
const char *decimal_append(struct decimal *decimal, const char *text, const char *end);

/* NaN if there are no digits or too many, or the number is too large for a double. */
double decimal_value(const struct decimal *decimal);

/* The same for digits that are a number already, where that cannot be done in one step. */
double decimal_scale_slowly(uint64_t digits, int32_t exponent);

/* When both operands are exact, the one rounding of the product or quotient is the right one. */
static inline double decimal_scale(uint64_t digits, int32_t exponent)
{
    if (FLT_EVAL_METHOD != 0 || digits >> DBL_MANT_DIG || exponent < -DECIMAL_EXACT_POWER ||
        exponent > DECIMAL_EXACT_POWER)
        return decimal_scale_slowly(digits, exponent);
    const double whole = (double)(int64_t)digits;
    if (exponent == 0)
        return whole;
    return exponent < 0 ? whole / decimal_powers[-exponent] : whole * decimal_powers[exponent];
}

#endif
