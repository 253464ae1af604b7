#include "plot/layout.h"

#include "plot/data/statistics.h"

#include <stdio.h>
#include <string.h>

enum { WIDE_BAR_LIMIT = STATISTICS_STEP_LIMIT, NARROWEST_WITH_GAP = 8 /* pixels of a bar */ };

/* The legend goes in a line or two above the frame where that is enough, else in columns beside it. */
enum {
    LINE_LIMIT = 2,
    LONGEST_ABOVE = 80, /* characters of a name */
    LONGEST_BESIDE = 24,
    LONGEST_IN_TWO_COLUMNS = 10,
    NARROWEST_FOR_TWO_COLUMNS = 80, /* the page, in characters */
};

static const double bar_fraction = 0.8;     /* of the room between neighbours */
static const double legend_fraction = 0.34; /* of a fine page's width, at most */

static bool is_fine(const struct plot_layout *layout)
{
    return layout->metrics.em > 0;
}

int32_t layout_centred(struct rectangle frame, int32_t width, struct rectangle area)
{
    return clamp_i32(rectangle_centre(frame).x, area.left + width / 2, area.right - width / 2);
}

int32_t layout_heading_centre(const struct plot_layout *layout, int32_t width)
{
    if (!is_fine(layout))
        return layout_centred(layout->frame, width, layout->area);
    return min_i32(layout->frame.left, layout->area.right - layout->metrics.margin - width) + width / 2;
}

static int32_t entry_width(const struct plot_layout *layout, const char *name)
{
    const struct plot_metrics *metrics = &layout->metrics;
    return metrics->key_length + metrics->key_gap +
           min_i32(metrics_text_width(metrics, TEXT_NAME, name), layout->legend.name_room);
}

/* Returns the number of lines. Positions are relative to the first entry. */
static int32_t flow(struct plot_layout *layout, const struct plot *plot, int32_t width)
{
    const struct plot_metrics *metrics = &layout->metrics;
    struct legend_layout *legend = &layout->legend;
    legend->name_room = min_i32((int32_t)(LONGEST_ABOVE * metrics_digit_width(metrics)),
                                width - metrics->key_length - metrics->key_gap);
    struct point at = {0, 0};
    for (size_t i = 0; i < plot->legend_count; i++) {
        legend->widths[i] = entry_width(layout, plot->trace_names[i]);
        if (i > 0 && at.x + legend->widths[i] > width)
            at = (struct point){0, at.y - metrics->line_height};
        legend->places[i] = at;
        at.x += legend->widths[i] + metrics->entry_gap;
    }
    return 1 - at.y / metrics->line_height;
}

static int32_t name_room_beside(const struct plot_layout *layout, size_t column_count)
{
    const struct plot_metrics *metrics = &layout->metrics;
    if (!is_fine(layout))
        return (column_count > 1 ? LONGEST_IN_TWO_COLUMNS : LONGEST_BESIDE) * graphics_font.width;
    return (int32_t)(legend_fraction * layout->area.right / (double)column_count) - metrics->key_length -
           metrics->key_gap;
}

static void arrange_beside(struct plot_layout *layout, const struct plot *plot)
{
    const struct plot_metrics *metrics = &layout->metrics;
    struct legend_layout *legend = &layout->legend;
    const struct rectangle area = layout->area;
    const size_t per_column =
        (size_t)max_i32((layout->frame.top - area.bottom - metrics->margin) / metrics->line_height, 1);
    const bool is_wide = area.right - area.left >= NARROWEST_FOR_TWO_COLUMNS * metrics_digit_width(metrics);
    const size_t column_count = plot->legend_count > per_column && is_wide ? 2 : 1;
    const size_t place_count = min_size(plot->legend_count, per_column * column_count);
    legend->is_beside = true;
    legend->shown = place_count < plot->legend_count ? place_count - 1 : place_count;
    legend->name_room = name_room_beside(layout, column_count);
    int32_t width = legend->shown < place_count ? metrics_text_width(metrics, TEXT_NAME, "00 more ") : 0;
    for (size_t i = 0; i < legend->shown; i++) {
        legend->widths[i] = entry_width(layout, plot->trace_names[i]);
        width = max_i32(width, legend->widths[i]);
    }
    const int32_t pitch = width + (is_fine(layout) ? metrics->entry_gap : metrics->column_gap);
    const int32_t left = area.right + 1 - metrics->margin - width - pitch * (int32_t)(column_count - 1);
    const size_t height = (place_count + column_count - 1) / column_count;
    for (size_t i = 0; i < place_count; i++)
        legend->places[i] = (struct point){left + (int32_t)(i / height) * pitch,
                                           layout->frame.top - metrics->line_height / 2 -
                                               (int32_t)(i % height) * metrics->line_height};
    layout->frame.right = left - 3 * metrics->column_gap;
}

