#include "plot/autoscale.h"

#include "base/slice.h"
#include "plot/arrange.h"
#include "plot/data/statistics.h"
#include "plot/polar.h"

#include <stdio.h>
#include <string.h>

enum { WIDE_BAR_LIMIT = STATISTICS_STEP_LIMIT };

/* Smaller as they get more crowded. Several traces always need a shape. */
static enum marker_size marker_size_for(uint64_t row_count, size_t trace_count)
{
    const uint64_t count = row_count * trace_count;
    if (count <= 150)
        return MARKER_LARGE;
    if (count <= 1000)
        return MARKER_MEDIUM;
    return count <= 4000 || trace_count > 1 ? MARKER_SMALL : MARKER_DOT;
}

/* The mean second difference, in the block in view that has most of the column's points. */
static double roughness_of(const struct store *store, size_t column, struct value_range x,
                           const struct scale *up)
{
    const struct data_block *sample = NULL;
    size_t most = 1;
    for (const struct data_block *block = store->first; block; block = block->next) {
        const size_t count = block->row_count - block->summaries[column].absent_count;
        if (range_meets(block->summaries[0].range, x) && count >= most) {
            sample = block;
            most = count;
        }
    }
    double sum = 0, last = NAN, last_step = NAN;
    for (size_t row = 0; sample && row < sample->row_count; row++) {
        const double value = sample->rows[row * store->width + column];
        if (is_absent(value))
            continue;
        const double step = scale_transform(up, value) - last;
        sum += isnan(step - last_step) ? 0 : fabs(step - last_step) * up->factor;
        last = scale_transform(up, value);
        last_step = step;
    }
    return sum / (double)most;
}

/* Noise is drawn thinner, or its detail would be lost in the line. Its measure is that of the roughest trace,
 * summed over the rows of a pixel. */
static double line_weight_for(const struct plot_layout *layout, const struct plot *plot,
                              const struct store *store)
{
    const struct scale up = layout_y_scale(layout, 1);
    double roughest = 0;
    for (size_t column = 1; column < store->width; column++)
        if (traces_have(layout->traces & ~plot->hidden, column - 1))
            roughest = fmax(roughest, roughness_of(store, column, layout->x.limits, &up));
    const double per_pixel =
        roughest * (double)layout->row_count / (layout->frame.right - layout->frame.left);
    return 1 - 0.42 * fmin(per_pixel / 8, 1);
}

static void add_panel(struct page_layout *page, const struct plot *plot, uint64_t traces, bool is_right)
{
    struct plot_layout *panel = &page->panels[page->count++];
    const uint64_t shown = traces & ~plot->hidden;
    *panel = (struct plot_layout){.traces = traces,
                                  .frame_traces = shown,
                                  .is_right = is_right,
                                  .y_request = is_right ? plot->y2 : plot->y};
    if (shown & plot->zoomed)
        panel->y_request.limits = plot->zoom_limits[traces_first(shown & plot->zoomed)];
    if (is_right)
        panel->frame_traces = page->panels[0].frame_traces |= shown;
}

/* A panel with nothing to show gives up its room, and the first one's legend lists its traces. */
static void add_panels(struct page_layout *page, const struct plot *plot, size_t trace_count)
{
    const uint64_t all = traces_below(trace_count);
    const uint64_t right = all & plot->on_right;
    uint64_t members[PANEL_LIMIT] = {0};
    for (size_t trace = 0; trace < trace_count; trace++)
        members[plot->panel_of[trace]] |= UINT64_C(1) << trace & ~right;
    page->count = 0;
    for (size_t i = 0; i < PANEL_LIMIT; i++)
        if (members[i] & ~plot->hidden)
            add_panel(page, plot, members[i], false);
    if (page->count == 0)
        add_panel(page, plot, 0, false);
    if (right & ~plot->hidden)
        add_panel(page, plot, right, true);
    uint64_t left_out = all;
    for (size_t i = 0; i < page->count; i++)
        left_out &= ~page->panels[i].traces;
    page->panels[0].traces |= left_out;
}

