/* What the pointer does: zoom, pan, place the crosshair, scroll, select and paste. */
#ifndef APP_POINTING_H
#define APP_POINTING_H

#include "display/display.h"
#include "screen/selection.h"

enum drag { DRAG_NONE, DRAG_UNDECIDED, DRAG_PANNING, DRAG_SELECTING };

struct pointing {
    enum drag drag;
    struct pointer press;
    struct point grabbed; /* the image dot that was under the press */
    int64_t pressed_at;
    int32_t click_count;
    bool has_explained_wheel;
    struct selection selection;
    char selected_text[SELECTION_TEXT_SIZE];
};

struct session;

void pointing_event(struct session *session, struct pointer pointer);

/* The text under a finished selection has probably moved, so its highlight goes. */
void pointing_notice_input(struct pointing *pointing);

void pointing_copy(struct session *session);
void pointing_paste(struct session *session, enum selection_kind kind);

#endif
