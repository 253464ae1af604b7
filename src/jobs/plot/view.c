/* What the user of `term2648 plot` sees and presses: the picture, the status line and the keys. */
#include "jobs/plot/state.h"

#include "plot/layout.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    EFFORT_PER_REST = 250000, /* a millisecond of rest for each quarter spent drawing */
    LARGEST_KEYED_AVERAGE = 256,
    LONGEST_SUFFIXED_NAME = PLOT_TEXT_SIZE - 32,
};

static void add_suffix(char text[PLOT_TEXT_SIZE], const char *name, const char *suffix)
{
    char joined[PLOT_TEXT_SIZE];
    snprintf(joined, sizeof joined, "%.*s%s%s", LONGEST_SUFFIXED_NAME, name, name[0] ? " " : "", suffix);
    memcpy(text, joined, sizeof joined);
}

/* The plot as the keys have changed it. */
static void current_plot(const struct plotter *plotter, struct plot *plot)
{
    *plot = plotter->plot;
    if (plotter->region_count > 0) {
        plot->x.limits = plotter->regions[plotter->region_count - 1].x;
        plot->y.limits = plotter->regions[plotter->region_count - 1].y;
    }
    const struct sweeps *sweeps = &plotter->sweeps;
    const size_t count = sweeps->width - 1;
    if (sweeps->subtracts && sweeps->reference.count > 0 && !plotter->options->y_name)
        add_suffix(plot->y_name, plot->y_name[0] ? plot->y_name : "input", "minus reference");
    if (!sweeps_show_reference(sweeps))
        return;
    if (plot->legend_count == 0)
        snprintf(plot->trace_names[0], PLOT_TEXT_SIZE, "input");
    for (size_t i = 0; i < count; i++)
        add_suffix(plot->trace_names[count + i], count > 1 ? plot->trace_names[i] : "", "reference");
    plot->legend_count = plotter->options->hides_legend ? 0 : 2 * count;
}

static void draw_waiting_notice(struct plotter *plotter)
{
    static const struct lettering style = {&screen_font, 1, .mode = DRAW_SET, .along = ALIGN_MIDDLE,
                                           .across = ALIGN_MIDDLE};
    image_clear(plotter->setup.image);
    plotter->has_layout = false;
    if (!plotter->is_finished)
        lettering_draw(plotter->setup.image, &style, rectangle_centre(WHOLE_IMAGE),
                       "Waiting for the first row of numbers");
}

/* Every picture is drawn afresh, so none can depend on how its rows arrived. */
void plotter_draw(struct job *job)
{
    struct plotter *plotter = as_plotter(job);
    if (!plotter->must_redraw) {
        if (!plotter->has_new_rows || plotter->is_frozen)
            return;
        if (plotter->now < plotter->rest_until) {
            plotter->deadline = min_i64(plotter->rest_until, plotter->settle_at);
            return;
        }
    }
    plotter->must_redraw = plotter->has_new_rows = false;
    plotter->deadline = plotter->settle_at;
    if (plotter->row_count == 0) {
        draw_waiting_notice(plotter);
        return;
    }
    struct plot plot;
    plotter_gather(plotter);
    current_plot(plotter, &plot);
    plot.is_coarse = plotter->setup.is_coarse;
    uint64_t effort = plot_draw(&plot, &plotter->store, plotter->setup.image, &plotter->layout);
    if (plotter->is_sweeping)
        effort += 8 * plotter->store.weight * plotter->store.width;
    plotter->has_layout = true;
    plotter->rest_until = plotter->now + (int64_t)(effort / EFFORT_PER_REST);
}

void plotter_sketch(struct job *job, struct canvas *canvas)
{
    struct plotter *plotter = as_plotter(job);
    struct plot plot;
    plotter_gather(plotter);
    current_plot(plotter, &plot);
    plot_sketch(&plot, &plotter->store, canvas);
}