/* On a fine page, names that a column would cut short may take a fifth of the height instead. */
static int32_t line_limit(const struct plot_layout *layout, const struct plot *plot)
{
    for (size_t i = 0; i < plot->legend_count && is_fine(layout); i++)
        if (metrics_text_width(&layout->metrics, TEXT_NAME, plot->trace_names[i]) >
            name_room_beside(layout, 1))
            return max_i32(layout->area.top / 5 / layout->metrics.line_height, LINE_LIMIT);
    return LINE_LIMIT;
}

void layout_legend_name(const struct plot_layout *layout, const char *name, char text[PLOT_TEXT_SIZE])
{
    const size_t skipped = layout->legend.skipped;
    char rest[PLOT_TEXT_SIZE];
    snprintf(rest, sizeof rest, "%s%s", skipped > 0 ? metrics_ellipsis(&layout->metrics) : "",
             name + skipped);
    metrics_shorten(&layout->metrics, TEXT_NAME, rest, layout->legend.name_room, text);
}

/* If shortening would make neighbours alike, leaves out the words with which all names start. */
static void keep_names_apart(struct plot_layout *layout, const struct plot *plot)
{
    const char *first = plot->trace_names[0];
    char texts[2][PLOT_TEXT_SIZE];
    size_t common = strlen(first);
    bool are_alike = false;
    for (size_t i = 0; i < layout->legend.shown; i++) {
        const char *name = plot->trace_names[i];
        layout_legend_name(layout, name, texts[i % 2]);
        are_alike |= i > 0 && strcmp(texts[0], texts[1]) == 0 && strcmp(name, plot->trace_names[i - 1]) != 0;
        while (strncmp(name, first, common) != 0)
            common--;
    }
    while (common > 0 && !strchr(" /_.-:", first[common - 1]))
        common--;
    layout->legend.skipped = are_alike && common > strlen("...") ? common : 0;
}

/* A line's sample must be long enough to show its dashes, and other samples need less room than a line. */
static int32_t key_length_for(const struct plot_layout *layout, const struct plot *plot)
{
    const struct plot_metrics *metrics = &layout->metrics;
    if (!is_fine(layout))
        return metrics->key_length;
    if (layout->style == STYLE_BARS || layout->style == STYLE_POINTS)
        return metrics->key_length / 2;
    const bool has_dashes = style_of_trace(metrics->canvas, plot->legend_count - 1).has_line_markers;
    return has_dashes ? metrics->key_length * 8 / 5 : metrics->key_length;
}

/* Takes its room from the frame. */
static void legend_arrange(struct plot_layout *layout, const struct plot *plot)
{
    const struct plot_metrics *metrics = &layout->metrics;
    struct legend_layout *legend = &layout->legend;
    *legend = (struct legend_layout){.shown = plot->legend_count};
    if (plot->legend_count == 0)
        return;
    layout->metrics.key_length = key_length_for(layout, plot);
    const int32_t margin = max_i32(metrics->margin, metrics->column_gap);
    const int32_t line_count = flow(layout, plot, layout->area.right - layout->area.left - 2 * margin);
    if (line_count > line_limit(layout, plot)) {
        arrange_beside(layout, plot);
        return;
    }
    for (size_t i = 0; i < legend->shown; i++)
        legend->places[i].y +=
            layout->frame.top - metrics->line_height / 2 + metrics->top_margin - metrics->margin;
    layout->frame.top -= line_count * metrics->line_height + metrics->legend_gap;
}

