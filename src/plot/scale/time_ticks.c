/* Ticks at round times of the clock and the calendar. Here time is in milliseconds since 1970. */
#include "plot/scale/axis.h"

#include "base/date.h"

#include <stdio.h>
#include <string.h>

#define SECOND INT64_C(1000)
#define MINUTE (60 * SECOND)
#define HOUR (60 * MINUTE)
#define DAY (24 * HOUR)
#define WEEK (7 * DAY)

enum { YEAR = 12, DAYS_IN_SHORTEST_MONTH = 28 };

static const double minor_tick_pitch = 5; /* dots */

static const struct value_range calendar_range = {-62135596800.0, 253402300799.0}; /* the years 1 to 9999 */
static const double shortest_range = 0.01;

/* One of the two is 0, since months differ in length. */
struct time_period {
    int64_t length;
    int32_t months;
};

/* Each period between labels, and then that between minor ticks. */
static const struct time_period periods[][2] = {
    {{1, 0}, {1, 0}},
    {{2, 0}, {1, 0}},
    {{5, 0}, {1, 0}},
    {{10, 0}, {2, 0}},
    {{20, 0}, {5, 0}},
    {{50, 0}, {10, 0}},
    {{100, 0}, {20, 0}},
    {{200, 0}, {50, 0}},
    {{500, 0}, {100, 0}},
    {{SECOND, 0}, {200, 0}},
    {{2 * SECOND, 0}, {SECOND, 0}},
    {{5 * SECOND, 0}, {SECOND, 0}},
    {{10 * SECOND, 0}, {2 * SECOND, 0}},
    {{15 * SECOND, 0}, {5 * SECOND, 0}},
    {{30 * SECOND, 0}, {5 * SECOND, 0}},
    {{MINUTE, 0}, {10 * SECOND, 0}},
    {{2 * MINUTE, 0}, {30 * SECOND, 0}},
    {{5 * MINUTE, 0}, {MINUTE, 0}},
    {{10 * MINUTE, 0}, {2 * MINUTE, 0}},
    {{15 * MINUTE, 0}, {5 * MINUTE, 0}},
    {{30 * MINUTE, 0}, {5 * MINUTE, 0}},
    {{HOUR, 0}, {15 * MINUTE, 0}},
    {{2 * HOUR, 0}, {30 * MINUTE, 0}},
    {{3 * HOUR, 0}, {HOUR, 0}},
    {{6 * HOUR, 0}, {HOUR, 0}},
    {{12 * HOUR, 0}, {3 * HOUR, 0}},
    {{DAY, 0}, {6 * HOUR, 0}},
    {{2 * DAY, 0}, {DAY, 0}},
    {{WEEK, 0}, {DAY, 0}},
    {{2 * WEEK, 0}, {WEEK, 0}},
    {{0, 1}, {0, 1}},
    {{0, 2}, {0, 1}},
    {{0, 3}, {0, 1}},
    {{0, 6}, {0, 1}},
    {{0, YEAR}, {0, 3}},
    {{0, 2 * YEAR}, {0, YEAR}},
    {{0, 5 * YEAR}, {0, YEAR}},
    {{0, 10 * YEAR}, {0, 2 * YEAR}},
    {{0, 20 * YEAR}, {0, 5 * YEAR}},
    {{0, 50 * YEAR}, {0, 10 * YEAR}},
    {{0, 100 * YEAR}, {0, 20 * YEAR}},
    {{0, 200 * YEAR}, {0, 50 * YEAR}},
    {{0, 500 * YEAR}, {0, 100 * YEAR}},
    {{0, 1000 * YEAR}, {0, 200 * YEAR}},
    {{0, 2000 * YEAR}, {0, 500 * YEAR}},
};

static int64_t round_down(int64_t value, int64_t step)
{
    return value - (value % step + step) % step;
}

/* `months` since the start of the year 0. */
static int64_t month_start(int64_t months)
{
    return DAY * date_days((struct date){(int32_t)(months / YEAR), (int32_t)(months % YEAR) + 1, 1});
}

static struct date date_of(int64_t time)
{
    const int64_t mean_month = DAY * 146097 / 400 / YEAR; /* the calendar repeats in 400 years */
    int64_t months = 1970 * YEAR + time / mean_month + 1;
    while (month_start(months) > time)
        months--;
    return (struct date){(int32_t)(months / YEAR), (int32_t)(months % YEAR) + 1,
                         (int32_t)((time - month_start(months)) / DAY) + 1};
}

/* The round time that is `ahead` periods after the last one at or before `time`. Weeks start on Monday. */
static int64_t round_time(struct time_period period, int64_t time, int32_t ahead)
{
    if (period.months > 0) {
        const struct date date = date_of(time);
        return month_start(round_down(date.year * YEAR + date.month - 1, period.months) +
                           ahead * period.months);
    }
    const int64_t monday = period.length % WEEK == 0 ? 4 * DAY : 0;
    return round_down(time - monday, period.length) + monday + ahead * period.length;
}

static int64_t from_seconds(double seconds)
{
    return llround(seconds * SECOND);
}

static double to_seconds(int64_t time)
{
    return (double)time / SECOND;
}

static double shortest_seconds(struct time_period period)
{
    return to_seconds(period.length + DAY * DAYS_IN_SHORTEST_MONTH * period.months);
}

/* Times of day without a date count from the first day of 1970. */
static bool has_no_date(const struct axis *axis)
{
    return axis->limits.low >= -to_seconds(MINUTE) && axis->limits.low < to_seconds(DAY) &&
           axis->limits.high < to_seconds(2 * WEEK);
}

