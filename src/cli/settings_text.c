#include "cli/settings_text.h"

#include "base/decimal.h"
#include "base/path.h"
#include "cli/ini_lines.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char own_section[] = "term2648";

static bool is_format_line(const struct ini_line *line)
{
    return line->kind == LINE_SETTING && strcasecmp(line->section, own_section) == 0 &&
           strcasecmp(line->name, "format") == 0;
}

/* The name of the profile that the line is in, or null. */
static const char *profile_of(const struct ini_line *line)
{
    static const char word[] = "profile ";
    if (strncasecmp(line->section, word, sizeof word - 1) != 0)
        return NULL;
    const char *name = line->section + sizeof word - 1;
    return name + strspn(name, " ");
}

/* Whether the line is in the profile or, if that is null, in the group's own section. */
static bool is_in_section(const struct ini_line *line, const struct option_group *group, const char *profile)
{
    if (profile)
        return profile_of(line) && strcasecmp(profile_of(line), profile) == 0;
    return strcasecmp(line->section, group->title) == 0;
}

static const struct option_spec *spec_in(const struct option_group *group, const char *profile,
                                         const struct ini_line *line)
{
    if (line->kind != LINE_SETTING || !is_in_section(line, group, profile))
        return NULL;
    for (size_t i = 0; i < group->count; i++)
        if (strcasecmp(line->name, group->specs[i].name) == 0)
            return &group->specs[i];
    return NULL;
}

static void note_format(void *format, const struct ini_line *line)
{
    struct slice value = slice_of(line->value);
    if (is_format_line(line))
        *(int32_t *)format = decimal_digits_value(slice_take_digits(&value));
}

int32_t settings_text_format(const uint8_t *bytes, size_t length)
{
    int32_t format = 0;
    ini_visit_lines(bytes, length, note_format, &format);
    return format;
}

struct settings_reading {
    const struct option_set *options;
    const struct reporter *reporter;
};

static void apply(const struct reporter *reporter, const struct ini_line *line,
                  const struct option_spec *spec, void *values, const char *value)
{
    char wanted[OPTION_TEXT_SIZE];
    if (values && !option_parse(spec, values, value, wanted))
        report(reporter, REPORT_WARNING, "line %zu: %s takes %s, not '%s'; the line is ignored", line->number,
               spec->name, wanted, value);
}

static void report_unknown(const struct reporter *reporter, const struct ini_line *line)
{
    report(reporter, REPORT_WARNING, "line %zu: there is no setting '%s' under [%s]; the line is ignored",
           line->number, line->name, line->section);
}

static void read_line(void *context, const struct ini_line *line)
{
    const struct settings_reading *reading = context;
    if (line->kind == LINE_BAD)
        report(reading->reporter, REPORT_WARNING,
               "line %zu: not 'name = value' or '[section]' in at most %d bytes; the line is ignored",
               line->number, INI_LINE_LIMIT);
    if (line->kind != LINE_SETTING || is_format_line(line) || profile_of(line))
        return;
    for (size_t i = 0; i < reading->options->count; i++) {
        const struct bound_group *bound = &reading->options->groups[i];
        const struct option_spec *spec = bound->group->is_saved ? spec_in(bound->group, NULL, line) : NULL;
        if (spec) {
            apply(reading->reporter, line, spec, bound->values, line->value);
            return;
        }
    }
    report_unknown(reading->reporter, line);
}

void settings_text_read(const uint8_t *bytes, size_t length, const struct option_set *options,
                        const struct reporter *reporter)
{
    const int32_t format = settings_text_format(bytes, length);
    if (format > SETTINGS_FORMAT)
        report(reporter, REPORT_WARNING,
               "its format, %d, is of a later term2648; what this one knows is used", format);
    if (!ini_visit_lines(bytes, length, read_line, &(struct settings_reading){options, reporter}))
        report(reporter, REPORT_WARNING, "there is no memory to read it");
}

/* Profiles. */

struct profile_reading {
    struct profile *profile;
    const struct reporter *reporter;
    bool is_found;
    char names[REPORT_LIMIT / 2]; /* of the others */
};

/* A copy that lasts, with ~/ expanded. Null if there is no room. */
static char *keep_value(struct profile *profile, const char *value)
{
    char *copy = profile->text + profile->text_length;
    const size_t room = sizeof profile->text - profile->text_length;
    const size_t length = path_expand_home(copy, room, value, getenv("HOME"));
    if (length >= room)
        return NULL;
    profile->text_length += length + 1;
    return copy;
}

