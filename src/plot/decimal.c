#include "plot/decimal.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

const double decimal_powers[DECIMAL_EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                        1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                        1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

const char *decimal_append(struct decimal *decimal, const char *text, const char *end)
{
    size_t count = decimal->count;
    for (; text < end && is_digit(*text); text++, count++)
        if (count < DECIMAL_DIGIT_LIMIT)
            decimal->digits[count] = *text;
    decimal->count = count;
    return text;
}

/* The text has no decimal mark, which is all that the locale could change. */
static double convert(const char *digits, int count, int32_t exponent)
{
    char text[DECIMAL_DIGIT_LIMIT + sizeof "e-2147483648"];
    snprintf(text, sizeof text, "%.*se%" PRId32, count, digits, exponent);
    const double value = strtod(text, NULL);
    return isfinite(value) ? value : NAN;
}

/* Rounding twice is right unless the first result lies just halfway between two doubles. */
static bool scale_in_long_double(uint64_t digits, int32_t exponent, double *value)
{
    if ((LDBL_MANT_DIG != 64 && LDBL_MANT_DIG != 113) || exponent < -DECIMAL_EXACT_POWER ||
        exponent > DECIMAL_EXACT_POWER)
        return false;
    const long double power = decimal_powers[abs(exponent)];
    const long double wide = exponent < 0 ? (long double)digits / power : (long double)digits * power;
    *value = (double)wide;
    const long double mirrored = wide + (wide - *value);
    return wide == *value || (double)mirrored != mirrored;
}

double decimal_scale_slowly(uint64_t digits, int32_t exponent)
{
    double value;
    if (scale_in_long_double(digits, exponent, &value))
        return value;
    char text[DECIMAL_WORD_DIGITS + 2];
    return convert(text, snprintf(text, sizeof text, "%" PRIu64, digits), exponent);
}

double decimal_value(const struct decimal *decimal)
{
    if (decimal->count == 0 || decimal->count > DECIMAL_DIGIT_LIMIT)
        return NAN;
    if (decimal->count > DECIMAL_WORD_DIGITS)
        return convert(decimal->digits, (int)decimal->count, decimal->exponent);
    uint64_t digits = 0;
    for (size_t i = 0; i < decimal->count; i++)
        digits = digits * 10 + (uint64_t)(decimal->digits[i] - '0');
    return decimal_scale(digits, decimal->exponent);
}
