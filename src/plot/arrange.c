#include "plot/arrange.h"

#include "plot/categories.h"
#include "plot/legend.h"
#include "plot/notes.h"

#include <string.h>

enum { FINE_LINE_PITCH = 15 }; /* dots of a scaled fine axis that a line of text takes */

/* In lines of text. */
enum { SHORTEST_PANEL = 5, SHORTEST_WITH_NAMES = 10 /* an area that has room for a title and a name of X */ };

/* What the panels share while they are placed. */
struct arrangement {
    const struct plot *plot;
    struct plot_layout *panels;
    size_t count, stacked; /* with and without the right axis */
    struct plot_metrics metrics;
    struct rectangle area;
    int32_t notes_height;
    struct rectangle stack; /* its top is that of the first legend */
    int32_t legend_left;    /* or the area's right edge, if no legend is beside the frames */
};

static struct arrangement begin_arrangement(const struct plot *plot, struct canvas *canvas)
{
    const struct plot_metrics metrics = metrics_for(canvas, plot->is_cell_display);
    struct rectangle area =
        canvas_is_fine(canvas) ? (struct rectangle){0, 0, canvas->width - 1, canvas->height - 1} : plot->area;
    const int32_t notes = notes_height(plot, &metrics, area);
    area.bottom += notes;
    const bool has_title =
        plot->title[0] && area.top - area.bottom >= SHORTEST_WITH_NAMES * metrics.text_height;
    return (struct arrangement){
        plot,
        .metrics = metrics,
        .area = area,
        .notes_height = notes,
        .legend_left = area.right,
        .stack = {area.left, area.bottom + metrics.margin + metrics.text_height + metrics.label_drop,
                  area.right - metrics.right_margin,
                  area.top - metrics.top_margin -
                      (has_title ? metrics.title_height + metrics.title_gap : 0)}};
}

