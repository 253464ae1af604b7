#include "table/calendar.h"

#include <math.h>

enum { DAY = 86400, EPOCH_YEAR = 1970, LAST_YEAR = 9999, A_LEAP_YEAR = 2000, NANOSECONDS = 1000000000 };

static const int32_t days_before_month[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};

static bool is_leap_year(int32_t year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

static bool exists(struct date date)
{
    if (date.year < 1 || date.year > LAST_YEAR || date.month < 1 || date.month > 12 || date.day < 1)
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

int64_t calendar_days(struct date date)
{
    return days_before_year(date.year) - days_before_year(EPOCH_YEAR) + days_before_month[date.month - 1] +
           (date.month > 2 && is_leap_year(date.year)) + date.day - 1;
}

int32_t calendar_full_year(int32_t two_digits)
{
    return two_digits + (two_digits >= 69 ? 1900 : 2000);
}

bool calendar_order(const struct stamp *stamp, enum date_order order, struct date *date)
{
    static const struct date places[] = {
        [DATE_ORDER_DMY] = {2, 1, 0}, [DATE_ORDER_MDY] = {2, 0, 1}, [DATE_ORDER_YMD] = {0, 1, 2}};
    if (order == DATE_ORDER_AUTO && stamp->parts[0] != stamp->parts[1])
        return false;
    const struct date *place = &places[order == DATE_ORDER_AUTO ? DATE_ORDER_DMY : order];
    *date = (struct date){stamp->parts[place->year], stamp->parts[place->month], stamp->parts[place->day]};
    if (date->year < 100)
        date->year = calendar_full_year(date->year);
    return exists(*date);
}

unsigned calendar_likely_orders(const struct stamp *stamp)
{
    unsigned possible = 0;
    struct date date;
    for (enum date_order order = DATE_ORDER_DMY; order <= DATE_ORDER_YMD; order++)
        possible |= (unsigned)calendar_order(stamp, order, &date) << order;
    /* Points go with the day first, and slashes with the year last. */
    const unsigned usual = stamp->separator == '.'   ? 1U << DATE_ORDER_DMY
                           : stamp->separator == '/' ? 1U << DATE_ORDER_DMY | 1U << DATE_ORDER_MDY
                                                     : possible;
    return possible & usual ? possible & usual : possible;
}

bool calendar_is_possible(const struct stamp *stamp)
{
    if (stamp->form == DATE_UNORDERED)
        return calendar_likely_orders(stamp) != 0;
    struct date date = stamp->date;
    if (stamp->form == DATE_YEARLESS)
        date.year = A_LEAP_YEAR;
    return stamp->form == DATE_ABSENT || exists(date);
}

/* The last year in which this day has come, give or take a week. A live log moves the present on. */
static int32_t latest_year(struct calendar *calendar, struct date date)
{
    const int64_t today = calendar->now / DAY;
    date.year = (int32_t)min_i64(EPOCH_YEAR + 1 + today / 365, LAST_YEAR);
    while (date.year > 1 && calendar_days(date) > today + 7)
        date.year--;
    if (calendar_days(date) > today)
        calendar->now = calendar_days(date) * DAY;
    return date.year;
}

static int32_t supply_year(struct calendar *calendar, struct date date)
{
    if (calendar->year == 0)
        return latest_year(calendar, date);
    if (date.month + 6 < calendar->month && calendar->year < LAST_YEAR)
        calendar->year++;
    calendar->month = date.month;
    return calendar->year;
}

static int64_t supply_day(struct calendar *calendar, int32_t seconds)
{
    if (calendar->seconds < DAY && seconds + DAY / 2 < calendar->seconds)
        calendar->day++;
    calendar->seconds = seconds;
    return calendar->day;
}

/* Where it can, this rounds once, so that the result is what the same time written in seconds would give. */
static double add_fraction(int64_t seconds, int32_t nanoseconds)
{
    if (nanoseconds == 0 || seconds < 0 || seconds >= INT64_MAX / NANOSECONDS)
        return (double)seconds + (double)nanoseconds / NANOSECONDS;
    return decimal_scale((uint64_t)(seconds * NANOSECONDS + nanoseconds), -9);
}

double calendar_seconds(struct calendar *calendar, const struct stamp *stamp, enum date_order order)
{
    struct date date = stamp->date;
    if (stamp->form == DATE_YEARLESS)
        date.year = supply_year(calendar, date);
    if (stamp->form == DATE_UNORDERED ? !calendar_order(stamp, order, &date)
                                      : stamp->form != DATE_ABSENT && !exists(date))
        return NAN;
    const int64_t day =
        stamp->form == DATE_ABSENT ? supply_day(calendar, stamp->seconds) : calendar_days(date);
    return add_fraction(day * DAY + stamp->seconds - stamp->zone, stamp->nanoseconds);
}
