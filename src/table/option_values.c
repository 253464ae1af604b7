/* The values of options that are written as in a table. */
#include "table/filter.h"
#include "table/number.h"
#include "table/plan.h"
#include "table/table.h"
#include "table/unit.h"

#include <math.h>

bool table_is_pattern(const char *text)
{
    struct line_pattern pattern;
    if (!pattern_compile(&pattern, text))
        return false;
    pattern_free(&pattern);
    return true;
}

double table_unix_seconds(double count)
{
    return timestamp_unix_seconds(count, TIME_UNIT_AUTO);
}

bool table_parse_value(const char *text, double *value)
{
    const struct slice trimmed = slice_trim(slice_of(text));
    struct timestamp timestamp;
    struct cell_number number;
    *value = NAN;
    if (timestamp_parse(trimmed, &timestamp) && timestamp.form != DATE_YEARLESS &&
        !timestamp.has_unknown_zone) {
        enum date_order only = DATE_ORDER_AUTO;
        for (enum date_order order = DATE_ORDER_DMY;
             order <= DATE_ORDER_YMD && timestamp.form == DATE_UNORDERED; order++)
            only = timestamp_likely_orders(&timestamp) == 1U << order ? order : only;
        *value = timestamp_seconds(&(struct implied_date){0}, &timestamp, only);
    } else if (number_read(trimmed, true, &number) && !isnan(unit_to_base(1, number.unit, slice_of("")))) {
        if (isnan(number.with_point))
            *value = number.with_comma;
        else if (isnan(number.with_comma) || !slice_has(trimmed, ','))
            *value = number.with_point;
        *value = unit_to_base(*value, number.unit, slice_of(""));
    }
    return !isnan(*value);
}

bool table_item_has_column(struct slice item, int32_t column)
{
    int32_t first = 0, last = 0;
    return column > 0 && column_range_parse(item, &first, &last) && first < column && column <= last + 1;
}

struct slice table_take_item(struct slice *list)
{
    return column_list_take(list);
}