/* Once the frame is final. */
static void legend_align(struct plot_layout *layout)
{
    struct legend_layout *legend = &layout->legend;
    if (legend->is_beside)
        return;
    int32_t width = 0;
    for (size_t i = 0; i < legend->shown; i++)
        width = max_i32(width, legend->places[i].x + legend->widths[i]);
    const int32_t left = layout_heading_centre(layout, width) - width / 2;
    for (size_t i = 0; i < legend->shown; i++)
        legend->places[i].x += left;
}

bool layout_legend_entry_at(const struct plot_layout *layout, struct point place, size_t *trace)
{
    const int32_t reach = layout->metrics.line_height / 2;
    for (*trace = 0; *trace < layout->legend.shown; ++*trace) {
        const struct point left = layout->legend.places[*trace];
        const int32_t right = left.x + layout->legend.widths[*trace];
        if (rectangle_holds((struct rectangle){left.x, left.y - reach, right, left.y + reach}, place))
            return true;
    }
    return false;
}

static struct value_range filter_for(enum axis_kind kind, struct value_range limits)
{
    return (struct value_range){fmax(limits.low, kind == AXIS_LOG ? DBL_TRUE_MIN : -INFINITY),
                                fmin(limits.high, INFINITY)};
}

struct bounds layout_filter(const struct plot *plot)
{
    return (struct bounds){filter_for(plot->x.kind, plot->x.limits), filter_for(plot->y.kind, FREE_RANGE)};
}

static int32_t clearance(const struct plot_layout *layout, double limit)
{
    return isnan(limit) ? layout->metrics.clearance : 0;
}

static int32_t name_room(const struct plot_layout *layout, const char *name, const struct axis *axis)
{
    return name[0] || axis->note[0] ? layout->metrics.text_height + layout->metrics.name_gap : 0;
}

static int32_t label_width(const struct plot_layout *layout, const struct axis_label *label)
{
    return metrics_text_width(&layout->metrics, TEXT_LABEL, label->text);
}

/*
 * Ticks are chosen in dots, so a fine axis is scaled until its digits are as wide as the dot-matrix ones. The
 * number of its labels grows as the square root of its length.
 */
static void choose_axis(struct plot_layout *layout, const struct plot *plot,
                        const struct axis_request *request, struct value_range data, bool is_horizontal)
{
    const struct rectangle limits = layout->limits;
    struct axis *axis = is_horizontal ? &layout->x : &layout->y;
    struct axis_extent room = {is_horizontal ? limits.right - limits.left : limits.top - limits.bottom,
                               is_horizontal, plot->is_cell_display, 0};
    if (is_fine(layout)) {
        room.length =
            max_i32((int32_t)(room.length * graphics_font.width / metrics_digit_width(&layout->metrics)), 1);
        room.pitch = (int32_t)((is_horizontal ? 2.3 : 1.9) * sqrt(room.length)) + 1;
        room.is_cell_display = false;
    }
    axis_choose(axis, request, data, room);
    if (!is_fine(layout))
        return;
    if (!axis_labels_fit(axis, room, 0)) { /* too short for a label at each end */
        struct axis_request tight = *request;
        tight.is_tight = true;
        axis_choose(axis, &tight, data, room);
    }
    axis_trim(axis, request, data);
    if (axis->kind != AXIS_LOG && !plot->has_grid)
        axis->tick_count = 0;
    if (axis->kind == AXIS_LOG && layout->metrics.canvas->measure) /* else the font is unknown */
        axis_raise_exponents(axis);
}

static void fit_y_axis(struct plot_layout *layout, const struct plot *plot, struct value_range data)
{
    const bool stands_on_frame = layout->style == STYLE_BARS && (data.low >= 0 || plot->y.kind == AXIS_LOG);
    layout->limits.bottom =
        layout->frame.bottom + (stands_on_frame ? 0 : clearance(layout, plot->y.limits.low));
    layout->limits.top = layout->frame.top - clearance(layout, plot->y.limits.high);
    choose_axis(layout, plot, &plot->y, data, false);
    int32_t widest = 0;
    for (size_t i = 0; i < layout->y.label_count; i++)
        widest = max_i32(widest, label_width(layout, &layout->y.labels[i]));
    const int32_t left = layout->area.left + layout->metrics.margin +
                         name_room(layout, plot->y_name, &layout->y) + widest +
                         layout->metrics.label_distance;
    layout->frame.left = max_i32(layout->frame.left, left);
}