size_t arrange_panel_limit(const struct plot *plot, struct canvas *canvas)
{
    const struct arrangement page = begin_arrangement(plot, canvas);
    const int32_t height = page.stack.top - page.stack.bottom;
    const int32_t left = plot->category_count > 0 ? height * 2 / 3 : height - page.metrics.line_height;
    return (size_t)clamp_i32(left / (SHORTEST_PANEL * page.metrics.line_height), 1, PANEL_LIMIT);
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

/* Whether rounding its ends out to labels has left the data less than half of it. */
static bool is_mostly_empty(const struct axis *axis, const struct axis_request *request,
                            struct value_range data)
{
    const struct scale scale = scale_make(axis->limits, axis->kind == AXIS_LOG, 0, 100);
    return request->label_step.digits == 0 && data.low < data.high &&
           scale_map(&scale, data.high) - scale_map(&scale, data.low) < 50;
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
    struct axis_extent room = {
        max_i32(is_horizontal ? limits.right - limits.left : limits.top - limits.bottom, 1), is_horizontal,
        plot->is_cell_display, 0};
    if (layout_is_fine(layout)) {
        room.length =
            max_i32((int32_t)(room.length * graphics_font.width / metrics_digit_width(&layout->metrics)), 1);
        room.pitch = (int32_t)((is_horizontal ? 2.3 : 1.9) * sqrt(room.length)) + 1;
        room.is_cell_display = false;
    }
    const int32_t least = layout_is_fine(layout) ? FINE_LINE_PITCH : 0;
    axis_choose(axis, request, data, room);
    if (!axis_labels_fit(axis, room, least) || (!is_horizontal && is_mostly_empty(axis, request, data))) {
        struct axis_request tight = *request; /* too short for a label at each end */
        tight.is_tight = true;
        const struct axis rounded = *axis;
        axis_choose(axis, &tight, data, room);
        if (axis->label_count < 2 && axis_labels_fit(&rounded, room, least))
            *axis = rounded;
        axis_thin_labels(axis, room, least);
    }
    if (!layout_is_fine(layout))
        return;
    axis_trim(axis, request, data);
    if (axis->kind != AXIS_LOG && !plot->has_grid)
        axis->tick_count = 0;
    if (axis->kind == AXIS_LOG && !request->suffix &&
        layout->metrics.canvas->measure) /* else the font is unknown */
        axis_raise_exponents(axis);
}

/* Gives the frames equal heights, with room between them for legends and the end labels of Y. */
static void divide_height(struct arrangement *page)
{
    const int32_t gap = page->metrics.line_height;
    int32_t above[PANEL_LIMIT];
    int32_t left = page->stack.top - page->stack.bottom;
    for (size_t i = 0; i < page->stacked; i++) {
        const int32_t legend = legend_height(&page->panels[i]);
        above[i] = legend + (i == 0 ? 0 : legend > 0 ? page->metrics.text_height * 9 / 10 : gap * 5 / 4);
        left -= above[i];
    }
    const int32_t height = max_i32(left / (int32_t)page->stacked, 2 * page->metrics.clearance + 1);
    int32_t top = page->stack.top;
    for (size_t i = 0; i < page->stacked; i++) {
        struct rectangle *frame = &page->panels[i].frame;
        frame->top = top - above[i];
        top = frame->bottom = frame->top - height;
    }
    if (page->count > page->stacked)
        page->panels[page->stacked].frame = page->panels[0].frame;
}

/* All legends are above their frames, or all beside them. */
static void arrange_legends(struct arrangement *page)
{
    bool are_above = true;
    for (size_t i = 0; i < page->count; i++) {
        struct plot_layout *panel = &page->panels[i];
        const uint64_t right = i == 0 && page->count > page->stacked ? page->panels[page->stacked].traces : 0;
        are_above &=
            legend_flow(panel, page->plot, panel->is_right ? 0 : panel->traces | right, page->stacked);
    }
    for (size_t i = 0; i < page->count; i++)
        page->panels[i].legend.is_beside = !are_above;
}

static void fit_legends_beside(struct arrangement *page)
{
    for (size_t i = 0; i < page->stacked && page->panels[i].legend.is_beside; i++) {
        struct plot_layout *panel = &page->panels[i];
        const int32_t bottom =
            panel->is_bottom ? page->area.bottom + page->metrics.margin : panel[1].frame.top;
        const int32_t width = legend_stack(panel, page->plot, bottom);
        page->legend_left = min_i32(page->legend_left, page->area.right + 1 - page->metrics.margin - width);
        page->stack.right = min_i32(page->stack.right, page->legend_left - 3 * page->metrics.column_gap);
    }
}

static void fit_y_axis(struct arrangement *page, struct plot_layout *layout)
{
    const struct axis_request *request = &layout->y_request;
    const bool stands_on_frame =
        layout->style == STYLE_BARS && (layout->y_data.low >= 0 || request->kind == AXIS_LOG);
    layout->limits.bottom =
        layout->frame.bottom + (stands_on_frame ? 0 : clearance(layout, request->limits.low));
    layout->limits.top = layout->frame.top - clearance(layout, request->limits.high);
    choose_axis(layout, page->plot, request, layout->y_data, false);
    if (layout->frame_traces != 0 &&
        (layout->traces & layout->frame_traces) == 0) { /* all are on the right */
        layout->y.label_count = layout->y.tick_count = 0;
        layout->y_name[0] = layout->y.note[0] = '\0';
    }
    int32_t width = 0;
    for (size_t i = 0; i < layout->y.label_count; i++)
        width = max_i32(width, label_width(layout, &layout->y.labels[i]));
    width += page->metrics.label_distance + name_room(layout, layout->y_name, &layout->y);
    if (layout->is_right) {
        layout->y_name_at = page->legend_left - page->metrics.margin;
        page->stack.right = min_i32(page->stack.right, layout->y_name_at - width);
        return;
    }
    const bool shares_name = page->stacked > 1 && page->plot->y_name[0];
    layout->y_name_at = page->area.left + page->metrics.margin +
                        (shares_name ? page->metrics.text_height + page->metrics.name_gap : 0);
    page->stack.left = max_i32(page->stack.left, layout->y_name_at + width);
}

/* Makes room for a label at either end that would leave the area. */
static void fit_end_labels(struct arrangement *page, const struct plot_layout *layout)
{
    const struct scale scale = layout_x_scale(layout, 1);
    const struct axis_label *first = &layout->x.labels[0];
    const struct axis_label *last = &layout->x.labels[layout->x.label_count - 1];
    const int32_t gap = layout_is_fine(layout) ? page->metrics.margin : 1;
    const int32_t left_reach = label_width(layout, first) / 2 + gap;
    const int32_t right_reach = label_width(layout, last) / 2 + gap;
    if (scale_map(&scale, first->value) - left_reach < page->area.left)
        page->stack.left = max_i32(page->stack.left, page->area.left + left_reach);
    if (scale_map(&scale, last->value) + right_reach > page->legend_left)
        page->stack.right = min_i32(page->stack.right, page->legend_left - right_reach);
}

static void fit_x_axis(struct arrangement *page, const struct axis_request *request, struct value_range data)
{
    const struct plot *plot = page->plot;
    const struct plot_metrics *metrics = &page->metrics;
    struct plot_layout *layout = &page->panels[page->stacked - 1];
    layout->frame.left = page->stack.left;
    layout->frame.right = max_i32(page->stack.right, page->stack.left + 2 * metrics->clearance + 1);
    layout->limits.left = layout->frame.left + clearance(layout, request->limits.low);
    layout->limits.right = layout->frame.right - clearance(layout, request->limits.high);
    choose_axis(layout, plot, request, data, true);
    layout->categories = (struct category_layout){.height = metrics->text_height};
    if (plot->category_count > 0) {
        layout->x.label_count = layout->x.tick_count = 0;
        layout->x.note[0] = '\0';
        categories_arrange(layout, plot);
    }
    if (layout->x.label_count > 0)
        fit_end_labels(page, layout);
    layout->has_x_name = page->area.top - page->area.bottom >= SHORTEST_WITH_NAMES * metrics->text_height;
    const int32_t height = metrics->label_drop + layout->categories.height +
                           name_room(layout, layout->has_x_name ? plot->x_name : "", &layout->x);
    page->stack.bottom = max_i32(page->stack.bottom, page->area.bottom + metrics->margin + height);
}

static void share_x_axis(const struct plot_layout *bottom, struct plot_layout *layout)
{
    layout->x = bottom->x;
    layout->frame.left = bottom->frame.left;
    layout->frame.right = bottom->frame.right;
    layout->limits.left = bottom->limits.left;
    layout->limits.right = bottom->limits.right;
}

static void fit_axes(struct arrangement *page, const struct axis_request *x, struct value_range x_data)
{
    /* Each axis takes room from the other. The stack only ever shrinks, so this converges. */
    struct rectangle before;
    do {
        divide_height(page);
        fit_legends_beside(page);
        for (size_t i = 0; i < page->count; i++)
            fit_y_axis(page, &page->panels[i]);
        before = page->stack;
        fit_x_axis(page, x, x_data);
    } while (memcmp(&before, &page->stack, sizeof before) != 0);
}

/* The frame holds the labels of the angles, and the limits are the square around the outer ring. */
static void fit_circle(struct arrangement *page)
{
    const struct plot_metrics *metrics = &page->metrics;
    struct plot_layout *layout = page->panels;
    layout->has_x_name = page->area.top - page->area.bottom >= SHORTEST_WITH_NAMES * metrics->text_height;
    page->stack.bottom =
        page->area.bottom + metrics->margin + (layout->has_x_name ? metrics->line_height : 0);
    page->stack.left = page->area.left + metrics->margin;
    divide_height(page);
    fit_legends_beside(page);
    const struct point room = {metrics_text_width(metrics, TEXT_LABEL, "-150°") + metrics->label_distance,
                               metrics->line_height + metrics->label_distance / 2};
    layout->frame.left = page->stack.left;
    layout->frame.right = page->stack.right;
    const struct point centre = rectangle_centre(layout->frame);
    const int32_t radius =
        max_i32(min_i32(centre.x - layout->frame.left - room.x, centre.y - layout->frame.bottom - room.y), 1);
    layout->limits = (struct rectangle){centre.x, centre.y, centre.x + radius, centre.y + radius};
    struct axis_request request = layout->y_request;
    request.limits.low = 0;
    axis_choose(&layout->y, &request, layout->y_data,
                (struct axis_extent){.length = radius * graphics_font.height / metrics->text_height,
                                     .is_horizontal = metrics->is_cell_display,
                                     .is_cell_display = metrics->is_cell_display,
                                     .pitch = layout_is_fine(layout) ? FINE_LINE_PITCH : 0});
    layout->y.limits.low = -layout->y.limits.high;
    layout->x = layout->y;
    layout->limits.left -= radius;
    layout->limits.bottom -= radius;
    layout->frame.left = max_i32(layout->limits.left - room.x, page->area.left);
    layout->frame.right = min_i32(layout->limits.right + room.x, page->area.right);
}

void arrange_panels(struct plot_layout *panels, size_t count, const struct plot *plot, struct axis_request x,
                    struct value_range x_data, struct canvas *canvas)
{
    struct arrangement page = begin_arrangement(plot, canvas);
    page.panels = panels;
    page.count = count;
    page.stacked = count - panels[count - 1].is_right;
    for (size_t i = 0; i < count; i++) {
        panels[i].metrics = page.metrics;
        panels[i].area = page.area;
        panels[i].notes_height = page.notes_height;
        panels[i].is_top = i == 0;
        panels[i].is_bottom = i + 1 == page.stacked;
        panels[i].has_title = i == 0 && page.stack.top < page.area.top - page.metrics.top_margin;
    }
    arrange_legends(&page);
    if (plot->is_polar)
        fit_circle(&page);
    else
        fit_axes(&page, &x, x_data);
    const struct plot_layout *bottom = &panels[page.stacked - 1];
    for (size_t i = 0; i < count; i++) {
        if (&panels[i] != bottom)
            share_x_axis(bottom, &panels[i]);
        panels[i].stack = bottom->frame;
        panels[i].stack.top = panels[0].frame.top;
        legend_place(&panels[i], plot, page.legend_left);
    }
}

void layout_for_bounds(struct plot_layout *layout, const struct plot *plot, struct bounds data)
{
    *layout = (struct plot_layout){.style = STYLE_LINES, .y_request = plot->y, .y_data = data.y};
    memcpy(layout->y_name, plot->y_name, sizeof layout->y_name);
    arrange_panels(layout, 1, plot, plot->x, data.x, NULL);
}
