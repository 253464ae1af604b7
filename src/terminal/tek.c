/* Tektronix mode: its control codes, its escapes and its replies. */
#include "terminal/graphics_state.h"
#include "terminal/trust.h"

enum { STATUS_FIXED = 0x31, STATUS_SECOND_MARGIN = 2, STATUS_ALPHA = 4, STATUS_GRAPH = 8, NO_LEAD = -1 };

bool tek_is_on(const struct terminal *terminal)
{
    return modes_tek(terminal) != TEK_OFF || terminal->graphics->tek.visit == VISIT_DRAWING;
}

/* A byte of status or a key, the place in four bytes, and the terminator. */
static void send_place(struct terminal *terminal, enum reply_kind kind, int32_t lead, struct point place)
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
                      5 - first + terminator_lengths[terminal->graphics->tek.options.terminator]);
}

static void end_cursor_input(struct graphics *graphics)
{
    graphics->wait = WAIT_NONE;
    graphics->viewport.cursor_shown = false;
    tek_enter(&graphics->tek, TEK_ALPHA);
}

static void cancel_cursor_input(struct graphics *graphics)
{
    if (graphics->wait == WAIT_TEK)
        end_cursor_input(graphics);
}

void tek_answer_cursor(struct terminal *terminal, uint8_t key)
{
    end_cursor_input(terminal->graphics);
    send_place(terminal, REPLY_GRAPHICS_KEY, key,
               tek_from_image(terminal, terminal->graphics->viewport.cursor));
}

/* The four bytes of a place are the host's to choose, and punctuation and CR can be a shell command. So a
 * host that turned the mode on by itself must be trusted, or is told 0,0. */
static struct point disclose(struct terminal *terminal, struct point place)
{
    if (terminal->settings.tek != TEK_OFF || trust_allows(terminal, "read the Tektronix beam position"))
        return place;
    return (struct point){0, 0};
}

static void send_status(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    struct graphics *graphics = terminal->graphics;
    const int32_t status = STATUS_FIXED | (graphics->tek.state == TEK_ALPHA ? STATUS_ALPHA : STATUS_GRAPH) |
                           (graphics->tek.at_second_margin ? STATUS_SECOND_MARGIN : 0);
    if (graphics->wait == WAIT_TEK) {
        end_cursor_input(graphics);
        send_place(terminal, REPLY_GRAPHICS, NO_LEAD,
                   disclose(terminal, tek_from_image(terminal, graphics->viewport.cursor)));
    } else {
        send_place(terminal, REPLY_GRAPHICS, status, disclose(terminal, graphics->tek.beam));
    }
}

static void begin_cursor_input(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    struct viewport *viewport = &terminal->graphics->viewport;
    if (point_equals(viewport->cursor, (struct point){0, 0}))
        viewport->cursor = viewport_dot_at(viewport, IMAGE_WIDTH / 2, IMAGE_HEIGHT / 2);
    viewport->cursor_shown = true;
    terminal->graphics->wait = WAIT_TEK;
    reply_forget_trigger(terminal);
}

/* A change of the straps starts the mode afresh. */
void tek_configure(struct terminal *terminal)
{
    struct tek *tek = &terminal->graphics->tek;
    if (tek->straps == modes_tek(terminal))
        return;
    tek->straps = modes_tek(terminal);
    tek_visit_end(terminal);
    cancel_cursor_input(terminal->graphics);
    tek_enter(tek, TEK_ALPHA);
    tek_home(terminal);
}

void tek_new_page(struct terminal *terminal)
{
    static const uint8_t clear_text[] = "\033H\033J";
    cancel_cursor_input(terminal->graphics);
    image_clear(&terminal->image);
    tek_enter(&terminal->graphics->tek, TEK_ALPHA);
    tek_home(terminal);
    if (modes_tek(terminal) == TEK_UNSCALED)
        parser_feed_local(terminal, clear_text, sizeof clear_text - 1);
    else if (terminal->graphics->tek.visit != VISIT_NONE)
        tek_visit_make_room(terminal);
}

