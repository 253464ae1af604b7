/* The control codes of both dialects. */
#include "terminal/text/writing.h"

static bool is_repaired(const struct terminal *terminal, enum newline_repair code)
{
    return terminal->settings.newline_on == code && dispatch_is_from_host(terminal);
}

static void carriage_return(struct terminal *terminal)
{
    cursor_to_margin(terminal);
    terminal->alpha.skips_spaces = strap_is_open(terminal, STRAP_SPACE_OVERWRITE);
    if (is_repaired(terminal, REPAIR_CR))
        cursor_line_feed(terminal);
}

static void line_feed(struct terminal *terminal)
{
    if (is_repaired(terminal, REPAIR_LF))
        cursor_to_margin(terminal);
    cursor_line_feed(terminal);
}

static void ansi_return(struct terminal *terminal)
{
    region_return(terminal);
    if (is_repaired(terminal, REPAIR_CR))
        region_index(terminal);
}

static void ansi_line_feed(struct terminal *terminal)
{
    region_index(terminal);
    if (terminal->ansi.new_line || is_repaired(terminal, REPAIR_LF))
        region_return(terminal);
}

/* Line ends are too common to be looked up in the table each time. */
void text_control(struct terminal *terminal, uint8_t code)
{
    if (code == '\r' && !trace_is_on(terminal))
        (terminal_speaks_ansi(terminal) ? ansi_return : carriage_return)(terminal);
    else if (code == '\n' && !trace_is_on(terminal))
        (terminal_speaks_ansi(terminal) ? ansi_line_feed : line_feed)(terminal);
    else if (code == ASCII_ESC || code == ASCII_ENQ || code == ASCII_DC1)
        dispatch_control(terminal, code);
    else if (!(terminal_speaks_ansi(terminal) &&
               dispatch_run_control(terminal, &ansi_control_family, code)) &&
             !dispatch_run_control(terminal, &control_family, code))
        trace_command(terminal, NO_ESCAPE, code, NULL, "ignored");
}

static void ring_bell(struct terminal *terminal)
{
    terminal_signal(terminal, SIGNAL_BELL);
}

static const struct bare_command control_actions[] = {
    {'\r', carriage_return, "cursor to the left margin", 0},
    {'\n', line_feed, "cursor down a row, rolling at the bottom", 0},
    {'\t', form_next_field, "tab; in format mode, the next field", 0},
    {'\b', cursor_backspace, "cursor left a column", 0},
    {'\a', ring_bell, "bell", 0},
    {ASCII_SO, enhancement_shift_out, "alternate set from here on", 0},
    {ASCII_SI, enhancement_shift_in, "base set from here on", 0},
    {ASCII_NUL, NULL, "padding", 0},
    {ASCII_DEL, NULL, "padding", 0},
};

const struct family control_family = {NO_ESCAPE, 0, "Control codes", ACTIONS(control_actions)};

static void ansi_tab(struct terminal *terminal)
{
    tabs_step(terminal, 1, 1);
}

static void ansi_backspace(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    alpha->wrap_is_pending = false;
    if (alpha->column > 0 && alpha->column != alpha->left_margin)
        alpha->column--;
}

static void ansi_shift(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->ansi.sets.shift = parameters->letter == ASCII_SO;
}

/* In the ANSI dialect these hide HP's. */
static const struct bare_command ansi_actions[] = {
    {'\r', ansi_return, "cursor to the left margin", CLASHES},
    {'\n', ansi_line_feed, "cursor down a row, scrolling at the bottom of the region", CLASHES},
    {'\v', ansi_line_feed, "as LF", CLASHES},
    {'\f', ansi_line_feed, "as LF", CLASHES},
    {'\t', ansi_tab, "tab, as far as the right margin", CLASHES},
    {'\b', ansi_backspace, "cursor left a column", CLASHES},
};

static const struct family_command ansi_commands[] = {
    {ASCII_SO, 0, ansi_shift, "use the set G1", CLASHES},
    {ASCII_SI, 0, ansi_shift, "use the set G0", CLASHES},
};

const struct family ansi_control_family = {
    NO_ESCAPE,
    0,
    "ANSI control codes",
    ACTIONS(ansi_actions),
    COMMANDS(ansi_commands),
    .is_active = terminal_speaks_ansi,
};