static void write_reading(const struct axis *axis, struct scale scale, int32_t dot,
                          char text[NUMERAL_TEXT_SIZE])
{
    const double resolution = scale_value(&scale, dot + 0.5) - scale_value(&scale, dot - 0.5);
    axis_write_value(axis, scale_value(&scale, dot), resolution, text);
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

void plotter_describe(const struct job *job, char *text, size_t size)
{
    const struct plotter *plotter = (const struct plotter *)job;
    const struct sweeps *sweeps = &plotter->sweeps;
    const struct layout *layout = &plotter->layout;
    text[0] = '\0';
    if (plotter->has_layout && plotter->setup.viewport->cursor_shown) {
        char x[NUMERAL_TEXT_SIZE];
        char y[NUMERAL_TEXT_SIZE];
        write_reading(&layout->x, layout_x_scale(layout, 1), plotter->setup.viewport->cursor.x, x);
        write_reading(&layout->y, layout_y_scale(layout, 1), plotter->setup.viewport->cursor.y, y);
        append(text, size, "x %s  y %s", x, y);
    }
    if (plotter->row_count == 0)
        append(text, size, plotter->is_finished ? "no rows" : "waiting for data");
    else if (plotter->is_sweeping)
        append(text, size, "sweep %" PRIu64, sweeps->count);
    else
        append(text, size, "%" PRIu64 " row%s", plotter->row_count, plotter->row_count == 1 ? "" : "s");
    if (plotter->store.heaviest > 0)
        append(text, size, "THINNED");
    if (plotter->region_count > 0)
        append(text, size, "REGION %zu", plotter->region_count);
    if (plotter->is_frozen || sweeps->is_held)
        append(text, size, "HOLD");
    if (sweeps->average_factor > 1)
        append(text, size, "AVERAGE %" PRId32, sweeps->average_factor);
    if (sweeps->reference.count > 0)
        append(text, size, sweeps->subtracts ? "INPUT-REF" : "REF");
}

static void tell(const struct plotter *plotter, const char *notice)
{
    report(&plotter->setup.reporter, REPORT_NOTICE, "%s", notice);
}

static void show_region(struct plotter *plotter, size_t region_count)
{
    plotter->region_count = region_count;
    plotter->setup.viewport->zoomed = false;
    plotter->must_redraw = true;
}

static struct range values_between(struct scale scale, int32_t first, int32_t last)
{
    return (struct range){scale_value(&scale, first), scale_value(&scale, last)};
}

static void replot_region(void *job)
{
    struct plotter *plotter = as_plotter(job);
    const struct layout *layout = &plotter->layout;
    const struct rectangle seen = rectangle_overlap(viewport_visible(plotter->setup.viewport), layout->frame);
    if (!plotter->has_layout || viewport_magnification(plotter->setup.viewport) == 1) {
        tell(plotter, "Zoom in first; then r plots that region at full resolution");
    } else if (seen.left >= seen.right || seen.bottom >= seen.top) {
        tell(plotter, "Pan to a part of the data first");
    } else if (plotter->region_count == REGION_LIMIT) {
        tell(plotter, "No deeper: b goes back");
    } else {
        plotter->regions[plotter->region_count] =
            (struct bounds){values_between(layout_x_scale(layout, 1), seen.left, seen.right),
                            values_between(layout_y_scale(layout, 1), seen.bottom, seen.top)};
        show_region(plotter, plotter->region_count + 1);
    }
}

static void go_back(void *job)
{
    struct plotter *plotter = as_plotter(job);
    if (plotter->region_count > 0)
        show_region(plotter, plotter->region_count - 1);
    else
        plotter->setup.viewport->zoomed = false;
}

static void show_everything(void *job)
{
    show_region(as_plotter(job), 0);
}

static void toggle_hold(void *job)
{
    struct plotter *plotter = as_plotter(job);
    if (plotter->is_sweeping)
        sweeps_hold(&plotter->sweeps, !plotter->sweeps.is_held);
    else
        plotter->is_frozen = !plotter->is_frozen;
    plotter->must_redraw = true;
}

/* Null, with a notice, unless there are sweeps. The picture will change. */
static struct sweeps *sweeps_to_change(struct job *job)
{
    struct plotter *plotter = as_plotter(job);
    if (!plotter->is_sweeping) {
        tell(plotter, "That key is for sweeps: start with --sweep");
        return NULL;
    }
    plotter->must_redraw = true;
    return &plotter->sweeps;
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
        tell(as_plotter(job), "There is no reference yet: s stores one");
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
    {LETTER('h'), "hold, or go on", .run = toggle_hold},
    {LETTER('s'), "store sweep as reference", .run = store_reference},
    {LETTER('n'), "input minus reference", .run = toggle_subtraction},
    {LETTER('a'), "average: 2, 4 ... 256, off", .run = step_average},
};

static const struct key_table table = {"Plot", bindings, ARRAY_LENGTH(bindings)};
const struct key_table *const plotter_keys[] = {&table, NULL};
