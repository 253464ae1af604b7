/* The terminal's text screen and keyboard, as the user interface sees them. */
#include "base/slice.h"
#include "jobs/terminal/plotting.h"

static bool has_text_cursor(const struct job *job)
{
    return ((const struct terminal_job *)job)->has_host || terminal_menu(terminal_of(job))->open;
}

static void view(struct job *job, struct text_view *text, struct point *pen)
{
    terminal_view_text(terminal_of(job), text);
    plotting_make_room((const struct terminal_job *)job, text);
    text->cursor_shown &= has_text_cursor(job);
    *pen = graphics_pen_position(terminal_of(job));
}

static bool takes_typing(struct job *job)
{
    return has_text_cursor(job) || graphics_takes_typing(terminal_of(job));
}

static enum function_key_use function_key_use(struct job *job)
{
    return terminal_function_key_use(terminal_of(job));
}

/* Alt+/ completes a word in readline and emacs. With HP's keys alone, a host gets every key that it always
 * has, so later commands keep off Alt. */
static bool takes_with_alt(struct job *job, uint32_t character)
{
    const struct terminal_settings *settings = &((struct terminal_job *)job)->options->terminal;
    const bool is_hp_only = settings->emulation == EMULATION_HP ||
                            (settings->emulation == EMULATION_AUTO && settings->host == HOST_HP);
    return character < 0x80 && is_among((char)character, is_hp_only ? "/HNOPVWZ" : "/");
}

static void type_key(struct job *job, struct key key)
{
    struct terminal *terminal = terminal_of(job);
    ((struct terminal_job *)job)->plotting.shows_match = false;
    /* Alt with a key that is no command means what it does in other terminals: ESC in front of a character,
     * or a parameter in the key's own sequence. */
    const bool is_character = key.code == PC_CHARACTER || key.code == PC_BACKSPACE || key.code == PC_RETURN;
    if ((key.modifiers & MODIFIER_ALT) && is_character && !terminal_menu(terminal)->open)
        terminal_key(terminal, (struct key){.code = PC_ESCAPE});
    if (is_character)
        key.modifiers &= (uint8_t)~MODIFIER_ALT;
    terminal_key(terminal, key);
}

static void paste(struct job *job, const char *text, size_t length)
{
    terminal_paste(terminal_of(job), text, length);
}

static void scroll_back(struct job *job, int32_t lines)
{
    ((struct terminal_job *)job)->plotting.shows_match = false;
    terminal_scroll_back(terminal_of(job), lines);
}

static void show_line(struct job *job, int64_t number)
{
    ((struct terminal_job *)job)->plotting.shows_match = true;
    terminal_show_line(terminal_of(job), number);
}

static struct line_source lines(struct job *job)
{
    return terminal_lines(terminal_of(job));
}

static void click(struct job *job, struct point dot)
{
    graphics_click(terminal_of(job), dot);
}

static bool awaits_click(struct job *job)
{
    return graphics_awaits_cursor(terminal_of(job));
}

static bool fits_display(struct job *job)
{
    return ((struct terminal_job *)job)->options->geometry.fits;
}

static void resize(struct job *job, struct extent cells)
{
    struct terminal_job *self = (struct terminal_job *)job;
    terminal_resize(self->terminal, cells);
    cells = terminal_size(self->terminal);
    if (self->link)
        link_resize(self->link, (uint16_t)cells.width, (uint16_t)cells.height);
}

const struct job_console terminal_console = {
    .view = view,
    .takes_typing = takes_typing,
    .function_key_use = function_key_use,
    .takes_with_alt = takes_with_alt,
    .key = type_key,
    .paste = paste,
    .scroll_back = scroll_back,
    .show_line = show_line,
    .lines = lines,
    .click = click,
    .awaits_click = awaits_click,
    .fits_display = fits_display,
    .resize = resize,
};
