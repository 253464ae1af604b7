/* The settings file: INI, with a section for each group and a key for each option. */
#ifndef CLI_SETTINGS_H
#define CLI_SETTINGS_H

#include "base/report.h"
#include "cli/option.h"

#include <stdio.h>

enum { SETTINGS_FORMAT = 1, SETTINGS_SIZE_LIMIT = 64 << 10, SETTINGS_LINE_LIMIT = 160 };

/* Applies the file, if there is one. `options` has every group that can be saved; those that this run does
 * not use have no values. Faults are printed. */
void settings_load(const struct option_set *options);

/* Stores one group and keeps the rest of the file as it is. Reports how it went. */
bool settings_save(struct bound_group group, const struct reporter *reporter);

/* The bytes may be in any encoding that base/transcode.h knows. A bad line is reported and skipped. */
void settings_text_read(const uint8_t *bytes, size_t length, const struct option_set *options,
                        const struct reporter *reporter);

/* Copies the old text to `file` with the group's values brought up to date. False if memory ran out. */
bool settings_text_update(const uint8_t *bytes, size_t length, struct bound_group group, FILE *file);

#endif
