#include "jobs/plot/interaction.h"

enum { THINNEST_BOX = 4 }; /* units of the page; a box that is thinner one way zooms only the other */

static const double zoom_factor = 1.25; /* for each step */

static void notify(const struct plot_job *self, const char *notice)
{
    report(&self->setup.reporter, REPORT_NOTICE, "%s", notice);
}

/* Regions. */

static void show_region(struct plot_job *self, size_t region_count)
{
    self->region_count = region_count;
    self->is_adjusting = false;
    self->setup.viewport->zoomed = false;
    self->must_redraw = true;
}

/* As they were asked for, with NaN for an end that is autoscaled. */
static struct bounds current_limits(const struct plot_job *self)
{
    return self->region_count > 0 ? self->regions[self->region_count - 1] : self->options->limits;
}

/* Leaves the range as it is if the two places have the same value, at the end of a double's precision. */
static void take_values(struct value_range *range, struct scale scale, double first, double last)
{
    const struct value_range values = {scale_invert(&scale, first), scale_invert(&scale, last)};
    if (values.low < values.high)
        *range = values;
}

static void push_region(struct plot_job *self, struct bounds region)
{
    if (self->region_count == REGION_LIMIT) {
        notify(self, "Too many nested regions: b goes back");
        return;
    }
    self->regions[self->region_count] = region;
    show_region(self, self->region_count + 1);
}

static void zoom_to_box(struct plot_job *self, const struct plot_layout *layout, struct rectangle box)
{
    struct bounds region = current_limits(self);
    box = rectangle_overlap(box, layout->frame);
    const bool is_wide = box.right - box.left >= THINNEST_BOX;
    const bool is_tall = box.top - box.bottom >= THINNEST_BOX;
    if (rectangle_is_empty(box) || (!is_wide && !is_tall)) {
        notify(self, "That region is outside the plot, or too small");
        return;
    }
    if (is_wide)
        take_values(&region.x, layout_x_scale(layout, 1), box.left, box.right);
    if (is_tall)
        take_values(&region.y, layout_y_scale(layout, 1), box.bottom, box.top);
    push_region(self, region);
}

/*
 * Shows what now lies in `box`, along the axes that are chosen. A run of these counts as one region. The
 * layout follows at once, since more may come before the next frame.
 */
static void adjust(struct plot_job *self, struct plot_layout *layout, struct canvas_box box, bool in_x,
                   bool in_y)
{
    struct bounds region = current_limits(self);
    if (in_x)
        take_values(&region.x, layout_x_scale(layout, 1), box.left, box.right);
    if (in_y)
        take_values(&region.y, layout_y_scale(layout, 1), box.bottom, box.top);
    if (self->is_adjusting || self->region_count == REGION_LIMIT)
        self->region_count--;
    push_region(self, region);
    self->is_adjusting = true;
    if (in_x && region.x.low < region.x.high) {
        layout->x.limits = region.x;
        layout->limits.left = layout->frame.left;
        layout->limits.right = layout->frame.right;
    }
    if (in_y && region.y.low < region.y.high) {
        layout->y.limits = region.y;
        layout->limits.bottom = layout->frame.bottom;
        layout->limits.top = layout->frame.top;
    }
}

/* Over the labels of one axis, only that axis. */
static void zoom(struct plot_job *self, struct plot_layout *layout, struct point place, int32_t steps)
{
    const struct rectangle frame = layout->frame;
    const struct point at = rectangle_nearest(frame, place);
    const double share = pow(zoom_factor, -steps);
    const struct canvas_box box = {at.x + (frame.left - at.x) * share, at.y + (frame.bottom - at.y) * share,
                                   at.x + (frame.right - at.x) * share, at.y + (frame.top - at.y) * share};
    const bool is_left = place.x < frame.left;
    const bool is_below = place.y < frame.bottom;
    adjust(self, layout, box, is_below || !is_left, is_left || !is_below);
}

static void pan(struct plot_job *self, struct plot_layout *layout, double right, double up)
{
    const struct rectangle frame = layout->frame;
    adjust(self, layout,
           (struct canvas_box){frame.left - right, frame.bottom - up, frame.right - right, frame.top - up},
           right != 0, up != 0);
}

