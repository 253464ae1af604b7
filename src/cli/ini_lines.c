#include "cli/ini_lines.h"

#include "base/lines.h"
#include "base/transcode.h"

#include <ini.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
    char excerpt[2 * INI_LINE_LIMIT + 16];
    snprintf(excerpt, sizeof excerpt, "[%s]\n%s\n=\n", line->section, text);
    if (strlen(text) > INI_LINE_LIMIT || ini_parse_string(excerpt, note_setting, line) != 0)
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

bool ini_visit_lines(const uint8_t *bytes, size_t length, ini_visitor *visit, void *context)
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
