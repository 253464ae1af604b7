#include "cli/settings.h"

#include "cli/diagnostic.h"
#include "export/output_file.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { NAMED_FAULT_LIMIT = 20 };

struct settings_file {
    char path[PATH_MAX];
    size_t length, fault_count;
    uint8_t bytes[SETTINGS_SIZE_LIMIT + 1];
};

static bool find_path(char path[PATH_MAX])
{
    const char *directory = getenv("XDG_CONFIG_HOME");
    const bool is_set = directory && directory[0] == '/';
    if (!is_set)
        directory = getenv("HOME");
    return directory && directory[0] &&
           snprintf(path, PATH_MAX, "%s%s/term2648/settings.ini", directory, is_set ? "" : "/.config") <
               PATH_MAX;
}

/* Returns null, or why it cannot be read. A missing file is an empty one. */
static const char *read_whole(struct settings_file *settings)
{
    settings->length = settings->fault_count = 0;
    FILE *file = fopen(settings->path, "re");
    if (!file)
        return errno == ENOENT || errno == ENOTDIR ? NULL : strerror(errno);
    settings->length = fread(settings->bytes, 1, sizeof settings->bytes, file);
    const char *fault = ferror(file) ? strerror(errno) : NULL;
    fclose(file);
    return settings->length > SETTINGS_SIZE_LIMIT ? "it is larger than 64 KiB" : fault;
}

static void print_fault(void *context, enum severity severity, const char *message)
{
    struct settings_file *settings = context;
    if (severity == REPORT_ERROR || ++settings->fault_count <= NAMED_FAULT_LIMIT)
        diagnostic_print("%s: %s", settings->path, message);
    else if (settings->fault_count == NAMED_FAULT_LIMIT + 1)
        diagnostic_print("%s: more bad lines are ignored", settings->path);
}

void settings_load(const struct option_set *options)
{
    struct settings_file settings;
    if (!find_path(settings.path))
        return;
    const char *fault = read_whole(&settings);
    if (fault)
        diagnostic_print("%s: cannot be read: %s; no saved setting is used", settings.path, fault);
    else if (settings.length > 0)
        settings_text_read(settings.bytes, settings.length, options,
                           &(struct reporter){print_fault, &settings});
}

bool settings_load_profile(struct profile *profile)
{
    struct settings_file settings;
    if (!find_path(settings.path) || read_whole(&settings)) {
        diagnostic_print("there is no profile '%s', since the settings file cannot be read", profile->name);
        return false;
    }
    return settings_text_read_profile(settings.bytes, settings.length, profile,
                                      &(struct reporter){print_fault, &settings});
}

/* A failure shows when the file is written. */
static void make_directories(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
}

struct saving {
    const struct settings_file *old;
    struct bound_group group;
    const char *profile;
};

static bool write_settings(FILE *file, void *context)
{
    const struct saving *saving = context;
    return settings_text_update(saving->old->bytes, saving->old->length, saving->group, saving->profile,
                                file);
}

bool settings_save(struct bound_group group, const char *profile, const struct reporter *reporter)
{
    struct settings_file settings;
    if (!find_path(settings.path)) {
        report(reporter, REPORT_WARNING, "The settings are not saved: set HOME or XDG_CONFIG_HOME");
        return false;
    }
    const char *fault = read_whole(&settings);
    if (!fault && settings_text_format(settings.bytes, settings.length) > SETTINGS_FORMAT)
        fault = "a later term2648 wrote it; save with that one";
    if (!fault) {
        make_directories(settings.path);
        const int error = output_file_replace(settings.path, write_settings,
                                              &(struct saving){&settings, group, profile}, NULL)
                              .error;
        fault = error != 0 ? output_file_strerror(error) : NULL;
    }
    if (fault)
        report(reporter, REPORT_WARNING, "%s: not saved: %s", settings.path, fault);
    else if (profile)
        report(reporter, REPORT_NOTICE, "Saved in the profile %s of %s", profile, settings.path);
    else
        report(reporter, REPORT_NOTICE, "Saved in %s", settings.path);
    return !fault;
}
