/* Sorts doubles, none of which may be NaN, into ascending order. */
#ifndef BASE_SORT_H
#define BASE_SORT_H

#include <stdlib.h>

static inline int sort_compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static inline void sort_doubles(double *values, size_t count)
{
    qsort(values, count, sizeof *values, sort_compare_doubles);
}

#endif
