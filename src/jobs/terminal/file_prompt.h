/* A menu field for the name of a file or directory, which Tab completes. */
#ifndef JOBS_TERMINAL_FILE_PROMPT_H
#define JOBS_TERMINAL_FILE_PROMPT_H

#include "screen/menu.h"

#include <limits.h>

enum prompt_kind { PROMPT_FILE, PROMPT_DIRECTORY };

struct menu_field *file_prompt_add(struct menu *menu, const char *label, const char *value,
                                   enum prompt_kind kind);

/* Expands a leading ~/, since no shell has seen a name that was typed into a menu. */
void file_prompt_path(const char *typed, char path[PATH_MAX]);

#endif