static void new_page(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    tek_new_page(terminal);
}

static void hard_copy(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    if (trust_allows(terminal, "make a hard copy"))
        terminal_signal(terminal, SIGNAL_HARD_COPY);
}

static void leave(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    cancel_cursor_input(terminal->graphics);
    tek_visit_ansi(terminal, "?38l");
}

/* In vector mode the bell also makes the first vector a drawn one. */
static void ring(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    struct tek *tek = &terminal->graphics->tek;
    if (tek->state == TEK_VECTORS)
        tek->is_dark = false;
    else
        terminal_signal(terminal, SIGNAL_BELL);
}

/* Defines a command that passes one value to a function. */
#define CHOICE(name, choose, value)                                                                          \
    static void name(struct terminal *terminal, const struct parameters *parameters)                         \
    {                                                                                                        \
        (void)parameters;                                                                                    \
        choose(terminal->graphics, (value));                                                                 \
    }

static void choose_state(struct graphics *graphics, enum tek_state state)
{
    cancel_cursor_input(graphics);
    tek_enter(&graphics->tek, state);
    if (state != TEK_ALPHA)
        graphics->tek.at_second_margin = false;
}

static void choose_line(struct graphics *graphics, enum line_type line_type)
{
    plotter_set_line_type(&graphics->plotter, line_type);
}

CHOICE(enter_alpha, choose_state, TEK_ALPHA)
CHOICE(enter_vectors, choose_state, TEK_VECTORS)
CHOICE(enter_points, choose_state, TEK_POINTS)
CHOICE(enter_shaded_points, choose_state, TEK_SHADED_POINTS)
CHOICE(enter_increments, choose_state, TEK_INCREMENTS)
CHOICE(solid, choose_line, LINE_SOLID)
CHOICE(dotted, choose_line, LINE_DOTS)
CHOICE(dash_dot, choose_line, LINE_DASH_DOT)
CHOICE(short_dashes, choose_line, LINE_SHORT_DASHES)
CHOICE(long_dashes, choose_line, LINE_LONG_DASHES)
SETTER(size_74, graphics->tek.character_size, 0)
SETTER(size_81, graphics->tek.character_size, 1)
SETTER(size_121, graphics->tek.character_size, 2)
SETTER(size_133, graphics->tek.character_size, 3)

/* While the mode is on, these hide HP's escapes of the same letters. */
static const struct command escape_commands[] = {
    {0x03, 0, leave, "end a plot from a shell, as in xterm", OUR_OWN},
    {ASCII_ENQ, 0, send_status, "send the status and the beam position; after ESC SUB, the cursor position",
     0},
    {'\f', 0, new_page, "new page: clear, home, alpha mode", 0},
    {ASCII_ETB, 0, hard_copy, "hard copy", NEEDS_TRUST},
    {ASCII_SUB, 0, begin_cursor_input, "cursor input: send the next key and the cursor position", 0},
    {ASCII_FS, 0, enter_shaded_points, "4014 special point plot; brightness is ignored", OUR_OWN},
    {'8', 0, size_74, "4014 characters, 74 to a line", OUR_OWN},
    {'9', 0, size_81, "4014 characters, 81 to a line", OUR_OWN},
    {':', 0, size_121, "4014 characters, 121 to a line", OUR_OWN},
    {';', 0, size_133, "4014 characters, 133 to a line", OUR_OWN},
    {'`', 0, solid, "4014 solid line", OUR_OWN},
    {'a', 0, dotted, "4014 dotted line", OUR_OWN},
    {'b', 0, dash_dot, "4014 dash-dot line", OUR_OWN},
    {'c', 0, short_dashes, "4014 short dashes", OUR_OWN},
    {'d', 0, long_dashes, "4014 long dashes", OUR_OWN},
    {'h', 0, solid, "4014 solid line, defocused", OUR_OWN},
    {'i', 0, dotted, "4014 dotted line, defocused", OUR_OWN},
    {'j', 0, dash_dot, "4014 dash-dot line, defocused", OUR_OWN},
    {'k', 0, short_dashes, "4014 short dashes, defocused", OUR_OWN},
    {'l', 0, long_dashes, "4014 long dashes, defocused", OUR_OWN},
    {'p', 0, solid, "4014 solid line, write-through", OUR_OWN},
    {'q', 0, dotted, "4014 dotted line, write-through", OUR_OWN},
    {'r', 0, dash_dot, "4014 dash-dot line, write-through", OUR_OWN},
    {'s', 0, short_dashes, "4014 short dashes, write-through", OUR_OWN},
    {'t', 0, long_dashes, "4014 long dashes, write-through", OUR_OWN},
};

