#include "plot/scale/number.h"

#include "base/decimal.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    DIGIT_LIMIT = 20,
    POSITIONAL_EXPONENT_LIMIT = 22, /* the exponents that fit in NUMERAL_TEXT_SIZE beside any digits */
    SMALLEST_POSITIONAL = -6,
    LARGEST_POSITIONAL = 20,
};

static uint64_t unsigned_digits(struct numeral numeral)
{
    return numeral.digits < 0 ? 0 - (uint64_t)numeral.digits : (uint64_t)numeral.digits;
}

double numeral_value(struct numeral numeral)
{
    const double scaled = decimal_scale(unsigned_digits(numeral), numeral.exponent);
    const double size = isnan(scaled) ? INFINITY : scaled;
    return numeral.digits < 0 ? -size : size;
}

bool numeral_parse(const char *text, struct numeral *numeral)
{
    struct slice rest = slice_of(text);
    struct decimal decimal;
    bool is_negative = false;
    *numeral = (struct numeral){0, 0};
    if (!decimal_take(&rest, &decimal, &is_negative) || !slice_is_empty(rest) ||
        decimal.count > DECIMAL_DIGIT_LIMIT || abs(decimal.exponent) > DECIMAL_DIGIT_LIMIT)
        return false;
    uint64_t digits = 0;
    if (!digits_parse((struct slice){decimal.digits, decimal.digits + decimal.count}, 10,
                      (uint64_t)decimal_powers[DBL_DECIMAL_DIG] - 1, &digits))
        return false;
    *numeral = (struct numeral){is_negative ? -(int64_t)digits : (int64_t)digits, decimal.exponent};
    return isfinite(numeral_value(*numeral));
}

struct numeral numeral_trim(struct numeral numeral)
{
    if (numeral.digits == 0)
        return (struct numeral){0, 0};
    for (; numeral.digits % 10000 == 0; numeral.digits /= 10000)
        numeral.exponent += 4;
    for (; numeral.digits % 10 == 0; numeral.digits /= 10)
        numeral.exponent++;
    return numeral;
}

/* Only the digits of printf's text are used, so the locale's decimal mark does not matter. */
static struct numeral with_digits(double size, int32_t count)
{
    char text[NUMERAL_TEXT_SIZE];
    snprintf(text, sizeof text, "%.*e", count - 1, size);
    struct numeral numeral = {0, 0};
    const char *at = text;
    for (; *at != 'e'; at++)
        if (is_digit(*at))
            numeral.digits = numeral.digits * 10 + (*at - '0');
    numeral.exponent = (int32_t)strtol(at + 1, NULL, 10) - (count - 1);
    return numeral;
}

/* Decimals of up to DBL_DIG digits are all different doubles, so one that reads back is the only one. */
static bool shortest_by_scaling(double size, struct numeral *numeral)
{
    if (size < decimal_powers[DBL_DIG] && size == (double)(int64_t)size) {
        *numeral = (struct numeral){(int64_t)size, 0};
        return true;
    }
    int binary_exponent;
    frexp(size, &binary_exponent);
    int32_t places = DBL_DIG - 1 - (int32_t)floor((binary_exponent - 1) * (M_LN2 / M_LN10));
    places = min_i32(places, DECIMAL_EXACT_POWER);
    if (places < 1)
        return false;
    if (size * decimal_powers[places] >= decimal_powers[DBL_DIG])
        places--;
    *numeral = (struct numeral){llrint(size * decimal_powers[places]), -places};
    return numeral_value(*numeral) == size;
}

static struct numeral shortest_by_trial(double size)
{
    for (int32_t count = size < DBL_MIN ? 1 : DBL_DIG; count < DBL_DECIMAL_DIG; count++) {
        struct numeral numeral = with_digits(size, count);
        const double nearest = numeral_value(numeral);
        if (nearest == size)
            return numeral;
        /* Above a power of two, doubles are farther apart, so the farther decimal may be the one that reads
         * back. */
        numeral.digits++;
        if (nearest < size && numeral_value(numeral) == size)
            return numeral;
    }
    return with_digits(size, DBL_DECIMAL_DIG);
}

struct numeral numeral_shortest(double value)
{
    struct numeral numeral;
    if (!shortest_by_scaling(fabs(value), &numeral))
        numeral = shortest_by_trial(fabs(value));
    if (value < 0)
        numeral.digits = -numeral.digits;
    return numeral_trim(numeral);
}

struct numeral numeral_round(double value, int32_t exponent)
{
    struct numeral numeral = numeral_shortest(value);
    const int64_t half = value < 0 ? -5 : 5;
    for (; numeral.exponent < exponent; numeral.exponent++)
        numeral.digits = (numeral.digits + (numeral.exponent + 1 == exponent ? half : 0)) / 10;
    return numeral;
}

/* Fills the end of the buffer, and returns the first digit. */
static const char *write_digits(uint64_t digits, char buffer[DIGIT_LIMIT], size_t *count)
{
    char *first = buffer + DIGIT_LIMIT;
    do
        *--first = (char)('0' + digits % 10);
    while ((digits /= 10) > 0);
    *count = (size_t)(buffer + DIGIT_LIMIT - first);
    return first;
}

int32_t numeral_magnitude(struct numeral numeral)
{
    const uint64_t digits = unsigned_digits(numeral);
    int32_t magnitude = numeral.exponent;
    for (uint64_t power = 10; power <= digits; power *= 10)
        magnitude++;
    return magnitude;
}

size_t numeral_write_positional(struct numeral numeral, char text[NUMERAL_TEXT_SIZE])
{
    if (abs(numeral.exponent) > POSITIONAL_EXPONENT_LIMIT)
        return numeral_write_scientific(numeral, text);
    char buffer[DIGIT_LIMIT];
    size_t count;
    const char *digits = write_digits(unsigned_digits(numeral), buffer, &count);
    const int32_t first =
        numeral.digits == 0 ? min_i32(numeral.exponent, 0) : numeral.exponent + (int32_t)count - 1;
    char *at = text;
    if (numeral.digits < 0)
        *at++ = '-';
    for (int32_t power = max_i32(first, 0); power >= min_i32(numeral.exponent, 0); power--) {
        if (power == -1)
            *at++ = '.';
        if (power <= first && first - power < (int32_t)count)
            *at++ = digits[first - power];
        else
            *at++ = '0';
    }
    *at = '\0';
    return (size_t)(at - text);
}

size_t numeral_write_scaled(struct numeral numeral, int32_t power, char text[NUMERAL_TEXT_SIZE])
{
    if (numeral.digits == 0)
        return numeral_write_positional((struct numeral){0, 0}, text);
    numeral.exponent -= power;
    const size_t length = numeral_write_positional(numeral, text);
    return length + (size_t)snprintf(text + length, NUMERAL_TEXT_SIZE - length, "e%d", (int)power);
}

size_t numeral_write_scientific(struct numeral numeral, char text[NUMERAL_TEXT_SIZE])
{
    return numeral_write_scaled(numeral_trim(numeral), numeral_magnitude(numeral), text);
}

size_t numeral_write(struct numeral numeral, char text[NUMERAL_TEXT_SIZE])
{
    const int32_t magnitude = numeral_magnitude(numeral);
    if (magnitude < SMALLEST_POSITIONAL || magnitude > LARGEST_POSITIONAL)
        return numeral_write_scientific(numeral, text);
    return numeral_write_positional(numeral, text);
}
