/* Tektronix mode: its control codes, its escapes and its replies. */
#include "terminal/devices/devices.h"
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/policy.h"
#include "terminal/tek/tek.h"
#include "terminal/text/text.h"

#include <string.h>

enum { STATUS_FIXED = 0x31, STATUS_SECOND_MARGIN = 2, STATUS_ALPHA = 4, STATUS_GRAPH = 8, NO_LEAD = -1 };

/* A byte of status or a key, the position in four bytes, and the terminator. */
static void send_position(struct terminal *terminal, enum reply_kind kind, int32_t lead, struct point place)
{
    static const size_t terminator_lengths[] = {
        [TEK_ENDS_CR] = 1, [TEK_ENDS_CR_EOT] = 2, [TEK_ENDS_BARE] = 0};
    const int32_t x = place.x / TEK_FINE;
    const int32_t y = place.y / TEK_FINE;
    const uint8_t bytes[] = {(uint8_t)lead,
                             (uint8_t)(' ' + x / 32),
                             (uint8_t)(' ' + x % 32),
                             (uint8_t)(' ' + y / 32),
                             (uint8_t)(' ' + y % 32),
                             '\r',
                             ASCII_EOT};
    const size_t first = lead == NO_LEAD;
    reply_queue_bytes(terminal, kind, bytes + first,
                      5 - first + terminator_lengths[terminal->graphics->tek_options.terminator]);
}

void tek_answer_cursor(struct terminal *terminal, uint8_t key)
{
    tek_end_cursor_input(terminal);
    send_position(terminal, REPLY_GRAPHICS_KEY, key,
                  tek_from_image(terminal, terminal->graphics->viewport->cursor));
}

/* The four bytes of a position are the host's to choose, and punctuation and CR can be a shell command. So a
 * host that turned the mode on by itself must be trusted, or is told 0,0. */
static struct point reportable_position(struct terminal *terminal, struct point place)
{
    if (terminal->settings.tek != TEK_OFF || trust_allows(terminal, "read the Tektronix beam position"))
        return place;
    return (struct point){0, 0};
}

static void send_status(struct terminal *terminal)
{
    struct graphics *graphics = terminal->graphics;
    const int32_t status = STATUS_FIXED | (terminal->tek->state == TEK_ALPHA ? STATUS_ALPHA : STATUS_GRAPH) |
                           (terminal->tek->at_second_margin ? STATUS_SECOND_MARGIN : 0);
    if (graphics->wait == WAIT_TEK) {
        tek_end_cursor_input(terminal);
        send_position(terminal, REPLY_GRAPHICS, NO_LEAD,
                      reportable_position(terminal, tek_from_image(terminal, graphics->viewport->cursor)));
    } else {
        send_position(terminal, REPLY_GRAPHICS, status, reportable_position(terminal, terminal->tek->beam));
    }
}

static void begin_cursor_input(struct terminal *terminal)
{
    struct viewport *viewport = terminal->graphics->viewport;
    if (point_equals(viewport->cursor, (struct point){0, 0}))
        viewport->cursor = viewport_dot_at(viewport, IMAGE_WIDTH / 2, IMAGE_HEIGHT / 2);
    viewport->cursor_shown = true;
    terminal->graphics->wait = WAIT_TEK;
    reply_clear_trigger(terminal);
}

/* A change of the straps starts the mode afresh. */
void tek_configure(struct terminal *terminal)
{
    struct tek *tek = terminal->tek;
    if (tek->straps == modes_tek(terminal))
        return;
    tek->straps = modes_tek(terminal);
    tek_automatic_end(terminal);
    tek_end_cursor_input(terminal);
    tek_enter(tek, TEK_ALPHA);
    tek_home(terminal);
}

static void hard_copy(struct terminal *terminal)
{
    devices_print_picture(terminal);
}

static void leave(struct terminal *terminal)
{
    tek_end_cursor_input(terminal);
    tek_automatic_ansi(terminal, "?38l");
}

/* In vector mode the bell also makes the first vector a drawn one. */
static void ring(struct terminal *terminal)
{
    struct tek *tek = terminal->tek;
    if (tek->state == TEK_VECTORS)
        tek->is_dark = false;
    else
        terminal_signal(terminal, SIGNAL_BELL);
}

static void enter(struct terminal *terminal, enum tek_state state)
{
    tek_end_cursor_input(terminal);
    tek_enter(terminal->tek, state);
    if (state != TEK_ALPHA)
        terminal->tek->at_second_margin = false;
}

