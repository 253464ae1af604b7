/* Ticks at round times of the clock and the calendar. */
#ifndef PLOT_SCALE_TIME_TICKS_H
#define PLOT_SCALE_TIME_TICKS_H

#include "plot/scale/axis.h"

/* False for a range that is better served by linear ticks. */
bool time_ticks_choose(struct axis *axis, const struct tick_task *task);

/* False for a time outside the calendar. */
bool time_ticks_write(const struct axis *axis, double seconds, double resolution,
                      char text[NUMERAL_TEXT_SIZE]);

#endif
