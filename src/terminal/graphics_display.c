/* ESC * d: what is shown. */
#include "terminal/graphics_state.h"

static void fill_view(struct terminal *terminal, enum drawing_mode mode)
{
    const struct pen pen = {.mode = mode, .style = PEN_SOLID};
    vector_fill(&terminal->image, &pen, viewport_visible(&terminal->graphics->viewport));
    plotter_end_run(&terminal->graphics->plotter);
}

void graphics_clear_view(struct terminal *terminal)
{
    if (viewport_magnification(&terminal->graphics->viewport) > 1)
        fill_view(terminal, DRAW_CLEAR);
    else
        image_clear(&terminal->image);
    plotter_end_run(&terminal->graphics->plotter);
}

static void clear_image(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    graphics_clear_view(terminal);
}

static void light_image(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    fill_view(terminal, DRAW_SET);
}

static void centre_zoom(struct graphics *graphics, struct point dot)
{
    graphics->zoom_centre = rectangle_nearest(WHOLE_IMAGE, dot);
    viewport_centre_on(&graphics->viewport, graphics->zoom_centre);
}

static void zoom_on(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    terminal->graphics->viewport.zoomed = true;
    centre_zoom(terminal->graphics, terminal->graphics->zoom_centre);
}

static void set_zoom_size(struct terminal *terminal, const struct parameters *parameters)
{
    if (!graphics_parameter_within(terminal, parameters->values[0], 1, ZOOM_LIMIT, "zoom size"))
        return;
    terminal->graphics->viewport.zoom_size = parameters->values[0];
    centre_zoom(terminal->graphics, terminal->graphics->zoom_centre);
}

static void set_zoom_centre(struct terminal *terminal, const struct parameters *parameters)
{
    struct point centre;
    if (graphics_parameter_point(terminal, parameters->values, &centre))
        centre_zoom(terminal->graphics, centre);
}

void graphics_place_cursor(struct graphics *graphics, struct point dot)
{
    centre_zoom(graphics, dot);
    graphics->viewport.cursor = graphics->zoom_centre;
    if (graphics->text.is_on)
        plotter_move(&graphics->plotter, graphics->viewport.cursor);
}

static void move_cursor_to(struct terminal *terminal, const struct parameters *parameters)
{
    struct point to;
    if (graphics_parameter_point(terminal, parameters->values, &to))
        graphics_place_cursor(terminal->graphics, to);
}

static void move_cursor_by(struct terminal *terminal, const struct parameters *parameters)
{
    struct point offset;
    if (graphics_parameter_point(terminal, parameters->values, &offset))
        graphics_place_cursor(terminal->graphics, point_add(terminal->graphics->viewport.cursor, offset));
}

static void rubber_band_on(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    terminal->graphics->viewport.rubber_band = true;
    terminal->graphics->viewport.cursor_shown = true;
}

static void text_mode_on(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    struct graphics *graphics = terminal->graphics;
    graphics->text.is_on = true;
    if (graphics->viewport.cursor_shown)
        plotter_move(&graphics->plotter, graphics->viewport.cursor);
}

SETTER(picture_on, graphics->viewport.picture_shown, true)
SETTER(picture_off, graphics->viewport.picture_shown, false)
SETTER(text_picture_on, text_shown, true)
SETTER(text_picture_off, text_shown, false)
SETTER(zoom_off, graphics->viewport.zoomed, false)
SETTER(cursor_on, graphics->viewport.cursor_shown, true)
SETTER(cursor_off, graphics->viewport.cursor_shown, false)
SETTER(rubber_band_off, graphics->viewport.rubber_band, false)
SETTER(text_cursor_on, text_cursor_shown, true)
SETTER(text_cursor_off, text_cursor_shown, false)
SETTER(text_mode_off, graphics->text.is_on, false)

static const struct command display_commands[] = {
    {'a', 0, clear_image, "clear the image, or the part in view", 0},
    {'b', 0, light_image, "light the image, or the part in view", 0},
    {'c', 0, picture_on, "graphics picture on", 0},
    {'d', 0, picture_off, "graphics picture off", 0},
    {'e', 0, text_picture_on, "text picture on", 0},
    {'f', 0, text_picture_off, "text picture off", 0},
    {'g', 0, zoom_on, "zoom on", 0},
    {'h', 0, zoom_off, "zoom off", 0},
    {'i', 1, set_zoom_size, "zoom size, 1 to 16", 0},
    {'j', 2, set_zoom_centre, "centre the zoom on x,y", UNCONFIRMED},
    {'k', 0, cursor_on, "graphics cursor on", 0},
    {'l', 0, cursor_off, "graphics cursor off", 0},
    {'m', 0, rubber_band_on, "rubber band and graphics cursor on", 0},
    {'n', 0, rubber_band_off, "rubber band off", 0},
    {'o', 2, move_cursor_to, "graphics cursor to x,y", 0},
    {'p', 2, move_cursor_by, "graphics cursor by x,y", 0},
    {'q', 0, text_cursor_on, "text cursor on", UNCONFIRMED},
    {'r', 0, text_cursor_off, "text cursor off", UNCONFIRMED},
    {'s', 0, text_mode_on, "graphics text on", 0},
    {'t', 0, text_mode_off, "graphics text off", 0},
};

const struct family graphics_display_family = {'*', 'd', "Graphics display", COMMANDS(display_commands)};
