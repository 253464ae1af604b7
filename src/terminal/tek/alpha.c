/* Alpha mode. As on a storage tube nothing scrolls: past the last line, text starts a second column. */
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/policy.h"
#include "terminal/tek/tek.h"
#include "terminal/text/text.h"

enum {
    TOP_LINE = 767 * TEK_FINE,
    SECOND_MARGIN = TEK_WIDTH / 2,
    FULL_PAGE_WAIT = 60000, /* so that a terminal with nobody at it goes on in the end */
};

static const struct tek_character_size {
    int32_t width, height;
    const struct font *font;
} sizes[] = {
    {56, 88, &graphics_font}, {51, 83, &graphics_font}, {34, 53, &small_font}, {31, 48, &small_font}};

bool tek_is_on(const struct terminal *terminal)
{
    return modes_tek(terminal) != TEK_OFF || terminal->tek->automatic == AUTOMATIC_DRAWING;
}

void tek_end_cursor_input(struct terminal *terminal)
{
    if (terminal->graphics->wait != WAIT_TEK)
        return;
    terminal->graphics->wait = WAIT_NONE;
    terminal->graphics->viewport->cursor_shown = false;
    tek_enter(terminal->tek, TEK_ALPHA);
}

static int32_t margin(const struct tek *tek)
{
    return tek->at_second_margin ? SECOND_MARGIN : 0;
}

void tek_home(struct terminal *terminal)
{
    if (!tek_is_on(terminal))
        return;
    terminal->tek->at_second_margin = false;
    tek_move(terminal, (struct point){0, TOP_LINE});
}

/* Moves the text up out of the way of a new picture. */
static void scroll_text_away(struct terminal *terminal)
{
    char text[TEXT_LINE_SIZE];
    const int32_t last = terminal->memory.count - 1;
    if (last >= 0 && text_of_line(terminal, last, text) == 0)
        cursor_go_to(terminal, last, terminal->alpha.left_margin);
    else
        cursor_home_down(terminal);
    cursor_line(terminal); /* only a line that exists can roll to the top */
    cursor_next_page(terminal);
}

void tek_new_page(struct terminal *terminal)
{
    tek_end_cursor_input(terminal);
    image_clear(drawing_image(terminal));
    tek_enter(terminal->tek, TEK_ALPHA);
    tek_home(terminal);
    if (modes_tek(terminal) == TEK_UNSCALED) {
        cursor_home_up(terminal);
        edit_clear_display(terminal);
    } else if (terminal->tek->automatic != AUTOMATIC_OFF) {
        scroll_text_away(terminal);
    }
}

static void page_is_full(struct terminal *terminal)
{
    if (terminal->graphics->tek_options.breaks_when_full)
        terminal_signal(terminal, SIGNAL_BREAK);
    if (terminal->graphics->tek_options.waits_when_full && terminal->port.transmit) {
        terminal->busy_until = terminal->tek->page_wait_ends = terminal->now + FULL_PAGE_WAIT;
        TERMINAL_NOTICE(terminal, "the page is full; any key clears it");
    }
}

bool tek_resume_after_full_page(struct terminal *terminal)
{
    const bool waits = terminal_is_busy(terminal) && terminal->busy_until == terminal->tek->page_wait_ends;
    if (waits) {
        terminal->busy_until = terminal->now;
        tek_new_page(terminal);
    }
    return waits;
}

static void feed_line(struct terminal *terminal, struct point *beam)
{
    struct tek *tek = terminal->tek;
    beam->y -= sizes[tek->character_size].height;
    if (beam->y >= 0)
        return;
    beam->y = TOP_LINE;
    if (tek->automatic != AUTOMATIC_OFF)
        return;
    tek->at_second_margin = !tek->at_second_margin;
    beam->x = beam->x % SECOND_MARGIN + margin(tek);
    page_is_full(terminal);
}

static void step_beam(struct terminal *terminal, uint8_t code)
{
    const struct tek *tek = terminal->tek;
    const struct tek_character_size *size = &sizes[tek->character_size];
    struct point beam = tek->beam;
    if (code == '\b')
        beam.x = max_i32(beam.x - size->width, 0);
    else if (code == '\t')
        beam.x += size->width;
    else if (code == '\v')
        beam.y = min_i32(beam.y + size->height, TOP_LINE);
    const bool wraps = beam.x >= TEK_WIDTH;
    if (code == '\r' || wraps)
        beam.x = margin(tek);
    if (code == '\n' || wraps)
        feed_line(terminal, &beam);
    tek_move(terminal, beam);
}

/* The beam is on the baseline. */
static void write_character(struct terminal *terminal, const char *character)
{
    const struct graphics *graphics = terminal->graphics;
    const struct font *font = sizes[terminal->tek->character_size].font;
    const struct lettering style = {.font = font, .size = 1, .mode = graphics->plotter.pen.mode};
    const struct point beam = tek_to_image(terminal, terminal->tek->beam);
    lettering_draw(drawing_image(terminal), &style, (struct point){beam.x, beam.y - font->descent},
                   character);
    step_beam(terminal, '\t');
}

/* Unscaled, text belongs to the HP side, and the beam stays where it is. */
static const uint8_t *pass_on(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    const uint8_t *stop = at + 1;
    while (*at >= ' ' && stop < end && *stop >= ' ' && *stop != ASCII_DEL)
        stop++;
    return terminal->graphics->text.is_on ? graphics_text_read(terminal, at, stop)
                                          : text_read(terminal, at, stop);
}

const uint8_t *tek_read_text(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct tek *tek = terminal->tek;
    if (modes_tek(terminal) == TEK_UNSCALED)
        return pass_on(terminal, at, end);
    if (*at < ' ') {
        step_beam(terminal, *at);
    } else if (tek->automatic == AUTOMATIC_DRAWING && tek->beam.x == 0 && *at != ASCII_DEL) {
        /* Plots put their labels somewhere. What starts at the very edge is a prompt or a message. */
        tek->automatic = AUTOMATIC_PAUSED;
        dispatch_choose_ground(terminal);
        return at;
    } else if (*at != ASCII_DEL) {
        const char *character = glyph_reader_put(&tek->glyph, *at);
        if (character)
            write_character(terminal, character);
    }
    return at + 1;
}