/* False if a label at either end would leave the area, for which the frame has then made room. */
static bool fit_x_axis(struct plot_layout *layout, const struct plot *plot, struct axis_request request,
                       struct value_range data)
{
    layout->limits.left = layout->frame.left + clearance(layout, request.limits.low);
    layout->limits.right = layout->frame.right - clearance(layout, request.limits.high);
    choose_axis(layout, plot, &request, data, true);
    if (layout->x.label_count == 0)
        return true;
    const struct scale scale = layout_x_scale(layout, 1);
    const struct axis_label *first = &layout->x.labels[0];
    const struct axis_label *last = &layout->x.labels[layout->x.label_count - 1];
    const int32_t gap = is_fine(layout) ? layout->metrics.margin : 1;
    const int32_t left_reach = label_width(layout, first) / 2 + gap;
    const int32_t right_reach = label_width(layout, last) / 2 + gap;
    const int32_t right =
        is_fine(layout) && layout->legend.is_beside ? layout->legend.places[0].x : layout->area.right;
    const bool fits_left = scale_map(&scale, first->value) - left_reach >= layout->area.left;
    const bool fits_right = scale_map(&scale, last->value) + right_reach <= right;
    const struct rectangle before = layout->frame;
    if (!fits_left)
        layout->frame.left = max_i32(before.left, layout->area.left + left_reach);
    if (!fits_right)
        layout->frame.right = min_i32(before.right, right - right_reach);
    return layout->frame.left == before.left && layout->frame.right == before.right;
}

static void arrange(struct plot_layout *layout, const struct plot *plot, struct axis_request x,
                    struct bounds data, struct canvas *canvas)
{
    const struct plot_metrics metrics = layout->metrics = metrics_for(canvas);
    const struct rectangle area = layout->area =
        canvas_is_fine(canvas) ? (struct rectangle){0, 0, canvas->width - 1, canvas->height - 1} : plot->area;
    const int32_t title_room = plot->title[0] ? metrics.title_height + metrics.title_gap : 0;
    const int32_t bottom = area.bottom + metrics.margin + metrics.text_height + metrics.label_distance;
    layout->frame = (struct rectangle){area.left, bottom, area.right - metrics.right_margin,
                                       area.top - metrics.top_margin - title_room};
    legend_arrange(layout, plot);
    keep_names_apart(layout, plot);
    layout->x.note[0] = '\0';
    /* Each axis takes room from the other. The frame only ever shrinks, so this converges. */
    for (;;) {
        layout->frame.bottom =
            max_i32(layout->frame.bottom, bottom + name_room(layout, plot->x_name, &layout->x));
        fit_y_axis(layout, plot, data.y);
        if (fit_x_axis(layout, plot, x, data.x) &&
            layout->frame.bottom >= bottom + name_room(layout, plot->x_name, &layout->x))
            break;
    }
    legend_align(layout);
}

void layout_for_bounds(struct plot_layout *layout, const struct plot *plot, struct bounds data)
{
    layout->style = STYLE_LINES;
    layout->bar_pitch = 0;
    layout->marker_size = MARKER_DOT;
    layout->row_count = 0;
    layout->has_dates = false;
    arrange(layout, plot, plot->x, data, NULL);
}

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

/*
 * Noise is drawn thinner, or its detail would be lost in the line. Its measure is the mean second difference
 * of the roughest trace, in the last full block that is in view, summed over the rows of a pixel.
 */
static double line_weight_for(const struct plot_layout *layout, const struct plot *plot,
                              const struct store *store)
{
    const struct data_block *sample = NULL;
    for (const struct data_block *block = store->first; block; block = block->next)
        if (range_meets(block->summaries[0].range, layout->x.limits) &&
            (!sample || block->row_count >= sample->row_count))
            sample = block;
    const struct scale up = layout_y_scale(layout, 1);
    const size_t width = store->width;
    double roughest = 0;
    for (size_t column = 1; sample && column < width; column++) {
        double sum = 0;
        for (size_t row = 2; row < sample->row_count && plot_shows(plot, column - 1); row++) {
            const double *y = &sample->rows[(row - 2) * width + column];
            const double bend = scale_transform(&up, y[0]) - 2 * scale_transform(&up, y[width]) +
                                scale_transform(&up, y[2 * width]);
            sum += isnan(bend) ? 0 : fabs(bend) * up.factor;
        }
        roughest = fmax(roughest, sum / (double)sample->row_count);
    }
    const double per_pixel =
        roughest * (double)layout->row_count / (layout->frame.right - layout->frame.left);
    return 1 - 0.42 * fmin(per_pixel / 8, 1);
}

