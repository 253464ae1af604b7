#include "jobs/plot/view.h"

#include "base/slice.h"
#include "raster/image_canvas.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    SWEEP_VALUE_COST = 8, /* nanoseconds to copy a value from the sweeps to the store */
    LARGEST_KEYED_AVERAGE = 256,
    LONGEST_SUFFIXED_NAME = PLOT_TEXT_SIZE - 32,
};

void plot_job_fail(struct plot_job *self, const char *what, int error)
{
    if (!self->job.is_done)
        report(&self->setup.reporter, REPORT_ERROR, "cannot %s: %s", what, strerror(error));
    self->job.is_done = true;
}

void plot_job_update_store(struct plot_job *self)
{
    if (self->is_sweeping && !sweeps_show(&self->sweeps, &self->store))
        plot_job_fail(self, "show the sweep", ENOMEM);
}

/* A long name is cut between characters. */
static void add_suffix(char text[PLOT_TEXT_SIZE], const char *name, const char *suffix)
{
    char kept[LONGEST_SUFFIXED_NAME + 1];
    slice_copy(kept, sizeof kept, slice_of(name));
    snprintf(text, PLOT_TEXT_SIZE, "%s%s%s", kept, kept[0] ? " " : "", suffix);
}

/* Brings the store up to date, and gives the plot as the keys have changed it. */
static void current_plot(struct plot_job *self, struct plot *plot)
{
    plot_job_update_store(self);
    *plot = self->plot;
    if (self->region_count > 0) {
        plot->x.limits = self->regions[self->region_count - 1].x;
        plot->y.limits = self->regions[self->region_count - 1].y;
    }
    const struct sweeps *sweeps = &self->sweeps;
    const size_t count = sweeps->width - 1;
    if (sweeps->subtracts && sweeps->reference.count > 0 && !self->options->y_name)
        add_suffix(plot->y_name, plot->y_name[0] ? plot->y_name : "input", "minus reference");
    if (!sweeps_show_reference(sweeps))
        return;
    if (plot->legend_count == 0)
        snprintf(plot->trace_names[0], PLOT_TEXT_SIZE, "input");
    for (size_t i = 0; i < count; i++)
        add_suffix(plot->trace_names[count + i], count > 1 ? plot->trace_names[i] : "", "reference");
    plot->legend_count = self->options->hides_legend ? 0 : 2 * count;
}

static void draw_waiting_notice(struct plot_job *self)
{
    static const struct lettering style = {&screen_font, 1, .mode = DRAW_SET, .along = ALIGN_MIDDLE,
                                           .across = ALIGN_MIDDLE};
    image_clear(self->setup.image);
    self->has_layout = false;
    if (!self->is_finished)
        lettering_draw(self->setup.image, &style, rectangle_centre(WHOLE_IMAGE),
                       "Waiting for the first row of numbers");
}

/* Every picture is drawn afresh, so none can depend on how its rows arrived. */
void plot_job_draw(struct job *job)
{
    struct plot_job *self = as_plot_job(job);
    token_bucket_refill(&self->draw_budget, (self->now - self->refilled_at) * DRAW_BUDGET);
    self->refilled_at = self->now;
    if (!self->must_redraw) {
        if (!self->has_new_rows || self->is_frozen)
            return;
        if (!token_bucket_allows(&self->draw_budget)) {
            self->deadline = min_i64(self->now + 1 - self->draw_budget.tokens / DRAW_BUDGET, self->settle_at);
            return;
        }
    }
    self->must_redraw = self->has_new_rows = false;
    self->deadline = self->settle_at;
    if (self->row_count == 0) {
        draw_waiting_notice(self);
        return;
    }
    struct plot plot;
    current_plot(self, &plot);
    plot.is_cell_display = self->setup.is_cell_display;
    struct image_canvas bitmap = image_canvas_make(self->setup.image);
    plot_draw(&plot, &self->store, &bitmap.canvas, &self->layout);
    self->has_layout = true;
    const uint64_t sweep_cost =
        self->is_sweeping ? SWEEP_VALUE_COST * self->store.weight * self->store.width : 0;
    token_bucket_spend(&self->draw_budget, (int64_t)(bitmap.canvas.cost + sweep_cost));
}

void plot_job_draw_vectors(struct job *job, struct canvas *canvas)
{
    struct plot_job *self = as_plot_job(job);
    struct plot plot;
    current_plot(self, &plot);
    struct plot_layout layout;
    plot_draw(&plot, &self->store, canvas, &layout);
}

static void write_reading(const struct axis *axis, struct scale scale, int32_t dot,
                          char text[DECFLOAT_TEXT_SIZE])
{
    const double resolution = scale_invert(&scale, dot + 0.5) - scale_invert(&scale, dot - 0.5);
    axis_write_value(axis, scale_invert(&scale, dot), resolution, text);
}

static void append(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3);

static void append(char *text, size_t size, const char *format, ...)
{
    size_t length = strlen(text);
    if (length > 0)
        length += (size_t)snprintf(text + length, size - length, "  ");
    if (length >= size)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + length, size - length, format, arguments);
    va_end(arguments);
}

