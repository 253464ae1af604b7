/* Halves a run of rows so that its picture changes least. */
#ifndef PLOT_THIN_H
#define PLOT_THIN_H

#include "base/basics.h"

/*
 * Of each few rows, keeps those with an extreme or the first gap of a column, and then evenly spaced ones,
 * up to half. No point is made up or moved. The rows kept are at the start; returns how many they are.
 */
size_t thin_rows(double *rows, size_t count, size_t width);

#endif
