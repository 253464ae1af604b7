/* The graphics side of the terminal, as the rest of it sees it. */
#ifndef TERMINAL_GRAPHICS_H
#define TERMINAL_GRAPHICS_H

#include "raster/viewport.h"
#include "screen/keys.h"

struct terminal;

/* Where the rubber band is anchored. */
struct point graphics_pen_position(const struct terminal *terminal);

/* Whether a host waits for a key or a click to tell it where the crosshair is. */
bool graphics_awaits_cursor(const struct terminal *terminal);

/* Whether plain keys are going into a label. Escape ends that. */
bool graphics_takes_typing(const struct terminal *terminal);

/* The left button was clicked on a dot: places the crosshair, and answers a host that waits for it. */
void graphics_click(struct terminal *terminal, struct point dot);

#endif
