#include "jobs/plot/markers.h"

#include <stdio.h>

enum { LONGEST_NAME = 32 /* bytes */ };

static bool find(const struct plot_job *self, const struct plot *plot, struct marker_request request,
                 struct plot_point *point)
{
    const struct store *store = plot_job_store(self);
    const uint64_t all = traces_below(plot_trace_count(plot, store));
    const uint64_t traces = all & (!request.trace.at               ? UINT64_C(1) << request.marker.trace
                                   : slice_is_empty(request.trace) ? ~plot->hidden
                                                                   : traces_called(plot, request.trace));
    if (traces == 0)
        return false;
    request.marker.trace = traces_first(traces);
    if (self->options->is_x_time && request.trace.at)
        request.marker.x = table_unix_seconds(request.marker.x);
    return point_search(plot, store, request.marker, self->options->excursion / 100.0, point);
}

static bool is_delta(const struct plot_job *self, const struct plot *plot, size_t index)
{
    return self->markers.shows_delta && index > 0 && plot->markers[0].is_found;
}

/* Without the digits that are only the rounding of the two. */
static double difference(double value, double origin)
{
    const double size = fmax(fabs(value), fabs(origin));
    const double exact = fmin(fmax(value - origin, -DBL_MAX), DBL_MAX);
    return decfloat_value(decfloat_round(exact, decfloat_magnitude(decfloat_shortest(size)) - 13));
}

/* What a marker reads: in a polar plot, magnitudes are subtracted and so are phases. */
struct plot_point markers_reading(const struct plot_job *self, const struct plot *plot, size_t index)
{
    const struct plot_point point = plot->markers[index].point, origin = plot->markers[0].point;
    if (!is_delta(self, plot, index))
        return point;
    const double angle = atan2(point.imaginary, point.real) - atan2(origin.imaginary, origin.real);
    return (struct plot_point){point.trace, difference(point.x, origin.x), difference(point.y, origin.y),
                               cos(angle), sin(angle)};
}

static void write_marker(const struct plot_job *self, struct plot *plot, size_t index)
{
    struct plot_marker *marker = &plot->markers[index];
    if (!marker->is_found) {
        snprintf(marker->text, sizeof marker->text, "M%zu: no such point", index + 1);
        return;
    }
    const struct plot_point reading = markers_reading(self, plot, index);
    const bool has_origin = is_delta(self, plot, index);
    char name[LONGEST_NAME] = "", x[PLOT_TEXT_SIZE], y[3 * DECFLOAT_TEXT_SIZE];
    if (plot_trace_count(plot, plot_job_store(self)) > 1)
        slice_copy(name, sizeof name, slice_of(plot->trace_names[reading.trace]));
    if (has_origin)
        readout_write_number(reading.x, x);
    else
        readout_write_x(plot, reading.x, x);
    readout_write_y(plot, reading, y);
    snprintf(marker->text, sizeof marker->text, "M%zu%s%s%s: %s at %s%s", index + 1, has_origin ? "-M1" : "",
             name[0] ? " " : "", name, y, slice_excerpt(slice_of(x)).text,
             has_origin && plot->x.kind == AXIS_TIME ? " s" : "");
}

void markers_show(const struct plot_job *self, struct plot *plot)
{
    plot->marker_count = self->markers.count;
    for (size_t i = 0; i < plot->marker_count; i++) {
        plot->markers[i].is_found = find(self, plot, self->markers.requests[i], &plot->markers[i].point);
        write_marker(self, plot, i);
    }
}

void markers_warn(const struct plot_job *self, const struct plot *plot)
{
    for (size_t i = 0; i < plot->marker_count; i++) {
        const bool is_found = plot->markers[i].is_found;
        const struct slice name = self->markers.requests[i].trace;
        if (!is_found && !slice_is_empty(name) && !traces_called(plot, name))
            report(&self->setup.plain_reporter, REPORT_WARNING,
                   "--marker: \"%s\" is not among the plotted columns", slice_excerpt(name).text);
        else if (!is_found && name.at)
            report(&self->setup.plain_reporter, REPORT_WARNING,
                   "marker %zu found no point; a smaller --excursion finds smaller peaks", i + 1);
    }
}

/* Keys. A search moves the newest marker, and sets one if there is none. */

/* That of the read-out, or of the newest marker, or the first that shows. */
static size_t chosen_trace(const struct plot_job *self)
{
    const struct plot *shown = &self->shown;
    const struct plot_marker *newest =
        shown->marker_count > 0 ? &shown->markers[shown->marker_count - 1] : NULL;
    if (self->readout.has_point)
        return self->readout.point.trace;
    if (newest && newest->is_found && plot_shows(&self->plot, newest->point.trace))
        return newest->point.trace;
    return ~self->plot.hidden ? traces_first(~self->plot.hidden) : 0;
}

static void set_newest(struct plot_job *self, struct marker marker)
{
    struct marker_list *list = &self->markers;
    list->count += list->count == 0;
    list->requests[list->count - 1] = (struct marker_request){marker, {NULL, NULL}};
    self->must_redraw = true;
}

static void find_highest(void *job)
{
    set_newest(job, (struct marker){SEARCH_PEAK, chosen_trace(job), 0, 0});
}

static void find_lowest(void *job)
{
    set_newest(job, (struct marker){SEARCH_LOWEST, chosen_trace(job), 0, 0});
}

/* False if the trace has no peak below the newest marker's. */
static bool next_peak(const struct plot_job *self, struct marker *marker)
{
    *marker = (struct marker){SEARCH_PEAK, chosen_trace(self), 0, marker_list_next_rank(&self->markers)};
    return find(self, &self->shown, (struct marker_request){*marker, {NULL, NULL}}, &(struct plot_point){0});
}

static void find_next(void *job)
{
    struct marker marker;
    if (next_peak(job, &marker))
        set_newest(job, marker);
    else
        plot_job_notify(job, "There is no lower peak");
}

static void add_marker(void *job)
{
    struct plot_job *self = job;
    struct marker marker = {SEARCH_AT_X, self->readout.point.trace, self->readout.point.x, 0};
    if (self->markers.count == PLOT_MARKER_LIMIT) {
        plot_job_notify(self, "All markers are in use: M removes the last");
        return;
    }
    if (!self->readout.has_point && !next_peak(self, &marker))
        marker.rank = 0;
    self->markers.count++;
    set_newest(self, marker);
}

static void remove_marker(void *job)
{
    struct plot_job *self = job;
    self->markers.count -= self->markers.count > 0;
    self->must_redraw = true;
}

static void switch_delta(void *job)
{
    struct plot_job *self = job;
    self->markers.shows_delta = !self->markers.shows_delta;
    self->must_redraw = true;
    if (self->markers.shows_delta && self->markers.count < 2)
        plot_job_notify(self, "Further markers will read from marker 1: m adds one");
}

static const struct key_binding bindings[] = {
    {LETTER('m'), "add a marker, remove one", .run = add_marker},
    {LETTER('M'), .run = remove_marker},
    {LETTER('k'), "to highest, next, lowest", .run = find_highest},
    {LETTER('j'), .run = find_next},
    {LETTER('l'), .run = find_lowest},
    {LETTER('D'), "delta from marker 1", .run = switch_delta},
};

const struct key_table marker_keys = {"Markers", bindings, ARRAY_LENGTH(bindings)};
