/* The names of the files that a run writes: the numbers in them, and whether they clash or can be written. */
#ifndef APP_FILE_NAMES_H
#define APP_FILE_NAMES_H

#include "app/subcommand.h"
#include "ui/messages.h"

#include <limits.h>

/* A name that is too long is cut to PATH_MAX bytes, which the system then refuses. */
struct file_name {
    char text[PATH_MAX + 1];
};

/* For a job that has pages, a name may hold a number: %d, or with a width, as in %03d. Beside one, %% is a
 * per cent sign. */
bool file_name_is_numbered(const struct invocation *invocation, const char *path);
struct file_name file_name_of_page(const char *pattern, uint32_t number);

/* The first name of -o that holds a number, or that holds none; or null. */
const char *file_name_find(const struct invocation *invocation, bool has_number);

/* The output that a file already is, as in "the log"; or null. */
const char *file_name_conflict(const struct invocation *invocation, const char *path);

/* Whether the file exists, or the run will write it. */
bool file_name_is_taken(const struct invocation *invocation, const char *path);

/* The first after `number` that is free under every name of -o, so that the files of a page match. */
uint32_t file_names_next_free(const struct invocation *invocation, uint32_t number);

/* Before any input is taken, so that a long capture does not end with nowhere to go, or destroy another of
 * the run's files. Reports why it fails. */
bool file_names_check(const struct invocation *invocation, struct messages *messages);

#endif
