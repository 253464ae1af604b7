/* The graphics module from inside, for its own parts. */
#ifndef TERMINAL_GRAPHICS_STATE_H
#define TERMINAL_GRAPHICS_STATE_H

#include "terminal/graphics.h"
#include "terminal/graphics/keys.h"
#include "terminal/graphics/plot.h"
#include "terminal/graphics/plotter.h"
#include "terminal/graphics/selftest.h"
#include "terminal/graphics/tek.h"
#include "terminal/graphics/text.h"
#include "terminal/state.h"

enum cursor_wait { WAIT_NONE, WAIT_HP, WAIT_TEK };

struct graphics {
    struct plotter plotter;
    struct viewport *viewport;
    struct point zoom_centre;
    struct point_reader points;
    struct graphics_text text;
    struct typed_label typed;
    enum cursor_wait wait;
    bool was_reset; /* since the host last asked */
    struct tek tek;
    struct self_test self_test;
};

extern const struct family graphics_display_family, graphics_mode_family, graphics_reset_family,
    graphics_status_family;

/* A command with a parameter out of range is skipped, and these say so. */
static inline bool graphics_parameter_within(struct terminal *terminal, int32_t value, int32_t low,
                                             int32_t high, const char *name)
{
    if (value >= low && value <= high)
        return true;
    report(&terminal->port.reporter, REPORT_NOTICE, "skipped a graphics command: a %s runs from %d to %d",
           name, low, high);
    return false;
}

static inline bool graphics_coordinate_within(struct terminal *terminal, int32_t value)
{
    return graphics_parameter_within(terminal, value, -16384, 16383, "coordinate");
}

static inline bool graphics_parameter_point(struct terminal *terminal, const int32_t *values,
                                            struct point *point)
{
    *point = (struct point){values[0], values[1]};
    return graphics_coordinate_within(terminal, point->x) && graphics_coordinate_within(terminal, point->y);
}

/* ESC * m r: the settings as at power-on. The image and the pen's position stay. */
void graphics_restore_defaults(struct terminal *terminal);

/* Places the crosshair, as the host and the keys do. In graphics text mode the pen goes with it. */
void graphics_place_cursor(struct graphics *graphics, struct point dot);

/* While zoomed, only what is in view. */
void graphics_clear_view(struct terminal *terminal);

/* A command of both ESC * m and ESC * p. */
void graphics_origin_at_pen(struct terminal *terminal);

/* Tells a host that waits for it where the crosshair is, and which key was pressed. */
void graphics_answer_cursor(struct terminal *terminal, uint8_t key);

#endif
