/*
 * Counts the values of each trace in bins that all traces share. While the values fit in memory they are
 * kept, and the bins can be any. Past that they are counted in fine bins, of which the shown ones are unions,
 * so the counts stay exact.
 */
#ifndef PLOT_DATA_HISTOGRAM_H
#define PLOT_DATA_HISTOGRAM_H

#include "plot/data/store.h"
#include "table/table.h"

enum { BIN_LIMIT = 1000 };

/* Set the first four members, the store's as usual, and zero the rest. */
struct histogram {
    int32_t bin_count;         /* 0 for a number and a round width that suit the values */
    bool is_log;               /* the bins are equal in the logarithm */
    struct value_range limits; /* values outside are not counted; an end may be NaN */
    struct store rows;

    /* The fine bins: number N is from N times the width, which is a power of ten. */
    bool has_fine_bins;
    int32_t exponent;
    int64_t first_fine;
    struct fine_bins *fine[TABLE_TRACE_LIMIT];
    struct value_summary {
        struct value_range range;
        uint64_t count;
        bool has_fractions;
    } summary; /* of their values */
};

/* How the counts are given as rows. */
enum histogram_shape {
    HISTOGRAM_CENTRES, /* the middle of each bin, for bars */
    HISTOGRAM_OUTLINE, /* the lower edge of each, between rows of 0, for steps */
};

/* These return false when memory runs out. The rows may be wider than the last. */
bool histogram_add(struct histogram *self, const double *rows, size_t count, size_t width);

/* Replaces the store's rows, and sets its width. */
bool histogram_show(const struct histogram *self, enum histogram_shape shape, struct store *store);

/* Frees the values, and begins again with rows of this width. */
void histogram_clear(struct histogram *self, size_t width);

#endif
