/* --upper-limit and --lower-limit: reads them, tests the rows, and gives the verdict. */
#ifndef JOBS_PLOT_LIMITS_H
#define JOBS_PLOT_LIMITS_H

#include "jobs/plot/state.h"

enum { EXIT_LIMIT_FAILED = 3 };

/* False after an error. */
bool limits_begin(struct plot_job *self);

/* Chooses the line for each trace. It follows any change to the traces. */
void limits_assign(struct plot_job *self);

/* While the series are folded: what has failed so far becomes that of its column's trace. */
void limits_fold(struct plot_job *self);

/* Rows as they come, or all that the sweeps show. False when memory runs out. */
bool limits_test_rows(struct plot_job *self, const double *rows, size_t count, size_t width);
bool limits_test_sweeps(struct plot_job *self);

/* Adds the lines and the verdict to a plot whose traces have their final names. */
void limits_show(const struct plot_job *self, struct plot *plot);

/* The message and the exit status. */
void limits_finish(struct plot_job *self, const struct plot *plot);

#endif
