/* Autoplot: plots columns of numbers from the host, the display or a tape, as its menu or ESC * a says. */
#include "base/scanner.h"
#include "terminal/autoplot/parts.h"
#include "terminal/devices/devices.h"
#include "terminal/dispatch.h"
#include "terminal/policy.h"
#include "terminal/text/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_COST = 2000 }; /* of reading a line of the display; see policy.h */

/* Picks points out of text. */
struct autoplot_scan {
    struct scanner scanner;
    int32_t lines_to_skip;
    int64_t point_count;
    double x, y;
    bool is_bounds_pass; /* only their bounds are wanted */
};

struct autoplot {
    struct autoplot_form form;
    struct autoplot_spec spec; /* as of the last AXES or AUTOPLOT */
    struct chart chart;
    struct autoplot_scan reading;
    struct autoplot_form form_in_use; /* what `spec` was read from */
    bool is_on;
    int64_t deadline;
    uint32_t warned_fields;
};

static void begin_reading(struct autoplot *autoplot, bool is_bounds_pass)
{
    autoplot->reading = (struct autoplot_scan){.lines_to_skip = autoplot->spec.skipped_lines,
                                               .is_bounds_pass = is_bounds_pass};
    scanner_start(&autoplot->reading.scanner, autoplot->spec.column_count);
    autoplot->is_on = true;
}

static void take_number(struct autoplot *autoplot, struct scanned_number number)
{
    const struct autoplot_spec *spec = &autoplot->spec;
    struct autoplot_scan *reading = &autoplot->reading;
    if (number.column == spec->x_column)
        reading->x = number.value;
    if (number.column == spec->y_column)
        reading->y = number.value;
    if (number.column != max_i32(spec->x_column, spec->y_column))
        return;
    reading->point_count++;
    if (spec->x_column == 0)
        reading->x = (double)reading->point_count;
    if (!reading->is_bounds_pass) {
        chart_add_point(&autoplot->chart, reading->x, reading->y);
    } else if (!(reading->x < spec->x.limits.low || reading->x > spec->x.limits.high)) {
        range_include(&autoplot->chart.expected.x, reading->x);
        range_include(&autoplot->chart.expected.y, reading->y);
    }
    autoplot->is_on = reading->point_count != spec->point_limit;
}

static void read_text(void *context, const uint8_t *bytes, size_t length)
{
    struct autoplot *autoplot = context;
    struct autoplot_scan *reading = &autoplot->reading;
    for (size_t i = 0; i < length && autoplot->is_on; i++) {
        struct scanned_number number;
        if (reading->lines_to_skip > 0)
            reading->lines_to_skip -= bytes[i] == '\n';
        else if (!is_pacing_or_padding(bytes[i]) && scanner_put(&reading->scanner, (char)bytes[i], &number))
            take_number(autoplot, number);
    }
}

static void end_reading(struct autoplot *autoplot)
{
    read_text(autoplot, (const uint8_t *)"\n", 1);
    autoplot->is_on = false;
}

/* A full row carries on in the next, as the lines of a wide printer listing do. */
static void read_display(struct terminal *terminal, bool is_bounds_pass)
{
    struct autoplot *autoplot = terminal->autoplot;
    const int32_t line_count = terminal->memory.count;
    begin_reading(autoplot, is_bounds_pass);
    for (int32_t row = 0; row < line_count && autoplot->is_on; row++) {
        char text[TEXT_LINE_SIZE];
        size_t length = text_of_line(terminal, row, text);
        if ((int32_t)utf8_length(text) < terminal->alpha.size.width)
            text[length++] = '\n';
        read_text(autoplot, (const uint8_t *)text, length);
    }
    end_reading(autoplot);
    drawing_throttle(terminal, (int64_t)line_count * LINE_COST);
}

/* One letter from a host can ask for a whole picture, so painting is rate-limited: see policy.h. */

static void catch_up(struct terminal *terminal)
{
    terminal->autoplot->deadline = NEVER;
    drawing_throttle(terminal, (int64_t)chart_paint(&terminal->autoplot->chart));
}

static void catch_up_later(struct terminal *terminal)
{
    if (terminal->autoplot->deadline == NEVER && terminal->autoplot->chart.is_stale)
        terminal->autoplot->deadline = drawing_deadline(terminal);
}

static void catch_up_soon(struct terminal *terminal)
{
    if (token_bucket_allows(&terminal->drawing_limit)) {
        terminal->autoplot->deadline = NEVER;
        token_bucket_spend(&terminal->drawing_limit, (int64_t)chart_paint(&terminal->autoplot->chart));
    }
    catch_up_later(terminal);
}

static void autoplot_stop(struct terminal *terminal)
{
    if (terminal->autoplot->is_on)
        drawing_defer(terminal, catch_up);
    end_reading(terminal->autoplot);
    catch_up_soon(terminal);
}

static bool is_same_form(const struct autoplot_form *a, const struct autoplot_form *b)
{
    for (size_t i = 0; i < AUTOPLOT_FIELD_COUNT; i++)
        if (strcmp(a->entries[i].text, b->entries[i].text) != 0)
            return false;
    return true;
}

