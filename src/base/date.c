#include "base/date.h"

static const int32_t days_before_month[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};

static bool is_leap_year(int32_t year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

bool date_exists(struct date date)
{
    if (date.year < 1 || date.year > DATE_LAST_YEAR || date.month < 1 || date.month > 12 || date.day < 1)
        return false;
    return date.day <= days_before_month[date.month] - days_before_month[date.month - 1] +
                           (date.month == 2 && is_leap_year(date.year));
}

/* Counted from one whole cycle of leap years before the year 1, so that no quotient is negative. */
static int64_t days_before_year(int32_t year)
{
    const int64_t past = (int64_t)year + 399;
    return past * 365 + past / 4 - past / 100 + past / 400;
}

int64_t date_days(struct date date)
{
    return days_before_year(date.year) - days_before_year(DATE_EPOCH_YEAR) +
           days_before_month[date.month - 1] + (date.month > 2 && is_leap_year(date.year)) + date.day - 1;
}
