/* Under a Unix host a Tektronix plot needs no preparation. It announces itself with ESC FF or with xterm's
 * switch, it is drawn scaled, and the prompt that follows it goes to the text screen as ever. */
#include "terminal/edit.h"
#include "terminal/graphics/state.h"
#include "terminal/text.h"

#include <string.h>

enum { LOOK_AHEAD = 256 }; /* text_read may stop at any byte, and the search for GS then starts again */

static bool may_visit(const struct terminal *terminal)
{
    return terminal->settings.host == HOST_UNIX && modes_tek(terminal) == TEK_OFF;
}

static void begin_drawing(struct terminal *terminal)
{
    struct graphics *graphics = terminal->graphics;
    const bool is_new = graphics->tek.visit == VISIT_NONE;
    graphics->tek.visit = VISIT_DRAWING;
    if (!is_new)
        return;
    graphics->tek.character_size = 0;
    graphics->viewport->picture_shown = true;
    plotter_set_mode(&graphics->plotter, DRAW_SET);
    plotter_set_line_type(&graphics->plotter, LINE_SOLID);
    tek_enter(&graphics->tek, TEK_ALPHA);
    tek_home(terminal);
}

void tek_visit_end(struct terminal *terminal)
{
    struct graphics *graphics = terminal->graphics;
    if (graphics->tek.visit == VISIT_NONE)
        return;
    graphics->tek.visit = VISIT_NONE;
    plotter_set_line_type(&graphics->plotter, LINE_SOLID);
}

void tek_visit_make_room(struct terminal *terminal)
{
    char text[TEXT_LINE_SIZE];
    const int32_t last = text_line_count(terminal) - 1;
    if (last >= 0 && text_of_line(terminal, last, text) == 0)
        cursor_go_to(terminal, last, terminal->alpha.left_margin);
    else
        cursor_home_down(terminal);
    cursor_line(terminal); /* only a line that exists can roll to the top */
    cursor_next_page(terminal);
}

bool tek_visit_ansi(struct terminal *terminal, const char *body)
{
    const bool enters = strcmp(body, "?38h") == 0;
    if (!enters && strcmp(body, "?38l") != 0)
        return false;
    if (enters && may_visit(terminal))
        begin_drawing(terminal);
    else if (terminal->graphics->tek.visit == VISIT_DRAWING)
        terminal->graphics->tek.visit = VISIT_PAUSED;
    return true;
}

const uint8_t *tek_visit_read_paused(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    if (*at == ASCII_GS) {
        begin_drawing(terminal);
        parser_choose_ground(terminal);
        return at;
    }
    const size_t length = min_size((size_t)(end - at), LOOK_AHEAD);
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
    return terminal->graphics->tek.visit != VISIT_NONE && text_cursor_row(terminal) == 0;
}

static void clear_both(struct terminal *terminal)
{
    tek_visit_end(terminal);
    image_clear(terminal->image);
    edit_clear_display(terminal);
}

static const struct bare_command visit_actions[] = {
    {'\f', begin_page, "begin a Tektronix plot (--host unix)", OUR_OWN},
};

static const struct bare_command pause_actions[] = {
    {'J', clear_both, "in the first line of memory: clear the text and the Tektronix plot", OUR_OWN},
};

const struct family tek_visit_family = {ESCAPE_ALONE, 0, "Tektronix plots from a shell",
                                        ACTIONS(visit_actions), .is_active = may_visit};
const struct family tek_pause_family = {ESCAPE_ALONE, 0, "After a Tektronix plot from a shell",
                                        ACTIONS(pause_actions), .is_active = is_home_over_a_plot};
