/* Two doubles at a time, with the vector extension of GCC and Clang. Branches on noisy data are slow. */
#ifndef PLOT_DATA_LANES_H
#define PLOT_DATA_LANES_H

#include "base/simd.h"

typedef double value_pair __attribute__((vector_size(2 * sizeof(double))));
typedef int64_t mask_pair __attribute__((vector_size(2 * sizeof(int64_t)))); /* what a comparison gives */

static inline value_pair pair_load(const double *values)
{
    return (value_pair){values[0], values[1]};
}

static inline void pair_store(double *values, value_pair pair)
{
    memcpy(values, &pair, sizeof pair);
}

static inline value_pair pair_select(mask_pair mask, value_pair chosen, value_pair other)
{
    return (value_pair)(((mask_pair)chosen & mask) | ((mask_pair)other & ~mask));
}

/* As in range_include, a NaN among the `values` changes nothing. */
static inline value_pair pair_min(value_pair values, value_pair low)
{
#ifdef __SSE2__
    return _mm_min_pd(values, low);
#else
    return pair_select((mask_pair)(values < low), values, low);
#endif
}

static inline value_pair pair_max(value_pair values, value_pair high)
{
#ifdef __SSE2__
    return _mm_max_pd(values, high);
#else
    return pair_select((mask_pair)(values > high), values, high);
#endif
}

#endif
