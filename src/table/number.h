/* A number as it is written in a cell: with signs, marks, currency, a unit or a label. */
#ifndef TABLE_NUMBER_H
#define TABLE_NUMBER_H

#include "base/decimal.h"

enum { UNIT_SIZE = 16, LABEL_SIZE = 64 };

struct cell_number {
    /* Its value if the decimal mark is a point, and if it is a comma. NaN where it cannot be read so. */
    double with_point, with_comma;
    bool is_money;
    bool is_bare;       /* digits only, with at most a sign */
    struct slice label; /* "time" in time=0.5 */
    struct slice unit;  /* "ms" in 0.5 ms; a currency or percent sign is not one */
};

/* False if the text is not shaped like a number. If it is too large, both values are NaN. */
bool number_read(struct slice text, bool spaces_may_group, struct cell_number *number);

#endif
