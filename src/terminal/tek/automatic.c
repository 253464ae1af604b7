/* Automatic Tek mode. Under a Unix host a plot starts with ESC FF or with xterm's
 * switch, it is drawn scaled, and the prompt that follows it goes to the text screen as ever. */
#include "terminal/dispatch.h"
#include "terminal/host/modes.h"
#include "terminal/rate_limit.h"
#include "terminal/tek/tek.h"
#include "terminal/text/cursor.h"
#include "terminal/text/edit.h"
#include "terminal/text/text.h"

#include <string.h>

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
    struct graphics *graphics = terminal->graphics;
    if (terminal->tek->automatic == AUTOMATIC_OFF)
        return;
    terminal->tek->automatic = AUTOMATIC_OFF;
    plotter_set_line_type(&graphics->plotter, LINE_SOLID);
}

bool tek_automatic_ansi(struct terminal *terminal, const char *body)
{
    const bool enters = strcmp(body, "?38h") == 0;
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

const struct family tek_start_family = {ESCAPE_ALONE, 0, "Tektronix plots from a shell",
                                        ACTIONS(start_actions), .is_active = may_start};
const struct family tek_pause_family = {ESCAPE_ALONE, 0, "After a Tektronix plot from a shell",
                                        ACTIONS(pause_actions), .is_active = is_home_over_a_plot};
