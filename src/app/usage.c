#include "app/usage.h"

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

static void print_synopsis(const char *lead, const struct subcommand *subcommand)
{
    printf("%s term2648%s%s%s%s%s\n", lead, subcommand->name[0] ? " " : "", subcommand->name,
           subcommand->groups[0] ? " [OPTION...]" : "", subcommand->operands[0] ? " " : "",
           subcommand->operands);
}

void usage_print(struct invocation *invocation)
{
    const struct subcommand *subcommand = invocation->subcommand;
    const bool is_terminal = subcommand->source == SOURCE_HOST;
    print_synopsis("Usage:", subcommand);
    if (is_terminal)
        puts("       term2648 [OPTION...] -e COMMAND [ARG...]\n"
             "       term2648 SUBCOMMAND [OPTION...] [ARG...]");
    printf("%s.\n", subcommand->summary);
    if (is_terminal) {
        puts("\nSubcommands, each with its own --help:");
        for (size_t i = 1; i < subcommand_count; i++)
            printf("  %-10s%s\n", subcommands[i].name, subcommands[i].summary);
    }

    struct bound_group groups[OPTION_PART_LIMIT];
    const size_t group_count = invocation_groups(invocation, groups);
    for (size_t i = 0; i < group_count; i++) {
        printf("\n%s:\n", groups[i].group->title);
        for (size_t j = 0; j < groups[i].group->count; j++)
            print_option(&groups[i].group->specs[j]);
    }
    putchar('\n');
    print_help_text(printf("  -h, --help"), "show this");
    print_help_text(printf("      --version"), "show the version");
    printf("\nExamples:\n%s", subcommand->examples);
    if (subcommand->source != SOURCE_NONE)
        printf("\nWhile it runs, %s shows the keys. The manual is term2648(1).\n",
               is_terminal ? "F10 (or Ctrl+] then ?)" : "?");
}
