#include "cli/usage.h"

#include <stdio.h>
#include <string.h>

enum { HELP_COLUMN = 28, LINE_WIDTH = 80 };

/* Carries on from `column`, and wraps between words. */
static void print_help_text(int column, const char *text)
{
    if (column + 2 > HELP_COLUMN) {
        putchar('\n');
        column = 0;
    }
    while (*text) {
        int length = (int)strlen(text);
        if (length > LINE_WIDTH - HELP_COLUMN)
            for (length = LINE_WIDTH - HELP_COLUMN; length > 1 && text[length] != ' ';)
                length--;
        printf("%*s%.*s\n", HELP_COLUMN - column, "", length, text);
        text += length + (text[length] == ' ');
        column = 0;
    }
}

static void print_option(const struct option_spec *spec)
{
    int column =
        spec->letter ? printf("  -%c, --%s", spec->letter, spec->name) : printf("      --%s", spec->name);
    if (spec->argument)
        column += printf(" %s", spec->argument);
    for (size_t i = 0; !spec->argument && spec->choices && spec->choices[i]; i++)
        column += printf("%c%s", i == 0 ? ' ' : '|', spec->choices[i]);
    print_help_text(column, spec->help);
}

void usage_print_synopsis(const struct command_syntax *command, const struct option_set *options)
{
    printf("Usage: term2648%s%s%s%s%s\n", command->name[0] ? " " : "", command->name,
           options->count > 0 ? " [OPTION...]" : "", command->operands[0] ? " " : "", command->operands);
    if (command->takes_program)
        puts("       term2648 [OPTION...] -e COMMAND [ARG...]");
    if (!command->name[0])
        puts("       term2648 SUBCOMMAND [OPTION...] [ARG...]");
    printf("%s.\n", command->summary);
}

static void print_names(const struct bound_group *groups, size_t count)
{
    int column = printf("     ");
    for (const struct bound_group *bound = groups; bound < groups + count; bound++) {
        for (const struct option_spec *spec = bound->group->specs;
             spec < bound->group->specs + bound->group->count; spec++) {
            if (column + (int)strlen(spec->name) + (int)strlen(" --") >= LINE_WIDTH)
                column = printf("\n     ") - 1;
            column += printf(" --%s", spec->name);
        }
    }
    putchar('\n');
}

void usage_print_options(const struct command_syntax *command, const struct option_set *options,
                         size_t own_count)
{
    for (size_t i = 0; i < own_count; i++) {
        const struct option_group *group = options->groups[i].group;
        if (i == 0 || strcmp(group->title, options->groups[i - 1].group->title) != 0)
            printf("\n%s:\n", group->title);
        for (size_t j = 0; j < group->count; j++)
            print_option(&group->specs[j]);
    }
    if (own_count < options->count) {
        printf("\n%s:\n", command->borrowed_title);
        print_names(options->groups + own_count, options->count - own_count);
    }
    putchar('\n');
    print_help_text(printf("  -h, --help"), "show this");
    print_help_text(printf("      --version"), "show the version");
    printf("\nExamples:\n%s", command->examples);
}
