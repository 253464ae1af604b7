#include "jobs/plot/interaction.h"

enum { THINNEST_BOX = 4 }; /* units of the page; a box that is thinner one way zooms only the other */

static const double zoom_factor = 1.25; /* for each step */

/* Regions. */

static void show_region(struct plot_job *self, size_t region_count)
{
    self->region_count = region_count;
    self->is_adjusting = false;
    self->setup.viewport->zoomed = false;
    self->must_redraw = true;
}

static struct plot_region current_region(const struct plot_job *self)
{
    return self->region_count > 0 ? self->regions[self->region_count - 1]
                                  : (struct plot_region){.x = plot_options_x_limits(self->options)};
}

/* Leaves the range as it is if the two places have the same value, at the end of a double's precision. */
static void take_values(struct value_range *range, struct scale scale, double first, double last)
{
    const struct value_range values = {scale_invert(&scale, first), scale_invert(&scale, last)};
    if (values.low < values.high)
        *range = values;
}

static void push_region(struct plot_job *self, const struct plot_region *region)
{
    if (self->region_count == REGION_LIMIT) {
        plot_job_notify(self, "Too many nested regions: b goes back");
        return;
    }
    self->regions[self->region_count] = *region;
    show_region(self, self->region_count + 1);
}

/* Gives the panel's traces the values between two heights. Returns their limits. */
static struct value_range take_y(struct plot_region *region, const struct plot_layout *panel, double bottom,
                                 double top)
{
    struct value_range limits = panel->y.limits;
    take_values(&limits, layout_y_scale(panel, 1), bottom, top);
    region->zoomed |= panel->traces;
    for (size_t trace = 0; trace < TABLE_TRACE_LIMIT; trace++)
        region->y[trace] = traces_have(panel->traces, trace) ? limits : region->y[trace];
    return limits;
}

static bool is_tall(struct rectangle box)
{
    return box.top - box.bottom >= THINNEST_BOX;
}

/* A box that reaches over several panels zooms only X. */
static void zoom_to_box(struct plot_job *self, const struct page_layout *page, struct rectangle box)
{
    struct plot_region region = current_region(self);
    box = rectangle_overlap(box, page->panels[0].stack);
    size_t reached = 0;
    for (size_t i = 0; i < page->count; i++)
        reached += !page->panels[i].is_right && is_tall(rectangle_overlap(box, page->panels[i].frame));
    const bool is_wide = box.right - box.left >= THINNEST_BOX;
    if (rectangle_is_empty(box) || (!is_wide && reached != 1)) {
        plot_job_notify(self, "That region is outside the plot, or too small");
        return;
    }
    if (is_wide)
        take_values(&region.x, layout_x_scale(page->panels, 1), box.left, box.right);
    for (size_t i = 0; i < page->count && reached == 1; i++) {
        const struct rectangle part = rectangle_overlap(box, page->panels[i].frame);
        if (is_tall(part))
            take_y(&region, &page->panels[i], part.bottom, part.top);
    }
    push_region(self, &region);
}

/* An end of the axis, at the place p, takes the value that is now at p * share + shift. */
struct axis_move {
    double share, shift;
};

/*
 * Moves X, and the Y of the panels whose bits are set. A run of these counts as one region. The layout
 * follows at once, since more may come before the next frame.
 */
static void adjust(struct plot_job *self, struct page_layout *page, struct axis_move x, struct axis_move y,
                   uint32_t panels)
{
    struct plot_region region = current_region(self);
    const struct rectangle stack = page->panels[0].stack;
    const bool moves_x = x.share != 1 || x.shift != 0;
    if (!moves_x && panels == 0)
        return;
    if (moves_x)
        take_values(&region.x, layout_x_scale(page->panels, 1), stack.left * x.share + x.shift,
                    stack.right * x.share + x.shift);
    for (size_t i = 0; i < page->count; i++) {
        struct plot_layout *panel = &page->panels[i];
        const struct rectangle frame = panel->frame;
        if (moves_x && region.x.low < region.x.high) {
            panel->x.limits = region.x;
            panel->limits.left = frame.left;
            panel->limits.right = frame.right;
        }
        if (panels >> i & 1) {
            panel->y.limits =
                take_y(&region, panel, frame.bottom * y.share + y.shift, frame.top * y.share + y.shift);
            panel->limits.bottom = frame.bottom;
            panel->limits.top = frame.top;
        }
    }
    if (self->is_adjusting || self->region_count == REGION_LIMIT)
        self->region_count--;
    push_region(self, &region);
    self->is_adjusting = true;
}

/* A bit for each Y axis that the place belongs to: that of its labels, or both of its frame. */
static uint32_t axes_at(const struct page_layout *page, struct point place)
{
    const struct plot_layout *panel = layout_at(page, place);
    const uint32_t left = 1U << (panel - page->panels);
    const struct plot_layout *last = &page->panels[page->count - 1];
    const uint32_t right = panel->is_top && last->is_right ? (1U << page->count) / 2 : 0;
    return place.x < panel->frame.left ? left : place.x > panel->frame.right && right ? right : left | right;
}

