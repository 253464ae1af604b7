/* Sequences meant for other terminals, which are skipped whole: ANSI ones, and those of later HP models. */
#ifndef TERMINAL_HOST_UNSUPPORTED_H
#define TERMINAL_HOST_UNSUPPORTED_H

#include "terminal/state.h"

extern const struct family ansi_family, command_line_family, raster_family;

#endif
