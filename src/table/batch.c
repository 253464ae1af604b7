#include "table/batch.h"

#include <float.h>
#include <math.h>

void batch_flush(struct row_batch *batch)
{
    const struct time_base base = batch->time_base;
    for (double *x = batch->values; base.divisor > 0 && x < batch_next(batch); x += batch->width) {
        const double time = (base.start + (*x - base.first) * base.interval) / base.divisor;
        *x = isinf(time) ? copysign(DBL_MAX, time) : time;
    }
    if (batch->held > 0)
        batch->sink.rows(batch->sink.context, batch->values, batch->held);
    batch->held = 0;
}

/* The sink must have the earlier rows before it hears of the next. */
void batch_label(struct row_batch *batch, enum table_label kind, struct slice name)
{
    char text[NAME_SIZE];
    slice_copy(text, sizeof text, name);
    const double *next = batch_next(batch);
    batch_flush(batch);
    memmove(batch_next(batch), next, batch->width * sizeof *next);
    batch->sink.label(batch->sink.context, kind, text);
}
