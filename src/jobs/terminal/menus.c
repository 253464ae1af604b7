#include "jobs/terminal/menus.h"

#include "cli/settings.h"
#include "jobs/terminal/state.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct option_spec save_field = {.label = "Save for next time", .kind = OPTION_FLAG};

static void add_field(struct menu *menu, const struct option_spec *spec, const void *values)
{
    char value[OPTION_TEXT_SIZE];
    option_get(spec, values, value);
    menu_add(menu, spec->label, value)->choices = option_choices(spec);
}

static void open_settings(struct terminal_job *job, const char *title, struct bound_group bound,
                          menu_accept *accept)
{
    if (terminal_configuration_is_locked(job->terminal)) {
        report(&job->setup.plain_reporter, REPORT_NOTICE,
               "The host has locked the settings; a hard reset frees them");
        return;
    }
    struct menu *menu = terminal_menu(job->terminal);
    menu_open(menu, title, accept, job);
    for (size_t i = 0; i < bound.group->count; i++)
        add_field(menu, &bound.group->specs[i], bound.values);
    add_field(menu, &save_field, &(bool){false});
}

static bool read_settings(struct menu *menu, struct bound_group bound)
{
    for (size_t i = 0; i < bound.group->count; i++) {
        char wanted[OPTION_TEXT_SIZE];
        if (!option_parse(&bound.group->specs[i], bound.values, menu->fields[i].value, wanted))
            return menu_refuse(menu, i, "%s: give %s", menu->fields[i].label, wanted);
    }
    return true;
}

static void save_if_asked(struct terminal_job *job, const struct menu *menu, struct bound_group bound)
{
    bool is_asked = false;
    char wanted[OPTION_TEXT_SIZE];
    option_parse(&save_field, &is_asked, menu->fields[bound.group->count].value, wanted);
    if (is_asked)
        settings_save(bound, &job->setup.plain_reporter);
}

static bool accept_terminal(void *context, struct menu *menu)
{
    struct terminal_job *job = context;
    struct terminal_options options = *job->options;
    const struct bound_group bound = {&terminal_settings_options, &options};
    if (!read_settings(menu, bound))
        return false;
    *job->options = options;
    save_if_asked(job, menu, bound);
    terminal_configure(job->terminal, &options.terminal);
    return true;
}

void menus_terminal(void *context)
{
    struct terminal_job *job = context;
    open_settings(job, "Terminal settings", (struct bound_group){&terminal_settings_options, job->options},
                  accept_terminal);
}

static bool accept_line(void *context, struct menu *menu)
{
    struct terminal_job *job = context;
    struct options options = *job->setup.shared;
    const struct bound_group bound = {&line_options, &options};
    char error[LINK_MESSAGE_SIZE];
    if (!read_settings(menu, bound))
        return false;
    if (job->link && !link_configure(job->link, &options.line, error))
        return menu_refuse(menu, menu->current, "%s", error);
    *job->setup.shared = options;
    save_if_asked(job, menu, bound);
    return true;
}

void menus_line(void *context)
{
    struct terminal_job *job = context;
    open_settings(job, "Line settings", (struct bound_group){&line_options, job->setup.shared}, accept_line);
}

/* No shell has seen a name that was typed into a menu. */
static void expand_home(const char *typed, char path[PATH_MAX])
{
    const char *home = getenv("HOME");
    const bool is_in_home = home && strncmp(typed, "~/", 2) == 0;
    snprintf(path, PATH_MAX, "%s%s", is_in_home ? home : "", typed + (is_in_home ? 1 : 0));
}

static const struct {
    enum device device;
    const char *label;
} drives[] = {
    {DEVICE_LEFT_TAPE, "Left tape"}, {DEVICE_RIGHT_TAPE, "Right tape"}, {DEVICE_PRINTER, "Printer"}};

/* A field holds only the start of a very long name, which must still count as unchanged. */
static bool is_mounted(const struct terminal_job *job, enum device device, const char *typed)
{
    const char *path = mounts_path(job->mounts, device);
    return strncmp(typed, path ? path : "", MENU_VALUE_SIZE - 1) == 0;
}

static bool accept_mounts(void *context, struct menu *menu)
{
    struct terminal_job *job = context;
    for (size_t i = 0; i < ARRAY_LENGTH(drives); i++) {
        char path[PATH_MAX];
        char error[REPORT_LIMIT];
        expand_home(menu->fields[i].value, path);
        if (is_mounted(job, drives[i].device, path))
            continue;
        const char *use = path[0] ? job->setup.owner.file_conflict(job->setup.owner.context, path) : NULL;
        if (use)
            return menu_refuse(menu, i, "That file is %s; use another name", use);
        if (!path[0])
            mounts_detach(job->mounts, drives[i].device);
        else if (!mounts_attach(job->mounts, drives[i].device, path, error))
            return menu_refuse(menu, i, "%s", error);
    }
    return true;
}

void menus_mount(void *context)
{
    struct terminal_job *job = context;
    struct menu *menu = terminal_menu(job->terminal);
    menu_open(menu, "Tapes and printer", accept_mounts, job);
    for (size_t i = 0; i < ARRAY_LENGTH(drives); i++) {
        const char *path = mounts_path(job->mounts, drives[i].device);
        menu_add(menu, drives[i].label, path ? path : "")->when_empty = "none: type the name of a file";
    }
}

static bool accept_file(void *context, struct menu *menu)
{
    struct terminal_job *job = context;
    char path[PATH_MAX];
    char error[LINK_MESSAGE_SIZE];
    expand_home(menu->fields[0].value, path);
    if (!path[0] || !job->link)
        return true;
    return link_send_file(job->link, path, error) || menu_refuse(menu, 0, "%s", error);
}

void menus_send_file(void *context)
{
    struct terminal_job *job = context;
    struct menu *menu = terminal_menu(job->terminal);
    menu_open(menu, "Send a file", accept_file, job);
    menu_add(menu, "File", "");
}