/* What the traces have in common: their column, or else a unit that no legend gives. Empty for neither. */
static const char *common_name(const struct plot *plot, uint64_t traces)
{
    const struct trace_source *first = &plot->sources[traces_first(traces)];
    bool has_column = first->column != 0 && first->name[0],
         has_unit = plot->legend_count == 0 || plot->on_right != 0;
    for (size_t trace = 0; trace < TABLE_TRACE_LIMIT; trace++) {
        has_column &= !traces_have(traces, trace) || plot->sources[trace].column == first->column;
        has_unit &= !traces_have(traces, trace) || strcmp(plot->sources[trace].unit, first->unit) == 0;
    }
    return has_column ? first->name : has_unit ? first->unit : "";
}

/* A name that the plot gives to stacked panels stands once beside them all, and so is not theirs. */
static void name_y_axis(struct plot_layout *panel, const struct page_layout *page, const struct plot *plot)
{
    const bool has_two_axes = page->panels[page->count - 1].is_right;
    const bool is_stacked = page->count - has_two_axes > 1;
    const uint64_t shown = panel->traces & ~plot->hidden;
    const char *name = panel->is_right ? plot->y2_name : plot->y_name;
    if (is_stacked && !panel->is_right && name[0])
        return;
    if (!name[0] && page->count > 1 && shown != 0) {
        const bool needs_own = traces_count(shown) == 1 && (plot->legend_count == 0 || has_two_axes);
        name = needs_own ? plot->trace_names[traces_first(shown)] : common_name(plot, shown);
    }
    slice_copy(panel->y_name, sizeof panel->y_name, slice_of(name));
}

/* Sets what Y is to show. Returns the range of X. */
static struct value_range find_data(struct plot_layout *panel, const struct plot *plot,
                                    const struct store *store)
{
    const struct axis_request *y = &panel->y_request;
    const struct bounds filter = {layout_filter(plot).x, layout_range_filter(y->kind, FREE_RANGE)};
    /* Finding the bounds of a zoomed scatter takes every row. */
    const struct bounds data = plot->x.limits.low < plot->x.limits.high && y->limits.low < y->limits.high
                                   ? (struct bounds){plot->x.limits, y->limits}
                                   : store_bounds(store, filter, panel->traces & ~plot->hidden);
    panel->y_data = data.y;
    for (uint64_t traces = panel->traces & ~plot->hidden; plot->limits && traces != 0; traces &= traces - 1) {
        const struct value_range extent = limit_extent(plot->limits, traces_first(traces), data.x);
        if (axis_can_show(y->kind, extent.low))
            range_join(&panel->y_data, extent);
    }
    if (panel->style == STYLE_BARS) {
        range_include(&panel->y_data, y->kind == AXIS_LOG ? fmax(data.y.low / 2, DBL_TRUE_MIN) : 0);
        panel->y_data = isinf(panel->y_data.high) ? EMPTY_RANGE : panel->y_data;
    }
    /* A line crosses the frame also between points that lie above and below it. */
    const struct value_range seen = panel->style == STYLE_POINTS ? y->limits : FREE_RANGE;
    panel->row_count =
        statistics_count_rows(store, (struct bounds){filter.x, layout_range_filter(AXIS_LINEAR, seen)});
    panel->marker_size = marker_size_for(panel->row_count, traces_count(panel->traces));
    return data.x;
}

/* Where the magnifier looks: at the panel's newest marker, or else at the level that its traces mostly have.
 */
static double level_of(const struct plot_layout *panel, const struct plot *plot, const struct store *store)
{
    const uint64_t shown = panel->traces & ~plot->hidden;
    for (size_t i = plot->marker_count; i-- > 0;)
        if (plot->markers[i].is_found && traces_have(shown, plot->markers[i].point.trace))
            return plot->markers[i].point.y;
    return point_median(plot, store, shown);
}

