/* Finds, reads and replaces the settings file. */
#ifndef CLI_SETTINGS_H
#define CLI_SETTINGS_H

#include "cli/settings_text.h"

enum { SETTINGS_SIZE_LIMIT = 64 << 10 };

/* Applies the file, if there is one. `options` has every group that can be saved; those that this run does
 * not use have no values. Faults are printed. */
void settings_load(const struct option_set *options);

/* False, with a message that lists the profiles, if there is none of that name. */
bool settings_load_profile(struct profile *profile);

/* Stores one group, in the profile unless that is null, and keeps the rest of the file as it is. Reports how
 * it went. */
bool settings_save(struct bound_group group, const char *profile, const struct reporter *reporter);

#endif
