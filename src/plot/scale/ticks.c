/*
 * Linear ticks are nice numbers (Heckbert): multiples of 1, 2 or 5 times a power of ten, or times a spacing
 * that the user gave. Logarithmic ticks are at powers of ten, and at 2 and 5 times them where there is room.
 */
#include "plot/scale/axis.h"

#include "base/decimal.h"
#include "base/utf8.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    LONGEST_LABEL = 12,     /* characters; past this, labels count from an offset */
    LARGEST_POSITIONAL = 5, /* the magnitudes between which round numbers are written out */
    SMALLEST_POSITIONAL = -2,
    LARGEST_EXACT = 7,   /* the same for numbers whose last digits matter */
    PREFIXED_DIGITS = 5, /* a large number with more gains nothing by a prefix */
    GIVEN_LABEL_PITCH = 14,
    ROOMY_PITCH = 40,
    TICK_PITCH = 3,
    ATTEMPT_LIMIT = 8,
};

static const int64_t digit_limit = INT64_C(100000000000000000);

/* A round multiple of a unit. */
struct tick_step {
    struct decfloat unit;
    int32_t rank; /* 0, 1, 2, 3... for 1, 2, 5, 10... */
};

/* The sequence ... 0.5, 1, 2, 5, 10 ..., in which 1 has rank 0. */
static struct decfloat nice_number(int32_t rank)
{
    static const int64_t factors[] = {1, 2, 5};
    const int32_t rest = (rank % 3 + 3) % 3;
    return (struct decfloat){factors[rest], (rank - rest) / 3};
}

static struct decfloat step_size(struct tick_step step)
{
    const struct decfloat factor = nice_number(step.rank);
    return (struct decfloat){step.unit.digits * factor.digits, step.unit.exponent + factor.exponent};
}

static struct decfloat multiple(struct decfloat size, int64_t count)
{
    return (struct decfloat){size.digits * count, size.exponent};
}

/* The smallest whose ticks are `pitch` dots apart. */
static struct tick_step first_step(struct decfloat unit, struct value_range range, int32_t length,
                                   int32_t pitch)
{
    const double least = (range.high / 2 - range.low / 2) / length * 2 * pitch;
    const int32_t decades = (int32_t)floor(log10(fmax(least, DBL_TRUE_MIN))) - decfloat_magnitude(unit) - 1;
    struct tick_step step = {unit, 3 * max_i32(decades, 0)};
    while (decfloat_value(step_size(step)) < least)
        step.rank++;
    return step;
}

/* The last multiple that is not above the value. */
static int64_t count_below(struct decfloat size, double value)
{
    /* A subnormal size has too few bits for a close first guess. */
    const int32_t lift = size.exponent < DBL_MIN_10_EXP ? DECIMAL_EXACT_POWER : 0;
    const double lifted = decfloat_value((struct decfloat){size.digits, size.exponent + lift});
    int64_t count = (int64_t)floor(value * decimal_powers[lift] / lifted);
    while (decfloat_value(multiple(size, count)) > value)
        count--;
    while (decfloat_value(multiple(size, count + 1)) <= value)
        count++;
    return count;
}

static int64_t count_above(struct decfloat size, double value)
{
    return -count_below(size, -value);
}

/* Whether the multiples in the range fit in 17 decimal digits. */
static bool is_countable(struct decfloat size, struct value_range range)
{
    const double value = decfloat_value(size);
    const double count = fmax(fabs(range.low), fabs(range.high)) / value + 2;
    return isfinite(value) && count * (double)size.digits < (double)digit_limit;
}

/* An offset with the most trailing zeros, among the labels or at most their range below them. */
static int64_t roundest(int64_t first, int64_t last)
{
    if (last < 0)
        return -roundest(-last, -first);
    int64_t power = 1;
    while (power < digit_limit && last / (power * 10) * (power * 10) >= first - (last - first))
        power *= 10;
    return last / power * power;
}

/* Labels have as many decimals as the user's spacing, however that was multiplied. */
static struct decfloat with_decimals_of(struct decfloat decfloat, struct decfloat given)
{
    for (; decfloat.exponent > given.exponent && llabs(decfloat.digits) < digit_limit; decfloat.exponent--)
        decfloat.digits *= 10;
    return decfloat;
}

