/* A number as it is written in a cell: with signs, marks, currency or a unit. */
#ifndef TABLE_NUMBER_H
#define TABLE_NUMBER_H

#include <math.h>

#include "base/decimal.h"

enum { UNIT_SIZE = 16 };

/* A complex number in one cell, as LTspice writes it. */
enum pair_form {
    PAIR_NONE,
    PAIR_POLAR,     /* (-3.0e+00dB,-4.5e+01°) */
    PAIR_CARTESIAN, /* 5.0e-01,-5.0e-01 */
};

struct cell_number {
    /* Its value if the decimal mark is a point, and if it is a comma. NaN where it cannot be read so. */
    double with_point, with_comma;
    double second; /* of a pair */
    enum pair_form pair;
    bool is_money;
    bool is_bare;      /* digits only, with at most a sign */
    struct slice unit; /* "ms" in 0.5 ms; a currency or percent sign is not one */
};

/* False if the text is not shaped like a number. If it is too large, both values are NaN. */
bool number_read(struct slice text, bool spaces_may_group, struct cell_number *number);

/* Likewise for a pair. */
bool number_read_pair(struct slice text, struct cell_number *number);

/* Only as C writes it. The value is NaN if it is too large. */
bool number_take_real(struct slice *text, double *value);

static inline const char *pair_part_name(enum pair_form pair, bool is_second)
{
    return pair == PAIR_POLAR ? (is_second ? "phase" : "magnitude") : (is_second ? "imaginary" : "real");
}

/* Where the decimal mark is not known. */
static inline double number_likely_value(const struct cell_number *number)
{
    return isnan(number->with_point) ? number->with_comma : number->with_point;
}

#endif
