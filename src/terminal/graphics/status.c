/* ESC * s: what the host may ask. Every reply has a fixed format. */
#include "terminal/graphics/state.h"

#define POINT "%+06d,%+06d"

static void send_identity(struct terminal *terminal)
{
    reply_queue(terminal, REPLY_GRAPHICS, terminal->settings.model == MODEL_2392A ? "2392A" : "2648A");
}

static void send_pen(struct terminal *terminal)
{
    const struct plotter *plotter = &terminal->graphics->plotter;
    reply_queue(terminal, REPLY_GRAPHICS, POINT ",%d", plotter->position.x, plotter->position.y,
                !plotter->is_up);
}

static void send_cursor(struct terminal *terminal)
{
    const struct point cursor = terminal->graphics->viewport->cursor;
    reply_queue(terminal, REPLY_GRAPHICS, POINT, cursor.x, cursor.y);
}

static void await_key(struct terminal *terminal)
{
    terminal->graphics->wait = WAIT_HP;
    terminal->graphics->viewport->cursor_shown = true;
    reply_forget_trigger(terminal);
}

void graphics_answer_cursor(struct terminal *terminal, uint8_t key)
{
    struct graphics *graphics = terminal->graphics;
    const struct point cursor = graphics->viewport->cursor;
    const enum cursor_wait wait = graphics->wait;
    graphics->wait = WAIT_NONE;
    if (wait == WAIT_TEK)
        tek_answer_cursor(terminal, key);
    else
        reply_queue(terminal, REPLY_GRAPHICS_KEY, POINT ",%03d", cursor.x, cursor.y, key);
}

static void send_display_size(struct terminal *terminal)
{
    reply_queue(terminal, REPLY_GRAPHICS, POINT "," POINT ",00003.,00003.", 0, 0, IMAGE_WIDTH - 1,
                IMAGE_HEIGHT - 1);
}

/* Clearing by area, one pen, shading, selective erase, whole text sizes, right angles, one slant, and
 * line patterns both built in and the user's. */
static void send_capabilities(struct terminal *terminal)
{
    reply_queue(terminal, REPLY_GRAPHICS, "3,1,0,0,1,0,0,1,1,1,1,2,0,0,0,0");
}

static void send_text_style(struct terminal *terminal)
{
    const struct lettering *style = &terminal->graphics->text.style;
    reply_queue(terminal, REPLY_GRAPHICS, POINT ",%d,%05d.,%05d.", style->font->width * style->size,
                style->font->height * style->size, 3 * (int)style->along + (int)style->across + 1,
                90 * (int)style->direction, style->slanted ? 45 : 0);
}

static void send_zoom(struct terminal *terminal)
{
    const struct viewport *viewport = terminal->graphics->viewport;
    reply_queue(terminal, REPLY_GRAPHICS, "%03d.,%d", viewport->zoom_size, viewport->zoomed);
}

static void send_origin(struct terminal *terminal)
{
    const struct point origin = terminal->graphics->plotter.origin;
    reply_queue(terminal, REPLY_GRAPHICS, POINT, origin.x, origin.y);
}

static void send_reset(struct terminal *terminal)
{
    reply_queue(terminal, REPLY_GRAPHICS, "%d,0,0,0,0,0,0,0", terminal->graphics->was_reset);
    terminal->graphics->was_reset = false;
}

static void send_shading(struct terminal *terminal)
{
    reply_queue(terminal, REPLY_GRAPHICS, "1,8,8");
}

static void send_dynamics(struct terminal *terminal)
{
    reply_queue(terminal, REPLY_GRAPHICS, "1,1");
}

static void send_status(struct terminal *terminal, const struct parameters *parameters)
{
    static void (*const requests[])(struct terminal *) = {
        [0] = send_identity,  [1] = send_identity,     [2] = send_pen,          [3] = send_cursor,
        [4] = await_key,      [5] = send_display_size, [6] = send_capabilities, [7] = send_text_style,
        [8] = send_zoom,      [9] = send_origin,       [10] = send_reset,       [11] = send_shading,
        [12] = send_dynamics,
    };
    const size_t request = (size_t)parameters->values[0];
    requests[request < ARRAY_LENGTH(requests) ? request : 0](terminal);
}

/* The letter is ^, whose lower case is ~. */
static const struct command status_commands[] = {
    {'~', 0, send_status,
     "send status: 1 identity, 2 pen, 3 cursor, 4 cursor after a key, 5 size, 6 capabilities, 7 text, 8 "
     "zoom, "
     "9 origin, 10 reset, 11 shading, 12 dynamics",
     0},
};

const struct family graphics_status_family = {'*', 's', "Graphics status", COMMANDS(status_commands)};
