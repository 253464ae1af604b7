/* Makes the help from the tables of keys. */
#ifndef UI_KEY_HELP_H
#define UI_KEY_HELP_H

#include "jobs/job.h"
#include "screen/help.h"

/* Adds a section to the help for each table of a list that ends in null. */
void help_add_keys(const struct key_table *const *tables, struct help *help);

/* `has_text` where there is text to select, and `has_host` where there is someone to paste to. */
void help_add_mouse(bool has_text, bool has_host, struct help *help);

#endif
