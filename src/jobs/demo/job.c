/* `term2648 demo`: pictures of our own, sent to the terminal as a host would send them. */
#include "jobs/terminal/terminal_job.h"

#include "jobs/demo/pictures.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    const char *title;
    void (*write)(FILE *host);
} pictures[] = {
    {"terminal", "demo: the terminal; Space shows the next", demo_write_tour},
    {"spectrum", "demo: a spectrum analyser in 1345A words", demo_write_spectrum},
    {"smith", "demo: a Smith chart in 1345A words", demo_write_smith_chart},
};

struct demo_job {
    struct terminal_job base;
    size_t picture;
};

/* The number of pictures if there is none of that name. */
static size_t chosen_picture(const struct arguments *arguments)
{
    size_t index = 0;
    while (arguments->operand_count > 0 && index < ARRAY_LENGTH(pictures) &&
           strcmp(pictures[index].name, arguments->operands[0]) != 0)
        index++;
    return index;
}

static const char *check_operand(void *options, const struct arguments *arguments)
{
    (void)options;
    return chosen_picture(arguments) < ARRAY_LENGTH(pictures) ? NULL : arguments->operands[0];
}

static void show(struct demo_job *demo, size_t index)
{
    char *stream = NULL;
    size_t length = 0;
    FILE *host = open_memstream(&stream, &length);
    if (host)
        pictures[index].write(host);
    if (host && fclose(host) == 0) {
        terminal_key(demo->base.terminal, (struct key){.code = HP_HARD_RESET});
        terminal_receive(demo->base.terminal, (const uint8_t *)stream, length);
        demo->base.job.title = pictures[index].title;
        demo->picture = index;
    } else {
        report(&demo->base.setup.plain_reporter, REPORT_ERROR, "there is no memory for the demo");
    }
    free(stream);
}

static struct job *create(const struct job_setup *setup)
{
    struct demo_job *demo = (struct demo_job *)terminal_job_create(setup, sizeof *demo, false);
    if (demo)
        show(demo, chosen_picture(setup->arguments));
    return (struct job *)demo;
}

static void show_next(void *job)
{
    struct demo_job *demo = job;
    show(demo, (demo->picture + 1) % ARRAY_LENGTH(pictures));
}

static const struct key_binding bindings[] = {
    {LETTER(' '), "the next picture", .run = show_next},
};

static const struct key_table demo_keys = {"Demo", bindings, ARRAY_LENGTH(bindings)};
static const struct key_table *const keys[] = {&demo_keys, &terminal_screen_keys, &terminal_drawing_keys,
                                               NULL};

const struct job_type demo_job = {
    TERMINAL_JOB_MEMBERS, .read_operands = check_operand, .keys = keys,
    .create = create,     .tick = terminal_job_tick,
};
