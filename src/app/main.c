#include "app/output.h"
#include "app/session.h"
#include "cli/diagnostic.h"
#include "cli/settings.h"
#include "cli/usage.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Otherwise a serial line or a tape could be opened as standard error, and get our messages. */
static void fill_closed_standard_descriptors(void)
{
    int descriptor = 0;
    do
        descriptor = open("/dev/null", O_RDONLY);
    while (descriptor >= 0 && descriptor <= STDERR_FILENO);
    if (descriptor >= 0)
        close(descriptor);
}

static void add_job_groups(struct option_set *set, const struct job_type *job, char *values)
{
    for (size_t i = 0; job && i < job->option_part_count; i++) {
        const struct option_part *part = &job->option_parts[i];
        if (values || part->group->is_saved)
            option_set_add(set, part->group, values ? values + part->offset : NULL);
    }
}

/* Adds the job's own groups, then the shared ones. Without an invocation they get no values. */
static void add_groups(struct option_set *set, const struct subcommand *subcommand,
                       struct invocation *invocation)
{
    add_job_groups(set, subcommand->job, invocation ? invocation->job_options : NULL);
    for (size_t i = 0; i < SUBCOMMAND_GROUP_LIMIT && subcommand->groups[i]; i++)
        if (invocation || subcommand->groups[i]->is_saved)
            option_set_add(set, subcommand->groups[i], invocation ? &invocation->options : NULL);
}

/* Null for no job, or if memory runs out. */
static void *copy_defaults(const struct job_type *job)
{
    void *options = job ? malloc(job->options_size) : NULL;
    return options ? memcpy(options, job->default_options, job->options_size) : NULL;
}

/* False if memory runs out. */
static bool prepare_options(struct invocation *invocation)
{
    const struct job_type *job = invocation->subcommand->job, *inset = job ? job->inset : NULL;
    invocation->job_options = copy_defaults(job);
    invocation->inset_options = copy_defaults(inset);
    if ((job && !invocation->job_options) || (inset && !invocation->inset_options))
        return false;
    add_groups(&invocation->option_set, invocation->subcommand, invocation);
    invocation->own_group_count = invocation->option_set.count;
    add_job_groups(&invocation->option_set, inset, invocation->inset_options);
    return true;
}

/* The groups of other subcommands are passed too, so that their sections are not reported as unknown. */
static void load_settings(const struct invocation *invocation)
{
    struct option_set every_saved_group = invocation->option_set;
    for (size_t i = 0; i < subcommand_count; i++)
        add_groups(&every_saved_group, &subcommands[i], NULL);
    settings_load(&every_saved_group);
}

static void print_help(const struct invocation *invocation)
{
    const struct subcommand *subcommand = invocation->subcommand;
    usage_print_synopsis(&subcommand->command, &invocation->option_set);
    if (subcommand == subcommands) {
        puts("\nSubcommands, each with its own --help:");
        for (size_t i = 1; i < subcommand_count; i++)
            printf("  %-10s%s\n", subcommands[i].command.name, subcommands[i].command.summary);
    }
    usage_print_options(&subcommand->command, &invocation->option_set, invocation->own_group_count);
    const uint8_t prefix_key =
        subcommand->source == SOURCE_HOST ? invocation->options.prefix_key : NO_PREFIX_KEY;
    if (subcommand->job)
        printf("\nWhile it runs, F10 or %s shows the keys. The manual is term2648(1).\n",
               command_key_name(prefix_key, '?').text);
}

static enum command_line_result check_arguments(struct invocation *invocation)
{
    const struct command_syntax *command = &invocation->subcommand->command;
    const struct arguments *arguments = &invocation->arguments;
    const size_t limit = arguments->program ? 0 : command->operand_limit;
    if (!command->name[0] && arguments->operand_count > 0 && subcommand_named(arguments->operands[0]))
        return command_line_refuse(command, "'%s' must come before the options", arguments->operands[0]);
    if (arguments->operand_count > limit)
        return command_line_refuse(command, "'%s' is one argument too many", arguments->operands[limit]);
    const struct job_type *job = invocation->subcommand->job;
    const char *operand =
        job && job->read_operands ? job->read_operands(invocation->job_options, arguments) : NULL;
    if (operand)
        return command_line_refuse(command, "there is no %s '%s'", command->name, operand);
    if (job && !job->words && output_wants_words(&invocation->options))
        return command_line_refuse(command,
                                   "only stroke saves words as .hex or .bin; %s saves pictures, such as .png",
                                   command->name);
    const char *fault = job && job->check_options ? job->check_options(invocation->job_options) : NULL;
    if (!fault && job && job->inset)
        fault = job->inset->check_options(invocation->inset_options);
    return fault ? command_line_refuse(command, "%s", fault) : COMMAND_LINE_RUN;
}

/* It lies between the rest of the settings file and the command line. */
static bool load_profile(struct invocation *invocation)
{
    struct arguments *arguments = &invocation->arguments;
    struct profile *profile = &invocation->profile;
    *profile = (struct profile){
        .name = invocation->options.profile, .options = &invocation->option_set, .arguments = arguments};
    /* The keys of a profile for the terminal are no fault under another subcommand. */
    profile->skips_unknown = invocation->subcommand != subcommands;
    if (!settings_load_profile(profile))
        return false;
    if (profile->device && arguments->operand_count == 0 && !arguments->program) {
        arguments->operands = &profile->device;
        arguments->operand_count = 1;
    }
    return true;
}

static int run(struct invocation *invocation, int argc, char **argv)
{
    const struct subcommand *subcommand = invocation->subcommand;
    enum command_line_result result =
        command_line_read(&subcommand->command, &invocation->option_set, argc, argv, &invocation->arguments);
    if (result == COMMAND_LINE_RUN && invocation->options.profile && !load_profile(invocation))
        return EXIT_USAGE;
    if (result == COMMAND_LINE_RUN)
        result = check_arguments(invocation);
    switch (result) {
    case COMMAND_LINE_RUN:
        return subcommand->job ? session_run(invocation) : subcommand->run();
    case COMMAND_LINE_HELP:
        print_help(invocation);
        return EXIT_SUCCESS;
    case COMMAND_LINE_VERSION:
        puts(PACKAGE_STRING);
        return EXIT_SUCCESS;
    case COMMAND_LINE_WRONG:
        break;
    }
    return EXIT_USAGE;
}

static bool standard_output_has_no_reader(void)
{
    struct pollfd output = {.fd = STDOUT_FILENO};
    return poll(&output, 1, 0) == 1 && (output.revents & (POLLERR | POLLHUP));
}

/* A reader that has had enough, such as head, is no failure. */
static bool flush_standard_output(void)
{
    const bool is_flushed = fflush(stdout) == 0;
    const int cause = errno;
    if ((is_flushed && !ferror(stdout)) || standard_output_has_no_reader())
        return true;
    diagnostic_print("standard output: %s", is_flushed ? "some of it could not be written" : strerror(cause));
    return false;
}

int main(int argc, char **argv)
{
    fill_closed_standard_descriptors();
    const struct subcommand *named = argc > 1 ? subcommand_named(argv[1]) : NULL;
    struct invocation invocation = {.subcommand = named ? named : &subcommands[0],
                                    .options = default_options};
    int status = EXIT_FAILURE;
    if (prepare_options(&invocation)) {
        load_settings(&invocation);
        status = named ? run(&invocation, argc - 1, argv + 1) : run(&invocation, argc, argv);
    } else {
        diagnostic_print("out of memory");
    }
    free(invocation.job_options);
    free(invocation.inset_options);
    return flush_standard_output() ? status : EXIT_FAILURE;
}