void plot_job_describe(const struct job *job, char *text, size_t size)
{
    const struct plot_job *self = (const struct plot_job *)job;
    const struct sweeps *sweeps = &self->sweeps;
    const struct plot_layout *layout = &self->layout;
    text[0] = '\0';
    if (self->has_layout && self->setup.viewport->cursor_shown) {
        char x[DECFLOAT_TEXT_SIZE];
        char y[DECFLOAT_TEXT_SIZE];
        write_reading(&layout->x, layout_x_scale(layout, 1), self->setup.viewport->cursor.x, x);
        write_reading(&layout->y, layout_y_scale(layout, 1), self->setup.viewport->cursor.y, y);
        append(text, size, "x %s  y %s", x, y);
    }
    if (self->row_count == 0)
        append(text, size, self->is_finished ? "no rows" : "waiting for data");
    else if (self->is_sweeping)
        append(text, size, "sweep %" PRIu64, sweeps->count);
    else
        append(text, size, "%" PRIu64 " row%s", self->row_count, self->row_count == 1 ? "" : "s");
    if (self->store.merge_limit > 0)
        append(text, size, "DECIMATED");
    if (self->region_count > 0)
        append(text, size, "REGION %zu", self->region_count);
    if (self->is_frozen || sweeps->is_held)
        append(text, size, "HOLD");
    if (sweeps->average_factor > 1)
        append(text, size, "AVERAGE %" PRId32, sweeps->average_factor);
    if (sweeps->reference.count > 0)
        append(text, size, sweeps->subtracts ? "INPUT-REF" : "REF");
}

static void notify(const struct plot_job *self, const char *notice)
{
    report(&self->setup.reporter, REPORT_NOTICE, "%s", notice);
}

static void show_region(struct plot_job *self, size_t region_count)
{
    self->region_count = region_count;
    self->setup.viewport->zoomed = false;
    self->must_redraw = true;
}

static struct value_range values_between(struct scale scale, int32_t first, int32_t last)
{
    return (struct value_range){scale_invert(&scale, first), scale_invert(&scale, last)};
}

static void replot_region(void *job)
{
    struct plot_job *self = as_plot_job(job);
    const struct plot_layout *layout = &self->layout;
    const struct rectangle seen = rectangle_overlap(viewport_visible(self->setup.viewport), layout->frame);
    if (!self->has_layout || viewport_magnification(self->setup.viewport) == 1) {
        notify(self, "Zoom in first; then r plots that region at full resolution");
    } else if (seen.left >= seen.right || seen.bottom >= seen.top) {
        notify(self, "Pan to a part of the data first");
    } else if (self->region_count == REGION_LIMIT) {
        notify(self, "Too many nested regions: b goes back");
    } else {
        self->regions[self->region_count] =
            (struct bounds){values_between(layout_x_scale(layout, 1), seen.left, seen.right),
                            values_between(layout_y_scale(layout, 1), seen.bottom, seen.top)};
        show_region(self, self->region_count + 1);
    }
}

static void go_back(void *job)
{
    struct plot_job *self = as_plot_job(job);
    if (self->region_count > 0)
        show_region(self, self->region_count - 1);
    else
        self->setup.viewport->zoomed = false;
}

static void show_everything(void *job)
{
    show_region(as_plot_job(job), 0);
}

static void toggle_hold(void *job)
{
    struct plot_job *self = as_plot_job(job);
    if (self->is_sweeping)
        sweeps_hold(&self->sweeps, !self->sweeps.is_held);
    else
        self->is_frozen = !self->is_frozen;
    self->must_redraw = true;
}

/* Null, with a notice, unless there are sweeps. The picture will change. */
static struct sweeps *sweeps_to_change(struct job *job)
{
    struct plot_job *self = as_plot_job(job);
    if (!self->is_sweeping) {
        notify(self, "That key is for sweeps: start with --sweep");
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

static void toggle_subtraction(void *job)
{
    struct sweeps *sweeps = sweeps_to_change(job);
    if (sweeps && sweeps->reference.count == 0)
        notify(as_plot_job(job), "There is no reference yet: s stores one");
    else if (sweeps)
        sweeps->subtracts = !sweeps->subtracts;
}

static void step_average(void *job)
{
    struct sweeps *sweeps = sweeps_to_change(job);
    if (sweeps)
        sweeps->average_factor =
            sweeps->average_factor >= LARGEST_KEYED_AVERAGE ? 1 : 2 * sweeps->average_factor;
}

static const struct key_binding bindings[] = {
    {LETTER('r'), "re-plot the zoomed region", .run = replot_region},
    {LETTER('b'), "back one region", .run = go_back},
    {LETTER('f'), "the full plot", .run = show_everything},
    {LETTER('h'), "hold, or resume", .run = toggle_hold},
    {LETTER('s'), "store sweep as reference", .run = store_reference},
    {LETTER('n'), "input minus reference", .run = toggle_subtraction},
    {LETTER('a'), "average: 2, 4 ... 256, off", .run = step_average},
};

static const struct key_table table = {"Plot", bindings, ARRAY_LENGTH(bindings)};
const struct key_table *const plot_job_keys[] = {&table, NULL};
