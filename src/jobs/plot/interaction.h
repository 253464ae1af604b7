/* The mouse and keys, in either view: zoomed regions, read-outs and hidden traces. */
#ifndef JOBS_PLOT_INTERACTION_H
#define JOBS_PLOT_INTERACTION_H

#include "jobs/plot/state.h"

bool interaction_gesture(struct job *job, const struct gesture *gesture);

/* Notices a change of view, and a crosshair that is shown, hidden or moved. Each calls for a new picture. */
void interaction_watch_view(struct plot_job *self);

/* Finds the point to read out, in the picture that has just been drawn. */
void interaction_update_readout(struct plot_job *self);

void interaction_toggle_trace(struct plot_job *self, size_t trace);

/* Commands, as in struct key_binding. */
void interaction_replot(void *job);
void interaction_back(void *job);
void interaction_reset_zoom(void *job);
void interaction_hide_trace(void *job);
void interaction_show_traces(void *job);

#endif
