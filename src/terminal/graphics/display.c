/* ESC * d: what is shown. */
#include "terminal/dispatch.h"
#include "terminal/graphics/graphics.h"
#include "terminal/policy.h"

static void fill_view(struct terminal *terminal, enum drawing_mode mode)
{
    const struct viewport *viewport = terminal->graphics->viewport;
    if (viewport_magnification(viewport) > 1)
        overlay_fill(terminal, &(struct pen){.mode = mode, .style = PEN_SOLID}, viewport_visible(viewport));
    else if (mode == DRAW_SET)
        image_light(drawing_image(terminal));
    else
        overlay_clear_image(terminal);
    plotter_end_run(&terminal->graphics->plotter);
}

void graphics_clear_view(struct terminal *terminal)
{
    fill_view(terminal, DRAW_CLEAR);
}

static void light_image(struct terminal *terminal)
{
    fill_view(terminal, DRAW_SET);
}

static void centre_zoom(struct graphics *graphics, struct point dot)
{
    graphics->zoom_centre = rectangle_nearest(WHOLE_IMAGE, dot);
    viewport_centre_on(graphics->viewport, graphics->zoom_centre);
}

static void set_zoom_size(struct terminal *terminal, const struct parameters *parameters)
{
    if (!graphics_parameter_within(terminal, parameters->values[0], 1, ZOOM_LIMIT, "zoom size"))
        return;
    terminal->graphics->viewport->zoom_size = parameters->values[0];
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
    graphics->viewport->cursor = graphics->zoom_centre;
    graphics->text.overshoot = (struct point){0, 0};
    if (!graphics->text.is_on)
        return;
    dot = rectangle_nearest(PEN_RANGE, dot);
    graphics->text.overshoot =
        (struct point){dot.x - graphics->viewport->cursor.x, dot.y - graphics->viewport->cursor.y};
    plotter_move(&graphics->plotter, dot);
}

static void move_cursor_to(struct terminal *terminal, const struct parameters *parameters)
{
    struct point to;
    if (graphics_parameter_point(terminal, parameters->values, &to))
        graphics_place_cursor(terminal->graphics, to);
}

static void move_cursor_by(struct terminal *terminal, const struct parameters *parameters)
{
    struct graphics *graphics = terminal->graphics;
    struct point offset;
    if (graphics_parameter_point(terminal, parameters->values, &offset))
        graphics_place_cursor(
            graphics, point_add(point_add(graphics->viewport->cursor, graphics->text.overshoot), offset));
}

/* Switches come in pairs of letters, of which the first, such as c, is odd. */
static bool is_on_letter(const struct parameters *parameters)
{
    return parameters->letter % 2 == 1;
}

static void switch_picture(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->graphics->viewport->picture_shown = is_on_letter(parameters);
}

static void switch_text_picture(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->text_shown = is_on_letter(parameters);
}

static void switch_zoom(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->graphics->viewport->zoomed = is_on_letter(parameters);
    centre_zoom(terminal->graphics, terminal->graphics->zoom_centre);
}

static void switch_cursor(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->graphics->viewport->cursor_shown = is_on_letter(parameters);
}

static void switch_rubber_band(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->graphics->viewport->rubber_band = is_on_letter(parameters);
    terminal->graphics->viewport->cursor_shown |= is_on_letter(parameters);
}

static void switch_text_cursor(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->text_cursor_shown = is_on_letter(parameters);
}

static void switch_text_mode(struct terminal *terminal, const struct parameters *parameters)
{
    struct graphics *graphics = terminal->graphics;
    graphics->text.is_on = is_on_letter(parameters);
    graphics->text.overshoot = (struct point){0, 0};
    if (graphics->text.is_on && graphics->viewport->cursor_shown)
        plotter_move(&graphics->plotter, graphics->viewport->cursor);
}

static bool is_fill(uint8_t letter)
{
    return letter == 'a' || letter == 'b';
}

/* Of several fills in a row only the last shows, so the others are skipped. BSD's lib2648 writes the zoom
 * sizes 10 to 15 as the six bytes that follow '9'. */
static const uint8_t *read_body(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    while (end - at > 1 && is_fill(at[0]) && is_fill(at[1]) && !trace_is_on(terminal))
        at++;
    if (*at < ':' || *at > '?')
        return parser_read_parameters(dispatch_parser(terminal), at, at + 1);
    const uint8_t digits[] = {'1', (uint8_t)('0' + *at - ':')};
    parser_read_parameters(dispatch_parser(terminal), digits, digits + sizeof digits);
    return at + 1;
}

static const struct bare_command display_actions[] = {
    {'a', graphics_clear_view, "clear the image, or the part in view", 0},
    {'b', light_image, "light the image, or the part in view", 0},
};

static const struct family_command display_commands[] = {
    {'c', 0, switch_picture, "graphics picture on", 0},
    {'d', 0, switch_picture, "graphics picture off", 0},
    {'e', 0, switch_text_picture, "text picture on", 0},
    {'f', 0, switch_text_picture, "text picture off", 0},
    {'g', 0, switch_zoom, "zoom on", 0},
    {'h', 0, switch_zoom, "zoom off", 0},
    {'i', 1, set_zoom_size, "zoom size, 1 to 16", 0},
    {'j', 2, set_zoom_centre, "centre the zoom on x,y", UNCONFIRMED},
    {'k', 0, switch_cursor, "graphics cursor on", 0},
    {'l', 0, switch_cursor, "graphics cursor off", 0},
    {'m', 0, switch_rubber_band, "rubber band and graphics cursor on", 0},
    {'n', 0, switch_rubber_band, "rubber band off", 0},
    {'o', 2, move_cursor_to, "graphics cursor to x,y", 0},
    {'p', 2, move_cursor_by, "graphics cursor by x,y", 0},
    {'q', 0, switch_text_cursor, "text cursor on", UNCONFIRMED},
    {'r', 0, switch_text_cursor, "text cursor off", UNCONFIRMED},
    {'s', 0, switch_text_mode, "graphics text on", 0},
    {'t', 0, switch_text_mode, "graphics text off", 0},
};

const struct family graphics_display_family = {
    '*', 'd', "Graphics display", ACTIONS(display_actions), COMMANDS(display_commands), .body = read_body,
};
