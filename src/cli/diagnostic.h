/* Messages on standard error. */
#ifndef CLI_DIAGNOSTIC_H
#define CLI_DIAGNOSTIC_H

#include "base/basics.h"

#include <stdio.h>

enum { MESSAGE_SIZE = 1024 };

/* Each prints "term2648: " and one line, with control characters escaped. */
void diagnostic_print(const char *format, ...) PRINTF_LIKE(1);
void diagnostic_write(FILE *file, const char *message);

#endif