static void enter_by_code(struct terminal *terminal, const struct parameters *parameters)
{
    static const enum tek_state states[] = {['\r'] = TEK_ALPHA,
                                            [ASCII_FS] = TEK_POINTS,
                                            [ASCII_GS] = TEK_VECTORS,
                                            [ASCII_RS] = TEK_INCREMENTS,
                                            [ASCII_US] = TEK_ALPHA};
    enter(terminal, states[(size_t)parameters->letter]);
}

static void enter_shaded_points(struct terminal *terminal)
{
    enter(terminal, TEK_SHADED_POINTS);
}

static void choose_size(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->tek->character_size = parameters->letter - '8';
}

/* Each kind of beam has a block of eight letters. On a raster they all look the same. */
static void choose_line(struct terminal *terminal, const struct parameters *parameters)
{
    static const enum line_type types[] = {LINE_SOLID, LINE_DOTS, LINE_DASH_DOT, LINE_SHORT_DASHES,
                                           LINE_LONG_DASHES};
    plotter_set_line_type(&terminal->graphics->plotter, types[parameters->letter % 8]);
}

/* While the mode is on, these hide HP's escapes of the same letters. */
static const struct bare_command escape_actions[] = {
    {0x03, leave, "end a plot from a shell, as in xterm", OUR_OWN},
    {ASCII_ENQ, send_status, "send the status and the beam position; after ESC SUB, the cursor position", 0},
    {'\f', tek_new_page, "new page: clear, home, alpha mode", 0},
    {ASCII_ETB, hard_copy, "hard copy", NEEDS_TRUST},
    {ASCII_SUB, begin_cursor_input, "cursor input: send the next key and the cursor position", 0},
    {ASCII_FS, enter_shaded_points, "4014 special point plot; brightness is ignored", OUR_OWN},
};

static const struct family_command escape_commands[] = {
    {'8', 0, choose_size, "4014 characters, 74 to a line", OUR_OWN},
    {'9', 0, choose_size, "4014 characters, 81 to a line", OUR_OWN},
    {':', 0, choose_size, "4014 characters, 121 to a line", OUR_OWN},
    {';', 0, choose_size, "4014 characters, 133 to a line", OUR_OWN},
    {'`', 0, choose_line, "4014 solid line", OUR_OWN},
    {'a', 0, choose_line, "4014 dotted line", OUR_OWN},
    {'b', 0, choose_line, "4014 dash-dot line", OUR_OWN},
    {'c', 0, choose_line, "4014 short dashes", OUR_OWN},
    {'d', 0, choose_line, "4014 long dashes", OUR_OWN},
    {'h', 0, choose_line, "4014 solid line, defocused", OUR_OWN},
    {'i', 0, choose_line, "4014 dotted line, defocused", OUR_OWN},
    {'j', 0, choose_line, "4014 dash-dot line, defocused", OUR_OWN},
    {'k', 0, choose_line, "4014 short dashes, defocused", OUR_OWN},
    {'l', 0, choose_line, "4014 long dashes, defocused", OUR_OWN},
    {'p', 0, choose_line, "4014 solid line, write-through", OUR_OWN},
    {'q', 0, choose_line, "4014 dotted line, write-through", OUR_OWN},
    {'r', 0, choose_line, "4014 dash-dot line, write-through", OUR_OWN},
    {'s', 0, choose_line, "4014 short dashes, write-through", OUR_OWN},
    {'t', 0, choose_line, "4014 long dashes, write-through", OUR_OWN},
};

/* Those from BS to CR go on to tek_read_text in alpha mode. */
static const struct bare_command control_actions[] = {
    {'\a', ring, "bell; after GS, draw the first vector", 0},
    {'\b', NULL, "back a character", 0},
    {'\t', NULL, "forward a character", 0},
    {'\n', NULL, "down a line", 0},
    {'\v', NULL, "up a line", 0},
};

static const struct family_command control_commands[] = {
    {'\r', 0, enter_by_code, "alpha mode, at the margin", 0},
    {ASCII_FS, 0, enter_by_code, "4014 point plot", OUR_OWN},
    {ASCII_GS, 0, enter_by_code, "vector mode; the first address is a move", 0},
    {ASCII_RS, 0, enter_by_code, "4014 incremental plot", OUR_OWN},
    {ASCII_US, 0, enter_by_code, "alpha mode", 0},
};

const struct family tek_escape_family = {
    ESCAPE_ALONE,
    0,
    "Escapes in Tektronix mode",
    ACTIONS(escape_actions),
    COMMANDS(escape_commands),
    .is_active = tek_is_on,
};
const struct family tek_control_family = {
    NO_ESCAPE,
    0,
    "Control codes in Tektronix mode",
    ACTIONS(control_actions),
    COMMANDS(control_commands),
    .is_active = tek_is_on,
};

