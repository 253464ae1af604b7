/* Composes the image, the text, the help and the status line into a frame. */
#ifndef SCREEN_SCREEN_H
#define SCREEN_SCREEN_H

#include "raster/image.h"
#include "raster/viewport.h"
#include "screen/help.h"
#include "screen/selection.h"

struct scene {
    const struct image *image;
    const struct viewport *viewport;
    struct point pen; /* where the rubber band is anchored */

    /* Zeroed, the rest gives the bare screen, as a file should have it. */
    bool is_monochrome;
    bool text_cursor;
    bool blink_dark;
    const struct help *help; /* or null */
    struct selection selection;
    struct status status; /* the text's modes and the zoom are added */

    struct text_view text; /* last, since it is never cleared whole */
};

/* What the picture layer was last made from, so that it is remade only after a change. */
struct picture {
    bool is_made;
    uint64_t image_age;
    struct viewport viewport;
    struct point pen;
    struct image marks; /* the crosshair and the rubber band, kept out of the real image */
};

/* Starts zeroed. */
struct screen {
    struct frame frame;
    struct picture picture;
    struct text_view text;
    bool has_blinking_text;
    bool has_text_cursor; /* whether or not the scene lets it show */
};

void screen_compose(struct screen *screen, const struct scene *scene);

#endif
