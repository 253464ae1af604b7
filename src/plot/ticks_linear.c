/* Ticks at the multiples of 1, 2 or 5 times a power of ten, or of a spacing that the user typed. */
#include "plot/ticks.h"

#include "base/decimal.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    LONGEST_LABEL = 12,     /* characters; past this, labels count from an offset */
    LARGEST_POSITIONAL = 8, /* the magnitude up to which round numbers are written out */
    SMALLEST_POSITIONAL = -4,
    TYPED_LABEL_PITCH = 14,
    ROOMY_PITCH = 40,
    TICK_PITCH = 3,
    ATTEMPT_LIMIT = 8,
};

static const int64_t digit_limit = INT64_C(100000000000000000);

/* A round multiple of a unit. */
struct step {
    struct numeral unit;
    int32_t rank; /* 0, 1, 2, 3... for 1, 2, 5, 10... */
};

static int64_t step_factor(struct step step)
{
    static const int64_t factors[] = {1, 2, 5};
    return factors[step.rank % 3];
}

static struct numeral step_size(struct step step)
{
    return (struct numeral){step.unit.digits * step_factor(step), step.unit.exponent + step.rank / 3};
}

static struct numeral multiple(struct numeral size, int64_t count)
{
    return (struct numeral){size.digits * count, size.exponent};
}

/* The smallest whose ticks are `pitch` dots apart. */
static struct step first_step(struct numeral unit, struct range range, int32_t length, int32_t pitch)
{
    const double least = (range.high / 2 - range.low / 2) / length * 2 * pitch;
    const int32_t decades = (int32_t)floor(log10(fmax(least, DBL_TRUE_MIN))) - numeral_magnitude(unit) - 1;
    struct step step = {unit, 3 * max_i32(decades, 0)};
    while (numeral_value(step_size(step)) < least)
        step.rank++;
    return step;
}

/* The last multiple that is not above the value. */
static int64_t count_below(struct numeral size, double value)
{
    /* A subnormal size has too few bits for a close first guess. */
    const int32_t lift = size.exponent < DBL_MIN_10_EXP ? DECIMAL_EXACT_POWER : 0;
    const double lifted = numeral_value((struct numeral){size.digits, size.exponent + lift});
    int64_t count = (int64_t)floor(value * decimal_powers[lift] / lifted);
    while (numeral_value(multiple(size, count)) > value)
        count--;
    while (numeral_value(multiple(size, count + 1)) <= value)
        count++;
    return count;
}

static int64_t count_above(struct numeral size, double value)
{
    return -count_below(size, -value);
}

/* Whether the multiples in the range can be counted in the digits of a numeral. */
static bool is_countable(struct numeral size, struct range range)
{
    const double value = numeral_value(size);
    const double count = fmax(fabs(range.low), fabs(range.high)) / value + 2;
    return isfinite(value) && count * (double)size.digits < (double)digit_limit;
}

/* The roundest number that is among the labels or not far short of them. */
static int64_t roundest(int64_t first, int64_t last)
{
    if (last < 0)
        return -roundest(-last, -first);
    int64_t power = 1;
    while (power < digit_limit && last / (power * 10) * (power * 10) >= first - (last - first))
        power *= 10;
    return last / power * power;
}

/* A typed spacing gives every label its own number of decimals, however it was multiplied. */
static struct numeral with_decimals_of(struct numeral numeral, struct numeral typed)
{
    for (; numeral.exponent > typed.exponent && llabs(numeral.digits) < digit_limit; numeral.exponent--)
        numeral.digits *= 10;
    return numeral;
}

/* Returns the length of the longest. */
static size_t write_labels(struct axis *axis, struct numeral size, int64_t first, int64_t offset,
                           struct numeral typed)
{
    const int64_t last = first + (int64_t)axis->label_count - 1;
    const int64_t ends[] = {llabs(first * size.digits - offset), llabs(last * size.digits - offset)};
    const int32_t magnitude = numeral_magnitude((struct numeral){ends[ends[1] > ends[0]], size.exponent});
    const bool is_long = magnitude > LARGEST_POSITIONAL && size.exponent > 4;
    const bool is_scientific = typed.digits == 0 && (is_long || magnitude < SMALLEST_POSITIONAL);
    size_t longest = 0;
    for (size_t i = 0; i < axis->label_count; i++) {
        struct numeral label = {(first + (int64_t)i) * size.digits - offset, size.exponent};
        if (typed.digits != 0)
            label = with_decimals_of(label, typed);
        char *text = axis->labels[i].text;
        const size_t length = is_scientific ? numeral_write_scaled(label, magnitude, text)
                                            : numeral_write_positional(label, text);
        longest = length > longest ? length : longest;
    }
    return longest;
}

