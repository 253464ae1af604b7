#include "jobs/plot/sweeps.h"

#include <stdio.h>

enum { LARGEST_KEYED_AVERAGE = 256, LONGEST_SUFFIXED_NAME = PLOT_TEXT_SIZE - 32 };

/* A long name is cut between characters. */
static void add_suffix(char text[PLOT_TEXT_SIZE], const char *name, const char *suffix)
{
    char kept[LONGEST_SUFFIXED_NAME + 1];
    slice_copy(kept, sizeof kept, slice_of(name));
    snprintf(text, PLOT_TEXT_SIZE, "%s%s%s", kept, kept[0] ? " " : "", suffix);
}

/* A reference shares the panel of its input. A difference, whose scale is another, need not. */
void sweeps_name_traces(const struct plot_job *self, struct plot *plot)
{
    const struct sweeps *sweeps = &self->sweeps;
    const size_t count = plot_job_input_count(self), sets = sweeps_set_count(sweeps);
    char *quantity = plot->is_polar ? plot->x_name : plot->y_name;
    const char *given = plot->is_polar ? self->options->x_name : self->options->y_name;
    if (sets == 1 && sweeps->subtracts && sweeps->reference.count > 0 && !given)
        add_suffix(quantity, quantity[0] ? quantity : "input", "minus reference");
    if (sets == 1 || count == 0)
        return;
    if (plot->legend_count == 0 && count == 1)
        snprintf(plot->trace_names[0], PLOT_TEXT_SIZE, "input");
    for (size_t i = count; i < sets * count; i++) {
        const size_t input = i % count;
        const bool is_difference = i >= 2 * count;
        add_suffix(plot->trace_names[i], count > 1 ? plot->trace_names[input] : "",
                   is_difference ? "difference" : "reference");
        if (plot->sources[input].column == 0)
            plot->sources[input].column = -1 - (int32_t)input;
        plot->sources[i] = plot->sources[input];
        plot->on_right |= (uint64_t)traces_have(plot->on_right, input) << i;
        if (is_difference && !plot->is_polar)
            plot->sources[i] =
                (struct trace_source){.column = plot->sources[input].column - 2 * TABLE_TRACE_LIMIT};
    }
    plot->legend_count = self->options->hides_legend ? 0 : sets * count;
}

/* Null, with a notice, unless there are sweeps. The picture will change. */
static struct sweeps *sweeps_to_change(struct job *job)
{
    struct plot_job *self = as_plot_job(job);
    if (!self->is_sweeping) {
        plot_job_notify(self, "That key is for sweeps: start with --sweep");
        return NULL;
    }
    self->must_redraw = true;
    return &self->sweeps;
}

static void store_reference(void *job)
{
    struct sweeps *sweeps = sweeps_to_change(job);
    if (sweeps)
        sweeps_store_reference(sweeps);
}

/* Likewise, unless there is a reference. */
static struct sweeps *sweeps_to_compare(struct job *job)
{
    struct sweeps *sweeps = sweeps_to_change(job);
    if (!sweeps || sweeps->reference.count > 0)
        return sweeps;
    plot_job_notify(as_plot_job(job), "There is no reference yet: s stores one");
    return NULL;
}

static void toggle_subtraction(void *job)
{
    struct sweeps *sweeps = sweeps_to_compare(job);
    if (sweeps) {
        sweeps->subtracts = !sweeps->subtracts;
        sweeps->shows_all = false;
    }
}

static void toggle_difference(void *job)
{
    struct sweeps *sweeps = sweeps_to_compare(job);
    if (sweeps)
        sweeps->shows_all = !sweeps->shows_all;
}

static void step_average(void *job)
{
    struct sweeps *sweeps = sweeps_to_change(job);
    if (sweeps)
        sweeps->average_factor =
            sweeps->average_factor >= LARGEST_KEYED_AVERAGE ? 1 : 2 * sweeps->average_factor;
}

static const struct key_binding bindings[] = {
    {LETTER('s'), "store sweep as reference", .run = store_reference},
    {LETTER('n'), "input minus reference", .run = toggle_subtraction},
    {LETTER('d'), "both and their difference", .run = toggle_difference},
    {LETTER('a'), "average: 2, 4 ... 256, off", .run = step_average},
};

const struct key_table sweep_keys = {"Sweeps", bindings, ARRAY_LENGTH(bindings)};
