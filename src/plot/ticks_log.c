/* Ticks at powers of ten, and at 2 and 5 times them where there is room. */
#include "plot/ticks.h"

enum { LARGEST_POSITIONAL = 6, SMALLEST_POSITIONAL = -4, DECADE_PITCH = 36, TICK_PITCH = 4 };

static const double narrowest_ratio = 8;

/* The labelled values, numbered in order, with 1 as number 0. */
struct series {
    int32_t decades; /* between labels; 0 for 1, 2, 5 */
};

static struct numeral series_item(struct series series, int32_t number)
{
    static const int64_t factors[] = {1, 2, 5};
    if (series.decades > 0)
        return (struct numeral){1, number * series.decades};
    const int32_t rest = (number % 3 + 3) % 3;
    return (struct numeral){factors[rest], (number - rest) / 3};
}

/* The last that is not above the value. */
static int32_t number_below(struct series series, double value)
{
    const double decades = log10(value);
    int32_t number = (int32_t)floor(series.decades > 0 ? decades / series.decades : decades * 3) + 2;
    while (numeral_value(series_item(series, number)) > value)
        number--;
    return number;
}

static void place_labels(struct axis *axis, const struct tick_task *task, struct series series)
{
    const int32_t first = number_below(series, task->range.low);
    int32_t last = number_below(series, task->range.high);
    if (numeral_value(series_item(series, last)) < task->range.high)
        last++;
    const struct numeral lowest = series_item(series, first);
    const struct numeral highest = series_item(series, last);
    ticks_begin(axis, task, (struct range){numeral_value(lowest), numeral_value(highest)});
    const bool is_scientific = lowest.exponent < SMALLEST_POSITIONAL || highest.exponent > LARGEST_POSITIONAL;
    for (int32_t number = first; number <= last; number++) {
        const struct numeral item = series_item(series, number);
        struct axis_label *label = ticks_add_label(axis, numeral_value(item));
        if (label && is_scientific)
            numeral_write_scientific(item, label->text);
        else if (label)
            numeral_write_positional(item, label->text);
    }
}

static void place_small_ticks(struct axis *axis, struct series series, int32_t length)
{
    const double low = log10(axis->limits.low);
    const double high = log10(axis->limits.high);
    const double decade_length = length / (high - low);
    if (decade_length < TICK_PITCH)
        return;
    const int64_t last_digit = series.decades <= 1 && decade_length >= DECADE_PITCH ? 9 : 1;
    for (int32_t exponent = (int32_t)floor(low); exponent <= (int32_t)ceil(high); exponent++)
        for (int64_t digit = 1; digit <= last_digit; digit++)
            ticks_add_small(axis, numeral_value((struct numeral){digit, exponent}));
}

bool ticks_choose_log(struct axis *axis, const struct tick_task *task)
{
    static const struct series candidates[] = {{0}, {1}, {2}, {3}, {5}, {10}, {20}, {50}, {100}, {200}};
    if (task->range.high / task->range.low < narrowest_ratio)
        return false;
    for (size_t i = 0; i < ARRAY_LENGTH(candidates); i++) {
        place_labels(axis, task, candidates[i]);
        const int32_t pitch = ticks_least_pitch(task->room);
        if (ticks_fit(axis, task->room, candidates[i].decades == 0 ? pitch * 5 / 4 : pitch * 3 / 4)) {
            place_small_ticks(axis, candidates[i], task->room.length);
            return true;
        }
    }
    return false;
}
