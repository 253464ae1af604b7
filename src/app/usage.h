/* --help, made from the tables of subcommands and options. */
#ifndef APP_USAGE_H
#define APP_USAGE_H

#include "app/subcommand.h"

void usage_print(struct invocation *invocation);

#endif
