/* Reads the arguments. */
#ifndef APP_COMMAND_LINE_H
#define APP_COMMAND_LINE_H

#include "app/subcommand.h"

enum command_line_result { COMMAND_LINE_RUN, COMMAND_LINE_HELP, COMMAND_LINE_VERSION, COMMAND_LINE_WRONG };

/* `arguments[0]` is the name of the program or the subcommand. Wrong usage is reported here.
 * The operands are gathered at the start of `arguments`. */
enum command_line_result command_line_read(struct invocation *invocation, int count, char **arguments);

#endif
