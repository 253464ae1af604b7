/* Dates in the proleptic Gregorian calendar. */
#ifndef BASE_DATE_H
#define BASE_DATE_H

#include "base/basics.h"

enum { DATE_EPOCH_YEAR = 1970, DATE_LAST_YEAR = 9999 };

struct date {
    int32_t year, month, day;
};

bool date_exists(struct date date);

/* Days from 1970-01-01, for any year from 0 on. */
int64_t date_days(struct date date);

#endif