/* ENQ is not answered in this mode. In addresses, a parity bit is ignored. */
const uint8_t *tek_read(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    const struct tek *tek = terminal->tek;
    if (tek->state != TEK_ALPHA)
        at = tek_read_graphics(terminal, at, end);
    else if (*at >= ' ')
        return tek_read_text(terminal, at, end);
    if (at == end || (*at & ASCII_DEL) >= ' ')
        return at;

    const uint8_t code = *at & 0x7F;
    if (code == ASCII_ESC || code == ASCII_GS)
        graphics_text_flush(terminal);
    if (code == ASCII_ESC || code == ASCII_DC1)
        dispatch_control(terminal, code);
    else if (dispatch_run_control(terminal, &tek_control_family, code) && tek->state == TEK_ALPHA &&
             code >= '\b' && code <= '\r')
        tek_read_text(terminal, &code, &code + 1);
    return at + 1;
}

/* Automatic Tek mode. Under a Unix host a plot starts with ESC FF or with xterm's switch, it is drawn scaled,
 * and the prompt that follows it goes to the text screen as ever. */

enum { SEARCH_LENGTH = 256 }; /* text_read may stop at any byte, and the search for GS then starts again */

static bool may_start(const struct terminal *terminal)
{
    return terminal->settings.host == HOST_UNIX && modes_tek(terminal) == TEK_OFF;
}

static void begin_drawing(struct terminal *terminal)
{
    struct graphics *graphics = terminal->graphics;
    const bool is_new = terminal->tek->automatic == AUTOMATIC_OFF;
    terminal->tek->automatic = AUTOMATIC_DRAWING;
    if (!is_new)
        return;
    terminal->tek->character_size = 0;
    graphics->viewport->picture_shown = true;
    plotter_set_mode(&graphics->plotter, DRAW_SET);
    plotter_set_line_type(&graphics->plotter, LINE_SOLID);
    tek_enter(terminal->tek, TEK_ALPHA);
    tek_home(terminal);
}

void tek_automatic_end(struct terminal *terminal)
{
    if (terminal->tek->automatic != AUTOMATIC_OFF)
        plotter_set_line_type(&terminal->graphics->plotter, LINE_SOLID);
    terminal->tek->automatic = AUTOMATIC_OFF;
}

bool tek_automatic_ansi(struct terminal *terminal, const char *body)
{
    const bool enters = strcmp(body, "?38h") == 0;
    if (strcmp(body, "2J") == 0 && terminal_obeys_ansi(terminal) &&
        terminal->tek->automatic == AUTOMATIC_PAUSED) {
        tek_automatic_end(terminal);
        image_clear(drawing_image(terminal));
    }
    if (!enters && strcmp(body, "?38l") != 0)
        return false;
    if (enters && may_start(terminal))
        begin_drawing(terminal);
    else if (terminal->tek->automatic == AUTOMATIC_DRAWING)
        terminal->tek->automatic = AUTOMATIC_PAUSED;
    return true;
}

const uint8_t *tek_read_paused(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    if (*at == ASCII_GS) {
        begin_drawing(terminal);
        dispatch_choose_ground(terminal);
        return at;
    }
    const size_t length = min_size((size_t)(end - at), SEARCH_LENGTH);
    const uint8_t *next_vector = memchr(at, ASCII_GS, length);
    return text_read(terminal, at, next_vector ? next_vector : at + length);
}

static void begin_page(struct terminal *terminal)
{
    begin_drawing(terminal);
    tek_new_page(terminal);
}

/* The `clear` command homes the cursor to the first line of memory and erases from there. */
static bool is_home_over_a_plot(const struct terminal *terminal)
{
    return terminal->tek->automatic != AUTOMATIC_OFF && text_cursor_row(terminal) == 0;
}

static void clear_both(struct terminal *terminal)
{
    tek_automatic_end(terminal);
    image_clear(drawing_image(terminal));
    edit_clear_display(terminal);
}

static const struct bare_command start_actions[] = {
    {'\f', begin_page, "begin a Tektronix plot (--host unix)", OUR_OWN},
};

static const struct bare_command pause_actions[] = {
    {'J', clear_both, "in the first line of memory: clear the text and the Tektronix plot", OUR_OWN},
};

const struct family tek_start_family = {
    ESCAPE_ALONE, 0, "Tektronix plots from a shell", ACTIONS(start_actions), .is_active = may_start,
};
const struct family tek_pause_family = {
    ESCAPE_ALONE,
    0,
    "After a Tektronix plot from a shell",
    ACTIONS(pause_actions),
    .is_hp = true,
    .is_active = is_home_over_a_plot,
};
