/* Chooses the limits of an axis, and round ticks whose labels neither overlap nor repeat. */
#ifndef PLOT_SCALE_TICKS_H
#define PLOT_SCALE_TICKS_H

#include "plot/scale/axis.h"

void axis_choose(struct axis *axis, const struct axis_request *request, struct value_range data,
                 struct axis_extent room);

/* A value in full, with the digits that tell it from one that is `resolution` away. */
void axis_write_value(const struct axis *axis, double value, double resolution,
                      char text[DECFLOAT_TEXT_SIZE]);

#endif
