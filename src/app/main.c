#include "config.h"

#include "app/command_line.h"
#include "app/messages.h"
#include "app/settings.h"
#include "app/usage.h"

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

static int run(struct invocation *invocation, int count, char **arguments)
{
    switch (command_line_read(invocation, count, arguments)) {
    case COMMAND_LINE_RUN:
        return invocation->subcommand->run(invocation);
    case COMMAND_LINE_HELP:
        usage_print(invocation);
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
    complain("standard output: %s", is_flushed ? "some of it could not be written" : strerror(cause));
    return false;
}

int main(int argc, char **argv)
{
    fill_closed_standard_descriptors();
    const struct subcommand *named = argc > 1 ? subcommand_named(argv[1]) : NULL;
    struct invocation invocation = {.subcommand = named ? named : &subcommands[0],
                                    .options = default_options};
    const struct job_type *job = invocation.subcommand->job;
    if (job) {
        invocation.job_options = malloc(job->options_size);
        if (!invocation.job_options) {
            complain("out of memory");
            return EXIT_FAILURE;
        }
        memcpy(invocation.job_options, job->default_options, job->options_size);
    }
    settings_load(&invocation.options, invocation.subcommand->groups, SUBCOMMAND_GROUP_LIMIT);

    const int status = named ? run(&invocation, argc - 1, argv + 1) : run(&invocation, argc, argv);
    free(invocation.job_options);
    return flush_standard_output() ? status : EXIT_FAILURE;
}
