/* The parts of a timestamp that follow its date: the time of day and the zone. For timestamp.c. */
#ifndef TABLE_TIME_OF_DAY_H
#define TABLE_TIME_OF_DAY_H

#include "base/decimal.h"
#include "table/timestamp_fields.h"

/* Takes a run of digits only if its length is in the range. */
static inline bool take_integer(struct slice *text, size_t shortest, size_t longest, int32_t *value)
{
    struct slice rest = *text;
    const struct slice digits = slice_take_digits(&rest);
    if (slice_length(digits) < shortest || slice_length(digits) > longest)
        return false;
    *value = decimal_digits_value(digits);
    *text = rest;
    return true;
}

/* 12:00, 12:00:01.25 or 1:00 PM. With no date it may be a duration, such as 100:00:00 or 1:02.5. */
bool clock_take(struct slice *text, struct timestamp *timestamp);

/* As in names of files: 12-00-00, 12.00.00, 12_00_00, and 120000 if it cannot be the next cell. */
bool clock_take_without_colons(struct slice *text, bool is_attached, struct timestamp *timestamp);

/* A name or an offset, if there is one. */
void zone_take(struct slice *text, bool among_cells, struct timestamp *timestamp);

/* +05:30 or -0800. `may_be_value` refuses what could be the number in the next cell. */
bool zone_take_offset(struct slice *text, bool may_be_value, int32_t *zone);

/* A word that is shaped like the name of a zone. */
bool zone_take_unknown(struct slice *text);

#endif
