#include "app/file_names.h"

#include "app/input.h"
#include "base/decimal.h"
#include "export/format.h"

#include <string.h>
#include <sys/stat.h>

/* Numbers. */

/* Takes what follows a per cent sign, if that is a number's place. Blanks make poor names, so any width pads
 * with zeros. */
static bool take_number(struct slice *pattern, int *width)
{
    struct slice rest = *pattern;
    const struct slice digits = slice_take_digits(&rest);
    if (slice_length(digits) > 2 || !slice_take(&rest, 'd'))
        return false;
    *width = decimal_digits_value(digits);
    *pattern = rest;
    return true;
}

/* Returns whether there was a place for the number. */
static bool expand(struct slice pattern, uint32_t number, struct file_name *name)
{
    bool has_number = false;
    size_t length = 0;
    while (!slice_is_empty(pattern) && length < PATH_MAX) {
        const char character = *pattern.at++;
        int width = 0;
        if (character == '%' && !slice_take(&pattern, '%') && take_number(&pattern, &width)) {
            length +=
                (size_t)snprintf(name->text + length, sizeof name->text - length, "%0*u", width, number);
            has_number = true;
        } else {
            name->text[length++] = character;
        }
    }
    name->text[min_size(length, PATH_MAX)] = '\0';
    return has_number;
}

bool file_name_is_numbered(const struct invocation *invocation, const char *path)
{
    struct file_name name;
    return invocation->subcommand->job->page_count && expand(slice_of(path), 0, &name);
}

struct file_name file_name_of_page(const char *pattern, uint32_t number)
{
    struct file_name name;
    expand(slice_of(pattern), number, &name);
    return name;
}

const char *file_name_find(const struct invocation *invocation, bool has_number)
{
    const struct output_paths *outputs = &invocation->options.outputs;
    for (size_t i = 0; i < outputs->count; i++)
        if (file_name_is_numbered(invocation, outputs->paths[i]) == has_number)
            return outputs->paths[i];
    return NULL;
}

uint32_t file_names_next_free(const struct invocation *invocation, uint32_t number)
{
    const struct output_paths *outputs = &invocation->options.outputs;
    for (bool is_free = false; !is_free;) {
        number++;
        is_free = true;
        for (const char *const *path = outputs->paths; path < outputs->paths + outputs->count; path++)
            is_free &= !file_name_is_numbered(invocation, *path) ||
                       !file_name_is_taken(invocation, file_name_of_page(*path, number).text);
    }
    return number;
}

/* Clashes. */

/* The files that options name, other than -o. */
struct named_files {
    size_t count;
    struct named_file {
        const struct option_spec *spec;
        const char *path;
    } files[COMMAND_LINE_OPTION_LIMIT];
};

static struct named_files list_named_files(const struct option_set *options)
{
    struct named_files list = {0};
    for (const struct bound_group *bound = options->groups; bound < options->groups + options->count;
         bound++) {
        for (size_t i = 0; i < bound->group->count; i++) {
            const struct option_spec *spec = &bound->group->specs[i];
            const char *path = spec->file_use ? *(const char **)((char *)bound->values + spec->offset) : NULL;
            if (path)
                list.files[list.count++] = (struct named_file){spec, path};
        }
    }
    return list;
}

/* What another option uses the file for, or null. */
static const char *use_by_option(const struct invocation *invocation, const char *path, bool only_logs)
{
    const struct named_files list = list_named_files(&invocation->option_set);
    for (const struct named_file *file = list.files; file < list.files + list.count; file++)
        if ((file->spec->is_log || !only_logs) && file->path != path && output_file_is_same(path, file->path))
            return file->spec->file_use;
    return NULL;
}

static bool is_input(const struct invocation *invocation, const char *path)
{
    for (size_t i = 0; i < input_file_count(invocation); i++) {
        const char *input = input_file_path(invocation, i);
        if (output_file_is_same(path, strcmp(input, "-") == 0 ? "/dev/stdin" : input))
            return true;
    }
    return false;
}

/* Whether a file of -o is this one too. It does no harm to write the same thing twice. */
static bool is_other_output(const struct output_paths *outputs, const char *path,
                            const struct export_format *format)
{
    for (size_t i = 0; i < outputs->count; i++)
        if (export_format_of(outputs->paths[i]) != format && output_file_is_same(path, outputs->paths[i]))
            return true;
    return false;
}

const char *file_name_conflict(const struct invocation *invocation, const char *path)
{
    return is_other_output(&invocation->options.outputs, path, NULL) ? "an output of -o"
                                                                     : use_by_option(invocation, path, true);
}

bool file_name_is_taken(const struct invocation *invocation, const char *path)
{
    struct stat file;
    return lstat(path, &file) == 0 || file_name_conflict(invocation, path);
}

/* `format` is null for a log. */
static bool check(const struct invocation *invocation, const char *path, const struct export_format *format,
                  struct messages *messages)
{
    const int error = output_file_check(path);
    const char *use = is_input(invocation, path) ? "the input" : use_by_option(invocation, path, false);
    if (!use && format && is_other_output(&invocation->options.outputs, path, format))
        use = "another output";
    if (use)
        messages_post(messages, REPORT_ERROR, "%s: is %s, and would be lost; use another name", path, use);
    else if (error != 0)
        messages_post(messages, REPORT_ERROR, "%s: cannot be written: %s", path, strerror(error));
    return !use && error == 0;
}

bool file_names_check(const struct invocation *invocation, struct messages *messages)
{
    const struct named_files list = list_named_files(&invocation->option_set);
    for (size_t i = list.count; i-- > 0;)
        if (list.files[i].spec->is_log && !check(invocation, list.files[i].path, NULL, messages))
            return false;
    const struct output_paths *outputs = &invocation->options.outputs;
    const uint32_t number = file_names_next_free(invocation, 0);
    for (size_t i = 0; i < outputs->count; i++) {
        const char *path = outputs->paths[i];
        const struct file_name first = file_name_of_page(path, number);
        if (!check(invocation, file_name_is_numbered(invocation, path) ? first.text : path,
                   export_format_of(path), messages))
            return false;
    }
    return true;
}
