/* Autoplot at work: the way from text to points, and when they are painted. */
#ifndef TERMINAL_AUTOPLOT_RUN_H
#define TERMINAL_AUTOPLOT_RUN_H

#include "base/scanner.h"
#include "terminal/autoplot/chart.h"
#include "terminal/state.h"

/* Picks points out of text. */
struct autoplot_scan {
    struct scanner scanner;
    int32_t lines_to_skip;
    int64_t point_count;
    double x, y;
    bool is_bounds_pass; /* only their bounds are wanted */
};

struct autoplot {
    struct autoplot_form form;
    struct autoplot_spec spec; /* as of the last AXES or AUTOPLOT */
    struct chart chart;
    struct autoplot_scan reading;
    bool is_on, must_read_display;
    int64_t allowance, refilled_at, deadline;
    uint32_t warned_fields;
};

/* These two are false, and do nothing, if the menu is at fault. */
bool autoplot_draw_axes(struct terminal *terminal, struct autoplot_fault *fault);
bool autoplot_start(struct terminal *terminal, struct autoplot_fault *fault);

void autoplot_stop(struct terminal *terminal);

/* As in struct terminal_module. */
bool autoplot_create(struct terminal *terminal);
void autoplot_destroy(struct terminal *terminal);
void autoplot_reset(struct terminal *terminal, enum reset_kind kind);
void autoplot_watch_text(struct terminal *terminal, const uint8_t *bytes, size_t length);
void autoplot_end_input(struct terminal *terminal);
void autoplot_tick(struct terminal *terminal);

#endif