static void read_profile_setting(const struct profile_reading *reading, const struct ini_line *line)
{
    struct profile *profile = reading->profile;
    char *value = keep_value(profile, line->value);
    if (!value) {
        report(reading->reporter, REPORT_WARNING, "line %zu: the profile is too long; the line is ignored",
               line->number);
        return;
    }
    if (strcasecmp(line->name, "device") == 0) {
        profile->device = value[0] ? value : NULL;
        return;
    }
    for (size_t i = 0; i < profile->options->count; i++) {
        const struct bound_group *bound = &profile->options->groups[i];
        const struct option_spec *spec = spec_in(bound->group, profile->name, line);
        if (!spec || strcmp(spec->name, "profile") == 0)
            continue;
        profile->names_format |= spec->names_format;
        if (!arguments_have(profile->arguments, spec))
            apply(reading->reporter, line, spec, bound->values, value);
        return;
    }
    if (!profile->skips_unknown)
        report_unknown(reading->reporter, line);
}

static void read_profile_line(void *context, const struct ini_line *line)
{
    struct profile_reading *reading = context;
    const size_t used = strlen(reading->names);
    const char *name = profile_of(line);
    if (!name)
        return;
    if (strcasecmp(name, reading->profile->name) == 0) {
        reading->is_found = true;
        if (line->kind == LINE_SETTING)
            read_profile_setting(reading, line);
    } else if (line->kind == LINE_SECTION) {
        snprintf(reading->names + used, sizeof reading->names - used, "%s%s", used > 0 ? ", " : "", name);
    }
}

bool settings_text_read_profile(const uint8_t *bytes, size_t length, struct profile *profile,
                                const struct reporter *reporter)
{
    struct profile_reading reading = {.profile = profile, .reporter = reporter};
    if (!ini_visit_lines(bytes, length, read_profile_line, &reading))
        report(reporter, REPORT_ERROR, "there is no memory to read it");
    else if (!reading.is_found && reading.names[0])
        report(reporter, REPORT_ERROR, "there is no profile '%s'; it has %s", profile->name, reading.names);
    else if (!reading.is_found)
        report(reporter, REPORT_ERROR, "there is no profile '%s', nor any other; add a section [profile %s]",
               profile->name, profile->name);
    return reading.is_found;
}

/* Saving. */

/* A file stays in format 1, which every release can save, until it needs more. */
static bool is_in_format_1(const char *name, const char *value)
{
    static const char *const names[] = {
        "scale",        "phosphor",   "host",       "trust-host",      "model",     "tek",
        "local-echo",   "block-mode", "page-mode",  "return-is-enter", "backspace", "return",
        "newline-on",   "baud",       "databits",   "parity",          "stopbits",  "flow",
        "no-reconnect", "char-delay", "line-delay", "send-newline",
    };
    for (size_t i = 0; i < ARRAY_LENGTH(names); i++)
        if (strcmp(name, names[i]) == 0)
            return strcmp(value, "auto") != 0 || strcmp(name, "stopbits") == 0;
    return false;
}

struct settings_update {
    struct bound_group bound;
    const char *profile;
    FILE *file;
    int32_t new_format; /* 0 to leave it */
    bool has_values;
};

/* Returns the format that they need, or 0 if there are none. With a null file nothing is written. A profile
 * gets every value, since it must override the other sections. */
static int32_t write_values(const struct settings_update *update, FILE *file)
{
    const struct option_group *group = update->bound.group;
    int32_t format = 0;
    for (const struct option_spec *spec = group->specs; spec < group->specs + group->count; spec++) {
        char value[OPTION_TEXT_SIZE], usual[OPTION_TEXT_SIZE];
        option_get(spec, update->bound.values, value);
        option_get(spec, group->defaults, usual);
        const bool is_old = !update->profile && is_in_format_1(spec->name, value);
        if (!is_old && !update->profile && strcmp(value, usual) == 0)
            continue;
        format = max_i32(format, is_old ? 1 : SETTINGS_FORMAT);
        if (file)
            fprintf(file, "%s = %s\n", spec->name, value);
    }
    return format;
}

static void copy_line(void *context, const struct ini_line *line)
{
    struct settings_update *update = context;
    if (update->new_format != 0 && is_format_line(line))
        fprintf(update->file, "format = %d\n", update->new_format);
    else if (!spec_in(update->bound.group, update->profile, line))
        fprintf(update->file, "%s\n", line->text);
    if (line->kind == LINE_SECTION && !update->has_values &&
        is_in_section(line, update->bound.group, update->profile)) {
        write_values(update, update->file);
        update->has_values = true;
    }
}

bool settings_text_update(const uint8_t *bytes, size_t length, struct bound_group group, const char *profile,
                          FILE *file)
{
    struct settings_update update = {.bound = group, .profile = profile, .file = file};
    const int32_t old_format = settings_text_format(bytes, length), format = write_values(&update, NULL);
    if (old_format == 0)
        fprintf(file, "[%s]\nformat = %d\n%s", own_section, max_i32(format, 1), length > 0 ? "\n" : "");
    else if (format > old_format)
        update.new_format = format;
    if (!ini_visit_lines(bytes, length, copy_line, &update))
        return false;
    if (!update.has_values && format != 0) {
        fprintf(file, "\n[%s%s]\n", profile ? "profile " : "", profile ? profile : group.group->title);
        write_values(&update, file);
    }
    return true;
}