/* Those from BS to CR go on to tek_read_text in alpha mode. */
static const struct command control_commands[] = {
    {'\a', 0, ring, "bell; after GS, draw the first vector", 0},
    {'\b', 0, NULL, "back a character", 0},
    {'\t', 0, NULL, "forward a character", 0},
    {'\n', 0, NULL, "down a line", 0},
    {'\v', 0, NULL, "up a line", 0},
    {'\r', 0, enter_alpha, "alpha mode, at the margin", 0},
    {ASCII_FS, 0, enter_points, "4014 point plot", OUR_OWN},
    {ASCII_GS, 0, enter_vectors, "vector mode; the first address is a move", 0},
    {ASCII_RS, 0, enter_increments, "4014 incremental plot", OUR_OWN},
    {ASCII_US, 0, enter_alpha, "alpha mode", 0},
};

const struct family tek_escape_family = {ESCAPE_ALONE, 0, "Escapes in Tektronix mode",
                                         COMMANDS(escape_commands), .is_active = tek_is_on};
const struct family tek_control_family = {NO_ESCAPE, 0, "Control codes in Tektronix mode",
                                          COMMANDS(control_commands), .is_active = tek_is_on};

/* ENQ is not answered in this mode. In addresses, a parity bit is passed over. */
const uint8_t *tek_read(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    const struct tek *tek = &terminal->graphics->tek;
    if (tek->state != TEK_ALPHA)
        at = tek_read_graphics(terminal, at, end);
    else if (*at >= ' ')
        return tek_read_text(terminal, at, end);
    if (at == end)
        return at;

    const uint8_t code = *at & 0x7F;
    if (code == ASCII_ESC || code == ASCII_GS)
        graphics_text_flush(terminal);
    if (code == ASCII_ESC || code == ASCII_DC1)
        parser_control(terminal, code);
    else if (parser_run_control(terminal, &tek_control_family, code) && tek->state == TEK_ALPHA &&
             code >= '\b' && code <= '\r')
        tek_read_text(terminal, &code, &code + 1);
    return at + 1;
}

static void set_terminator(struct terminal *terminal, const struct parameters *parameters)
{
    if (graphics_parameter_within(terminal, parameters->values[0], TEK_ENDS_CR, TEK_ENDS_BARE,
                                  "terminator choice"))
        terminal->graphics->tek.options.terminator = (enum tek_terminator)parameters->values[0];
}

static void set_break(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->graphics->tek.options.breaks_when_full = parameters->values[0] == 1;
}

static void set_wait(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->graphics->tek.options.waits_when_full = parameters->values[0] == 1;
}

static const struct command option_commands[] = {
    {'a', 1, set_terminator, "Tektronix replies end in: 0 CR, 1 CR EOT, 2 nothing", UNCONFIRMED},
    {'b', 1, set_break, "1: send BREAK when the page is full", 0},
    {'c', 1, set_wait, "1: wait for a key when the page is full", 0},
};

const struct family tek_option_family = {'*', 't', "Tektronix options", COMMANDS(option_commands)};
