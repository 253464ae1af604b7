/* The things that term2648 can be asked to do. */
#ifndef APP_SUBCOMMAND_H
#define APP_SUBCOMMAND_H

#include "app/job.h"
#include "app/options.h"

enum { EXIT_USAGE = 2, SUBCOMMAND_GROUP_LIMIT = 8, OPTION_PART_LIMIT = 16 };

/* Where the bytes come from. */
enum source {
    SOURCE_HOST,           /* a program, a device or a server, which also gets keys and replies */
    SOURCE_FILES,          /* one after another */
    SOURCE_FILE_OR_DEVICE, /* just one, and nothing is sent to it */
    SOURCE_DEMO,
    SOURCE_SELF_TEST,
    SOURCE_NONE,
};

struct invocation;

struct subcommand {
    const char *name; /* empty for the terminal itself */
    const char *operands;
    size_t operand_limit;
    const char *summary;
    const char *examples;
    const struct option_group *groups[SUBCOMMAND_GROUP_LIMIT];
    const struct job_type *job; /* null to feed the terminal */
    enum source source;
    int (*run)(struct invocation *invocation);
};

extern const struct subcommand subcommands[];
extern const size_t subcommand_count;

/* A command line, understood. */
struct invocation {
    const struct subcommand *subcommand;
    struct options options;
    void *job_options;
    char **operands;
    size_t operand_count;
    char **program; /* what follows -e, or null */
};

/* Null if there is none of that name. */
const struct subcommand *subcommand_named(const char *name);

/* A group of options with the struct that it fills. */
struct bound_group {
    const struct option_group *group;
    void *values;
};

/* The job's own options first, then the shared ones. Returns how many there are. */
size_t invocation_groups(struct invocation *invocation, struct bound_group groups[OPTION_PART_LIMIT]);

#endif
