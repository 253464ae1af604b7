/* Autoplot as the user and the host see it: the menu, the keys and ESC * a. */
#include "terminal/autoplot/run.h"

/* The menu */

static bool accept_menu(void *context, struct menu *menu)
{
    struct autoplot *autoplot = context;
    struct autoplot_form form;
    struct autoplot_spec spec;
    struct autoplot_fault fault;
    if (!autoplot_form_take(&form, menu, &fault) || !autoplot_form_read(&form, &spec, &fault))
        return menu_refuse(menu, fault.field, "%s", fault.message);
    autoplot->form = form;
    return true;
}

static bool menu_is_ours(const struct terminal *terminal)
{
    return terminal->menu.open && terminal->menu.accept == accept_menu;
}

static void open_menu(struct terminal *terminal)
{
    menu_open(&terminal->menu, "AUTOPLOT MENU", accept_menu, terminal->autoplot);
    autoplot_form_show(&terminal->autoplot->form, &terminal->menu);
}

typedef bool action(struct terminal *terminal, struct autoplot_fault *fault);

/* A fault opens the menu at its field. */
static void act_for_user(struct terminal *terminal, action *act)
{
    if (menu_is_ours(terminal) && !accept_menu(terminal->autoplot, &terminal->menu))
        return;
    terminal->menu.open = false;
    struct autoplot_fault fault;
    if (act(terminal, &fault))
        return;
    open_menu(terminal);
    menu_refuse(&terminal->menu, fault.field, "%s", fault.message);
}

static bool take_key(struct terminal *terminal, struct key key)
{
    switch (key.code) {
    case HP_AUTOPLOT_MENU:
        if (!menu_is_ours(terminal))
            open_menu(terminal);
        else if (accept_menu(terminal->autoplot, &terminal->menu))
            terminal->menu.open = false;
        return true;
    case HP_AXES:
        act_for_user(terminal, autoplot_draw_axes);
        return true;
    case HP_AUTOPLOT:
        act_for_user(terminal, autoplot_start);
        return true;
    case HP_STOP:
        autoplot_stop(terminal);
        return false; /* it ends graphics text too */
    default:
        return false;
    }
}

/* ESC * a */

/* Each field is a warning once, so that a host cannot fill standard error. */
static void act_for_host(struct terminal *terminal, action *act)
{
    struct autoplot_fault fault;
    if (act(terminal, &fault))
        return;
    const bool is_new = !(terminal->autoplot->warned_fields >> fault.field & 1);
    terminal->autoplot->warned_fields |= 1U << fault.field;
    report(&terminal->port.reporter, is_new ? REPORT_WARNING : REPORT_NOTICE, "autoplot menu: %s",
           fault.message);
}

static void turn_on(struct terminal *terminal)
{
    act_for_host(terminal, autoplot_start);
}

static void ask_for_axes(struct terminal *terminal)
{
    act_for_host(terminal, autoplot_draw_axes);
}

static void clear_menu(struct terminal *terminal)
{
    terminal->autoplot->form = (struct autoplot_form){0};
}

static void show_menu(struct terminal *terminal)
{
    if (!terminal->menu.open)
        open_menu(terminal);
}

static void hide_menu(struct terminal *terminal)
{
    if (menu_is_ours(terminal))
        terminal->menu.open = false;
}

/* A letter with no number empties its field. */
static void set_field(struct terminal *terminal, const struct parameters *parameters)
{
    autoplot_form_set(&terminal->autoplot->form, (enum autoplot_field)(parameters->letter - 'h'),
                      parameters->count > 0 ? parameters->text : "");
}

/* The Journal confirms the feature, but none of these letters. */
static const struct bare_command actions[] = {
    {'a', turn_on, "autoplot on", UNCONFIRMED},
    {'b', autoplot_stop, "autoplot off", UNCONFIRMED},
    {'c', ask_for_axes, "draw the axes", UNCONFIRMED},
    {'d', clear_menu, "clear the autoplot menu", UNCONFIRMED},
    {'f', show_menu, "show the autoplot menu", UNCONFIRMED},
    {'g', hide_menu, "hide the autoplot menu", UNCONFIRMED},
};

static const struct family_command commands[] = {
    {'h', 0, set_field, "number of columns", UNCONFIRMED},
    {'i', 0, set_field, "column of X; 0 counts the points", UNCONFIRMED},
    {'j', 0, set_field, "column of Y", UNCONFIRMED},
    {'k', 0, set_field, "line type: 1 solid, 2 to 8 dashes, 9 points", UNCONFIRMED},
    {'l', 0, set_field, "least X", UNCONFIRMED},
    {'m', 0, set_field, "greatest X", UNCONFIRMED},
    {'n', 0, set_field, "least Y", UNCONFIRMED},
    {'o', 0, set_field, "greatest Y", UNCONFIRMED},
    {'p', 0, set_field, "units between X labels", UNCONFIRMED},
    {'q', 0, set_field, "units between X tics", UNCONFIRMED},
    {'r', 0, set_field, "units between Y labels", UNCONFIRMED},
    {'s', 0, set_field, "units between Y tics", UNCONFIRMED},
    {'t', 0, set_field, "lines of text to skip", UNCONFIRMED},
    {'u', 0, set_field, "stop after this many points", UNCONFIRMED},
    {'v', 0, set_field, "grid: 0 no, 1 yes", UNCONFIRMED},
    {'w', 0, set_field, "plot from: 0 the line, 1 the display, 2 tape (needs trust)", UNCONFIRMED},
};

static const struct family family = {'*', 'a', "Autoplot", COMMANDS(commands), ACTIONS(actions)};
static const struct family *const families[] = {&family};

/* The module */

static int64_t deadline(const struct terminal *terminal)
{
    return terminal->autoplot->deadline;
}

static const char *mode_name(const struct terminal *terminal)
{
    return terminal->autoplot->is_on ? "AUTOPLOT" : NULL;
}

const struct terminal_module autoplot_module = {
    .families = families,
    .family_count = ARRAY_LENGTH(families),
    .create = autoplot_create,
    .destroy = autoplot_destroy,
    .reset = autoplot_reset,
    .key = take_key,
    .watch_text = autoplot_watch_text,
    .end_input = autoplot_end_input,
    .tick = autoplot_tick,
    .deadline = deadline,
    .mode_name = mode_name,
};
