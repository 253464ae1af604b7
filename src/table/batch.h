/* Rows on their way to the sink, which takes many at a time. */
#ifndef TABLE_BATCH_H
#define TABLE_BATCH_H

#include "table/table.h"

enum { BATCH_ROWS = 512 };

struct batch {
    struct table_sink sink;
    size_t width;       /* X and the traces */
    size_t held;        /* rows */
    uint64_t row_count; /* in all files so far */
    double values[BATCH_ROWS * (1 + TABLE_TRACE_LIMIT)];
};

static inline void batch_flush(struct batch *batch)
{
    if (batch->held > 0)
        batch->sink.rows(batch->sink.context, batch->values, batch->held);
    batch->held = 0;
}

/* Where to write the next row. It counts only once it is kept. */
static inline double *batch_next(struct batch *batch)
{
    return batch->values + batch->held * batch->width;
}

static inline double batch_row_number(const struct batch *batch)
{
    return (double)(int64_t)(batch->row_count + 1);
}

static inline void batch_keep(struct batch *batch)
{
    batch->row_count++;
    if (++batch->held == BATCH_ROWS)
        batch_flush(batch);
}

#endif
