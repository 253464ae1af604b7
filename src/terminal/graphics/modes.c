/* ESC * m: how things are drawn. ESC * w, from later models, is the same reset and more. */
#include "terminal/graphics/state.h"

enum { DASH_SCALE_LIMIT = 16 };

static void set_drawing_mode(struct terminal *terminal, const struct parameters *parameters)
{
    if (graphics_parameter_within(terminal, parameters->values[0], DRAW_NOTHING, DRAW_JAM, "drawing mode"))
        plotter_set_mode(&terminal->graphics->plotter, (enum drawing_mode)parameters->values[0]);
}

static void set_line_type(struct terminal *terminal, const struct parameters *parameters)
{
    if (graphics_parameter_within(terminal, parameters->values[0], LINE_SOLID, LINE_POINTS, "line type"))
        plotter_set_line_type(&terminal->graphics->plotter, (enum line_type)parameters->values[0]);
}

static void define_line_pattern(struct terminal *terminal, const struct parameters *parameters)
{
    const int32_t bits = parameters->values[0];
    const int32_t scale = parameters->values[1];
    if (graphics_parameter_within(terminal, bits, 0, UINT8_MAX, "line pattern") &&
        graphics_parameter_within(terminal, scale, 1, DASH_SCALE_LIMIT, "pattern scale"))
        plotter_set_user_dashes(&terminal->graphics->plotter, (struct dashes){(uint8_t)bits, (uint8_t)scale});
}

static void define_area_pattern(struct terminal *terminal, const struct parameters *parameters)
{
    struct pen *pen = &terminal->graphics->plotter.pen;
    for (size_t row = 0; row < ARRAY_LENGTH(pen->area); row++)
        pen->area[row] = (uint8_t)parameters->values[row];
}

static void fill_from(struct terminal *terminal, const struct parameters *parameters, struct point origin)
{
    struct point first;
    struct point second;
    if (graphics_parameter_point(terminal, &parameters->values[0], &first) &&
        graphics_parameter_point(terminal, &parameters->values[2], &second))
        vector_fill(terminal->image, &terminal->graphics->plotter.pen,
                    rectangle_between(point_add(origin, first), point_add(origin, second)));
}

static void fill_absolute(struct terminal *terminal, const struct parameters *parameters)
{
    fill_from(terminal, parameters, (struct point){0, 0});
}

static void fill_relocatable(struct terminal *terminal, const struct parameters *parameters)
{
    fill_from(terminal, parameters, terminal->graphics->plotter.origin);
}

static void set_origin(struct terminal *terminal, const struct parameters *parameters)
{
    struct point origin;
    if (graphics_parameter_point(terminal, parameters->values, &origin))
        terminal->graphics->plotter.origin = origin;
}

void graphics_origin_at_pen(struct terminal *terminal)
{
    terminal->graphics->plotter.origin = terminal->graphics->plotter.position;
}

static void origin_at_cursor(struct terminal *terminal)
{
    terminal->graphics->plotter.origin = terminal->graphics->viewport->cursor;
}

static void set_text_size(struct terminal *terminal, const struct parameters *parameters)
{
    if (graphics_parameter_within(terminal, parameters->values[0], 1, TEXT_SIZE_LIMIT, "text size"))
        terminal->graphics->text.style.size = parameters->values[0];
}

static void set_text_direction(struct terminal *terminal, const struct parameters *parameters)
{
    if (graphics_parameter_within(terminal, parameters->values[0], 1, 4, "text direction"))
        terminal->graphics->text.style.direction = (enum direction)(parameters->values[0] - 1);
}

static void switch_slant(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->graphics->text.style.slanted = parameters->letter == 'o';
}

/* 1 to 3 run up the left side, 4 to 6 up the middle and 7 to 9 up the right. */
static void set_text_origin(struct terminal *terminal, const struct parameters *parameters)
{
    if (!graphics_parameter_within(terminal, parameters->values[0], 1, 9, "text origin"))
        return;
    terminal->graphics->text.style.along = (enum alignment)((parameters->values[0] - 1) / 3);
    terminal->graphics->text.style.across = (enum alignment)((parameters->values[0] - 1) % 3);
}

void graphics_restore_defaults(struct terminal *terminal)
{
    struct graphics *graphics = terminal->graphics;
    plotter_restore_defaults(&graphics->plotter);
    *graphics->viewport = DEFAULT_VIEWPORT;
    graphics->zoom_centre = graphics->viewport->cursor;
    graphics->text = (struct graphics_text){.style = {.font = &graphics_font, .size = 1}};
    graphics->typed.is_open = false;
    graphics->tek.options = (struct tek_options){.terminator = TEK_ENDS_CR};
    terminal->text_shown = true;
    terminal->text_cursor_shown = true;
}

static void reset_graphics(struct terminal *terminal)
{
    graphics_restore_defaults(terminal);
    plotter_move(&terminal->graphics->plotter, (struct point){0, 0});
    image_clear(terminal->image);
}

static const struct bare_command mode_actions[] = {
    {'k', graphics_origin_at_pen, "relocatable origin at the pen", UNCONFIRMED},
    {'l', origin_at_cursor, "relocatable origin at the graphics cursor", UNCONFIRMED},
    {'r', graphics_restore_defaults, "graphics defaults; the image and the pen's place stay", 0},
};

static const struct command mode_commands[] = {
    {'a', 1, set_drawing_mode, "drawing mode: 0 none, 1 clear, 2 set, 3 complement, 4 jam", 0},
    {'b', 1, set_line_type, "line type: 1 solid, 2 user, 3 area, 4 to 10 dashed, 11 points", 0},
    {'c', 2, define_line_pattern, "user line pattern: bits, scale", 0},
    {'d', 8, define_area_pattern, "area pattern: eight rows of bits", 0},
    {'e', 4, fill_absolute, "fill the rectangle x1,y1,x2,y2", 0},
    {'f', 4, fill_relocatable, "fill a rectangle, from the relocatable origin", UNCONFIRMED},
    {'j', 2, set_origin, "relocatable origin at x,y", UNCONFIRMED},
    {'m', 1, set_text_size, "text size, 1 to 8", 0},
    {'n', 1, set_text_direction, "text direction: 1 right, 2 up, 3 left, 4 down", 0},
    {'o', 0, switch_slant, "slant on", 0},
    {'p', 0, switch_slant, "slant off", 0},
    {'q', 1, set_text_origin, "text origin: 1 to 3 left, 4 to 6 centre, 7 to 9 right, each from the bottom",
     0},
};

static const struct bare_command reset_actions[] = {
    {'r', reset_graphics, "graphics defaults, a clear image and the pen at 0,0 (later models)", 0},
};

const struct family graphics_mode_family = {'*', 'm', "Graphics modes", ACTIONS(mode_actions),
                                            COMMANDS(mode_commands)};
const struct family graphics_reset_family = {'*', 'w', "Graphics reset", ACTIONS(reset_actions)};
