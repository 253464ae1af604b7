/* The text of the settings file: INI, with a section for each group and a key for each option. A section
 * [profile NAME] takes any option, and applies only under --profile. */
#ifndef CLI_SETTINGS_TEXT_H
#define CLI_SETTINGS_TEXT_H

#include "base/report.h"
#include "cli/command_line.h"

#include <stdio.h>

enum { SETTINGS_FORMAT = 2, PROFILE_TEXT_SIZE = 8192 };

struct profile {
    /* Set by the owner. The rest starts zeroed. */
    const char *name;
    const struct option_set *options;
    const struct arguments *arguments; /* what the command line has given stays as it is */
    bool skips_unknown;

    char *device;      /* or null */
    bool names_format; /* one of its options does */
    size_t text_length;
    char text[PROFILE_TEXT_SIZE]; /* the values, into which options point */
};

/* The format that the text says it has, or 0. */
int32_t settings_text_format(const uint8_t *bytes, size_t length);

/* The bytes may be in any encoding that base/transcode.h knows. A bad line is reported and skipped. */
void settings_text_read(const uint8_t *bytes, size_t length, const struct option_set *options,
                        const struct reporter *reporter);

/* False, with a message that lists the profiles, if there is none of that name. */
bool settings_text_read_profile(const uint8_t *bytes, size_t length, struct profile *profile,
                                const struct reporter *reporter);

/* Copies the old text to `file` with the group's values brought up to date. False if memory ran out. */
bool settings_text_update(const uint8_t *bytes, size_t length, struct bound_group group, const char *profile,
                          FILE *file);

#endif
