#include "table/calendar.h"

#include <math.h>

enum { DAY = 86400, A_LEAP_YEAR = 2000, NANOSECONDS = 1000000000 };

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
    return date_exists(*date);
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
    return stamp->form == DATE_ABSENT || date_exists(date);
}

/* The last year in which this day has come, give or take a week. A live log moves the present on. */
static int32_t latest_year(struct calendar *calendar, struct date date)
{
    const int64_t today = calendar->now / DAY;
    date.year = (int32_t)min_i64(DATE_EPOCH_YEAR + 1 + today / 365, DATE_LAST_YEAR);
    while (date.year > 1 && date_days(date) > today + 7)
        date.year--;
    if (date_days(date) > today)
        calendar->now = date_days(date) * DAY;
    return date.year;
}

static int32_t supply_year(struct calendar *calendar, struct date date)
{
    if (calendar->year == 0)
        return latest_year(calendar, date);
    if (date.month + 6 < calendar->month && calendar->year < DATE_LAST_YEAR)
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
                                      : stamp->form != DATE_ABSENT && !date_exists(date))
        return NAN;
    const int64_t day = stamp->form == DATE_ABSENT ? supply_day(calendar, stamp->seconds) : date_days(date);
    return add_fraction(day * DAY + stamp->seconds - stamp->zone, stamp->nanoseconds);
}
