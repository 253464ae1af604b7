/* The settings file: where it is, and loading and saving it. */
#ifndef APP_SETTINGS_H
#define APP_SETTINGS_H

#include "app/options.h"
#include "base/report.h"

/* Applies the file, if there is one, to those of the groups that it can hold. Faults are printed. */
void settings_load(struct options *options, const struct option_group *const *groups, size_t group_count);

/* Stores one group and keeps the rest of the file as it is. Reports how it went. */
bool settings_save(const struct options *options, const struct option_group *group,
                   const struct reporter *reporter);

#endif