static void write_clock(char *text, size_t size, int64_t time, int64_t resolution)
{
    const int rest = (int)(time - round_down(time, DAY));
    const int length = snprintf(text, size, "%02d:%02d:%02d.%03d", rest / (int)HOUR, rest / (int)MINUTE % 60,
                                rest / (int)SECOND % 60, rest % (int)SECOND);
    const int unwanted = resolution >= MINUTE   ? 7
                         : resolution >= SECOND ? 4
                         : resolution >= 100    ? 2
                                                : resolution >= 10;
    text[length - unwanted] = '\0';
}

static int write_date(char *text, size_t size, int64_t time)
{
    const struct date date = date_of(time);
    return snprintf(text, size, "%04d-%02d-%02d", (int)date.year, (int)date.month, (int)date.day);
}

/* A label omits only what all have in common, which goes in the note, so none can repeat. */
static void write_label(const struct axis *axis, struct time_period period, int64_t time,
                        char text[DECFLOAT_TEXT_SIZE])
{
    static const char months[][4] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                     "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const struct date date = date_of(time);
    const char *month = months[date.month - 1];
    const bool is_within_a_day = axis->limits.high - axis->limits.low < to_seconds(DAY);
    int length = 0;
    if (period.months >= YEAR)
        length = snprintf(text, DECFLOAT_TEXT_SIZE, "%d", (int)date.year);
    else if (period.months > 0)
        length = snprintf(text, DECFLOAT_TEXT_SIZE, "%s %d", month, (int)date.year);
    else if (!is_within_a_day && has_no_date(axis))
        length = snprintf(text, DECFLOAT_TEXT_SIZE, "day %d", (int)(round_down(time, DAY) / DAY) + 1);
    else if (!is_within_a_day)
        length = snprintf(text, DECFLOAT_TEXT_SIZE, "%s %d", month, (int)date.day);
    if (period.months > 0 || period.length >= DAY)
        return;
    if (length > 0)
        text[length++] = ' ';
    write_clock(text + length, DECFLOAT_TEXT_SIZE - (size_t)length, time, period.length);
}

static void write_note(struct axis *axis, struct time_period period)
{
    if (period.months > 0 || has_no_date(axis))
        return;
    const int64_t ends[] = {from_seconds(axis->labels[0].value),
                            from_seconds(axis->labels[axis->label_count - 1].value)};
    char texts[2][DECFLOAT_TEXT_SIZE / 2];
    for (size_t i = 0; i < 2; i++) {
        if (axis->limits.high - axis->limits.low < to_seconds(DAY))
            write_date(texts[i], sizeof texts[i], ends[i]);
        else
            snprintf(texts[i], sizeof texts[i], "%d", (int)date_of(ends[i]).year);
    }
    const bool is_same = strcmp(texts[0], texts[1]) == 0;
    snprintf(axis->note, sizeof axis->note, "%s%s%s", texts[0], is_same ? "" : " to ",
             is_same ? "" : texts[1]);
}

static void place_ticks(struct axis *axis, const struct tick_task *task, const struct time_period pair[2])
{
    axis_begin(axis, task, task->range);
    const int64_t low = from_seconds(axis->limits.low);
    const int64_t high = from_seconds(axis->limits.high);
    for (int64_t time = round_time(pair[0], low, 0); time <= high; time = round_time(pair[0], time, 1)) {
        struct axis_label *label = axis_add_label(axis, to_seconds(time));
        if (label)
            write_label(axis, pair[0], time, label->text);
    }
    const double fraction = shortest_seconds(pair[1]) / (axis->limits.high - axis->limits.low);
    if (fraction * task->room.length >= minor_tick_pitch &&
        shortest_seconds(pair[1]) >= task->request->min_step)
        for (int64_t time = round_time(pair[1], low, 0); time <= high; time = round_time(pair[1], time, 1))
            axis_add_minor_tick(axis, to_seconds(time));
}

bool time_ticks_choose(struct axis *axis, const struct tick_task *task)
{
    const double length = task->range.high - task->range.low;
    if (length < shortest_range || task->range.low < calendar_range.low ||
        task->range.high > calendar_range.high)
        return false;
    const int32_t pitch = axis_min_pitch(task->room) * 3 / 4;
    const double least = fmax(length * pitch / task->room.length, fmin(task->request->min_step, length / 2));
    for (size_t i = 0; i < ARRAY_LENGTH(periods); i++) {
        if (shortest_seconds(periods[i][0]) < least)
            continue;
        place_ticks(axis, task, periods[i]);
        if (axis->label_count > 0 && axis_labels_fit(axis, task->room, pitch)) {
            write_note(axis, periods[i][0]);
            return true;
        }
    }
    return false;
}

bool time_ticks_write(const struct axis *axis, double seconds, double resolution,
                      char text[DECFLOAT_TEXT_SIZE])
{
    if (!range_holds(calendar_range, seconds) || resolution < to_seconds(1) / 10)
        return false;
    const int64_t time = from_seconds(seconds);
    int length = has_no_date(axis) ? 0 : write_date(text, DECFLOAT_TEXT_SIZE, time);
    if (length > 0 && resolution >= to_seconds(DAY))
        return true;
    if (length > 0)
        text[length++] = ' ';
    write_clock(text + length, DECFLOAT_TEXT_SIZE - (size_t)length, time,
                from_seconds(fmin(resolution, to_seconds(DAY))));
    return true;
}
