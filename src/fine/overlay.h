/* What a window shows beside and over the fine picture: the status line, the help, a box and a crosshair. */
#ifndef FINE_OVERLAY_H
#define FINE_OVERLAY_H

#include "fine/picture.h"
#include "screen/help.h"

/* Places are in pixels from the window's top left. Each part may be null. */
struct overlay {
    const struct status *status;
    const struct help *help;
    const struct point *crosshair;
    const struct point *box; /* two opposite corners */
};

/* Of the status line, at the foot of a window of this size. */
int32_t overlay_status_height(struct extent window);

/* A drawable, for a canvas as large as the window that can measure text. The context is a struct overlay. */
void overlay_draw(void *context, struct canvas *canvas);

#endif
