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

static void print_row(const struct family *family, char letter, const char *numbers, const char *meaning,
                      unsigned flags)
{
    static const char *const notes[] = {"unconfirmed", "needs trust", "ours", "clashes"}; /* by their bits */
    char spelt[NUMBER_TEXT_SIZE + 1], name[SEQUENCE_NAME_SIZE];
    const bool is_ansi = family->introducer == '[',
               has_intermediate = is_ansi && family->group && family->group < '0';
    if (flags & IS_PREFIX)
        return;
    snprintf(spelt, sizeof spelt, "%s%.*s", numbers, has_intermediate, &family->group);
    trace_spell(name, family->introducer, (char)(has_intermediate ? 0 : family->group), spelt,
                (uint8_t)(family->group && !is_ansi && letter >= '`' ? letter - ('a' - 'A') : letter));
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
    char numbers[NUMBER_TEXT_SIZE];
    for (size_t i = 0; i < family->action_count; i++)
        print_row(family, family->actions[i].letter, "", family->actions[i].meaning,
                  family->actions[i].flags);
    for (size_t i = 0; i < family->command_count; i++) {
        const struct family_command *command = &family->commands[i];
        snprintf(numbers, sizeof numbers, "%.*s", max_i32(2 * command->parameter_count - 1, 0),
                 family->introducer == '[' ? "n;n" : "n,n,n,n,n,n,n,n");
        print_row(family, command->letter, numbers, command->meaning, command->flags);
    }
    for (size_t i = 0; i < family->mode_count; i++) {
        snprintf(numbers, sizeof numbers, "%d", family->modes[i].number);
        print_row(family, 'h', numbers, family->modes[i].meaning, 0);
    }
}

/* The two text modules, which are asked last, are listed first. */
static void print_table(void)
{
    printf("%s|---|---|---|---|\n", table_head);
    for (size_t m = 0; m < MODULE_COUNT; m++) {
        const struct terminal_module *module = terminal_modules[m < 2 ? MODULE_COUNT - 1 - m : m - 2];
        for (size_t f = 0; f < module->family_count; f++)
            print_family(module->families[f]);
    }
}

/* The dispatcher would leave out the commands that it has no room for. */
static bool routes_fit(void)
{
    size_t count = 0;
    for (size_t m = 0; m < MODULE_COUNT; m++) {
        for (size_t f = 0; f < terminal_modules[m]->family_count; f++) {
            const struct family *family = terminal_modules[m]->families[f];
            count += family->action_count + family->command_count;
        }
    }
    return count <= ROUTE_LIMIT;
}

int main(void)
{
    if (!routes_fit()) {
        fputs("there are more commands than ROUTE_LIMIT\n", stderr);
        return EXIT_FAILURE;
    }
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
