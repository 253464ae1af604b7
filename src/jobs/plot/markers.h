/* The markers that --marker and the keys have set, and their read-outs. */
#ifndef JOBS_PLOT_MARKERS_H
#define JOBS_PLOT_MARKERS_H

#include "jobs/plot/state.h"

/* Searches the rows that are shown, so a marker on a peak follows it. The traces have their final names. */
void markers_show(const struct plot_job *self, struct plot *plot);

/* Of one that found a point: what its read-out gives. */
struct plot_point markers_reading(const struct plot_job *self, const struct plot *plot, size_t index);

/* Warns of those that found no point. */
void markers_warn(const struct plot_job *self, const struct plot *plot);

extern const struct key_table marker_keys;

#endif
