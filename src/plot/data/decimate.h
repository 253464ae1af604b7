/* Min-max decimation of rows. */
#ifndef PLOT_DATA_DECIMATE_H
#define PLOT_DATA_DECIMATE_H

#include <stddef.h>

size_t decimate_bucket_size(size_t width);

/*
 * Halves the rows. Of each bucket, keeps those with an extreme or the first gap of a column, and then evenly
 * spaced ones. No point is invented or moved. Returns how many rows it wrote, perhaps in place.
 */
size_t decimate_rows(double *kept_rows, const double *rows, size_t count, size_t width);

#endif
