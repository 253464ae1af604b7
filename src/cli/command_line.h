/* Reads the arguments. */
#ifndef CLI_COMMAND_LINE_H
#define CLI_COMMAND_LINE_H

#include "cli/option.h"

enum { EXIT_USAGE = 2, COMMAND_LINE_OPTION_LIMIT = 256 };

enum { RELEASE_COUNT = 2 }; /* 1.0 and 1.1 */

/* What a subcommand takes beside its options, and what --help says of it. */
struct command_syntax {
    const char *name; /* empty for the program itself */
    const char *operands;
    size_t operand_limit;
    bool takes_program; /* -e COMMAND, in place of the operands */
    const char *summary;
    const char *borrowed_title; /* in the help, over the options that another subcommand explains */
    const char *examples;
    /* The options that each release added, each between spaces. An abbreviation that fitted just one option
     * in some release means that one, whatever has been added since. */
    const char *released_options[RELEASE_COUNT];
};

struct arguments {
    char **operands;
    size_t operand_count;
    char **program; /* what follows -e, or null */
    size_t given_count;
    const struct option_spec *given[COMMAND_LINE_OPTION_LIMIT]; /* the options that were named, each once */
};

bool arguments_have(const struct arguments *arguments, const struct option_spec *spec);

enum command_line_result { COMMAND_LINE_RUN, COMMAND_LINE_HELP, COMMAND_LINE_VERSION, COMMAND_LINE_WRONG };

/* `argv[0]` is the name of the program or the subcommand. The operands are gathered at the start of `argv`.
 * Wrong usage is reported here. */
enum command_line_result command_line_read(const struct command_syntax *command,
                                           const struct option_set *options, int argc, char **argv,
                                           struct arguments *arguments);

/* Reports wrong usage, and points to --help. Returns COMMAND_LINE_WRONG. */
enum command_line_result command_line_refuse(const struct command_syntax *command, const char *format, ...)
    PRINTF_LIKE(2);

#endif
