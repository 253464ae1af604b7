/* Some instruments count on a scale, or on a P1 and P2, that the plotter was given before their plot. */
#ifndef HPGL_GUESS_H
#define HPGL_GUESS_H

#include "hpgl/hpgl.h"

/* If the page in progress shows that, redraws it with a prefix that supplies them, and says so. */
void guess_missing_scale(struct hpgl *plotter);

#endif
