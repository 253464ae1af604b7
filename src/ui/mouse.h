/* What the mouse does: zoom, pan, place the crosshair, scroll, select and paste. */
#ifndef UI_MOUSE_H
#define UI_MOUSE_H

#include "display/display.h"
#include "jobs/job.h"
#include "screen/selection.h"

enum drag { DRAG_NONE, DRAG_UNDECIDED, DRAG_PANNING, DRAG_SELECTING };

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
    char selected_text[SELECTION_TEXT_SIZE];
};

/* Returns whether anything may have changed. */
bool mouse_handle(struct mouse *mouse, struct mouse_event event, int64_t now);

/* Takes the highlight away, unless the selection is still being made. */
void mouse_deselect(struct mouse *mouse);

void mouse_copy(struct mouse *mouse, enum selection_kind kind);
void mouse_paste(struct mouse *mouse, enum selection_kind kind);

#endif