/* False if they are too long to read. Prefixes and powers of ten are not mixed on an axis. */
static bool write_labels(struct axis *axis, struct decfloat size, int64_t first, int64_t offset,
                         struct decfloat given)
{
    const int64_t last = first + (int64_t)axis->label_count - 1;
    const int64_t ends[] = {llabs(first * size.digits - offset), llabs(last * size.digits - offset)};
    const int32_t magnitude = decfloat_magnitude((struct decfloat){ends[ends[1] > ends[0]], size.exponent});
    const bool is_large = magnitude > LARGEST_POSITIONAL && magnitude - size.exponent < PREFIXED_DIGITS;
    const bool is_positional = given.digits != 0 || !(is_large || magnitude < SMALLEST_POSITIONAL);
    const int64_t least = first <= 0 && last >= 0 ? size.digits : ends[ends[1] < ends[0]];
    const bool has_prefixes = decfloat_has_prefix((struct decfloat){1, magnitude}) &&
                              decfloat_has_prefix((struct decfloat){least > 0 ? least : 1, size.exponent});
    bool are_short = !is_positional || given.digits != 0 || magnitude <= LARGEST_EXACT;
    for (size_t i = 0; i < axis->label_count; i++) {
        struct decfloat label = {(first + (int64_t)i) * size.digits - offset, size.exponent};
        if (given.digits != 0)
            label = with_decimals_of(label, given);
        char *text = axis->labels[i].text;
        if (is_positional)
            decfloat_write_positional(label, text);
        else if (has_prefixes)
            decfloat_write_prefixed(label, text);
        else
            decfloat_write_scientific(label, text);
        are_short = are_short && utf8_length(text) <= LONGEST_LABEL;
    }
    return are_short;
}

static void write_from_offset(struct axis *axis, struct decfloat size, int64_t first)
{
    const int64_t last = first + (int64_t)axis->label_count - 1;
    const int64_t offset = roundest(first * size.digits, last * size.digits);
    write_labels(axis, size, first, offset, (struct decfloat){0, 0});
    if (offset == 0)
        return;
    char text[DECFLOAT_TEXT_SIZE];
    const struct decfloat amount = decfloat_trim((struct decfloat){llabs(offset), size.exponent});
    if (amount.exponent > LARGEST_POSITIONAL)
        decfloat_write_scientific(amount, text);
    else
        decfloat_write(amount, text);
    snprintf(axis->note, sizeof axis->note, "%s %s", offset < 0 ? "subtract" : "add", text);
}

static void place_labels(struct axis *axis, const struct tick_task *task, struct decfloat size,
                         struct decfloat given)
{
    axis_begin(axis, task,
               (struct value_range){decfloat_value(multiple(size, count_below(size, task->range.low))),
                                    decfloat_value(multiple(size, count_above(size, task->range.high)))});
    const int64_t first = count_above(size, axis->limits.low);
    for (int64_t count = first; axis_add_label(axis, decfloat_value(multiple(size, count)));)
        count++;
    if (axis->label_count > 0 && !write_labels(axis, size, first, 0, given))
        write_from_offset(axis, size, first);
}

/* Tries wider and wider steps. False if none fits, which only a spacing that the user gave can cause. */
static bool choose_labels(struct axis *axis, const struct tick_task *task, struct decfloat given,
                          struct tick_step *step)
{
    const bool is_given = given.digits != 0;
    const int32_t pitch = is_given ? GIVEN_LABEL_PITCH : axis_min_pitch(task->room);
    const struct decfloat unit = is_given ? given : (struct decfloat){1, DBL_MIN_10_EXP - DBL_DIG};
    *step = first_step(unit, task->range, task->room.length, pitch);
    const double coarsest =
        fmin(task->request->min_step,
             (task->range.high - task->range.low) / (task->rounds_low && task->rounds_high ? 1 : 2));
    while (!is_given &&
           decfloat_value(step_size((struct tick_step){unit, step->rank + 1})) <= coarsest * 1.01)
        step->rank++;
    for (int32_t attempt = 0; attempt < ATTEMPT_LIMIT; attempt++, step->rank++) {
        if (!is_countable(step_size(*step), task->range))
            return false;
        place_labels(axis, task, step_size(*step), given);
        if (axis_labels_fit(axis, task->room, is_given ? 0 : pitch * 3 / 4))
            return true;
    }
    return false;
}