/* Asks for a part of the Y axis that the panel has been given. */
static void magnify(struct plot_layout *panel, const struct plot *plot, const struct store *store)
{
    const struct scale scale = scale_make(panel->y.limits, panel->y.kind == AXIS_LOG, 0, 1);
    const double level =
        (scale_transform(&scale, level_of(panel, plot, store)) - scale.domain.low) * scale.factor;
    const double half = 0.5 / plot->magnification;
    const double centre = fmin(fmax(level, 0), 1);
    const struct value_range part = {scale_invert(&scale, centre - half),
                                     scale_invert(&scale, centre + half)};
    if (!(panel->traces & ~plot->hidden & plot->zoomed) && part.low < part.high)
        panel->y_request.limits = part;
}

static void lay_out_polar(struct page_layout *page, const struct plot *plot, const struct store *store,
                          struct canvas *canvas)
{
    static const double rounding =
        1 - 1e-6; /* a magnitude of 1, in a file's few digits, is on the unit circle */
    struct plot_layout *panel = page->panels;
    page->count = 0;
    add_panel(page, plot, traces_below(plot_trace_count(plot, store)), false);
    const double reach = fmin(polar_reach(plot, store), DBL_MAX / 8) * rounding;
    panel->y_data = (struct value_range){0, reach > 0 ? reach : 1};
    panel->style = plot->style == STYLE_AUTO ? STYLE_LINES : plot->style;
    panel->row_count = store_version_of(store).row_count;
    panel->marker_size = marker_size_for(panel->row_count, traces_count(panel->traces));
    panel->line_weight = 1;
    arrange_panels(panel, 1, plot, plot->x, EMPTY_RANGE, canvas);
    if (plot->magnification <= 1)
        return;
    panel->y_request.limits.high = fmax(panel->y.limits.high / plot->magnification, DBL_MIN);
    arrange_panels(panel, 1, plot, plot->x, EMPTY_RANGE, canvas);
}

void layout_for_store(struct page_layout *page, const struct plot *plot, const struct store *store,
                      struct canvas *canvas)
{
    if (plot->is_polar) {
        lay_out_polar(page, plot, store, canvas);
        return;
    }
    const struct x_statistics statistics = statistics_of_x(store);
    const enum plot_style style = plot->style != STYLE_AUTO ? plot->style
                                  : statistics.is_scatter   ? STYLE_POINTS
                                                            : STYLE_LINES;
    add_panels(page, plot, store->width - 1);
    struct plot_layout *const end = page->panels + page->count;
    struct value_range data = EMPTY_RANGE;
    for (struct plot_layout *panel = page->panels; panel < end; panel++) {
        panel->style = style;
        panel->scattered = plot->style == STYLE_AUTO ? statistics.scattered : 0;
        name_y_axis(panel, page, plot);
        range_join(&data, find_data(panel, plot, store));
    }
    /* Row numbers and years get integer labels, and dates get labels without a time of day. */
    struct axis_request x = plot->x;
    const bool has_dates = x.kind == AXIS_TIME && statistics.is_whole_days && data.high >= seconds_in_a_day;
    x.min_step = has_dates ? seconds_in_a_day : statistics.is_whole && x.kind != AXIS_LOG ? 1 : 0;
    x.is_tight |= plot->category_count > 0;
    double bar_pitch = 0;
    if (style == STYLE_BARS && page->panels[0].row_count <= WIDE_BAR_LIMIT && x.kind != AXIS_LOG) {
        x.min_step = bar_pitch = statistics_least_step(store, layout_filter(plot).x);
        x.is_tight = true;
    }
    const double margin = plot->category_count > 0 ? 0.5 : bar_pitch / 2;
    data = (struct value_range){fmax(data.low - margin, -DBL_MAX), fmin(data.high + margin, DBL_MAX)};
    arrange_panels(page->panels, page->count, plot, x, data, canvas);
    if (plot->magnification > 1) {
        for (struct plot_layout *panel = page->panels; panel < end; panel++)
            magnify(panel, plot, store);
        arrange_panels(page->panels, page->count, plot, x, data, canvas);
    }
    for (struct plot_layout *panel = page->panels; panel < end; panel++) {
        panel->has_dates = has_dates;
        panel->bar_pitch = bar_pitch;
        panel->bar_fraction = plot->has_touching_bars ? 1 : 0.8;
        panel->line_weight = layout_is_fine(panel) ? line_weight_for(panel, plot, store) : 1;
    }
}
