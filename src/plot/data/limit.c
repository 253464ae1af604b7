#include "plot/data/limit.h"

#include <stdlib.h>

/* Of the limit: rounding in an interpolation or a difference must not fail a point that is on the line. */
static const double tolerance = 1e-13;

/* Of the rows with one X, only the first, lowest, highest and last matter. This makes room for a new last. */
static void shorten_step(struct limit_line *line, double x)
{
    const size_t width = line->width;
    for (size_t back = 1; back <= 4; back++)
        if (line->table.count < back || line->table.rows[(line->table.count - back) * width] != x)
            return;
    double *lowest = line->table.rows + (--line->table.count - 2) * width, *highest = lowest + width;
    for (size_t i = 1; i < width; i++) {
        const double one = lowest[i], other = highest[i], last = highest[width + i];
        lowest[i] = fmin(fmin(one, other), last);
        highest[i] = fmax(fmax(one, other), last);
    }
}

bool limit_line_append(struct limit_line *line, const double *row)
{
    shorten_step(line, row[0]);
    return row_list_append(&line->table, row, line->width);
}

static const double *row_of(const struct limit_line *line, size_t index)
{
    return line->table.rows + index * line->width;
}

bool limit_line_sort(struct limit_line *line)
{
    bool rises = false, falls = false;
    for (size_t i = 1; i < line->table.count; i++) {
        rises |= *row_of(line, i) > *row_of(line, i - 1);
        falls |= *row_of(line, i) < *row_of(line, i - 1);
    }
    for (size_t i = 0; falls && i < line->table.count / 2 * line->width; i++) {
        double *mirror =
            &line->table.rows[(line->table.count - 1 - i / line->width) * line->width + i % line->width];
        const double value = *mirror;
        *mirror = line->table.rows[i];
        line->table.rows[i] = value;
    }
    return !rises || !falls;
}

static double interpolate(const struct limit_test *test, const double *before, const double *after,
                          size_t column, double x)
{
    const double low = before[column], high = after[column];
    const double fraction = test->is_x_log && before[0] > 0
                                ? (log(x) - log(before[0])) / (log(after[0]) - log(before[0]))
                                : (x / 2 - before[0] / 2) / (after[0] / 2 - before[0] / 2);
    if (low == high)
        return low;
    if (test->is_y_log && low > 0 && high > 0)
        return pow(low, 1 - fraction) * pow(high, fraction);
    const double limit = low * (1 - fraction) + high * fraction;
    return fabs(limit) < tolerance * fabs(low) ? 0 : limit;
}

double limit_at(const struct limit_test *test, enum limit_side side, size_t trace, double x)
{
    const struct limit_line *line = &test->lines[side];
    const size_t column = line->columns[trace];
    if (column == 0 || line->is_constant)
        return column == 0 ? NAN : line->value;
    size_t index = row_list_find(&line->table, line->width, x);
    if (index > 0 && index < line->table.count && *row_of(line, index) != x)
        return interpolate(test, row_of(line, index - 1), row_of(line, index), column, x);
    double limit = NAN;
    for (; index < line->table.count && *row_of(line, index) == x; index++)
        limit = (side == LIMIT_UPPER ? fmin : fmax)(limit, row_of(line, index)[column]);
    return limit;
}

struct value_range limit_extent(const struct limit_test *test, size_t trace, struct value_range x)
{
    struct value_range extent = EMPTY_RANGE;
    for (enum limit_side side = LIMIT_UPPER; side < LIMIT_SIDES; side++) {
        const struct limit_line *line = &test->lines[side];
        if (line->columns[trace] == 0)
            continue;
        range_include(&extent, limit_at(test, side, trace, x.low));
        range_include(&extent, limit_at(test, side, trace, x.high));
        for (size_t i = row_list_find(&line->table, line->width, x.low);
             i < line->table.count && *row_of(line, i) <= x.high; i++)
            range_include(&extent, row_of(line, i)[line->columns[trace]]);
    }
    return extent;
}

static void count_failure(struct limit_result *result, struct limit_failure failure)
{
    uint64_t *run = &result->open_runs[failure.trace];
    if (result->failed++ == 0 || (isnan(failure.y) && !isnan(result->worst.y)) ||
        fabs(failure.y - failure.limit) > fabs(result->worst.y - result->worst.limit))
        result->worst = failure;
    const bool is_new = *run == 0;
    if (is_new)
        *run = ++result->run_count;
    if (*run > LISTED_FAILURES)
        return;
    if (is_new)
        result->runs[*run - 1] = (struct failure_run){failure.trace, EMPTY_RANGE};
    range_include(&result->runs[*run - 1].x, failure.x);
}

bool limit_test_point(struct limit_test *test, size_t trace, double x, double y)
{
    const uint32_t sides = unreadable_sides(y);
    if (isnan(y) && sides == 0)
        return false;
    const double upper = limit_at(test, LIMIT_UPPER, trace, x);
    const double lower = limit_at(test, LIMIT_LOWER, trace, x);
    test->result.tested += !isnan(upper) || !isnan(lower);
    if (y - upper > tolerance * fabs(upper) || (sides & MAY_BE_HIGH && !isnan(upper)))
        count_failure(&test->result, (struct limit_failure){trace, LIMIT_UPPER, x, y, upper});
    else if (lower - y > tolerance * fabs(lower) || (sides & MAY_BE_LOW && !isnan(lower)))
        count_failure(&test->result, (struct limit_failure){trace, LIMIT_LOWER, x, y, lower});
    else
        test->result.open_runs[trace] = 0;
    return test->result.open_runs[trace] > 0;
}

void limit_test_restart(struct limit_test *test)
{
    test->result = (struct limit_result){.tested = 0};
    store_clear(&test->failures);
}

void limit_test_release(struct limit_test *test)
{
    store_clear(&test->failures);
    for (size_t side = 0; side < LIMIT_SIDES; side++)
        free(test->lines[side].table.rows);
}
