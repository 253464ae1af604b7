#include "plot/layout.h"

static const double narrowest_with_gap = 8; /* pixels of a bar */

const struct plot_layout *layout_of_trace(const struct page_layout *page, size_t trace)
{
    size_t i = page->count - 1;
    while (i > 0 && !traces_have(page->panels[i].traces, trace))
        i--;
    return &page->panels[i];
}

const struct plot_layout *layout_at(const struct page_layout *page, struct point place)
{
    const struct plot_layout *panel = page->panels;
    while (!panel->is_bottom && place.y < (panel->frame.bottom + panel[1].frame.top) / 2)
        panel++;
    return panel;
}

int32_t layout_centred(struct rectangle frame, int32_t width, struct rectangle area)
{
    return clamp_i32(rectangle_centre(frame).x, area.left + width / 2, area.right - width / 2);
}

int32_t layout_heading_centre(const struct plot_layout *layout, int32_t width)
{
    if (!layout_is_fine(layout))
        return layout_centred(layout->frame, width, layout->area);
    return min_i32(layout->frame.left, layout->area.right - layout->metrics.margin - width) + width / 2;
}

struct value_range layout_range_filter(enum axis_kind kind, struct value_range limits)
{
    return (struct value_range){fmax(limits.low, kind == AXIS_LOG ? DBL_TRUE_MIN : -INFINITY),
                                fmin(limits.high, INFINITY)};
}

struct bounds layout_filter(const struct plot *plot)
{
    return (struct bounds){layout_range_filter(plot->x.kind, plot->x.limits),
                           layout_range_filter(plot->y.kind, FREE_RANGE)};
}

struct value_range layout_bar_side(const struct plot_layout *layout, const struct scale *x, size_t trace,
                                   size_t trace_count)
{
    const uint64_t beside = (layout->frame_traces | UINT64_C(1) << trace) & traces_below(trace_count);
    const double count = (double)traces_count(beside);
    const double place = (double)traces_count(beside & traces_below(trace));
    const double group = x->is_log ? 0 : scale_transform(x, layout->bar_pitch) * layout->bar_fraction;
    const double own = group / count;
    const double pixel = (x->domain.high - x->domain.low) / (layout->limits.right - layout->limits.left);
    if (layout_is_fine(layout) && own > pixel &&
        layout->bar_fraction < 1) { /* whole pixels, so that all widths and gaps are equal */
        const double pitch = own - fmod(own, pixel);
        const double middle = pitch * (place - (count - 1) / 2);
        const double width = pitch - (pitch > narrowest_with_gap * pixel ? pixel : 0);
        return (struct value_range){middle - width / 2, middle + width / 2};
    }
    const double left = own * place - group / 2;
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
