/* Any bytes as a settings file: reading and saving survive them, and what is saved reads back. */
#include "cli/settings.h"
#include "cli/options.h"
#include "jobs/terminal/options.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static struct options read_settings(const uint8_t *bytes, size_t length)
{
    struct options options = default_options;
    struct terminal_options own = terminal_default_options;
    struct option_set groups = {0};
    option_set_add(&groups, &display_options, &options);
    option_set_add(&groups, &terminal_settings_options, &own);
    option_set_add(&groups, &line_options, &options);
    settings_text_read(bytes, length, &groups, &(struct reporter){0});
    struct options scratch = default_options;
    struct option_set profile_groups = {0};
    option_set_add(&profile_groups, &line_options, &scratch);
    option_set_add(&profile_groups, &connection_options, &scratch);
    option_set_add(&profile_groups, &log_options, &scratch);
    struct profile profile = {.name = "a", .options = &profile_groups, .arguments = &(struct arguments){0}};
    settings_text_read_profile(bytes, length, &profile, &(struct reporter){0});
    return options;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    struct options options = read_settings(bytes, length);

    char *saved = NULL;
    size_t saved_length = 0;
    FILE *file = open_memstream(&saved, &saved_length);
    options.line.baud = 2648;
    if (!file ||
        !settings_text_update(bytes, length, (struct bound_group){&line_options, &options}, NULL, file) ||
        fclose(file) != 0)
        abort();
    const struct options again = read_settings((const uint8_t *)saved, saved_length);
    if (again.line.baud != 2648 || again.line.parity != options.line.parity)
        abort();
    free(saved);
    return 0;
}
