/* What the X of the rows are like, from which a layout chooses its style and labels. */
#ifndef PLOT_DATA_STATISTICS_H
#define PLOT_DATA_STATISTICS_H

#include "plot/data/store.h"

enum { STATISTICS_STEP_LIMIT = 1024 };

static const double seconds_in_a_day = 86400;

struct x_statistics {
    uint64_t scattered; /* a bit for each trace whose own X is in no order */
    bool is_scatter;    /* all are so */
    bool is_whole;      /* every X is an integer */
    bool is_whole_days; /* as a time, every X is a midnight */
};

struct x_statistics statistics_of_x(const struct store *store);

/* Those that have a point in the region. If its Y has no bounds, gaps count too. Where values are absent, a
 * row counts for the share of the traces that it has. */
uint64_t statistics_count_rows(const struct store *store, struct bounds region);

/* The least distance between any two different X of the first STATISTICS_STEP_LIMIT rows in the range, in
 * whatever order they are. */
double statistics_least_step(const struct store *store, struct value_range x);

#endif
