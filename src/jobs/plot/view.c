#include "jobs/plot/view.h"

#include "jobs/plot/inset.h"
#include "jobs/plot/interaction.h"
#include "jobs/plot/limits.h"
#include "jobs/plot/markers.h"
#include "jobs/plot/sweeps.h"
#include "jobs/plot/traces.h"
#include "raster/image_canvas.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    SWEEP_VALUE_COST = 8,    /* nanoseconds to take a value from the sweeps or into a histogram */
    STATUS_NAME_LENGTH = 20, /* characters of a trace's name */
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
    if (self->is_sweeping && plot_options_limit(self->options) && !limits_test_sweeps(self))
        plot_job_fail(self, "test the sweep", ENOMEM);
    if (self->has_new_values && !histogram_show(&self->histogram, traces_histogram_shape(self), &self->store))
        plot_job_fail(self, "count the values", ENOMEM);
    self->has_new_values = false;
}

void plot_job_compose(const struct plot_job *self, struct plot *plot)
{
    static const int32_t factors[MAGNIFIER_COUNT] = {1, 2, 5, 10};
    *plot = self->plot;
    plot->magnification = factors[self->magnifier];
    sweeps_name_traces(self, plot);
}

static bool is_streaming(const struct plot_job *self)
{
    return self->is_live && !self->is_finished;
}

/* The last of each trace that is a number, which for a rare series may be many rows back. */
static void find_latest(const struct store *store, double *latest)
{
    const size_t width = store->width;
    const struct data_block *blocks[1 + TABLE_TRACE_LIMIT] = {NULL};
    for (const struct data_block *block = store->first; block; block = block->next)
        for (size_t column = 1; column < width; column++)
            if (block->summaries[column].range.low <= block->summaries[column].range.high)
                blocks[column] = block;
    for (size_t column = 1; column < width; column++) {
        double value = NAN;
        for (size_t row = blocks[column] ? blocks[column]->row_count : 0; row > 0 && isnan(value); row--)
            value = blocks[column]->rows[(row - 1) * width + column];
        latest[column - 1] = value;
    }
}

/* The plot as the keys have changed it, and as it suits the canvas. */
static void current_plot(const struct plot_job *self, struct plot *plot, struct canvas *canvas,
                         struct panel_grouping *grouping, bool is_on_display)
{
    const struct store *store = plot_job_store(self);
    plot_job_compose(self, plot);
    plot->is_cell_display = is_on_display && self->setup.is_cell_display && !canvas_is_fine(canvas);
    plot->area = is_on_display ? self->area : WHOLE_IMAGE;
    limits_show(self, plot);
    plot->marker_count = self->markers.count; /* for the room that they take */
    plot->legend_count =
        min_size(plot->legend_count, plot_trace_count(plot, store)); /* held rows may lack a trace */
    /* Before any zoom, which must not regroup the traces. */
    panels_assign(plot, store, canvas, grouping, is_streaming(self) ? self->row_count : 0);
    if (self->region_count > 0) {
        const struct plot_region *region = &self->regions[self->region_count - 1];
        plot->x.limits = region->x;
        plot->zoomed = region->zoomed;
        memcpy(plot->zoom_limits, region->y, sizeof region->y);
    }
    markers_show(self, plot);
    plot->shows_latest = is_on_display && !plot->is_polar && is_streaming(self) && !self->is_sweeping &&
                         plot->category_count == 0 && !plot_options_histogram(self->options) &&
                         !self->options->hides_legend;
    if (plot->shows_latest) {
        plot->legend_count = store->width - 1;
        find_latest(store, plot->latest);
    }
}

static const char waiting_notice[] = "Waiting for the first row of numbers";

static void draw_waiting_notice(const struct plot_job *self, struct canvas *canvas)
{
    const struct plot_metrics metrics = metrics_for(canvas, false);
    const struct point size = canvas_is_fine(canvas) ? (struct point){canvas->width, canvas->height}
                                                     : (struct point){IMAGE_WIDTH, IMAGE_HEIGHT};
    canvas->begin(canvas, &(struct canvas_page){size.x, size.y, (double)size.y / size.x, .title = NULL});
    canvas_set_subpixels(canvas, 1);
    if (!self->is_finished)
        metrics_write(
            canvas, &metrics,
            (struct plot_text_style){TEXT_TITLE, DIRECTION_RIGHT, ALIGN_MIDDLE, ALIGN_MIDDLE, COLOUR_LABEL},
            (struct point){(size.x - 1) / 2, (size.y - 1 + self->area.bottom) / 2}, waiting_notice);
}

