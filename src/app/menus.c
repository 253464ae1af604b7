#include "app/menus.h"

#include "app/session.h"
#include "app/settings.h"
#include "terminal/menu.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char *const save_choices[] = {"no", "yes", NULL};

static void open_settings(struct session *session, const char *title, const struct option_group *group,
                          menu_accept *accept)
{
    if (terminal_configuration_is_locked(session->terminal)) {
        messages_post(&session->messages, REPORT_NOTICE,
                      "The host has locked the settings; a hard reset frees them");
        return;
    }
    struct menu *menu = terminal_menu(session->terminal);
    menu_open(menu, title, accept, session);
    for (size_t i = 0; i < group->count; i++) {
        char value[OPTION_TEXT_SIZE];
        option_get(&group->specs[i], session->options, value);
        menu_add(menu, group->specs[i].label, value)->choices = option_choices(&group->specs[i]);
    }
    menu_add(menu, "Save for next time", save_choices[0])->choices = save_choices;
}

static bool read_settings(struct menu *menu, const struct option_group *group, struct options *options)
{
    for (size_t i = 0; i < group->count; i++) {
        char wanted[OPTION_TEXT_SIZE];
        if (!option_set(&group->specs[i], options, menu->fields[i].value, wanted))
            return menu_refuse(menu, i, "%s: give %s", menu->fields[i].label, wanted);
    }
    return true;
}

static void keep_settings(struct session *session, const struct menu *menu, const struct option_group *group,
                          const struct options *options)
{
    const struct reporter reporter = session_reporter(session);
    *session->options = *options;
    if (strcmp(menu->fields[group->count].value, save_choices[1]) == 0)
        settings_save(options, group, &reporter);
}

static bool accept_terminal(void *context, struct menu *menu)
{
    struct session *session = context;
    struct options options = *session->options;
    if (!read_settings(menu, &terminal_options, &options))
        return false;
    keep_settings(session, menu, &terminal_options, &options);
    terminal_configure(session->terminal, &options.terminal);
    return true;
}

void menus_terminal(struct session *session)
{
    open_settings(session, "Terminal settings", &terminal_options, accept_terminal);
}

static bool accept_line(void *context, struct menu *menu)
{
    struct session *session = context;
    struct options options = *session->options;
    char error[LINK_MESSAGE_SIZE];
    if (!read_settings(menu, &line_options, &options))
        return false;
    if (session->input.link && !link_configure(session->input.link, &options.line, error))
        return menu_refuse(menu, menu->current, "%s", error);
    keep_settings(session, menu, &line_options, &options);
    return true;
}

void menus_line(struct session *session)
{
    open_settings(session, "Line settings", &line_options, accept_line);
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
static bool is_mounted(const struct session *session, enum device device, const char *typed)
{
    const char *path = mounts_path(session->mounts, device);
    return strncmp(typed, path ? path : "", MENU_VALUE_SIZE - 1) == 0;
}

static bool accept_mounts(void *context, struct menu *menu)
{
    struct session *session = context;
    for (size_t i = 0; i < ARRAY_LENGTH(drives); i++) {
        char path[PATH_MAX];
        char error[REPORT_LIMIT];
        expand_home(menu->fields[i].value, path);
        if (is_mounted(session, drives[i].device, path))
            continue;
        if (!path[0])
            mounts_detach(session->mounts, drives[i].device);
        else if (!mounts_attach(session->mounts, drives[i].device, path, error))
            return menu_refuse(menu, i, "%s", error);
    }
    return true;
}

void menus_mount(struct session *session)
{
    struct menu *menu = terminal_menu(session->terminal);
    menu_open(menu, "Tapes and printer", accept_mounts, session);
    for (size_t i = 0; i < ARRAY_LENGTH(drives); i++) {
        const char *path = mounts_path(session->mounts, drives[i].device);
        menu_add(menu, drives[i].label, path ? path : "")->when_empty = "none: type the name of a file";
    }
}

static bool accept_file(void *context, struct menu *menu)
{
    struct session *session = context;
    char path[PATH_MAX];
    char error[LINK_MESSAGE_SIZE];
    expand_home(menu->fields[0].value, path);
    if (!path[0] || !session->input.link)
        return true;
    return link_send_file(session->input.link, path, error) || menu_refuse(menu, 0, "%s", error);
}

void menus_send_file(struct session *session)
{
    struct menu *menu = terminal_menu(session->terminal);
    menu_open(menu, "Send a file", accept_file, session);
    menu_add(menu, "File", "");
}
