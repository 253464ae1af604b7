/* The menus for the terminal's settings, the line's, and the tapes and printer. */
#include "cli/settings.h"
#include "jobs/terminal/file_prompt.h"
#include "jobs/terminal/terminal_job.h"

#include <string.h>

static const struct option_spec save_field = {"save", .label = "Save for next time", .kind = OPTION_FLAG};

static const int32_t usual_speeds[] = {110,     300,     1200,    2400,    4800,   9600,   19200,
                                       38400,   57600,   74880,   115200,  230400, 460800, 921600,
                                       1000000, 1500000, 2000000, 3000000, 0};

static void add_field(struct menu *menu, const struct option_spec *spec, const void *values)
{
    char value[OPTION_TEXT_SIZE];
    option_get(spec, values, value);
    struct menu_field *field = menu_add(menu, spec->label, value);
    field->choices = option_choices(spec);
    field->is_number = !field->choices; /* or as short as one, like a size or a key */
    field->usual = strcmp(spec->name, "baud") == 0 ? usual_speeds : NULL;
}

/* A menu of settings has a field for each option of its groups, whose list ends in a null group. */
static void open_settings(struct terminal_job *job, const char *title, const struct bound_group *groups,
                          menu_accept *accept)
{
    if (terminal_configuration_is_locked(job->terminal)) {
        JOB_NOTICE(job, "The host has locked the settings; a hard reset (%s) frees them",
                   terminal_job_key_name(job, 'R').text);
        return;
    }
    struct menu *menu = terminal_menu(job->terminal);
    menu_open(menu, title, accept, job);
    for (; groups->group; groups++)
        for (size_t i = 0; i < groups->group->count; i++)
            add_field(menu, &groups->group->specs[i], groups->values);
    add_field(menu, &save_field, &(bool){false});
}

static bool read_settings(struct menu *menu, const struct bound_group *groups)
{
    for (size_t field = 0; groups->group; groups++) {
        for (size_t i = 0; i < groups->group->count; i++, field++) {
            char wanted[OPTION_TEXT_SIZE];
            if (!option_parse(&groups->group->specs[i], groups->values, menu->fields[field].value, wanted))
                return menu_refuse(menu, field, "%s: give %s", menu->fields[field].label, wanted);
        }
    }
    return true;
}

static void save_if_asked(struct terminal_job *job, const struct menu *menu, const struct bound_group *groups)
{
    const bool is_asked = menu_chosen(&menu->fields[menu->field_count - 1]) > 0;
    while (is_asked && groups->group &&
           settings_save(*groups, job->setup.shared->profile, &job->setup.plain_reporter))
        groups++;
}

static bool accept_terminal(void *context, struct menu *menu)
{
    struct terminal_job *job = context;
    struct terminal_options options = *job->options;
    struct options shared = *job->setup.shared;
    const struct bound_group groups[] = {
        {&terminal_settings_options, &options}, {&key_options, &shared}, {0}};
    if (!read_settings(menu, groups))
        return false;
    *job->options = options;
    *job->setup.shared = shared;
    save_if_asked(job, menu, groups);
    terminal_configure(job->terminal, &options.terminal);
    if (!options.geometry.fits)
        job->job.type->console->resize(&job->job, options.geometry.cells);
    return true;
}

void menus_open_terminal(void *context)
{
    struct terminal_job *job = context;
    const struct bound_group groups[] = {
        {&terminal_settings_options, job->options}, {&key_options, job->setup.shared}, {0}};
    open_settings(job, "Terminal settings", groups, accept_terminal);
}

static bool accept_line(void *context, struct menu *menu)
{
    struct terminal_job *job = context;
    struct options options = *job->setup.shared;
    const struct bound_group groups[] = {{&line_options, &options}, {0}};
    char error[LINK_MESSAGE_SIZE];
    if (!read_settings(menu, groups))
        return false;
    if (job->link && !link_configure(job->link, &options.line, error))
        return menu_refuse(menu, menu->current, "%s", error);
    *job->setup.shared = options;
    save_if_asked(job, menu, groups);
    return true;
}

void menus_open_line(void *context)
{
    struct terminal_job *job = context;
    const struct bound_group groups[] = {{&line_options, job->setup.shared}, {0}};
    open_settings(job, "Line settings", groups, accept_line);
}

static const struct {
    enum device device;
    const char *label;
} drives[] = {
    {DEVICE_LEFT_TAPE, "Left tape"}, {DEVICE_RIGHT_TAPE, "Right tape"}, {DEVICE_PRINTER, "Printer"}};

static bool accept_mounts(void *context, struct menu *menu)
{
    struct terminal_job *job = context;
    for (size_t i = 0; i < ARRAY_LENGTH(drives); i++) {
        char path[PATH_MAX];
        char error[REPORT_LIMIT];
        file_prompt_path(menu->fields[i].value, path);
        /* A field holds only the start of a very long name, which must still count as unchanged. */
        if (strncmp(path, mounts_path(&job->mounts, drives[i].device), MENU_VALUE_SIZE - 1) == 0)
            continue;
        const char *use = path[0] ? job->setup.owner.file_conflict(job->setup.owner.context, path) : NULL;
        if (use)
            return menu_refuse(menu, i, "That file is %s; use another name", use);
        if (!path[0])
            mounts_detach(&job->mounts, drives[i].device);
        else if (!mounts_attach(&job->mounts, drives[i].device, path, error))
            return menu_refuse(menu, i, "%s", error);
    }
    return true;
}

void menus_open_mounts(void *context)
{
    struct terminal_job *job = context;
    struct menu *menu = terminal_menu(job->terminal);
    menu_open(menu, "Tapes and printer", accept_mounts, job);
    for (size_t i = 0; i < ARRAY_LENGTH(drives); i++) {
        const char *path = mounts_path(&job->mounts, drives[i].device);
        file_prompt_add(menu, drives[i].label, path, PROMPT_FILE)->when_empty =
            "none: type the name of a file";
    }
}
