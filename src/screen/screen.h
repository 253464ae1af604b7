/* Composes the terminal, its panels and the status line into a frame. */
#ifndef SCREEN_SCREEN_H
#define SCREEN_SCREEN_H

#include "screen/help.h"
#include "screen/picture.h"
#include "screen/selection.h"

/* What is shown beside the terminal itself. Zeroed, it gives the bare screen, as a file should have it. */
struct scene {
    bool text_cursor;
    bool blink_dark;
    const struct help *help; /* or null */
    struct selection selection;
    struct status status; /* the terminal's own modes are added */
};

/* Starts zeroed. */
struct screen {
    struct frame frame;
    struct picture picture;
    bool has_blinking_text;
    bool has_text_cursor; /* whether or not the scene lets it show */
};

void screen_compose(struct screen *screen, struct terminal *terminal, const struct scene *scene);

#endif
