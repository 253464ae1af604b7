/* The fine view in a window: its frames, and what the mouse and the keys do to it. */
#ifndef UI_FINE_WINDOW_H
#define UI_FINE_WINDOW_H

#include "display/display.h"
#include "fine/render.h"
#include "jobs/job.h"
#include "screen/help.h"

enum fine_drag { FINE_DRAG_NONE, FINE_DRAG_UNDECIDED, FINE_DRAG_BOX, FINE_DRAG_PAN };

struct fine_window {
    /* Set by the owner. The rest starts zeroed. */
    const struct options *options;
    struct job *job;
    struct fine_view *view;
    struct viewport *viewport; /* for whether the crosshair is on, which both views share */
    struct display *display;
    struct reporter reporter;

    struct render_thread *thread; /* null until the view is first shown */
    bool is_painting, is_bare, has_warned_of_loss;
    struct recording *recording;
    struct fine_picture whole;  /* the window */
    struct placement placement; /* of the last frame's page */

    enum fine_drag drag;
    struct point pixels[2]; /* where the drag began, and where the mouse is */
    int64_t clicked_at;
    bool has_pointer;            /* which is the mouse, or the crosshair that keys have moved */
    struct canvas_point pointer; /* on the page */
    bool job_marks_pointer;      /* so it needs no crosshair */
};

/* Whether the job has a fine view, in a window or not. */
static inline bool job_has_fine_view(const struct job *job)
{
    return job->type->draw_vectors != NULL;
}

/* Changes the view, or says why it cannot. */
void fine_window_show(struct fine_window *window, bool is_shown);
void fine_window_close(struct fine_window *window);

/* A frame is recorded in two steps, since the job's status tells of what it has drawn. The second has it
 * painted. None may be `is_painting`. The help may be null. */
void fine_window_draw_picture(struct fine_window *window);
void fine_window_draw_overlay(struct fine_window *window, const struct status *status,
                              const struct help *help);

/* Gives a frame that has been painted to the display. The descriptor is readable when there is one; or -1. */
void fine_window_collect(struct fine_window *window);
int fine_window_descriptor(const struct fine_window *window);

/* The event is in pixels. */
void fine_window_mouse(struct fine_window *window, struct mouse_event event, int64_t now);

/* Takes the keys of HP's graphics keypad that zoom and that move the crosshair. */
void fine_window_key(struct fine_window *window, struct key key);
void fine_window_reset(struct fine_window *window);

#endif