static void warn_of_sampling(struct plot_job *self, const struct page_layout *page)
{
    if (page->is_sampled && !self->has_warned_of_sampling)
        report(&self->setup.reporter, REPORT_WARNING,
               "X turns back so often that only some of the long lines are drawn; --style points shows every "
               "row");
    self->has_warned_of_sampling |= page->is_sampled;
}

/* The plot, and what the user points at if this is the view that is shown. */
static void draw_picture(struct plot_job *self, struct plot_picture *picture, struct canvas *canvas)
{
    picture->is_drawn = self->row_count > 0;
    if (!picture->is_drawn) {
        self->readout.has_point = false;
        draw_waiting_notice(self, canvas);
        return;
    }
    current_plot(self, &self->shown, canvas, &picture->grouping, true);
    if (canvas_is_fine(canvas))
        plot_draw_cached(&self->shown, plot_job_store(self), canvas, &picture->page, &self->cache);
    else
        plot_draw(&self->shown, plot_job_store(self), canvas, &picture->page);
    warn_of_sampling(self, &picture->page);
    if (canvas_is_fine(canvas) != plot_job_shows_fine(self))
        return;
    interaction_update_readout(self);
    if (self->readout.has_point)
        readout_draw(canvas, plot_job_drawn(self), self->readout.point);
    if (self->is_dragging && !canvas_is_fine(canvas))
        canvas_outline(canvas, &SOLID_INK(0), self->dragged);
}

/* Every picture is drawn afresh, so none can depend on how its rows arrived. */
void plot_job_draw(struct job *job)
{
    struct plot_job *self = as_plot_job(job);
    token_bucket_refill(&self->draw_budget, (self->now - self->refilled_at) * DRAW_BUDGET);
    self->refilled_at = self->now;
    interaction_watch_view(self);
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
    plot_job_update_store(self);
    struct image_canvas bitmap = self->setup.has_colour && plot_job_store(self)->width > 2
                                     ? image_canvas_make_coloured(self->setup.image)
                                     : image_canvas_make(self->setup.image);
    draw_picture(self, &self->dots, &bitmap.canvas);
    const struct store *copied = self->is_sweeping ? &self->store : &self->histogram.rows;
    const uint64_t sweep_cost = SWEEP_VALUE_COST * copied->weight * copied->width;
    const size_t searches = self->markers.count + (self->magnifier > MAGNIFY_1);
    const uint64_t search_cost =
        2 * SWEEP_VALUE_COST * searches * store_version_of(plot_job_store(self)).row_count;
    token_bucket_spend(&self->draw_budget, (int64_t)(bitmap.canvas.cost + sweep_cost + search_cost));
}

