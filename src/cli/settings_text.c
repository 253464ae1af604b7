#include "cli/settings_text.h"

#include "base/decimal.h"
#include "base/lines.h"
#include "base/transcode.h"

#include <ini.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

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

int32_t settings_text_format(const uint8_t *bytes, size_t length)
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
