#include "screen/keys.h"

#include <stdio.h>

struct key_name control_key_name(uint8_t code)
{
    struct key_name name;
    snprintf(name.text, sizeof name.text, "Ctrl+%c", code + '@');
    return name;
}

struct key_name command_key_name(uint8_t prefix_key, char letter)
{
    struct key_name name = {{letter}};
    if (prefix_key != NO_PREFIX_KEY)
        snprintf(name.text, sizeof name.text, "%.6s %c", control_key_name(prefix_key).text, letter);
    return name;
}

struct point key_step(struct key key, struct point dot)
{
    static const struct point steps[] = {{0, 1}, {0, -1}, {1, 0}, {-1, 0}}; /* in the order of the codes */
    const struct point step = steps[key.code - (key.code >= HP_GRAPHICS_UP ? HP_GRAPHICS_UP : PC_UP)];
    const int32_t distance = key.modifiers & MODIFIER_SHIFT ? FAST_STEP : 1;
    return (struct point){dot.x + step.x * distance, dot.y + step.y * distance};
}

bool key_adjust_viewport(struct key key, struct viewport *viewport)
{
    const int32_t magnification = viewport_magnification(viewport);
    if (key.code >= HP_GRAPHICS_UP && key.code <= HP_GRAPHICS_LEFT) {
        viewport_show_cursor(viewport);
        viewport_move_cursor(viewport, key_step(key, viewport->cursor));
        viewport_centre_on(viewport, viewport->cursor);
    } else if (key.code == HP_GRAPHICS_CURSOR && viewport->cursor_shown) {
        viewport->cursor_shown = viewport->rubber_band = false;
    } else if (key.code == HP_GRAPHICS_CURSOR) {
        viewport_show_cursor(viewport);
    } else if (key.code == HP_ZOOM && magnification > 1) {
        viewport->zoomed = false;
    } else if (key.code == HP_ZOOM) {
        viewport_zoom_to(viewport, max_i32(viewport->zoom_size, 2));
    } else if (key.code == HP_ZOOM_IN || key.code == HP_ZOOM_OUT) {
        viewport_zoom_to(viewport, magnification + (key.code == HP_ZOOM_IN ? 1 : -1));
    } else {
        return false;
    }
    return true;
}