void layout_for_store(struct plot_layout *layout, const struct plot *plot, const struct store *store,
                      struct canvas *canvas)
{
    const struct bounds filter = layout_filter(plot);
    const struct bounds fixed = {plot->x.limits, plot->y.limits};
    /* Finding the bounds of a zoomed scatter takes every row. */
    struct bounds data = fixed.x.low < fixed.x.high && fixed.y.low < fixed.y.high
                             ? fixed
                             : store_bounds_without(store, filter, plot->hidden);
    struct axis_request x = plot->x;
    const struct x_statistics statistics = statistics_of_x(store);
    /* Row numbers and years get integer labels, and dates get labels without a time of day. */
    layout->has_dates = x.kind == AXIS_TIME && statistics.is_whole_days && data.x.high >= SECONDS_IN_A_DAY;
    x.min_step = layout->has_dates ? SECONDS_IN_A_DAY : statistics.is_whole && x.kind != AXIS_LOG ? 1 : 0;
    layout->style = plot->style != STYLE_AUTO ? plot->style
                    : statistics.is_scatter   ? STYLE_POINTS
                                              : STYLE_LINES;
    /* A line crosses the frame also between points that lie above and below it. */
    const struct value_range y = layout->style == STYLE_POINTS ? plot->y.limits : FREE_RANGE;
    const uint64_t row_count = layout->row_count =
        statistics_count_rows(store, (struct bounds){filter.x, filter_for(AXIS_LINEAR, y)});
    layout->marker_size = marker_size_for(row_count, store->width - 1);
    layout->bar_pitch = 0;
    if (layout->style == STYLE_BARS) {
        range_include(&data.y, plot->y.kind == AXIS_LOG ? fmax(data.y.low / 2, DBL_TRUE_MIN) : 0);
        data.y = isinf(data.y.high) ? EMPTY_RANGE : data.y;
    }
    if (layout->style == STYLE_BARS && row_count <= WIDE_BAR_LIMIT && x.kind != AXIS_LOG) {
        layout->bar_pitch = statistics_least_step(store, filter.x);
        data.x = (struct value_range){fmax(data.x.low - layout->bar_pitch / 2, -DBL_MAX),
                                      fmin(data.x.high + layout->bar_pitch / 2, DBL_MAX)};
        x.is_tight = true;
        x.min_step = layout->bar_pitch;
    }
    arrange(layout, plot, x, data, canvas);
    layout->line_weight = is_fine(layout) ? line_weight_for(layout, plot, store) : 1;
}

struct value_range layout_bar_side(const struct plot_layout *layout, const struct scale *x, size_t trace,
                                   size_t trace_count)
{
    const double group = x->is_log ? 0 : scale_transform(x, layout->bar_pitch) * bar_fraction;
    const double own = group / (double)trace_count;
    const double pixel = (x->domain.high - x->domain.low) / (layout->limits.right - layout->limits.left);
    if (is_fine(layout) && own > pixel) { /* whole pixels, so that all widths and gaps are equal */
        const double pitch = own - fmod(own, pixel);
        const double middle = pitch * ((double)trace - (double)(trace_count - 1) / 2);
        const double width = pitch - (pitch > NARROWEST_WITH_GAP * pixel ? pixel : 0);
        return (struct value_range){middle - width / 2, middle + width / 2};
    }
    const double left = own * (double)trace - group / 2;
    return (struct value_range){left, left + own};
}

struct scale layout_x_scale(const struct plot_layout *layout, int32_t subpixels)
{
    return scale_make(layout->x.limits, layout->x.kind == AXIS_LOG, layout->limits.left * subpixels,
                      layout->limits.right * subpixels);
}

struct scale layout_y_scale(const struct plot_layout *layout, int32_t subpixels)
{
    return scale_make(layout->y.limits, layout->y.kind == AXIS_LOG, layout->limits.bottom * subpixels,
                      layout->limits.top * subpixels);
}
