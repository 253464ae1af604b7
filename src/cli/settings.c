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

static const struct option_spec *spec_in(const struct option_group *group, const struct ini_line *line)
{
    if (line->kind != LINE_SETTING || strcasecmp(line->section, group->title) != 0)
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

static void apply(const struct settings_reading *reading, const struct ini_line *line,
                  const struct option_spec *spec, void *values)
{
    char wanted[OPTION_TEXT_SIZE];
    if (values && !option_parse(spec, values, line->value, wanted))
        report(reading->reporter, REPORT_WARNING, "line %zu: %s takes %s, not '%s'; the line is ignored",
               line->number, spec->name, wanted, line->value);
}

static void read_line(void *context, const struct ini_line *line)
{
    const struct settings_reading *reading = context;
    if (line->kind == LINE_BAD)
        report(reading->reporter, REPORT_WARNING,
               "line %zu: not 'name = value' or '[section]' in at most %d bytes; the line is ignored",
               line->number, SETTINGS_LINE_LIMIT);
    if (line->kind != LINE_SETTING || is_format_line(line))
        return;
    for (size_t i = 0; i < reading->options->count; i++) {
        const struct bound_group *bound = &reading->options->groups[i];
        const struct option_spec *spec = bound->group->is_saved ? spec_in(bound->group, line) : NULL;
        if (spec) {
            apply(reading, line, spec, bound->values);
            return;
        }
    }
    report(reading->reporter, REPORT_WARNING,
           "line %zu: there is no setting '%s' under [%s]; the line is ignored", line->number, line->name,
           line->section);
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

struct settings_update {
    const void *values;
    const struct option_group *group;
    FILE *file;
    bool has_values;
};

static void write_values(struct settings_update *update)
{
    for (size_t i = 0; i < update->group->count; i++) {
        char value[OPTION_TEXT_SIZE];
        option_get(&update->group->specs[i], update->values, value);
        fprintf(update->file, "%s = %s\n", update->group->specs[i].name, value);
    }
    update->has_values = true;
}

static void copy_line(void *context, const struct ini_line *line)
{
    struct settings_update *update = context;
    if (!spec_in(update->group, line))
        fprintf(update->file, "%s\n", line->text);
    if (line->kind == LINE_SECTION && !update->has_values &&
        strcasecmp(line->section, update->group->title) == 0)
        write_values(update);
}

bool settings_text_update(const uint8_t *bytes, size_t length, struct bound_group group, FILE *file)
{
    struct settings_update update = {group.values, group.group, file, false};
    if (settings_text_format(bytes, length) == 0)
        fprintf(file, "[%s]\nformat = %d\n%s", own_section, SETTINGS_FORMAT, length > 0 ? "\n" : "");
    if (!visit_lines(bytes, length, copy_line, &update))
        return false;
    if (!update.has_values) {
        fprintf(file, "\n[%s]\n", group.group->title);
        write_values(&update);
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
};

static bool write_settings(FILE *file, void *context)
{
    const struct saving *saving = context;
    return settings_text_update(saving->old->bytes, saving->old->length, saving->group, file);
}

bool settings_save(struct bound_group group, const struct reporter *reporter)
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
        const int error =
            output_file_replace(settings.path, write_settings, &(struct saving){&settings, group}, NULL)
                .error;
        fault = error != 0 ? output_file_strerror(error) : NULL;
    }
    if (fault)
        report(reporter, REPORT_WARNING, "%s: not saved: %s", settings.path, fault);
    else
        report(reporter, REPORT_NOTICE, "Saved in %s", settings.path);
    return !fault;
}
