/* The text of a settings file: INI, with a section for each group and a key for each option. */
#ifndef CLI_SETTINGS_TEXT_H
#define CLI_SETTINGS_TEXT_H

#include "base/report.h"
#include "cli/option.h"

#include <stdio.h>

enum { SETTINGS_FORMAT = 1, SETTINGS_SIZE_LIMIT = 64 << 10, SETTINGS_LINE_LIMIT = 160 };

/* The bytes may be in any encoding that base/transcode.h knows. A bad line is reported and skipped. */
void settings_text_read(const uint8_t *bytes, size_t length, const struct option_set *options,
                        const struct reporter *reporter);

/* The format that the text says it has. */
int32_t settings_text_format(const uint8_t *bytes, size_t length);

/* Copies the old text to `file` with the group's values brought up to date. False if memory ran out. */
bool settings_text_update(const uint8_t *bytes, size_t length, struct bound_group group, FILE *file);

#endif
