#include "cli/settings.h"

#include "base/decimal.h"
#include "base/lines.h"
#include "base/transcode.h"
#include "cli/diagnostic.h"
#include "export/output_file.h"

#include <errno.h>
#include <ini.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static const char own_section[] = "term2648";

enum line_kind { LINE_OTHER, LINE_SECTION, LINE_SETTING, LINE_BAD };

struct ini_line {
    size_t number;
    const char *text;
    enum line_kind kind;
    char section[SETTINGS_LINE_LIMIT + 1], name[SETTINGS_LINE_LIMIT + 1], value[SETTINGS_LINE_LIMIT + 1];
};

typedef void line_visitor(void *context, const struct ini_line *line);

static int note_setting(void *context, const char *section, const char *name, const char *value)
{
    struct ini_line *line = context;
    snprintf(line->section, sizeof line->section, "%s", section);
    if (name[0]) {
        line->kind = LINE_SETTING;
        snprintf(line->name, sizeof line->name, "%s", name);
        const int length = (int)strlen(value);
        const int quote = length >= 2 && strchr("\"'", value[0]) && value[length - 1] == value[0] ? 1 : 0;
        snprintf(line->value, sizeof line->value, "%.*s", length - 2 * quote, value + quote);
    }
    return 1;
}

/* inih names only the first bad line of a file, so it is given one line at a time: after the section so
 * far, and before a nameless setting that shows which section is then in force. */
static void classify(struct ini_line *line)
{
    const char *text = line->text + strspn(line->text, " \t");
    line->kind = text[0] == '[' ? LINE_SECTION : LINE_OTHER;
    if (text[0] == '#' || text[0] == ';')
        return;
    char excerpt[2 * SETTINGS_LINE_LIMIT + 16];
    snprintf(excerpt, sizeof excerpt, "[%s]\n%s\n=\n", line->section, text);
    if (strlen(text) > SETTINGS_LINE_LIMIT || ini_parse_string(excerpt, note_setting, line) != 0)
        line->kind = LINE_BAD;
}

static void append_text(void *file, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++)
        fputc(text[i] ? text[i] : '?', file);
}

/* To be freed. Null when memory runs out. */
static char *decode(const uint8_t *bytes, size_t length)
{
    char *text = NULL;
    size_t text_length = 0;
    FILE *file = open_memstream(&text, &text_length);
    struct transcoder *transcoder = file ? transcoder_create(append_text, file) : NULL;
    if (transcoder) {
        transcoder_feed(transcoder, bytes, length);
        transcoder_finish(transcoder);
        transcoder_destroy(transcoder);
    }
    if (file && fclose(file) == 0 && transcoder)
        return text;
    free(text);
    return NULL;
}

static bool visit_lines(const uint8_t *bytes, size_t length, line_visitor *visit, void *context)
{
    char *text = decode(bytes, length);
    if (!text)
        return false;
    struct ini_line line = {0};
    struct line_splitter splitter = {0};
    for (struct slice rest = slice_of(text); !slice_is_empty(rest);) {
        const struct slice found = line_splitter_take(&splitter, &rest).text;
        text[found.end - text] = '\0';
        line.number++;
        line.text = found.at;
        classify(&line);
        visit(context, &line);
    }
    free(text);
    return true;
}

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

/* The format that the text says it has. */
static int32_t settings_text_format(const uint8_t *bytes, size_t length)
{
    int32_t format = 0;
    visit_lines(bytes, length, note_format, &format);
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
               line->number, SETTINGS_LINE_LIMIT);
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
    if (!visit_lines(bytes, length, read_line, &(struct settings_reading){options, reporter}))
        report(reporter, REPORT_WARNING, "there is no memory to read it");
}

/* Profiles. */

struct profile_reading {
    struct profile *profile;
    const struct reporter *reporter;
    bool is_found;
    char names[REPORT_LIMIT / 2]; /* of the others */
};

/* A copy that lasts, with ~/ expanded as a shell would. Null if there is no room. */
static char *keep_value(struct profile *profile, const char *value)
{
    const char *home = strncmp(value, "~/", 2) == 0 ? getenv("HOME") : NULL;
    char *copy = profile->text + profile->text_length;
    const size_t room = sizeof profile->text - profile->text_length;
    const size_t length = (size_t)snprintf(copy, room, "%s%s", home ? home : "", value + (home ? 1 : 0));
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
    if (!visit_lines(bytes, length, read_profile_line, &reading))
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
    if (!visit_lines(bytes, length, copy_line, &update))
        return false;
    if (!update.has_values && format != 0) {
        fprintf(file, "\n[%s%s]\n", profile ? "profile " : "", profile ? profile : group.group->title);
        write_values(&update, file);
    }
    return true;
}

/* The file. */

struct settings_file {
    char path[PATH_MAX];
    size_t length;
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
    settings->length = 0;
    FILE *file = fopen(settings->path, "re");
    if (!file)
        return errno == ENOENT || errno == ENOTDIR ? NULL : strerror(errno);
    settings->length = fread(settings->bytes, 1, sizeof settings->bytes, file);
    const char *fault = ferror(file) ? strerror(errno) : NULL;
    fclose(file);
    return settings->length > SETTINGS_SIZE_LIMIT ? "it is larger than 64 KiB" : fault;
}

static void print_fault(void *path, enum severity severity, const char *message)
{
    (void)severity;
    diagnostic_print("%s: %s", (const char *)path, message);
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
                           &(struct reporter){print_fault, settings.path});
}

bool settings_load_profile(struct profile *profile)
{
    struct settings_file settings;
    if (!find_path(settings.path) || read_whole(&settings)) {
        diagnostic_print("there is no profile '%s', since the settings file cannot be read", profile->name);
        return false;
    }
    return settings_text_read_profile(settings.bytes, settings.length, profile,
                                      &(struct reporter){print_fault, settings.path});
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
