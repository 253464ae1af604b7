/* What the readers write their rows into. */
#ifndef TABLE_BATCH_H
#define TABLE_BATCH_H

#include "table/plan.h"

enum { BATCH_ROWS = 512 };

/* Rows on their way to the sink, which takes many at a time. */
struct row_batch {
    struct table_sink sink;
    size_t width;       /* X and the traces */
    size_t held;        /* rows */
    uint64_t row_count; /* in all files so far */
    bool has_arrival;   /* as in the options */
    double arrival;     /* of the line that is being read */
    struct time_base time_base;
    double values[BATCH_ROWS * (1 + TABLE_TRACE_LIMIT)];
};

void batch_flush(struct row_batch *batch);

/* Where to write the next row. It counts only once it is kept. */
static inline double *batch_next(struct row_batch *batch)
{
    return batch->values + batch->held * batch->width;
}

static inline double batch_row_number(const struct row_batch *batch)
{
    return batch->has_arrival ? batch->arrival : (double)(int64_t)(batch->row_count + 1);
}

static inline void batch_keep(struct row_batch *batch)
{
    batch->row_count++;
    if (++batch->held == BATCH_ROWS)
        batch_flush(batch);
}

/* Says something of the row at batch_next, which may be written already. It may move that row. */
void batch_label(struct row_batch *batch, enum table_label kind, struct slice name);

#endif
