/* Writes a file so that it is either whole or as it was: a temporary file, then a rename. */
#ifndef APP_REPLACE_H
#define APP_REPLACE_H

#include <stdbool.h>
#include <stdio.h>

/* Each returns 0, or the errno of what went wrong. */

/* `write` returns false, with errno set, to give up. */
int replace_file(const char *path, bool (*write)(FILE *file, void *context), void *context);

/* Finds out beforehand what can be known: a missing folder, say. */
int replace_check(const char *path);

#endif
