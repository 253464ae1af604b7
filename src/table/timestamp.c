#include "table/timestamp.h"

#include "table/time_of_day.h"

enum { A_LEAP_YEAR = 2000 };

static const char *const months[] = {"January",  "February", "March",  "April",     "May",
                                     "June",     "July",     "August", "September", "October",
                                     "November", "December", NULL};
static const char *const weekdays[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                       "Friday", "Saturday", "Sunday",    NULL};

int32_t timestamp_full_year(int32_t year)
{
    return year >= 100 ? year : year + (year >= 69 ? 1900 : 2000);
}

bool timestamp_order_date(const struct timestamp *timestamp, enum date_order order, struct date *date)
{
    static const struct date places[] = {
        [DATE_ORDER_DMY] = {2, 1, 0}, [DATE_ORDER_MDY] = {2, 0, 1}, [DATE_ORDER_YMD] = {0, 1, 2}};
    if (order == DATE_ORDER_AUTO && timestamp->parts[0] != timestamp->parts[1])
        return false;
    const struct date *place = &places[order == DATE_ORDER_AUTO ? DATE_ORDER_DMY : order];
    *date = (struct date){timestamp->parts[place->year], timestamp->parts[place->month],
                          timestamp->parts[place->day]};
    date->year = timestamp_full_year(date->year);
    return date_exists(*date);
}

unsigned timestamp_likely_orders(const struct timestamp *timestamp)
{
    unsigned possible = 0;
    struct date date;
    for (enum date_order order = DATE_ORDER_DMY; order <= DATE_ORDER_YMD; order++)
        possible |= (unsigned)timestamp_order_date(timestamp, order, &date) << order;
    /* Points go with the day first, and slashes with the year last. */
    const unsigned usual = timestamp->separator == '.'   ? 1U << DATE_ORDER_DMY
                           : timestamp->separator == '/' ? 1U << DATE_ORDER_DMY | 1U << DATE_ORDER_MDY
                                                         : possible;
    return possible & usual ? possible & usual : possible;
}

/* In some order and some year, there is such a date. */
static bool is_possible(const struct timestamp *timestamp)
{
    if (timestamp->form == DATE_UNORDERED)
        return timestamp_likely_orders(timestamp) != 0;
    struct date date = timestamp->date;
    if (timestamp->form == DATE_YEARLESS)
        date.year = A_LEAP_YEAR;
    return timestamp->form == DATE_ABSENT || date_exists(date);
}

/* Returns the place in the list, from 1, of a name that may be shortened to three letters or more. */
static int32_t take_name(struct slice *text, const char *const *names)
{
    struct slice rest = *text;
    const struct slice word = slice_take_letters(&rest);
    for (int32_t i = 0; slice_length(word) >= 3 && names[i]; i++) {
        if ((*word.at | 0x20) != (names[i][0] | 0x20))
            continue;
        const size_t length = min_size(slice_length(word), strlen(names[i]));
        if (slice_equals_nocase(word, (struct slice){names[i], names[i] + length})) {
            slice_take(&rest, '.');
            *text = rest;
            return i + 1;
        }
    }
    return 0;
}

int32_t timestamp_month(struct slice text)
{
    const int32_t month = take_name(&text, months);
    return slice_is_empty(text) ? month : 0;
}

static bool take_separator(struct slice *text)
{
    const bool has_comma = slice_take(text, ',');
    return slice_take_whitespace(text) || has_comma;
}

/* A year that stands alone must look like one, for it may be the next cell. */
static bool take_year(struct slice *text, int32_t *year)
{
    struct slice rest = *text;
    int32_t value;
    if (!take_separator(&rest) || !take_integer(&rest, 4, 4, &value) || value < 1600 || value > 2200 ||
        slice_first(rest) == '.')
        return false;
    *year = value;
    *text = rest;
    return true;
}

