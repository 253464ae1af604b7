/* Looking into the picture, in either view: regions, read-outs and hidden traces. */
#ifndef JOBS_PLOT_EXPLORE_H
#define JOBS_PLOT_EXPLORE_H

#include "jobs/plot/state.h"

bool explore_gesture(struct job *job, const struct gesture *gesture);

/* Notices whether the crosshair has been shown, hidden or moved, which calls for a new picture. */
void explore_watch_crosshair(struct plot_job *self);

/* Finds the point to read out, in the picture that has just been drawn. */
void explore_update_readout(struct plot_job *self);

void explore_toggle_trace(struct plot_job *self, size_t trace);

/* Commands, as in struct key_binding. */
void explore_replot(void *job);
void explore_back(void *job);
void explore_everything(void *job);
void explore_hide_trace(void *job);
void explore_show_traces(void *job);

#endif
