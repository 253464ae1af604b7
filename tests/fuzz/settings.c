/* Any bytes as a settings file: reading and saving survive them, and what is saved reads back. */
#include "app/settings_text.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    const struct option_group *const groups[] = {&look_options, &terminal_options, &line_options};
    const struct reporter silence = {0};
    struct options options = default_options;
    settings_text_read(bytes, length, &options, groups, ARRAY_LENGTH(groups), &silence);

    char *saved = NULL;
    size_t saved_length = 0;
    FILE *file = open_memstream(&saved, &saved_length);
    options.line.baud = 2648;
    if (!file || !settings_text_update(bytes, length, &options, &line_options, file) || fclose(file) != 0)
        abort();
    struct options again = default_options;
    settings_text_read((const uint8_t *)saved, saved_length, &again, groups, ARRAY_LENGTH(groups), &silence);
    if (again.line.baud != 2648 || again.line.parity != options.line.parity)
        abort();
    free(saved);
    return 0;
}
