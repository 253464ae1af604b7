/* --y2: the traces that have the right axis. */
#ifndef JOBS_PLOT_RIGHT_AXIS_H
#define JOBS_PLOT_RIGHT_AXIS_H

#include "jobs/plot/options.h"

/* Once the plot has the names of its traces. */
void right_axis_apply(const struct plot_options *options, struct plot *plot);

/* Reports an error for each column of --y2 that is no trace. */
void right_axis_check(const struct plot_options *options, const struct plot *plot,
                      const struct reporter *reporter);

/* The traces that have this name, as their column's or in the legend; and by their column's number too. */
uint64_t traces_named(const struct plot *plot, struct slice name);
uint64_t traces_called(const struct plot *plot, struct slice item);

#endif
