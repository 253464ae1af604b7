/* The plot that the options and the table ask for: a trace for each column of each series, with its name. */
#ifndef JOBS_PLOT_TRACES_H
#define JOBS_PLOT_TRACES_H

#include "jobs/plot/state.h"

/* Brings `plot` up to date with the series and the categories. */
void traces_update(struct plot_job *self);

/* Bars for one trace, and for several their outlines, which do not hide each other. */
enum histogram_shape traces_histogram_shape(const struct plot_job *self);

#endif
