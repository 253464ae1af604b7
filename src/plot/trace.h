/* Draws one Y column of a store in the plot's style. */
#ifndef PLOT_TRACE_H
#define PLOT_TRACE_H

#include "plot/plot.h"
#include "plot/tracer.h"

struct trace {
    const struct store *store;
    size_t index; /* among the store's Y columns, from 0 */
    struct trace_look look;
    enum plot_style style;
};

/* A tracer of straight lines on the layout's scales. */
struct tracer trace_begin(struct surface *surface, const struct layout *layout, struct trace_look look);

/* Returns the places for its badges, which are to be drawn over all traces. */
struct badges trace_draw(struct surface *surface, const struct layout *layout, const struct trace *trace);

#endif
