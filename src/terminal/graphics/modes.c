/* The graphics settings: ESC * m sets them, ESC * w of later models resets them, and ESC * s reports them. */
#include "terminal/graphics/graphics.h"
#include "terminal/host/host.h"
#include "terminal/policy.h"

#include <string.h>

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
    struct graphics_plotter *plotter = &terminal->graphics->plotter;
    if (!graphics_parameter_within(terminal, bits, 0, UINT8_MAX, "line pattern") ||
        !graphics_parameter_within(terminal, scale, 1, DASH_SCALE_LIMIT, "pattern scale"))
        return;
    plotter->user_dashes = (struct dashes){(uint8_t)bits, (uint8_t)scale};
    if (plotter->line_type == LINE_USER) {
        plotter->pen.dashes = plotter->user_dashes;
        plotter_end_run(plotter);
    }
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
        overlay_fill(terminal, &terminal->graphics->plotter.pen,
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

static void restore_defaults(struct terminal *terminal)
{
    struct graphics *graphics = terminal->graphics;
    graphics->plotter = (struct graphics_plotter){.position = graphics->plotter.position,
                                                  .pen = SOLID_PEN,
                                                  .line_type = LINE_SOLID,
                                                  .user_dashes = {0xFF, 1}};
    memset(graphics->plotter.pen.area, 0xFF, sizeof graphics->plotter.pen.area);
    *graphics->viewport = DEFAULT_VIEWPORT;
    graphics->zoom_centre = graphics->viewport->cursor;
    graphics->text = (struct graphics_text){.style = {.font = &graphics_font, .size = 1}};
    graphics->typed.is_open = false;
    graphics->tek_options = (struct tek_options){.terminator = TEK_ENDS_CR};
    terminal->text_shown = true;
    terminal->text_cursor_shown = true;
}

void graphics_reset(struct terminal *terminal)
{
    restore_defaults(terminal);
    plotter_move(&terminal->graphics->plotter, (struct point){0, 0});
    image_clear(drawing_image(terminal));
}

static const struct bare_command mode_actions[] = {
    {'k', graphics_origin_at_pen, "relocatable origin at the pen", UNCONFIRMED},
    {'l', origin_at_cursor, "relocatable origin at the graphics cursor", UNCONFIRMED},
    {'r', restore_defaults, "graphics defaults; the image and the pen's place stay", 0},
};

static const struct family_command mode_commands[] = {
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
    {'r', graphics_reset, "graphics defaults, a clear image and the pen at 0,0 (later models)", 0},
};

const struct family graphics_mode_family = {
    '*', 'm', "Graphics modes", ACTIONS(mode_actions), COMMANDS(mode_commands),
};
const struct family graphics_reset_family = {'*', 'w', "Graphics reset", ACTIONS(reset_actions)};

/* ESC * t: options of Tektronix mode. */

static void set_terminator(struct terminal *terminal, const struct parameters *parameters)
{
    if (graphics_parameter_within(terminal, parameters->values[0], TEK_ENDS_CR, TEK_ENDS_BARE,
                                  "terminator choice"))
        terminal->graphics->tek_options.terminator = (enum tek_terminator)parameters->values[0];
}

static void set_when_full(struct terminal *terminal, const struct parameters *parameters)
{
    struct tek_options *options = &terminal->graphics->tek_options;
    *(parameters->letter == 'b' ? &options->breaks_when_full : &options->waits_when_full) =
        parameters->values[0] == 1;
}

static const struct family_command option_commands[] = {
    {'a', 1, set_terminator, "Tektronix replies end in: 0 CR, 1 CR EOT, 2 nothing", UNCONFIRMED},
    {'b', 1, set_when_full, "1: send BREAK when the page is full", 0},
    {'c', 1, set_when_full, "1: wait for a key when the page is full", 0},
};

const struct family tek_option_family = {'*', 't', "Tektronix options", COMMANDS(option_commands)};

/* ESC * s. Every reply has a fixed format. */

#define POINT "%+06d,%+06d"
#define ANSWER(...) reply_queue(terminal, REPLY_GRAPHICS, __VA_ARGS__)

void graphics_send_cursor_and_key(struct terminal *terminal, uint8_t key)
{
    const struct point cursor = terminal->graphics->viewport->cursor;
    terminal->graphics->wait = WAIT_NONE;
    reply_queue(terminal, REPLY_GRAPHICS_KEY, POINT ",%03d", cursor.x, cursor.y, key);
}

static void send_status(struct terminal *terminal, const struct parameters *parameters)
{
    struct graphics *graphics = terminal->graphics;
    const struct graphics_plotter *plotter = &graphics->plotter;
    const struct lettering *style = &graphics->text.style;
    struct viewport *viewport = graphics->viewport;
    switch (parameters->values[0]) {
    case 2:
        ANSWER(POINT ",%d", plotter->position.x, plotter->position.y, !plotter->is_up);
        break;
    case 3:
        ANSWER(POINT, viewport->cursor.x, viewport->cursor.y);
        break;
    case 4: /* the same, after a key */
        graphics->wait = WAIT_HP;
        viewport->cursor_shown = true;
        reply_clear_trigger(terminal);
        break;
    case 5: /* the size, and dots per millimetre */
        ANSWER(POINT "," POINT ",00003.,00003.", 0, 0, IMAGE_WIDTH - 1, IMAGE_HEIGHT - 1);
        break;
    case 6: /* clearing by area, one pen, shading, selective erase, whole text sizes, right angles, one slant,
             * and line patterns both built in and the user's */
        ANSWER("3,1,0,0,1,0,0,1,1,1,1,2,0,0,0,0");
        break;
    case 7:
        ANSWER(POINT ",%d,%05d.,%05d.", style->font->width * style->size, style->font->height * style->size,
               3 * (int)style->along + (int)style->across + 1, 90 * (int)style->direction,
               style->slanted ? 45 : 0);
        break;
    case 8:
        ANSWER("%03d.,%d", viewport->zoom_size, viewport->zoomed);
        break;
    case 9:
        ANSWER(POINT, plotter->origin.x, plotter->origin.y);
        break;
    case 10:
        ANSWER("%d,0,0,0,0,0,0,0", graphics->was_reset);
        graphics->was_reset = false;
        break;
    case 11: /* shading */
        ANSWER("1,8,8");
        break;
    case 12: /* dynamics */
        ANSWER("1,1");
        break;
    default:
        ANSWER(terminal_is_2392a(terminal) ? "2392A" : "2648A");
    }
}

/* The letter is ^, whose lower case is ~. */
static const struct family_command status_commands[] = {
    {'~', 0, send_status,
     "send status: 1 identity, 2 pen, 3 cursor, 4 cursor after a key, 5 size, 6 capabilities, 7 text, "
     "8 zoom, 9 origin, 10 reset, 11 shading, 12 dynamics",
     0},
};

const struct family graphics_status_family = {'*', 's', "Graphics status", COMMANDS(status_commands)};