/* Over the labels of one axis, only that axis. Over stacked frames only X, since each Y then autoscales. */
static void zoom(struct plot_job *self, struct page_layout *page, struct point place, int32_t steps)
{
    const struct plot_layout *panel = layout_at(page, place);
    const struct point at = rectangle_nearest(panel->frame, place);
    const double share = pow(zoom_factor, -steps);
    const bool has_right = panel->is_top && page->panels[page->count - 1].is_right;
    const bool is_beside = place.x < panel->frame.left || (has_right && place.x > panel->frame.right);
    const bool is_below = place.y < panel->stack.bottom;
    const double x_share = is_below || !is_beside ? share : 1;
    const bool in_y = is_beside || (!is_below && page->panels[0].is_bottom);
    adjust(self, page, (struct axis_move){x_share, at.x * (1 - x_share)},
           (struct axis_move){share, at.y * (1 - share)}, in_y ? axes_at(page, place) : 0);
}

/* Of stacked panels, only those whose Y has been zoomed move up and down: the one at `from`, if it is such.
 */
static void pan(struct plot_job *self, struct page_layout *page, struct point from, double right, double up)
{
    const uint64_t zoomed = current_region(self).zoomed;
    uint32_t panels = 0;
    for (size_t i = 0; i < page->count && up != 0; i++)
        if (page->panels[0].is_bottom || (page->panels[i].traces & zoomed))
            panels |= 1U << i;
    const uint32_t pointed = panels & axes_at(page, from);
    adjust(self, page, (struct axis_move){1, -right}, (struct axis_move){1, -up}, pointed ? pointed : panels);
}

void interaction_replot(void *job)
{
    struct plot_job *self = as_plot_job(job);
    if (self->options->is_polar)
        plot_job_notify(self, "A polar plot keeps its centre: y magnifies it");
    else if (plot_job_shows_fine(self))
        plot_job_notify(self, "The fine view plots each zoom at full resolution");
    else if (!self->dots.is_drawn || viewport_magnification(self->setup.viewport) == 1)
        plot_job_notify(self, "Zoom in first; then r plots that region at full resolution");
    else if (rectangle_is_empty(
                 rectangle_overlap(viewport_visible(self->setup.viewport), self->dots.page.panels[0].stack)))
        plot_job_notify(self, "Pan to a part of the data first");
    else
        zoom_to_box(self, &self->dots.page, viewport_visible(self->setup.viewport));
}

void interaction_back(void *job)
{
    struct plot_job *self = as_plot_job(job);
    show_region(self, self->region_count - (self->region_count > 0));
}

void interaction_reset_zoom(void *job)
{
    show_region(as_plot_job(job), 0);
}

/* Read-outs. */

static void point_at(struct plot_job *self, struct point place)
{
    self->readout.pointer = place;
    self->readout.follows_pointer = true;
    self->must_redraw = true;
}

static void hover(struct plot_job *self, const struct page_layout *page, struct point place)
{
    self->setup.viewport->cursor_shown = rectangle_holds(page->panels[0].stack, place);
    point_at(self, place);
}

void interaction_watch_view(struct plot_job *self)
{
    const struct viewport *viewport = self->setup.viewport;
    struct plot_readout *readout = &self->readout;
    const bool is_fine = plot_job_shows_fine(self);
    if (is_fine != readout->was_fine) {
        readout->follows_pointer = false; /* which is in the units of the other view */
        self->must_redraw = true;
    } else if (!is_fine &&
               (viewport->cursor_shown != readout->had_crosshair ||
                (viewport->cursor_shown && !point_equals(viewport->cursor, readout->crosshair)))) {
        point_at(self, viewport->cursor);
    }
    readout->was_fine = is_fine;
    readout->had_crosshair = viewport->cursor_shown;
    readout->crosshair = viewport->cursor;
}

void interaction_update_readout(struct plot_job *self)
{
    struct viewport *viewport = self->setup.viewport;
    struct plot_readout *readout = &self->readout;
    const struct drawn_plot drawn = plot_job_drawn(self);
    const bool is_shown = viewport->cursor_shown;
    const bool stays =
        is_shown && readout->has_point && !readout->follows_pointer &&
        (readout_follow(drawn, &readout->point) || readout_switch_trace(drawn, true, &readout->point));
    readout->has_point = stays || (is_shown && readout_nearest(drawn, readout->pointer, &readout->point));
    /* While the image is magnified the crosshair pans it, and so must move freely. */
    if (readout->has_point && !plot_job_shows_fine(self) && viewport_magnification(viewport) == 1)
        viewport->cursor = readout->crosshair = readout_place(drawn, readout->point, 1);
}

