#include "cli/command_line.h"

#include "base/report.h"
#include "cli/diagnostic.h"

#include <getopt.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { ENTRY_LIMIT = COMMAND_LINE_OPTION_LIMIT, MATCH_LIMIT = 12, NAME_SIZE = 32 };

/* What getopt_long returns, beside letters. */
enum { FOUND_OPERAND = 1, FOUND_VERSION = 0x100, FOUND_FIRST_ENTRY };

struct entry {
    const struct option_spec *spec;
    void *values;
    const char *implied; /* the value that a flag stands for */
    char name[NAME_SIZE];
};

struct grammar {
    size_t count;
    struct entry entries[ENTRY_LIMIT];
    struct option long_options[ENTRY_LIMIT + 3];
    char letters[2 * ENTRY_LIMIT + 8];
};

enum command_line_result command_line_refuse(const struct command_syntax *command, const char *format, ...)
{
    char cause[REPORT_LIMIT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    const char *name = command->name;
    diagnostic_print("%s; see 'term2648 %s%s--help'", cause, name, name[0] ? " " : "");
    return COMMAND_LINE_WRONG;
}

static void add_entry(struct grammar *grammar, struct entry entry, const char *prefix, const char *name)
{
    if (grammar->count == ENTRY_LIMIT)
        return;
    const size_t i = grammar->count++;
    grammar->entries[i] = entry;
    snprintf(grammar->entries[i].name, NAME_SIZE, "%s%s", prefix, name);
    grammar->long_options[i] =
        (struct option){grammar->entries[i].name, entry.implied ? no_argument : required_argument, NULL,
                        FOUND_FIRST_ENTRY + (int)i};
}

static void add_option(struct grammar *grammar, const struct option_spec *spec, void *values)
{
    const bool is_flag = spec->kind == OPTION_FLAG;
    add_entry(grammar, (struct entry){spec, values, .implied = is_flag ? "yes" : NULL}, "", spec->name);
    /* Every flag has an opposite, to override the settings file. */
    const bool is_negative = strncmp(spec->name, "no-", 3) == 0;
    if (is_flag)
        add_entry(grammar, (struct entry){spec, values, .implied = "no"}, is_negative ? "" : "no-",
                  is_negative ? spec->name + 3 : spec->name);
    if (spec->letter) {
        const size_t used = strlen(grammar->letters);
        snprintf(grammar->letters + used, sizeof grammar->letters - used, "%c%s", spec->letter,
                 is_flag ? "" : ":");
    }
}

static void build_grammar(struct grammar *grammar, const struct command_syntax *command,
                          const struct option_set *options)
{
    /* "-" has operands returned in their order, and ":" tells a missing value from an unknown option. */
    snprintf(grammar->letters, sizeof grammar->letters, "-:h%s", command->takes_program ? "e:" : "");
    for (const struct bound_group *bound = options->groups; bound < options->groups + options->count; bound++)
        for (size_t i = 0; i < bound->group->count; i++)
            add_option(grammar, &bound->group->specs[i], bound->values);
    grammar->long_options[grammar->count] = (struct option){"help", no_argument, NULL, 'h'};
    grammar->long_options[grammar->count + 1] = (struct option){"version", no_argument, NULL, FOUND_VERSION};
}

static const struct entry *find_entry(const struct grammar *grammar, int found)
{
    for (size_t i = 0; i < grammar->count; i++)
        if (found == FOUND_FIRST_ENTRY + (int)i || (found != 0 && found == grammar->entries[i].spec->letter))
            return &grammar->entries[i];
    return NULL;
}

/* The release that added an option, or RELEASE_COUNT for a newer one. */
static size_t find_release(const struct command_syntax *command, const struct grammar *grammar, size_t index)
{
    if (index >= grammar->count) /* --help and --version */
        return 0;
    char word[NAME_SIZE + 2];
    snprintf(word, sizeof word, " %s ", grammar->entries[index].spec->name);
    for (size_t release = 0; release < RELEASE_COUNT; release++)
        if (command->released_options[release] && strstr(command->released_options[release], word))
            return release;
    return RELEASE_COUNT;
}

/* The option that an abbreviation meant when it first had a meaning, or null. A whole name always means
 * itself. */
static const struct option *find_first_meaning(const struct command_syntax *command,
                                               const struct grammar *grammar, const char *as_typed)
{
    if (!as_typed || strncmp(as_typed, "--", 2) != 0)
        return NULL;
    const char *start = as_typed + 2;
    const size_t length = strcspn(start, "=");
    const struct option *match = NULL;
    size_t oldest = RELEASE_COUNT;
    for (size_t i = 0; grammar->long_options[i].name; i++) {
        const struct option *option = &grammar->long_options[i];
        if (strncmp(option->name, start, length) != 0)
            continue;
        if (option->name[length] == '\0')
            return NULL;
        const size_t release = find_release(command, grammar, i);
        if (release <= oldest) {
            match = release < oldest ? option : NULL;
            oldest = release;
        }
    }
    return match;
}

static int next_option(const struct command_syntax *command, const struct grammar *grammar, int argc,
                       char **argv)
{
    const struct option *meaning = find_first_meaning(command, grammar, argv[optind]);
    const struct option only[2] = {meaning ? *meaning : (struct option){0}};
    return getopt_long(argc, argv, grammar->letters, meaning ? only : grammar->long_options, NULL);
}

/* getopt_long takes any unique start of a name, and gives the same error for several matches as for none. */
static enum command_line_result refuse_unknown(const struct command_syntax *command,
                                               const struct grammar *grammar, const char *as_typed)
{
    const size_t length = strcspn(as_typed, "=");
    const bool is_long = length > 2 && as_typed[1] == '-';
    char matches[MATCH_LIMIT * (NAME_SIZE + 4) + sizeof " and more"] = "";
    size_t count = 0;
    for (const struct option *option = grammar->long_options; is_long && option->name; option++) {
        const size_t used = strlen(matches);
        if (strncmp(option->name, as_typed + 2, length - 2) != 0)
            continue;
        if (++count <= MATCH_LIMIT)
            snprintf(matches + used, sizeof matches - used, "%s--%s", used > 0 ? ", " : "", option->name);
        else if (count == MATCH_LIMIT + 1)
            snprintf(matches + used, sizeof matches - used, " and more");
    }
    if (matches[0])
        return command_line_refuse(command, "%.*s is ambiguous: it could be %s", (int)length, as_typed,
                                   matches);
    return command_line_refuse(command, "there is no option %s", as_typed);
}

static enum command_line_result take_option(const struct command_syntax *command,
                                            const struct grammar *grammar, int found, const char *as_typed)
{
    if (found == 'h' || found == FOUND_VERSION)
        return found == 'h' ? COMMAND_LINE_HELP : COMMAND_LINE_VERSION;
    if (found == ':')
        return command_line_refuse(command, "%s needs a value", as_typed);
    const struct entry *entry = find_entry(grammar, found);
    if (!entry && find_entry(grammar, optopt))
        return command_line_refuse(command, "--%s takes no value", find_entry(grammar, optopt)->name);
    if (!entry)
        return refuse_unknown(command, grammar, as_typed);
    char wanted[OPTION_TEXT_SIZE];
    if (!option_parse(entry->spec, entry->values, entry->implied ? entry->implied : optarg, wanted))
        return command_line_refuse(command, "--%s takes %s, not '%s'", entry->name, wanted, optarg);
    return COMMAND_LINE_RUN;
}

bool arguments_have(const struct arguments *arguments, const struct option_spec *spec)
{
    for (size_t i = 0; i < arguments->given_count; i++)
        if (arguments->given[i] == spec)
            return true;
    return false;
}

enum command_line_result command_line_read(const struct command_syntax *command,
                                           const struct option_set *options, int argc, char **argv,
                                           struct arguments *arguments)
{
    struct grammar grammar = {0};
    build_grammar(&grammar, command, options);
    *arguments = (struct arguments){.operands = argv};
    while (!arguments->program) {
        const char *as_typed = argv[optind];
        const int found = next_option(command, &grammar, argc, argv);
        if (found == -1)
            break;
        if (found == FOUND_OPERAND) {
            arguments->operands[arguments->operand_count++] = optarg;
        } else if (found == 'e') {
            arguments->program = &argv[optind - 1];
            arguments->program[0] = optarg;
        } else {
            const enum command_line_result result = take_option(command, &grammar, found, as_typed);
            if (result != COMMAND_LINE_RUN)
                return result;
            const struct option_spec *spec = find_entry(&grammar, found)->spec;
            if (!arguments_have(arguments, spec))
                arguments->given[arguments->given_count++] = spec;
        }
    }
    for (int i = optind; !arguments->program && i < argc; i++) /* those after "--" */
        arguments->operands[arguments->operand_count++] = argv[i];
    return COMMAND_LINE_RUN;
}