/* 2024-01-31, 2024-01, or three numbers in an order yet to be found. */
static bool take_numeric_date(struct slice *text, struct timestamp *timestamp)
{
    struct slice rest = *text;
    const struct slice first = slice_take_digits(&rest);
    const char separator = slice_first(rest);
    if (slice_is_empty(first) || slice_length(first) > 4 || !is_among(separator, "-/."))
        return false;
    rest.at++;
    const struct slice second = slice_take_digits(&rest);
    if (slice_is_empty(second) || slice_length(second) > 2)
        return false;
    const bool has_third = slice_take(&rest, separator);
    int32_t third = 1;
    if (slice_length(first) == 4) {
        if (has_third ? !take_integer(&rest, 1, 2, &third) : separator == '.' || slice_length(second) != 2)
            return false;
        timestamp->form = DATE_COMPLETE;
        timestamp->date = (struct date){decimal_digits_value(first), decimal_digits_value(second), third};
    } else {
        const bool may_be_version = separator == '.' && slice_length(first) + slice_length(second) < 4;
        if (!has_third || slice_length(first) > 2 ||
            !(take_integer(&rest, 4, 4, &third) || (!may_be_version && take_integer(&rest, 2, 2, &third))))
            return false;
        *timestamp =
            (struct timestamp){.form = DATE_UNORDERED,
                               .parts = {decimal_digits_value(first), decimal_digits_value(second), third},
                               .separator = separator};
    }
    *text = rest;
    return true;
}

static bool take_clock_after_date(struct slice *text, bool among_cells, struct timestamp *timestamp)
{
    static const char *const joints[] = {"T", "_", ":", "-", " - ", NULL};
    struct slice rest = *text;
    const bool is_attached = is_among(slice_first(rest), "T_-");
    if (!slice_take_any(&rest, joints) && !take_separator(&rest))
        return false;
    if (!clock_take(&rest, timestamp) &&
        !((is_attached || !among_cells) && clock_take_without_colons(&rest, is_attached, timestamp)))
        return false;
    *text = rest;
    return true;
}

/* 20240131T120000 or 20240131-12:00:00. With no time, it is a number. */
static bool take_basic_format(struct slice *text, struct timestamp *timestamp)
{
    struct slice rest = *text;
    int32_t date;
    if (!take_integer(&rest, 8, 8, &date) || !is_among(slice_first(rest), "T_-"))
        return false;
    timestamp->form = DATE_COMPLETE;
    timestamp->date = (struct date){date / 10000, date / 100 % 100, date % 100};
    if (!take_clock_after_date(&rest, false, timestamp))
        return false;
    *text = rest;
    return true;
}

/* 31 Jan 2024, 31-Jan-24, 31/Jan/2024, 31.Jan.2024 or 31 Jan */
static bool take_day_and_month(struct slice *text, struct date *date)
{
    if (!take_integer(text, 1, 2, &date->day))
        return false;
    const char separator = slice_first(*text);
    const bool is_tight = is_among(separator, "-/");
    if (is_tight || separator == '.')
        text->at++;
    slice_take_whitespace(text);
    date->month = take_name(text, months);
    /* The name has taken the point after it. */
    const bool is_dotted = separator == '.' && text->at[-1] == '.' && is_digit(slice_first(*text));
    if (!is_dotted && (!is_tight || !slice_take(text, separator)))
        take_year(text, &date->year);
    else if (take_integer(text, 2, 2, &date->year))
        date->year = timestamp_full_year(date->year);
    else if (!take_integer(text, 4, 4, &date->year))
        return false;
    return date->month > 0;
}

/* Jan 31, 2024, Jan 31 or Jan 2024 */
static bool take_month_and_day(struct slice *text, bool among_cells, struct date *date)
{
    date->month = take_name(text, months);
    date->day = 1;
    if (date->month == 0)
        return false;
    if (!among_cells && take_year(text, &date->year))
        return true;
    if (!slice_take_whitespace(text) || !take_integer(text, 1, 2, &date->day))
        return false;
    take_year(text, &date->year);
    return true;
}