void plot_job_draw_vectors(struct job *job, struct canvas *canvas)
{
    struct plot_job *self = as_plot_job(job);
    plot_job_update_store(self);
    if (canvas->is_window) {
        interaction_watch_view(self);
        draw_picture(self, &self->fine, canvas);
        if (self->fine.is_drawn && self->cache.is_partial)
            self->deadline = self->now; /* for another frame */
        return;
    }
    struct plot plot;
    struct panel_grouping grouping = {.trace_count = 0};
    current_plot(self, &plot, canvas, &grouping, false);
    struct page_layout page;
    plot_draw(&plot, plot_job_store(self), canvas, &page);
    if (!canvas->is_text_only)
        warn_of_sampling(self, &page);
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

/* With no point to snap to, the crosshair gives the values where it is. */
static void describe_readout(const struct plot_job *self, char *text, size_t size)
{
    const struct viewport *viewport = self->setup.viewport;
    struct readout_text reading = {.name = ""};
    if (self->readout.has_point) {
        readout_write(plot_job_drawn(self), self->readout.point, &reading);
    } else if (self->dots.is_drawn && !self->options->is_polar && viewport->cursor_shown &&
               !plot_job_shows_fine(self)) {
        const struct plot_layout *layout = layout_at(&self->dots.page, viewport->cursor);
        axis_write_position(&layout->x, layout_x_scale(layout, 1), viewport->cursor.x, reading.x);
        axis_write_position(&layout->y, layout_y_scale(layout, 1), viewport->cursor.y, reading.y);
    } else {
        return;
    }
    const struct plot_metrics metrics = metrics_for(NULL, false);
    char name[PLOT_TEXT_SIZE];
    metrics_shorten(&metrics, TEXT_NAME, reading.name, STATUS_NAME_LENGTH * graphics_font.width, name);
    append(text, size, "%s%sx %s  y %s", name, name[0] ? ": " : "", reading.x, reading.y);
}

void plot_job_describe(const struct job *job, char *text, size_t size)
{
    const struct plot_job *self = (const struct plot_job *)job;
    const struct sweeps *sweeps = &self->sweeps;
    text[0] = '\0';
    describe_readout(self, text, size);
    if (self->limits.result.tested > 0)
        append(text, size, "%s", limit_verdict(&self->limits.result));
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
    if (self->magnifier > MAGNIFY_1)
        append(text, size, "MAGNIFY %" PRId32, self->shown.magnification);
    size_t hidden = 0;
    for (size_t trace = 0; trace + 1 < plot_job_store(self)->width; trace++)
        hidden += !plot_shows(&self->plot, trace);
    if (hidden > 0)
        append(text, size, "%zu HIDDEN", hidden);
    if (self->is_frozen || sweeps->is_held)
        append(text, size, "HOLD");
    if (sweeps->average_factor > 1)
        append(text, size, "AVERAGE %" PRId32, sweeps->average_factor);
    if (sweeps->reference.count > 0)
        append(text, size, sweeps->subtracts ? "INPUT-REF" : "REF");
}

void plot_job_switch_hold(void *job)
{
    struct plot_job *self = as_plot_job(job);
    if (self->is_sweeping)
        sweeps_hold(&self->sweeps, !self->sweeps.is_held);
    else if (self->is_frozen || store_copy(&self->frozen, &self->store))
        self->is_frozen = !self->is_frozen;
    else
        plot_job_notify(self, "There is no memory to hold the picture");
    if (!self->is_frozen)
        store_clear(&self->frozen);
    self->must_redraw = true;
}

static void step_magnifier(void *job)
{
    struct plot_job *self = as_plot_job(job);
    self->magnifier = (self->magnifier + 1) % MAGNIFIER_COUNT;
    self->must_redraw = true;
}

#define TOGGLE_TRACE(number)                                                                                 \
    static void toggle_trace_##number(void *job)                                                             \
    {                                                                                                        \
        interaction_toggle_trace(as_plot_job(job), (number)-1);                                              \
    }

TOGGLE_TRACE(1)
TOGGLE_TRACE(2)
TOGGLE_TRACE(3)
TOGGLE_TRACE(4)
TOGGLE_TRACE(5)
TOGGLE_TRACE(6)
TOGGLE_TRACE(7)
TOGGLE_TRACE(8)
TOGGLE_TRACE(9)

static const struct key_binding bindings[] = {
    {LETTER('r'), "re-plot the zoomed region", .run = interaction_replot},
    {LETTER('b'), "back one region", .run = interaction_back},
    {LETTER('f'), "the full plot", .run = interaction_reset_zoom},
    {LETTER('1'), "hide or show trace 1 to 9", .run = toggle_trace_1},
    {LETTER('2'), .run = toggle_trace_2},
    {LETTER('3'), .run = toggle_trace_3},
    {LETTER('4'), "", .run = toggle_trace_4},
    {LETTER('5'), "", .run = toggle_trace_5},
    {LETTER('6'), "", .run = toggle_trace_6},
    {LETTER('7'), "", .run = toggle_trace_7},
    {LETTER('8'), "", .run = toggle_trace_8},
    {LETTER('9'), "", .run = toggle_trace_9},
    {LETTER('x'), "hide the read-out's trace", .run = interaction_hide_trace},
    {LETTER('u'), "unhide all traces", .run = interaction_show_traces},
    {LETTER('h'), "hold, or resume", .run = plot_job_switch_hold},
    {LETTER('y'), "magnify Y: 2, 5, 10, off", .run = step_magnifier},
};

static const struct key_table table = {"Plot", bindings, ARRAY_LENGTH(bindings)};
const struct key_table *const plot_job_keys[] = {&table, &sweep_keys, &marker_keys, NULL};