static void write_from_offset(struct axis *axis, struct numeral size, int64_t first)
{
    const int64_t last = first + (int64_t)axis->label_count - 1;
    const int64_t offset = roundest(first * size.digits, last * size.digits);
    write_labels(axis, size, first, offset, (struct numeral){0, 0});
    if (offset == 0)
        return;
    char text[NUMERAL_TEXT_SIZE];
    const struct numeral amount = numeral_trim((struct numeral){llabs(offset), size.exponent});
    if (amount.exponent > LARGEST_POSITIONAL)
        numeral_write_scientific(amount, text);
    else
        numeral_write(amount, text);
    snprintf(axis->note, sizeof axis->note, "%s %s", offset < 0 ? "subtract" : "add", text);
}

static void place_labels(struct axis *axis, const struct tick_task *task, struct numeral size,
                         struct numeral typed)
{
    ticks_begin(axis, task,
                (struct range){numeral_value(multiple(size, count_below(size, task->range.low))),
                               numeral_value(multiple(size, count_above(size, task->range.high)))});
    const int64_t first = count_above(size, axis->limits.low);
    for (int64_t count = first; ticks_add_label(axis, numeral_value(multiple(size, count)));)
        count++;
    if (axis->label_count > 0 && write_labels(axis, size, first, 0, typed) > LONGEST_LABEL)
        write_from_offset(axis, size, first);
}

/* Tries wider and wider steps. False if none can be counted, which takes a typed one. */
static bool choose_labels(struct axis *axis, const struct tick_task *task, struct numeral typed,
                          struct step *step)
{
    const bool is_typed = typed.digits != 0;
    const int32_t pitch = is_typed ? TYPED_LABEL_PITCH : ticks_least_pitch(task->room);
    const struct numeral unit = is_typed ? typed : (struct numeral){1, DBL_MIN_10_EXP - DBL_DIG};
    *step = first_step(unit, task->range, task->room.length, pitch);
    const double coarsest =
        fmin(task->request->least_step,
             (task->range.high - task->range.low) / (task->rounds_low && task->rounds_high ? 1 : 2));
    while (!is_typed && numeral_value(step_size((struct step){unit, step->rank + 1})) <= coarsest * 1.01)
        step->rank++;
    for (int32_t attempt = 0; attempt < ATTEMPT_LIMIT; attempt++, step->rank++) {
        if (!is_countable(step_size(*step), task->range))
            return false;
        place_labels(axis, task, step_size(*step), typed);
        if (ticks_fit(axis, task->room, is_typed ? 0 : pitch * 3 / 4))
            return true;
    }
    return false;
}

static void place_small_ticks(struct axis *axis, struct numeral size)
{
    if (!is_countable(size, axis->limits))
        return;
    const int64_t first = count_above(size, axis->limits.low);
    const int64_t last = min_i64(count_below(size, axis->limits.high), first + AXIS_TICK_LIMIT);
    for (int64_t count = first; count <= last; count++)
        ticks_add_small(axis, numeral_value(multiple(size, count)));
}

/* Fifths, or quarters of a 2; halves where those would be crowded. */
static struct numeral fraction_of(struct numeral size, size_t label_count, int32_t length)
{
    const bool is_crowded = (int32_t)label_count * ROOMY_PITCH > length;
    if (size.digits != 5 && is_crowded)
        return (struct numeral){size.digits * 5, size.exponent - 1};
    return (struct numeral){size.digits == 2 ? 5 : size.digits * 2, size.exponent - 1};
}

void ticks_choose_linear(struct axis *axis, const struct tick_task *task)
{
    const struct axis_request *request = task->request;
    struct step step;
    const bool is_typed =
        request->label_step.digits != 0 && choose_labels(axis, task, request->label_step, &step);
    if (!is_typed)
        choose_labels(axis, task, (struct numeral){0, 0}, &step);
    if (request->tick_step.digits != 0) {
        place_small_ticks(
            axis, step_size(first_step(request->tick_step, axis->limits, task->room.length, TICK_PITCH)));
    } else if (!is_typed && request->least_step < numeral_value(step_size(step)) / 4) {
        place_small_ticks(axis, fraction_of(step_size(step), axis->label_count, task->room.length));
    }
}