static void place_minor_ticks(struct axis *axis, struct decfloat size)
{
    if (!is_countable(size, axis->limits))
        return;
    const int64_t first = count_above(size, axis->limits.low);
    const int64_t last = min_i64(count_below(size, axis->limits.high), first + AXIS_TICK_LIMIT);
    for (int64_t count = first; count <= last; count++)
        axis_add_minor_tick(axis, decfloat_value(multiple(size, count)));
}

/* Fifths, or quarters of a 2; halves where those would be crowded. */
static struct decfloat fraction_of(struct decfloat size, size_t label_count, int32_t length)
{
    const bool is_crowded = (int32_t)label_count * ROOMY_PITCH > length;
    if (size.digits != 5 && is_crowded)
        return (struct decfloat){size.digits * 5, size.exponent - 1};
    return (struct decfloat){size.digits == 2 ? 5 : size.digits * 2, size.exponent - 1};
}

static void choose_linear(struct axis *axis, const struct tick_task *task)
{
    const struct axis_request *request = task->request;
    struct tick_step step;
    const bool is_given =
        request->label_step.digits != 0 && choose_labels(axis, task, request->label_step, &step);
    if (!is_given)
        choose_labels(axis, task, (struct decfloat){0, 0}, &step);
    if (request->tick_step.digits != 0) {
        place_minor_ticks(
            axis, step_size(first_step(request->tick_step, axis->limits, task->room.length, TICK_PITCH)));
    } else if (!is_given && request->min_step < decfloat_value(step_size(step)) / 4) {
        place_minor_ticks(axis, fraction_of(step_size(step), axis->label_count, task->room.length));
    }
}

enum { LOG_SMALLEST_POSITIONAL = -3 };

static const double decade_pitch = 36, log_tick_pitch = 4; /* dots */
static const double narrowest_ratio = 8;

/* The labelled values, with 1 as number 0. `decades` lie between them; 0 stands for 1, 2, 5. */
static struct decfloat log_label(int32_t decades, int32_t number)
{
    return decades > 0 ? (struct decfloat){1, number * decades} : nice_number(number);
}

/* The last that is not above the value. */
static int32_t number_below(int32_t decades, double value)
{
    int32_t number = (int32_t)floor(decades > 0 ? log10(value) / decades : log10(value) * 3) + 2;
    while (decfloat_value(log_label(decades, number)) > value)
        number--;
    return number;
}

static void place_log_labels(struct axis *axis, const struct tick_task *task, int32_t decades)
{
    const int32_t first = number_below(decades, task->range.low);
    int32_t last = number_below(decades, task->range.high);
    if (decfloat_value(log_label(decades, last)) < task->range.high)
        last++;
    const struct decfloat lowest = log_label(decades, first);
    const struct decfloat highest = log_label(decades, last);
    axis_begin(axis, task, (struct value_range){decfloat_value(lowest), decfloat_value(highest)});
    const bool is_positional =
        lowest.exponent >= LOG_SMALLEST_POSITIONAL && highest.exponent < LARGEST_POSITIONAL;
    const bool has_prefixes = decfloat_has_prefix(lowest) && decfloat_has_prefix(highest);
    for (int32_t number = first; number <= last; number++) {
        const struct decfloat item = log_label(decades, number);
        struct axis_label *label = axis_add_label(axis, decfloat_value(item));
        if (label && is_positional)
            decfloat_write_positional(item, label->text);
        else if (label && has_prefixes)
            decfloat_write_prefixed(item, label->text);
        else if (label)
            decfloat_write_scientific(item, label->text);
    }
}

static void place_log_minor_ticks(struct axis *axis, int32_t decades, int32_t length)
{
    const double low = log10(axis->limits.low);
    const double high = log10(axis->limits.high);
    const double decade_length = length / (high - low);
    if (decade_length < log_tick_pitch)
        return;
    const int64_t last_digit = decades <= 1 && decade_length >= decade_pitch ? 9 : 1;
    for (int32_t exponent = (int32_t)floor(low); exponent <= (int32_t)ceil(high); exponent++)
        for (int64_t digit = 1; digit <= last_digit; digit++)
            axis_add_minor_tick(axis, decfloat_value((struct decfloat){digit, exponent}));
}

