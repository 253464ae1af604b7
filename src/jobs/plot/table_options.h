/* The options that say how a table is read. */
#ifndef JOBS_PLOT_TABLE_OPTIONS_H
#define JOBS_PLOT_TABLE_OPTIONS_H

#include "cli/option.h"

/* Fills a struct table_options, all but its `now`. */
extern const struct option_group table_option_group;

#endif
