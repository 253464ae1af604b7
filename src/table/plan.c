#include "table/plan.h"

enum { DIGIT_LIMIT = 9 };

struct slice column_list_take(struct slice *list)
{
    const struct slice item = slice_take_until(list, ',');
    slice_take(list, ',');
    return slice_trim(item);
}

static bool take_column(struct slice *text, int32_t *column)
{
    const struct slice digits = slice_take_digits(text);
    if (slice_is_empty(digits) || slice_length(digits) > DIGIT_LIMIT)
        return false;
    *column = decimal_digits_value(digits) - 1;
    return true;
}

bool column_range_parse(struct slice item, int32_t *first, int32_t *last)
{
    if (!take_column(&item, first))
        return false;
    *last = *first;
    if (slice_take(&item, '-') && !take_column(&item, last))
        return false;
    return slice_is_empty(item) && *first <= *last;
}