/* False for a range that is better served by linear ticks. */
static bool choose_log(struct axis *axis, const struct tick_task *task)
{
    static const int32_t candidates[] = {0, 1, 2, 3, 5, 10, 20, 50, 100, 200};
    if (task->range.high / task->range.low < narrowest_ratio)
        return false;
    for (size_t i = 0; i < ARRAY_LENGTH(candidates); i++) {
        place_log_labels(axis, task, candidates[i]);
        const int32_t pitch = axis_min_pitch(task->room);
        if (axis_labels_fit(axis, task->room, candidates[i] == 0 ? pitch * 5 / 4 : pitch * 3 / 4)) {
            place_log_minor_ticks(axis, candidates[i], task->room.length);
            return true;
        }
    }
    return false;
}

/* Some room on each side of a single value. */
static struct value_range around(enum axis_kind kind, double min_step, double value)
{
    if (kind == AXIS_LOG)
        return (struct value_range){fmax(value / 2, DBL_TRUE_MIN), fmin(value * 2, DBL_MAX)};
    const double margin = value == 0 || kind == AXIS_TIME ? 1 : fmax(fabs(value) / 10, min_step);
    return (struct value_range){fmax(value - margin, -DBL_MAX), fmin(value + margin, DBL_MAX)};
}

/* Ticks must be several doubles apart, and so must the logarithms of the limits. */
static struct value_range wide_enough(enum axis_kind kind, struct value_range range)
{
    const double size = fmax(fabs(range.low), fabs(range.high));
    const double least = fmax(size * (kind == AXIS_LOG ? 1e-9 : 64 * DBL_EPSILON), 1e-320);
    if (range.high - range.low >= least)
        return range;
    const double low = range.low - least / 2;
    const double high = range.high + least / 2;
    if (!axis_can_show(kind, low))
        return (struct value_range){range.low, range.low + least};
    return axis_can_show(kind, high) ? (struct value_range){low, high}
                                     : (struct value_range){range.high - least, range.high};
}

static struct value_range range_to_show(const struct axis_request *request, struct value_range data)
{
    const enum axis_kind kind = request->kind;
    const bool is_low_free = isnan(request->limits.low);
    const bool is_high_free = isnan(request->limits.high);
    if (data.low > data.high)
        data = kind == AXIS_LOG ? (struct value_range){1, 10} : (struct value_range){0, 1};
    struct value_range range = {is_low_free ? data.low : request->limits.low,
                                is_high_free ? data.high : request->limits.high};
    if (range.low >= range.high) {
        const double value = is_low_free ? range.high : range.low;
        const struct value_range room = around(kind, request->min_step, value);
        range = (struct value_range){is_low_free ? room.low : value, is_high_free ? room.high : value};
    }
    return wide_enough(kind, range);
}

void axis_choose(struct axis *axis, const struct axis_request *request, struct value_range data,
                 struct axis_extent room)
{
    const struct tick_task task = {
        .request = request,
        .range = range_to_show(request, data),
        .rounds_low = isnan(request->limits.low) && !request->is_tight,
        .rounds_high = isnan(request->limits.high) && !request->is_tight,
        .room = room,
    };
    axis->kind = request->kind;
    const bool is_chosen = (axis->kind == AXIS_LOG && choose_log(axis, &task)) ||
                           (axis->kind == AXIS_TIME && time_ticks_choose(axis, &task));
    if (!is_chosen)
        choose_linear(axis, &task);
    for (struct axis_label *label = axis->labels; label < axis->labels + axis->label_count; label++)
        if (label->value != 0)
            strncat(label->text, &request->suffix, 1);
    if (room.is_cell_display)
        axis->tick_count = 0; /* they would only thicken the frame */
}

void axis_write_value(const struct axis *axis, double value, double resolution, char text[DECFLOAT_TEXT_SIZE])
{
    if (axis->kind == AXIS_TIME && time_ticks_write(axis, value, resolution, text))
        return;
    const int32_t exponent = (int32_t)floor(log10(fmax(resolution, DBL_TRUE_MIN)));
    decfloat_write(decfloat_trim(decfloat_round(value, exponent)), text);
}

void axis_write_position(const struct axis *axis, struct scale scale, int32_t position,
                         char text[DECFLOAT_TEXT_SIZE])
{
    const double resolution = scale_invert(&scale, position + 0.5) - scale_invert(&scale, position - 0.5);
    axis_write_value(axis, scale_invert(&scale, position), resolution, text);
}
