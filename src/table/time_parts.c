#include "table/time_parts.h"

#include <math.h>

static const struct {
    double low, high;
    double seconds; /* 0 for the parts of a date */
    bool may_have_fraction;
} ranges[PART_COUNT] = {
    [PART_YEAR] = {0, DATE_LAST_YEAR, 0, false},
    [PART_MONTH] = {1, 12, 0, false},
    [PART_DAY] = {1, 31, 0, false},
    [PART_HOUR] = {0, 24, 3600, true},
    [PART_MINUTE] = {0, 60, 60, true},
    [PART_SECOND] = {0, 61, 1, true},
    [PART_MILLISECOND] = {0, 1000, 0.001, true},
    [PART_FRACTION] = {0, 1, 1, true},
    [PART_DAY_OF_YEAR] = {1, 366, 0, false},
};

bool time_part_admits(enum time_part part, double value)
{
    return value >= ranges[part].low && value <= ranges[part].high &&
           (ranges[part].may_have_fraction || value == floor(value));
}

static double read_part(struct part_column item, struct table_row *row)
{
    if ((size_t)item.column >= row->count)
        return NAN;
    struct table_cell *cell = &row->cells[item.column];
    if (cell_read(cell, row->delimiter) == CELL_NUMBER)
        return slice_is_empty(cell->number.unit) ? number_likely_value(&cell->number) : NAN;
    return item.part == PART_MONTH ? (double)timestamp_month(cell->text) : NAN;
}

double time_parts_read(const struct time_parts *parts, struct table_row *row)
{
    double values[PART_COUNT] = {[PART_MONTH] = 1, [PART_DAY] = 1, [PART_DAY_OF_YEAR] = 1}, seconds = 0;
    for (size_t i = 0; i < parts->count; i++) {
        const enum time_part part = parts->items[i].part;
        const double value = values[part] = read_part(parts->items[i], row);
        if (!time_part_admits(part, value))
            return NAN;
        seconds += value * ranges[part].seconds;
    }
    if (!time_parts_have_year(parts))
        return seconds;
    const struct date date = {timestamp_full_year((int32_t)values[PART_YEAR]), (int32_t)values[PART_MONTH],
                              (int32_t)values[PART_DAY]};
    if (!date_exists(date))
        return NAN;
    return (double)((date_days(date) + (int64_t)values[PART_DAY_OF_YEAR] - 1) * DAY_SECONDS) + seconds;
}
