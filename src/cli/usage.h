/* Prints --help. */
#ifndef CLI_USAGE_H
#define CLI_USAGE_H

#include "cli/command_line.h"

/* It is made of these two, with the list of subcommands between them. */
void usage_print_synopsis(const struct command_syntax *command, const struct option_set *options);
/* Of the groups after the first `own_count`, it gives only the names. */
void usage_print_options(const struct command_syntax *command, const struct option_set *options,
                         size_t own_count);

#endif
