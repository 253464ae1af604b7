#include "app/subcommand.h"

#include "app/port_list.h"
#include "app/session.h"

#include <string.h>
#include <strings.h>

/* A Tektronix stream need not say what it is, so its name may. */
static int play(struct invocation *invocation)
{
    const char *extension = invocation->operand_count > 0 ? strrchr(invocation->operands[0], '.') : NULL;
    if (extension && strcasecmp(extension, ".tek") == 0 && invocation->options.terminal.tek == TEK_OFF)
        invocation->options.terminal.tek = TEK_SCALED;
    return session_run(invocation);
}

const struct subcommand subcommands[] = {
    {
        .name = "",
        .operands = "[DEVICE | telnet://HOST:PORT | tcp://HOST:PORT]",
        .operand_limit = 1,
        .summary = "Be an HP 2648A to your shell, a program, a serial host or a simulator",
        .examples = "  term2648                               your shell, with TERM=hp2648\n"
                    "  term2648 -b 19200 /dev/ttyUSB0         a serial host\n"
                    "  term2648 --host hp telnet://localhost:1054\n"
                    "  term2648 -o screen.txt -e ls -l        one program, into a file\n",
        .groups = {&output_options, &look_options, &terminal_options, &record_options, &line_options,
                   &host_options},
        .source = SOURCE_HOST,
        .run = session_run,
    },
    {
        .name = "play",
        .operands = "[FILE...]",
        .operand_limit = SIZE_MAX,
        .summary = "Show a recorded terminal stream",
        .examples = "  term2648 play -b 9600 session.log      as it looked on the line\n"
                    "  term2648 play --trace --display none session.log | less\n"
                    "  gnuplot -e 'set term tek40xx; plot sin(x)' | term2648 play --tek scaled\n",
        .groups = {&output_options, &look_options, &terminal_options, &record_options, &replay_options},
        .source = SOURCE_FILES,
        .run = play,
    },
    {
        .name = "plot",
        .operands = "[FILE...]",
        .operand_limit = SIZE_MAX,
        .summary = "Plot a table from a pipe or a file",
        .examples = "  seq 100 | awk '{print $1, sin($1/9)}' | term2648 plot\n"
                    "  vmstat 1 | term2648 plot -x 0 -y us,sy --window 120\n"
                    "  term2648 plot -x date -y price -o prices.svg prices.csv\n",
        .groups = {&output_options, &look_options},
        .job = &plot_job,
        .source = SOURCE_FILES,
        .run = session_run,
    },
    {
        .name = "stroke",
        .operands = "[FILE | DEVICE]",
        .operand_limit = 1,
        .summary = "Show HP 1345A stroke words",
        .examples = "  echo 7818 0200 1200 1F00 0700 1F00 1A00 0200 1A00 | term2648 stroke\n"
                    "  term2648 stroke --list --stats capture.bin\n"
                    "  term2648 stroke -b 921600 /dev/ttyUSB0\n",
        .groups = {&output_options, &look_options, &line_options},
        .job = &stroke_job,
        .source = SOURCE_FILE_OR_DEVICE,
        .run = session_run,
    },
    {
        .name = "ports",
        .operands = "",
        .summary = "List the serial ports",
        .examples = "  term2648 ports\n",
        .source = SOURCE_NONE,
        .run = port_list_run,
    },
    {
        .name = "demo",
        .operands = "[terminal | spectrum | smith]",
        .operand_limit = 1,
        .summary = "Show what it can draw",
        .examples = "  term2648 demo                          Space shows the next picture\n"
                    "  term2648 demo smith --phosphor green -o smith.png\n",
        .groups = {&output_options, &look_options},
        .source = SOURCE_DEMO,
        .run = session_run,
    },
    {
        .name = "selftest",
        .operands = "",
        .summary = "Run the terminal's self-test",
        .examples = "  term2648 selftest                      watch it\n"
                    "  term2648 selftest --display none       only the verdict\n",
        .groups = {&output_options, &look_options},
        .source = SOURCE_SELF_TEST,
        .run = session_run,
    },
};

const size_t subcommand_count = ARRAY_LENGTH(subcommands);

const struct subcommand *subcommand_named(const char *name)
{
    for (size_t i = 1; i < subcommand_count; i++)
        if (strcmp(subcommands[i].name, name) == 0)
            return &subcommands[i];
    return NULL;
}

size_t invocation_groups(struct invocation *invocation, struct bound_group groups[OPTION_PART_LIMIT])
{
    const struct subcommand *subcommand = invocation->subcommand;
    size_t count = 0;
    for (size_t i = 0; subcommand->job && i < subcommand->job->option_part_count; i++) {
        const struct option_part *part = &subcommand->job->option_parts[i];
        groups[count++] = (struct bound_group){part->group, (char *)invocation->job_options + part->offset};
    }
    for (size_t i = 0; i < SUBCOMMAND_GROUP_LIMIT && subcommand->groups[i]; i++)
        groups[count++] = (struct bound_group){subcommand->groups[i], &invocation->options};
    return count;
}
