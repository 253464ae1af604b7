/* Signs that the host takes us for another kind of terminal, and sequences meant for other terminals. */
#ifndef TERMINAL_FOREIGN_H
#define TERMINAL_FOREIGN_H

#include "terminal/parser.h"

/* The host has done what HP systems do. */
void foreign_suggest_hp_host(struct terminal *terminal);

extern const struct family ansi_family, command_line_family, raster_family;

#endif
