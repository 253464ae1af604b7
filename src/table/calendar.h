/* Stamps to Unix seconds, supplying the day or year that a log leaves out. */
#ifndef TABLE_CALENDAR_H
#define TABLE_CALENDAR_H

#include "table/stamp.h"

/* What the stamps so far in one column have implied. */
struct calendar {
    int64_t now;
    int32_t year;  /* of the last date that had none; 0 to go by `now` */
    int32_t month; /* of that date */
    int64_t day;   /* midnights that times with no date have passed */
    int32_t seconds;
};

/* 69 is 1969, and 68 is 2068. */
int32_t calendar_full_year(int32_t two_digits);

/* In some order and some year, there is such a date. */
bool calendar_is_possible(const struct stamp *stamp);

/* False if, in this order, there is no such date. With no order, only a date such as 05/05/2025 exists. */
bool calendar_order(const struct stamp *stamp, enum date_order order, struct date *date);

/* The orders in which people would write this unordered date, as the bits 1 << order. */
unsigned calendar_likely_orders(const struct stamp *stamp);

/* NaN if there is no such date. */
double calendar_seconds(struct calendar *calendar, const struct stamp *stamp, enum date_order order);

#endif
