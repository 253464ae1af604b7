/* Points as text: a row a line, tab-separated, each in the fewest digits that read back exactly. */
#ifndef JOBS_PLOT_DUMP_H
#define JOBS_PLOT_DUMP_H

#include "base/basics.h"

#include <stdio.h>

/* False, with errno set, if the file would not take it. */
bool plot_dump_rows(FILE *file, const double *rows, size_t count, size_t width);

#endif
