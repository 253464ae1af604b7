/* Copies doc/sequences.md from standard input, with its table made anew from the command tables. */
#include "terminal/dispatch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char table_head[] = "| Sequence | Family | Meaning | Notes |\n";

static void print_cell(const char *text)
{
    for (; *text; text++)
        printf(*text == '|' ? "\\%c" : "%c", *text);
}

static void print_row(const struct family *family, char letter, size_t numbers, const char *meaning,
                      unsigned flags)
{
    static const char *const notes[] = {"unconfirmed", "needs trust", "ours"}; /* by their bits */
    char spelt[2 * PARAMETER_LIMIT + 1] = "", name[SEQUENCE_NAME_SIZE];
    if (numbers > 0)
        snprintf(spelt, sizeof spelt, "%.*s", (int)(2 * numbers - 1), "n,n,n,n,n,n,n,n");
    trace_spell(name, family->introducer, family->group, spelt,
                (uint8_t)(family->group && letter >= '`' ? letter - ('a' - 'A') : letter));
    fputs(strchr(name, '`') ? "| `` " : "| `", stdout);
    print_cell(name);
    printf("%s | %s | ", strchr(name, '`') ? " ``" : "`", family->name);
    print_cell(meaning);
    fputs(" |", stdout);
    for (size_t bit = 0; bit < ARRAY_LENGTH(notes); bit++)
        if (flags >> bit & 1)
            printf(flags >> (bit + 1) ? " %s," : " %s", notes[bit]);
    puts(" |");
}

static void print_family(const struct family *family)
{
    for (size_t i = 0; i < family->action_count; i++)
        print_row(family, family->actions[i].letter, 0, family->actions[i].meaning, family->actions[i].flags);
    for (size_t i = 0; i < family->command_count; i++) {
        const struct family_command *command = &family->commands[i];
        print_row(family, command->letter, command->parameter_count, command->meaning, command->flags);
    }
}

/* The text terminal, which is asked last, is listed first. */
static void print_table(void)
{
    printf("%s|---|---|---|---|\n", table_head);
    for (size_t m = 0; m < MODULE_COUNT; m++) {
        const struct terminal_module *module = terminal_modules[(m + MODULE_COUNT - 1) % MODULE_COUNT];
        for (size_t f = 0; f < module->family_count; f++)
            print_family(module->families[f]);
    }
}

int main(void)
{
    bool is_in_table = false, has_table = false;
    for (char line[4096]; fgets(line, sizeof line, stdin);) {
        if (strcmp(line, table_head) == 0) {
            print_table();
            is_in_table = has_table = true;
        }
        is_in_table &= line[0] == '|';
        if (!is_in_table)
            fputs(line, stdout);
    }
    return has_table && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
