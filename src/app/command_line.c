#include "app/command_line.h"

#include "app/messages.h"

#include <getopt.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { ENTRY_LIMIT = 128, NAME_SIZE = 32 };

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

static enum command_line_result wrong(const struct invocation *invocation, const char *format, ...)
    PRINTF_LIKE(2);

static enum command_line_result wrong(const struct invocation *invocation, const char *format, ...)
{
    char cause[REPORT_LIMIT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    const char *name = invocation->subcommand->name;
    complain("%s; see 'term2648 %s%s--help'", cause, name, name[0] ? " " : "");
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

static void build_grammar(struct grammar *grammar, struct invocation *invocation)
{
    /* "-" has operands returned in their order, and ":" tells a missing value from an unknown option. */
    snprintf(grammar->letters, sizeof grammar->letters, "-:h%s",
             invocation->subcommand->source == SOURCE_HOST ? "e:" : "");
    struct bound_group groups[OPTION_PART_LIMIT];
    const size_t group_count = invocation_groups(invocation, groups);
    for (size_t i = 0; i < group_count; i++)
        for (size_t j = 0; j < groups[i].group->count; j++)
            add_option(grammar, &groups[i].group->specs[j], groups[i].values);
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

static enum command_line_result take_option(struct invocation *invocation, const struct grammar *grammar,
                                            int found, const char *as_typed)
{
    if (found == 'h' || found == FOUND_VERSION)
        return found == 'h' ? COMMAND_LINE_HELP : COMMAND_LINE_VERSION;
    if (found == ':')
        return wrong(invocation, "%s needs a value", as_typed);
    const struct entry *entry = find_entry(grammar, found);
    if (!entry && find_entry(grammar, optopt))
        return wrong(invocation, "--%s takes no value", find_entry(grammar, optopt)->name);
    if (!entry)
        return wrong(invocation, "there is no option %s", as_typed);
    char wanted[OPTION_TEXT_SIZE];
    if (!option_set(entry->spec, entry->values, entry->implied ? entry->implied : optarg, wanted))
        return wrong(invocation, "--%s takes %s, not '%s'", entry->name, wanted, optarg);
    return COMMAND_LINE_RUN;
}

static enum command_line_result check_whole(const struct invocation *invocation)
{
    const struct subcommand *subcommand = invocation->subcommand;
    const size_t limit = invocation->program ? 0 : subcommand->operand_limit;
    if (subcommand->source == SOURCE_HOST && invocation->operand_count > 0 &&
        subcommand_named(invocation->operands[0]))
        return wrong(invocation, "'%s' must come before the options", invocation->operands[0]);
    if (invocation->operand_count > limit)
        return wrong(invocation, "'%s' is one argument too many", invocation->operands[limit]);
    const struct job_type *job = subcommand->job;
    const char *fault = job && job->check_options ? job->check_options(invocation->job_options) : NULL;
    return fault ? wrong(invocation, "%s", fault) : COMMAND_LINE_RUN;
}

enum command_line_result command_line_read(struct invocation *invocation, int count, char **arguments)
{
    struct grammar grammar = {0};
    build_grammar(&grammar, invocation);
    invocation->operands = arguments;
    while (!invocation->program) {
        const char *as_typed = arguments[optind];
        const int found = getopt_long(count, arguments, grammar.letters, grammar.long_options, NULL);
        if (found == -1)
            break;
        if (found == FOUND_OPERAND) {
            invocation->operands[invocation->operand_count++] = optarg;
        } else if (found == 'e') {
            invocation->program = &arguments[optind - 1];
            invocation->program[0] = optarg;
        } else {
            const enum command_line_result result = take_option(invocation, &grammar, found, as_typed);
            if (result != COMMAND_LINE_RUN)
                return result;
        }
    }
    for (int i = optind; !invocation->program && i < count; i++) /* those after "--" */
        invocation->operands[invocation->operand_count++] = arguments[i];
    return check_whole(invocation);
}