/* The first press only shows the read-out. Returns false where the key is left to the crosshair. */
static bool step(struct plot_job *self, const struct gesture *gesture)
{
    struct viewport *viewport = self->setup.viewport;
    struct plot_readout *readout = &self->readout;
    if (!plot_job_shows_fine(self) && viewport_magnification(viewport) > 1)
        return false;
    const bool was_shown = readout->has_point;
    if (!plot_job_shows_fine(self)) {
        viewport_show_cursor(viewport);
        interaction_watch_view(self);
    } else if (!was_shown) {
        hover(self, &self->fine.page, rectangle_centre(self->fine.page.panels[0].frame));
    }
    interaction_update_readout(self);
    if (!readout->has_point)
        return plot_job_shows_fine(self);
    const int32_t distance = max_i32(gesture->steps, 1);
    if (was_shown && gesture->at.x != 0)
        readout_step(plot_job_drawn(self), gesture->at.x > 0 ? distance : -distance, &readout->point);
    else if (was_shown)
        readout_switch_trace(plot_job_drawn(self), gesture->at.y < 0, &readout->point);
    readout->follows_pointer = false;
    self->must_redraw = true;
    return true;
}

/* Hidden traces. */

void interaction_toggle_trace(struct plot_job *self, size_t trace)
{
    const size_t count = plot_trace_count(&self->plot, plot_job_store(self));
    if (trace >= count) {
        report(&self->setup.reporter, REPORT_NOTICE, "There is no trace %zu", trace + 1);
        return;
    }
    self->plot.hidden ^= UINT64_C(1) << trace;
    self->must_redraw = true;
}

void interaction_hide_trace(void *job)
{
    struct plot_job *self = as_plot_job(job);
    if (self->readout.has_point)
        interaction_toggle_trace(self, self->readout.point.trace);
    else
        plot_job_notify(self, "Pick a trace with the arrow keys first; then x hides it");
}

void interaction_show_traces(void *job)
{
    as_plot_job(job)->plot.hidden = 0;
    as_plot_job(job)->must_redraw = true;
}

/* Gestures. */

static struct point unit_at(struct canvas_point place)
{
    return (struct point){(int32_t)floor(place.x), (int32_t)floor(place.y)};
}

/* In the dots view, a click elsewhere is left to place the crosshair. */
static bool click(struct plot_job *self, const struct page_layout *page, struct point place)
{
    size_t trace = 0;
    const bool is_on_legend = legend_entry_at(page, place, &trace);
    if (is_on_legend)
        interaction_toggle_trace(self, trace);
    else if (plot_job_shows_fine(self))
        hover(self, page, place);
    return is_on_legend || plot_job_shows_fine(self);
}

/* A polar plot keeps its centre, so zooming steps the magnifier. Boxes and pans are left to the view. */
static bool zoom_polar(struct plot_job *self, const struct gesture *gesture)
{
    if (gesture->kind != GESTURE_ZOOM && gesture->kind != GESTURE_RESET)
        return false;
    const int32_t step =
        gesture->kind == GESTURE_ZOOM ? (int32_t)self->magnifier + gesture->steps : MAGNIFY_1;
    self->magnifier = (enum y_magnifier)clamp_i32(step, MAGNIFY_1, MAGNIFY_10);
    self->must_redraw = true;
    return true;
}

bool interaction_gesture(struct job *job, const struct gesture *gesture)
{
    struct plot_job *self = as_plot_job(job);
    struct plot_picture *picture = plot_job_shows_fine(self) ? &self->fine : &self->dots;
    struct page_layout *page = &picture->page;
    const struct point at = unit_at(gesture->at);
    if (!picture->is_drawn)
        return plot_job_shows_fine(self);
    if (self->options->is_polar && gesture->kind > GESTURE_CLICK && gesture->kind != GESTURE_STEP)
        return zoom_polar(self, gesture);
    self->is_dragging = gesture->kind == GESTURE_DRAG;
    switch (gesture->kind) {
    case GESTURE_HOVER:
        hover(self, page, at);
        break;
    case GESTURE_LEAVE:
        self->setup.viewport->cursor_shown = false;
        break;
    case GESTURE_CLICK:
        return click(self, page, at);
    case GESTURE_DRAG:
        self->dragged = rectangle_between(unit_at(gesture->from), at);
        break;
    case GESTURE_BOX:
        zoom_to_box(self, page, rectangle_between(unit_at(gesture->from), at));
        break;
    case GESTURE_ZOOM:
        zoom(self, page, at, gesture->steps);
        break;
    case GESTURE_PAN:
        pan(self, page, unit_at(gesture->from), gesture->at.x - gesture->from.x,
            gesture->at.y - gesture->from.y);
        break;
    case GESTURE_STEP:
        return step(self, gesture);
    case GESTURE_RESET: /* Two clicks on the legend only hide a trace and show it again. */
        if (!legend_entry_at(page, at, &(size_t){0}))
            show_region(self, 0);
        break;
    }
    self->must_redraw = true;
    return true;
}
