/* The evidence that a column names series or categories, from the first rows as a plan reads them. */
#ifndef TABLE_DETECT_KEYS_H
#define TABLE_DETECT_KEYS_H

#include "table/detect/passes.h"

enum { EVIDENCE_ROW_LIMIT = 2000, CANDIDATE_LIMIT = 12 };

/* A column of text or whole numbers, with its different cells numbered from 0. */
struct key_candidate {
    size_t column;
    bool is_text;
    bool is_calendar; /* it names days of the week or months, which come round without being series */
    size_t distinct_count;
    uint16_t ids[EVIDENCE_ROW_LIMIT];
};

struct key_sample {
    size_t row_count, candidate_count;
    bool x_falls; /* anywhere */
    double x[EVIDENCE_ROW_LIMIT];
    double y[EVIDENCE_ROW_LIMIT]; /* of the first trace */
    struct key_candidate candidates[CANDIDATE_LIMIT];
};

/* Takes one line in `stride`. To be freed. Null if there is no candidate, or memory runs out. */
struct key_sample *keys_collect(const struct sniff_input *input, const struct table_profile *profile,
                                const struct table_plan *plan, size_t stride);

/* Numbers the pairs of their cells. */
void keys_combine(struct key_candidate *both, const struct key_candidate *first,
                  const struct key_candidate *second, size_t row_count);

/* X starts again or repeats from row to row, but not among the rows of one key. With `x_restarts`, as in
 * sweeps, only repeats count. */
bool key_sorts_x(const struct key_candidate *key, const double *x, size_t row_count, bool x_restarts);

/* Most values of X come again, as where several series are measured at the same points. */
bool keys_share_x(const double *x, size_t row_count);

/* The keys come round in a fixed order, or Y jumps between their levels. */
bool key_takes_turns(const struct key_candidate *key, const double *y, size_t row_count);

/* Each key has one run of several rows. */
bool key_is_grouped(const struct key_candidate *key, size_t row_count);

#endif
