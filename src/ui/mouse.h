/* What the mouse does: zoom, pan, drag a box, place the crosshair, scroll, select and paste. */
#ifndef UI_MOUSE_H
#define UI_MOUSE_H

#include "display/display.h"
#include "jobs/job.h"
#include "screen/selection.h"

enum drag { DRAG_NONE, DRAG_UNDECIDED, DRAG_PANNING, DRAG_BOX, DRAG_SELECTING };

struct mouse {
    /* Set by the owner. The rest starts zeroed. */
    struct job *job;
    struct viewport *viewport;
    struct display *display;
    const struct frame *frame;
    struct reporter reporter;
    bool explains_wheel; /* once, to someone who may have meant to scroll */

    enum drag drag;
    struct mouse_event press;
    struct point grabbed; /* the image dot that was under the press */
    int64_t pressed_at;
    int32_t click_count;
    struct selection selection;
    struct mouse_event pointer; /* during a drag */
    int64_t next_scroll;        /* when a drag past an edge next scrolls */
    char *selected_text;        /* made when first needed */
};

/* Returns whether anything may have changed. */
bool mouse_handle(struct mouse *mouse, struct mouse_event event, int64_t now);

/* Comes before each frame: the selection follows the mouse over text that has moved, and a drag past the top
 * or bottom scrolls. Returns when it should next be called. */
int64_t mouse_follow(struct mouse *mouse, const struct text_view *view, int64_t now);

void mouse_close(struct mouse *mouse);

/* Takes the highlight away, unless the selection is still being made. */
void mouse_deselect(struct mouse *mouse);

void mouse_copy(struct mouse *mouse, enum selection_kind kind);
void mouse_paste(struct mouse *mouse, enum selection_kind kind);

#endif
