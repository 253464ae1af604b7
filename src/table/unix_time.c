#include "table/unix_time.h"

#include <math.h>

enum { DAY = DAY_SECONDS, NANOSECONDS = 1000000000 };

/* The latest year in which this date is at most a week ahead. In a live log, `now` follows the dates. */
static int32_t latest_year(struct implied_date *implied, struct date date)
{
    const int64_t today = implied->now / DAY;
    date.year = (int32_t)min_i64(DATE_EPOCH_YEAR + 1 + today / 365, DATE_LAST_YEAR);
    while (date.year > 1 && date_days(date) > today + 7)
        date.year--;
    if (date_days(date) > today)
        implied->now = date_days(date) * DAY;
    return date.year;
}

static int32_t supply_year(struct implied_date *implied, struct date date)
{
    if (implied->year == 0)
        return latest_year(implied, date);
    if (date.month + 6 < implied->month && implied->year < DATE_LAST_YEAR)
        implied->year++;
    implied->month = date.month;
    return implied->year;
}

static int64_t supply_day(struct implied_date *implied, int32_t seconds)
{
    if (implied->seconds < DAY && seconds + DAY / 2 < implied->seconds)
        implied->day++;
    implied->seconds = seconds;
    return implied->day;
}

/* Where it can, this rounds once, so that the result is what the same time written in seconds would give. */
static double add_fraction(int64_t seconds, int32_t nanoseconds)
{
    if (nanoseconds == 0 || seconds < 0 || seconds >= INT64_MAX / NANOSECONDS)
        return (double)seconds + nanoseconds / (double)NANOSECONDS;
    return decimal_scale((uint64_t)(seconds * NANOSECONDS + nanoseconds), -9);
}

double timestamp_seconds(struct implied_date *implied, const struct timestamp *timestamp,
                         enum date_order order)
{
    struct date date = timestamp->date;
    if (timestamp->form == DATE_YEARLESS)
        date.year = supply_year(implied, date);
    if (timestamp->form == DATE_UNORDERED ? !timestamp_order_date(timestamp, order, &date)
                                          : timestamp->form != DATE_ABSENT && !date_exists(date))
        return NAN;
    const int64_t day =
        timestamp->form == DATE_ABSENT ? supply_day(implied, timestamp->seconds) : date_days(date);
    return add_fraction(day * DAY + timestamp->seconds - timestamp->zone, timestamp->nanoseconds);
}

double timestamp_unix_seconds(double count, enum time_unit unit)
{
    static const double per_second[] = {
        [TIME_UNIT_S] = 1, [TIME_UNIT_MS] = 1e3, [TIME_UNIT_US] = 1e6, [TIME_UNIT_NS] = 1e9};
    const double latest = 1e11;
    if (unit == TIME_UNIT_AUTO)
        for (unit = TIME_UNIT_S; unit < TIME_UNIT_NS && fabs(count) >= latest * per_second[unit];)
            unit++;
    return count / per_second[unit];
}
