/* Limit lines, and a pass/fail test of points against them. */
#ifndef PLOT_DATA_LIMIT_H
#define PLOT_DATA_LIMIT_H

#include "plot/data/store.h"
#include "table/table.h"

enum { LISTED_FAILURES = 4 };

enum limit_side { LIMIT_UPPER, LIMIT_LOWER, LIMIT_SIDES };

/* One value for every X, or a table whose rows are joined by straight lines. Zeroed, it limits nothing. */
struct limit_line {
    bool is_constant;
    double value;
    struct row_list table; /* X and then a limit in each column, or NaN for none */
    size_t width;
    uint8_t columns[TABLE_TRACE_LIMIT]; /* the one for each trace, from 1; 0 leaves it free */
};

struct limit_failure {
    size_t trace;
    enum limit_side side;
    double x, y, limit;
};

struct failure_run {
    size_t trace;
    struct value_range x;
};

struct limit_result {
    uint64_t tested, failed; /* points */
    struct limit_failure worst;
    uint64_t run_count;                       /* of failures one after the other in a trace */
    struct failure_run runs[LISTED_FAILURES]; /* the first ones */
    uint64_t open_runs[TABLE_TRACE_LIMIT];    /* the run, from 1, that a trace's last point is in; or 0 */
};

struct limit_test {
    struct limit_line lines[LIMIT_SIDES];
    bool is_x_log, is_y_log; /* a line is straight on the axes that it is drawn on */
    struct limit_result result;
    struct store failures; /* X, Y and trace of the places to mark */
};

/* False if there is no room. */
bool limit_line_append(struct limit_line *line, const double *row);

/* Puts the rows in rising order. False if X both rises and falls. */
bool limit_line_sort(struct limit_line *line);

/* NaN where there is none. At a vertical step, the stricter one. */
double limit_at(const struct limit_test *test, enum limit_side side, size_t trace, double x);

/* The values that a trace's limits take within a range of X. */
struct value_range limit_extent(const struct limit_test *test, size_t trace, struct value_range x);

/* Counts the point, unless it is missing or has no limit. Returns whether it fails; on a limit, it passes.
 * An unreadable value fails any limit that it may be beyond. */
bool limit_test_point(struct limit_test *test, size_t trace, double x, double y);

static inline const char *limit_verdict(const struct limit_result *result)
{
    return result->failed > 0 ? "FAIL" : result->tested > 0 ? "PASS" : "NOT TESTED";
}

/* Forgets the points, and keeps the lines. */
void limit_test_restart(struct limit_test *test);

void limit_test_release(struct limit_test *test);

#endif
