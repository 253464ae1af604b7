/* Decimal floating point, so that no label shows a binary rounding error. */
#ifndef PLOT_SCALE_NUMBER_H
#define PLOT_SCALE_NUMBER_H

#include "base/basics.h"

enum { NUMERAL_TEXT_SIZE = 48 };

/* `digits` times ten to the exponent. 1.50 is {150, -2}. */
struct numeral {
    int64_t digits;
    int32_t exponent;
};

/* The nearest double, or an infinity. */
double numeral_value(struct numeral numeral);

/* Reads all of a text such as -1.50 or 2e-3. False for anything else, or for more than 17 digits. */
bool numeral_parse(const char *text, struct numeral *numeral);

/* The same value without trailing zeros. */
struct numeral numeral_trim(struct numeral numeral);

/* The shortest round-trip form of a finite value. */
struct numeral numeral_shortest(double value);

/* The value, rounded to a multiple of ten to the exponent, or to all the digits that it has. */
struct numeral numeral_round(double value, int32_t exponent);

/* The power of ten of the first digit. */
int32_t numeral_magnitude(struct numeral numeral);

/* These return the length. Positional text keeps trailing zeros, and turns scientific if it cannot fit. */
size_t numeral_write_positional(struct numeral numeral, char text[NUMERAL_TEXT_SIZE]);
size_t numeral_write_scientific(struct numeral numeral, char text[NUMERAL_TEXT_SIZE]);

/* The same with a given power of ten, which a row of labels can share: 0.5e-9, 1.0e-9. Zero is 0. */
size_t numeral_write_scaled(struct numeral numeral, int32_t power, char text[NUMERAL_TEXT_SIZE]);

/* Positional from 1e-6 to below 1e21, and otherwise scientific. */
size_t numeral_write(struct numeral numeral, char text[NUMERAL_TEXT_SIZE]);

#endif