/* Ends the plot in progress and reads the menu. False, with nothing done, if the menu has an error. */
static bool prepare(struct terminal *terminal, struct autoplot_fault *fault)
{
    struct autoplot *autoplot = terminal->autoplot;
    struct autoplot_spec spec;
    if (!autoplot_form_read(&autoplot->form, &spec, fault))
        return false;
    drawing_defer(terminal, catch_up);
    autoplot_stop(terminal);
    /* A deferred picture merges with the next only if both have the same settings. */
    if (spec.source == AUTOPLOT_FROM_DISPLAY || !is_same_form(&autoplot->form, &autoplot->form_in_use))
        catch_up(terminal);
    autoplot->form_in_use = autoplot->form;
    autoplot->spec = spec;
    chart_prepare(&autoplot->chart, &spec);
    return true;
}

static bool autoplot_draw_axes(struct terminal *terminal, struct autoplot_fault *fault)
{
    struct autoplot *autoplot = terminal->autoplot;
    /* While the line is being plotted, the axes are those of that plot, which goes on. */
    if (!autoplot->is_on) {
        if (!prepare(terminal, fault))
            return false;
        if (autoplot->spec.source == AUTOPLOT_FROM_DISPLAY && !chart_has_fixed_limits(&autoplot->chart))
            read_display(terminal, true);
    }
    drawing_defer(terminal, catch_up);
    autoplot->chart.is_stale = autoplot->chart.wants_axes = true;
    catch_up_soon(terminal);
    return true;
}

static bool autoplot_start(struct terminal *terminal, struct autoplot_fault *fault)
{
    struct autoplot *autoplot = terminal->autoplot;
    if (!prepare(terminal, fault))
        return false;
    if (chart_has_fixed_limits(&autoplot->chart))
        drawing_throttle(terminal, (int64_t)chart_go_direct(&autoplot->chart));
    begin_reading(autoplot, false);
    if (autoplot->spec.source == AUTOPLOT_FROM_LINE)
        return true;
    if (autoplot->spec.source == AUTOPLOT_FROM_DISPLAY)
        read_display(terminal, false);
    if (autoplot->spec.source == AUTOPLOT_FROM_TAPE && trust_allows(terminal, "plot from tape") &&
        rate_limit_allows(terminal, "a plot from tape"))
        devices_read_source_file(terminal, read_text, autoplot);
    autoplot_stop(terminal);
    return true;
}

static void autoplot_read_dot(const struct terminal *terminal, struct point dot, char *text, size_t size)
{
    char x[DECFLOAT_TEXT_SIZE], y[DECFLOAT_TEXT_SIZE];
    if (chart_read_dot(&terminal->autoplot->chart, dot, x, y))
        snprintf(text, size, "x %s  y %s", x, y);
}

static bool autoplot_create(struct terminal *terminal)
{
    terminal->autoplot = calloc(1, sizeof *terminal->autoplot);
    if (!terminal->autoplot)
        return false;
    terminal->autoplot->chart.image = terminal->port.image;
    return true;
}

static void autoplot_destroy(struct terminal *terminal)
{
    if (terminal->autoplot)
        chart_forget(&terminal->autoplot->chart);
    free(terminal->autoplot);
}

static void autoplot_reset(struct terminal *terminal, enum reset_kind kind)
{
    struct autoplot *autoplot = terminal->autoplot;
    if (kind == RESET_SOFT) {
        autoplot_stop(terminal);
        return;
    }
    chart_forget(&autoplot->chart);
    autoplot->form = (struct autoplot_form){0};
    autoplot->is_on = false;
    autoplot->deadline = NEVER;
}

static void autoplot_watch_text(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    if (!terminal->autoplot->is_on)
        return;
    drawing_defer(terminal, catch_up);
    read_text(terminal->autoplot, bytes, length);
    if (terminal->autoplot->is_on)
        catch_up_later(terminal);
    else
        catch_up_soon(terminal);
}

static bool is_watching(const struct terminal *terminal)
{
    return terminal->autoplot->is_on;
}

static void autoplot_end_input(struct terminal *terminal)
{
    autoplot_watch_text(terminal, (const uint8_t *)" ", 1);
}

static void autoplot_tick(struct terminal *terminal)
{
    if (terminal->now < terminal->autoplot->deadline)
        return;
    terminal->autoplot->deadline = NEVER;
    catch_up_soon(terminal);
}

/* The menu and the keys. */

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

/* The HP Journal confirms the feature, but none of these letters. */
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

static int64_t deadline(const struct terminal *terminal)
{
    return terminal->autoplot->deadline;
}

static const char *mode_name(const struct terminal *terminal)
{
    return terminal->autoplot->is_on ? "AUTOPLOT" : NULL;
}

const struct terminal_module autoplot_module = {
    FAMILIES(families),
    .create = autoplot_create,
    .read_dot = autoplot_read_dot,
    .destroy = autoplot_destroy,
    .reset = autoplot_reset,
    .key = take_key,
    .watch_text = autoplot_watch_text,
    .is_watching = is_watching,
    .end_input = autoplot_end_input,
    .tick = autoplot_tick,
    .deadline = deadline,
    .mode_name = mode_name,
};
