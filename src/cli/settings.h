/* The settings file: where it is, and loading and saving it. */
#ifndef CLI_SETTINGS_H
#define CLI_SETTINGS_H

#include "base/report.h"
#include "cli/option.h"

/* Applies the file, if there is one. `options` has every group that can be saved; those that this run does
 * not use have no values. Faults are printed. */
void settings_load(const struct option_set *options);

/* Stores one group and keeps the rest of the file as it is. Reports how it went. */
bool settings_save(struct bound_group group, const struct reporter *reporter);

#endif
