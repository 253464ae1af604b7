/* From the table's rows to the store: through the series, and then any sweeps or histogram. */
#ifndef JOBS_PLOT_ROWS_H
#define JOBS_PLOT_ROWS_H

#include "jobs/plot/state.h"

/* Prepares for a table, and says in its options what names the series. */
struct table_sink rows_begin(struct plot_job *self, struct table_options *options);

/* After the table has been given input: passes on the rows that are held. */
void rows_flush(struct plot_job *self);

/* At the end: warns of series and categories that are not shown as such. */
void rows_finish(struct plot_job *self);

#endif
