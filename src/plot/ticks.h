/* The ways of putting ticks on an axis. Only axis.c and these files use this. */
#ifndef PLOT_TICKS_H
#define PLOT_TICKS_H

#include "plot/axis.h"

struct tick_task {
    const struct axis_request *request;
    struct range range; /* that must be shown; never empty or too narrow */
    bool rounds_low, rounds_high;
    struct axis_room room;
};

void ticks_choose_linear(struct axis *axis, const struct tick_task *task);

/* These two are false for a range that is better served by linear ticks. */
bool ticks_choose_log(struct axis *axis, const struct tick_task *task);
bool ticks_choose_time(struct axis *axis, const struct tick_task *task);

/* False for a time outside the calendar. */
bool ticks_write_time(const struct axis *axis, double seconds, double resolution,
                      char text[NUMERAL_TEXT_SIZE]);

/* Begins an attempt. An end of `rounded` is used if the task allows it and it can be shown. */
void ticks_begin(struct axis *axis, const struct tick_task *task, struct range rounded);

/* These ignore a value outside the limits. The first returns the label to fill in, or null. */
struct axis_label *ticks_add_label(struct axis *axis, double value);
void ticks_add_small(struct axis *axis, double value);

/* The fewest dots between labels at which an axis does not look crowded. */
int32_t ticks_least_pitch(struct axis_room room);

/* Whether the labels are that far apart, and clear of each other. */
bool ticks_fit(const struct axis *axis, struct axis_room room, int32_t pitch);

#endif
