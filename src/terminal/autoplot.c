/* Autoplot as the user and the host see it: the menu, the keys and ESC * a. */
#include "terminal/autoplot_run.h"

#include <stdio.h>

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
    const bool is_news = !(terminal->autoplot->blamed_fields >> fault.field & 1);
    terminal->autoplot->blamed_fields |= 1U << fault.field;
    report(&terminal->port.reporter, is_news ? REPORT_WARNING : REPORT_NOTICE, "autoplot menu: %s",
           fault.message);
}

static void turn_on(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    act_for_host(terminal, autoplot_start);
}

static void turn_off(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    autoplot_stop(terminal);
}

static void ask_for_axes(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    act_for_host(terminal, autoplot_draw_axes);
}

static void clear_menu(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    terminal->autoplot->form = (struct autoplot_form){0};
}

static void show_menu(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    if (!terminal->menu.open)
        open_menu(terminal);
}

static void hide_menu(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    if (menu_is_ours(terminal))
        terminal->menu.open = false;
}

/* A letter with no number empties its field. */
static void set_field(struct terminal *terminal, enum autoplot_field field,
                      const struct parameters *parameters)
{
    snprintf(terminal->autoplot->form.entries[field], NUMBER_TEXT_SIZE, "%s",
             parameters->count > 0 ? parameters->text : "");
}

#define SETTER(name, field)                                                                                  \
    static void name(struct terminal *terminal, const struct parameters *parameters)                         \
    {                                                                                                        \
        set_field(terminal, field, parameters);                                                              \
    }

SETTER(set_columns, AUTOPLOT_COLUMNS)
SETTER(set_x_column, AUTOPLOT_X_COLUMN)
SETTER(set_y_column, AUTOPLOT_Y_COLUMN)
SETTER(set_line_type, AUTOPLOT_LINE_TYPE)
SETTER(set_min_x, AUTOPLOT_MIN_X)
SETTER(set_max_x, AUTOPLOT_MAX_X)
SETTER(set_min_y, AUTOPLOT_MIN_Y)
SETTER(set_max_y, AUTOPLOT_MAX_Y)
SETTER(set_x_labels, AUTOPLOT_X_LABELS)
SETTER(set_x_tics, AUTOPLOT_X_TICS)
SETTER(set_y_labels, AUTOPLOT_Y_LABELS)
SETTER(set_y_tics, AUTOPLOT_Y_TICS)
SETTER(set_skip, AUTOPLOT_SKIP)
SETTER(set_stop_after, AUTOPLOT_STOP_AFTER)
SETTER(set_grid, AUTOPLOT_GRID)
SETTER(set_source, AUTOPLOT_SOURCE)

/* The Journal confirms the feature, but none of these letters. */
static const struct command commands[] = {
    {'a', 0, turn_on, "autoplot on", UNCONFIRMED},
    {'b', 0, turn_off, "autoplot off", UNCONFIRMED},
    {'c', 0, ask_for_axes, "draw the axes", UNCONFIRMED},
    {'d', 0, clear_menu, "clear the autoplot menu", UNCONFIRMED},
    {'f', 0, show_menu, "show the autoplot menu", UNCONFIRMED},
    {'g', 0, hide_menu, "hide the autoplot menu", UNCONFIRMED},
    {'h', 0, set_columns, "number of columns", UNCONFIRMED},
    {'i', 0, set_x_column, "column of X; 0 counts the points", UNCONFIRMED},
    {'j', 0, set_y_column, "column of Y", UNCONFIRMED},
    {'k', 0, set_line_type, "line type: 1 solid, 2 to 8 dashes, 9 points", UNCONFIRMED},
    {'l', 0, set_min_x, "least X", UNCONFIRMED},
    {'m', 0, set_max_x, "greatest X", UNCONFIRMED},
    {'n', 0, set_min_y, "least Y", UNCONFIRMED},
    {'o', 0, set_max_y, "greatest Y", UNCONFIRMED},
    {'p', 0, set_x_labels, "units between X labels", UNCONFIRMED},
    {'q', 0, set_x_tics, "units between X tics", UNCONFIRMED},
    {'r', 0, set_y_labels, "units between Y labels", UNCONFIRMED},
    {'s', 0, set_y_tics, "units between Y tics", UNCONFIRMED},
    {'t', 0, set_skip, "lines of text to skip", UNCONFIRMED},
    {'u', 0, set_stop_after, "stop after this many points", UNCONFIRMED},
    {'v', 0, set_grid, "grid: 0 no, 1 yes", UNCONFIRMED},
    {'w', 0, set_source, "plot from: 0 the line, 1 the display, 2 tape (needs trust)", UNCONFIRMED},
};

static const struct family family = {'*', 'a', "Autoplot", COMMANDS(commands)};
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

const struct module autoplot_module = {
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