static bool take_named_date(struct slice *text, bool among_cells, struct timestamp *timestamp)
{
    struct slice rest = *text;
    struct date date = {0};
    if (is_digit(slice_first(rest)) ? !take_day_and_month(&rest, &date)
                                    : !take_month_and_day(&rest, among_cells, &date))
        return false;
    timestamp->form = date.year ? DATE_COMPLETE : DATE_YEARLESS;
    timestamp->date = date;
    *text = rest;
    return true;
}

bool timestamp_join(struct timestamp *timestamp, const struct timestamp *next)
{
    const bool is_clock_first = timestamp->form == DATE_ABSENT;
    const struct timestamp date = is_clock_first ? *next : *timestamp,
                           clock = is_clock_first ? *timestamp : *next;
    if (date.has_clock || clock.form != DATE_ABSENT || (is_clock_first && clock.seconds >= DAY_SECONDS))
        return false;
    *timestamp = clock;
    timestamp->form = date.form;
    timestamp->date = date.date;
    timestamp->separator = date.separator;
    timestamp->is_clock_first = is_clock_first;
    memcpy(timestamp->parts, date.parts, sizeof date.parts);
    return true;
}

/* 12:00:00 31/01/2024, unless that date has a time of its own. */
static void take_date_after_clock(struct slice *text, struct timestamp *timestamp)
{
    struct slice rest = *text;
    struct timestamp date = {0};
    if ((slice_take(&rest, '-') || take_separator(&rest)) && take_numeric_date(&rest, &date) &&
        is_possible(&date) && !take_clock_after_date(&rest, true, &date) && timestamp_join(timestamp, &date))
        *text = rest;
}

/* date(1) puts the year after the zone, which may be only a number of hours; git puts it before. */
static void take_late_year(struct slice *text, bool among_cells, struct timestamp *timestamp)
{
    struct slice rest = *text;
    struct timestamp dated = *timestamp;
    if (!take_year(&rest, &dated.date.year)) {
        if (!slice_take(&rest, ' '))
            return;
        dated.has_zone = zone_take_offset(&rest, false, &dated.zone);
        dated.has_unknown_zone = !dated.has_zone;
        if ((dated.has_unknown_zone && !zone_take_unknown(&rest)) || !take_year(&rest, &dated.date.year))
            return;
    }
    dated.form = DATE_COMPLETE;
    if (!dated.has_zone && !dated.has_unknown_zone)
        zone_take(&rest, among_cells, &dated);
    *timestamp = dated;
    *text = rest;
}

bool timestamp_take(struct slice *text, bool among_cells, struct timestamp *timestamp)
{
    *timestamp = (struct timestamp){0};
    struct slice rest = *text;
    slice_take_digits(&rest);
    if (slice_is_empty(rest)) /* for speed: whole numbers and empty cells */
        return false;
    rest = *text;
    const bool is_bracketed = slice_take(&rest, '[');
    const bool has_weekday =
        is_letter(slice_first(rest)) && take_name(&rest, weekdays) && take_separator(&rest);
    if (take_numeric_date(&rest, timestamp) || take_named_date(&rest, among_cells, timestamp))
        take_clock_after_date(&rest, among_cells, timestamp);
    else if (has_weekday || !(clock_take(&rest, timestamp) || take_basic_format(&rest, timestamp)))
        return false;
    if (timestamp->form == DATE_ABSENT)
        take_date_after_clock(&rest, timestamp);
    if (timestamp->has_clock)
        zone_take(&rest, among_cells && !is_bracketed, timestamp);
    if (timestamp->form == DATE_YEARLESS && timestamp->has_clock && (has_weekday || !among_cells))
        take_late_year(&rest, among_cells, timestamp);
    if (timestamp->form == DATE_YEARLESS && !timestamp->has_clock && among_cells)
        return false;
    if ((is_bracketed && !slice_take(&rest, ']')) || !is_possible(timestamp))
        return false;
    *text = rest;
    return true;
}

bool timestamp_parse(struct slice text, struct timestamp *timestamp)
{
    return timestamp_take(&text, false, timestamp) && slice_is_empty(text);
}