void interaction_replot(void *job)
{
    struct plot_job *self = as_plot_job(job);
    if (plot_job_shows_fine(self))
        notify(self, "The fine view plots each zoom at full resolution");
    else if (!self->dots.is_drawn || viewport_magnification(self->setup.viewport) == 1)
        notify(self, "Zoom in first; then r plots that region at full resolution");
    else if (rectangle_is_empty(
                 rectangle_overlap(viewport_visible(self->setup.viewport), self->dots.layout.frame)))
        notify(self, "Pan to a part of the data first");
    else
        zoom_to_box(self, &self->dots.layout, viewport_visible(self->setup.viewport));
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

static void hover(struct plot_job *self, const struct plot_layout *layout, struct point place)
{
    self->readout.is_shown_in_fine = rectangle_holds(layout->frame, place);
    point_at(self, place);
}

void interaction_watch_crosshair(struct plot_job *self)
{
    const struct viewport *viewport = self->setup.viewport;
    struct plot_readout *readout = &self->readout;
    if (viewport->cursor_shown != readout->had_crosshair ||
        (viewport->cursor_shown && !point_equals(viewport->cursor, readout->crosshair)))
        point_at(self, viewport->cursor);
    readout->had_crosshair = viewport->cursor_shown;
    readout->crosshair = viewport->cursor;
}

void interaction_update_readout(struct plot_job *self)
{
    struct viewport *viewport = self->setup.viewport;
    struct plot_readout *readout = &self->readout;
    const struct drawn_plot drawn = plot_job_drawn(self);
    const bool is_fine = plot_job_shows_fine(self);
    const bool is_shown = is_fine ? readout->is_shown_in_fine : viewport->cursor_shown;
    const bool stays =
        is_shown && readout->has_point && !readout->follows_pointer &&
        (readout_follow(drawn, &readout->point) || readout_switch_trace(drawn, true, &readout->point));
    readout->has_point = stays || (is_shown && readout_nearest(drawn, readout->pointer, &readout->point));
    /* While the image is magnified the crosshair pans it, and so must move freely. */
    if (readout->has_point && !is_fine && viewport_magnification(viewport) == 1)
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
        interaction_watch_crosshair(self);
    } else if (!was_shown) {
        hover(self, &self->fine.layout, rectangle_centre(self->fine.layout.frame));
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
    const size_t count = plot_job_store(self)->width - 1;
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
        notify(self, "Pick a trace with the arrow keys first; then x hides it");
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
static bool click(struct plot_job *self, const struct plot_layout *layout, struct point place)
{
    size_t trace = 0;
    const bool is_on_legend = layout_legend_entry_at(layout, place, &trace);
    if (is_on_legend)
        interaction_toggle_trace(self, trace);
    else if (plot_job_shows_fine(self))
        hover(self, layout, place);
    return is_on_legend || plot_job_shows_fine(self);
}

bool interaction_gesture(struct job *job, const struct gesture *gesture)
{
    struct plot_job *self = as_plot_job(job);
    struct plot_picture *picture = plot_job_shows_fine(self) ? &self->fine : &self->dots;
    struct plot_layout *layout = &picture->layout;
    const struct point at = unit_at(gesture->at);
    if (!picture->is_drawn)
        return plot_job_shows_fine(self);
    self->is_dragging = gesture->kind == GESTURE_DRAG;
    switch (gesture->kind) {
    case GESTURE_HOVER:
        hover(self, layout, at);
        break;
    case GESTURE_LEAVE:
        self->readout.is_shown_in_fine = false;
        break;
    case GESTURE_CLICK:
        return click(self, layout, at);
    case GESTURE_DRAG:
        self->dragged = rectangle_between(unit_at(gesture->from), at);
        break;
    case GESTURE_BOX:
        zoom_to_box(self, layout, rectangle_between(unit_at(gesture->from), at));
        break;
    case GESTURE_ZOOM:
        zoom(self, layout, at, gesture->steps);
        break;
    case GESTURE_PAN:
        pan(self, layout, gesture->at.x - gesture->from.x, gesture->at.y - gesture->from.y);
        break;
    case GESTURE_STEP:
        return step(self, gesture);
    case GESTURE_RESET: /* Two clicks on the legend only hide a trace and show it again. */
        if (!layout_legend_entry_at(layout, at, &(size_t){0}))
            show_region(self, 0);
        break;
    }
    self->must_redraw = true;
    return true;
}
