/* Printing the points, for --dump and --dump-shown. */
#ifndef JOBS_PLOT_DUMP_H
#define JOBS_PLOT_DUMP_H

#include "jobs/plot/state.h"

/* A row a line, tab-separated, each value in its shortest round-trip form. */
void dump_rows(struct plot_job *self, const double *rows, size_t count, size_t width);

/* The rows that were kept; or the middle of each bin, and its counts. */
void dump_shown(struct plot_job *self);

/* The number, X and Y of each, and its phase in a polar plot. */
void dump_markers(struct plot_job *self, const struct plot *plot);

void dump_flush(struct plot_job *self);

#endif
