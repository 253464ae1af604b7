#include "plot/layout.h"

#include "base/utf8.h"

#include <string.h>

enum {
    CLEARANCE = 5, /* between the frame and data at an autoscaled end of an axis */
    NAME_GAP = 5,  /* between labels and the name of their axis */
    TITLE_GAP = 3,
    WIDE_BAR_LIMIT = 1024,
};

/* The legend goes in a line or two above the frame where that is enough, else in columns beside it. */
enum {
    ENTRY_GAP = 16,
    LINE_HEIGHT = 12,
    LINE_LIMIT = 2,
    FRAME_GAP = 8,
    LONGEST_ABOVE = 80, /* characters of a name */
    LONGEST_BESIDE = 24,
    LONGEST_IN_TWO_COLUMNS = 10,
};

int32_t layout_centred(struct rectangle frame, int32_t width, struct rectangle area)
{
    return clamp_i32(rectangle_centre(frame).x, area.left + width / 2, area.right - width / 2);
}

static int32_t entry_width(const struct legend_layout *legend, const char *name)
{
    return LEGEND_KEY_LENGTH + LEGEND_KEY_GAP +
           (int32_t)min_size(utf8_length(name), legend->name_limit) * graphics_font.width;
}

/* Returns the number of lines. Positions are relative to the first entry. */
static int32_t flow(struct legend_layout *legend, const struct plot *plot, int32_t width)
{
    struct point at = {0, 0};
    for (size_t i = 0; i < plot->legend_count; i++) {
        const int32_t needed = entry_width(legend, plot->trace_names[i]);
        if (i > 0 && at.x + needed > width)
            at = (struct point){0, at.y - LINE_HEIGHT};
        legend->places[i] = at;
        at.x += needed + ENTRY_GAP;
    }
    return 1 - at.y / LINE_HEIGHT;
}

static void arrange_beside(struct legend_layout *legend, const struct plot *plot, struct rectangle *frame)
{
    const size_t per_column = (size_t)((frame->top - plot->area.bottom - PLOT_MARGIN) / LINE_HEIGHT);
    const size_t column_count = plot->legend_count > per_column ? 2 : 1;
    const size_t place_count = min_size(plot->legend_count, per_column * column_count);
    legend->is_beside = true;
    legend->shown = place_count < plot->legend_count ? place_count - 1 : place_count;
    legend->name_limit = column_count > 1 ? LONGEST_IN_TWO_COLUMNS : LONGEST_BESIDE;
    int32_t width = legend->shown < place_count ? entry_width(legend, "..") : 0;
    for (size_t i = 0; i < legend->shown; i++)
        width = max_i32(width, entry_width(legend, plot->trace_names[i]));
    const int32_t pitch = width + FRAME_GAP;
    const int32_t left = plot->area.right + 1 - PLOT_MARGIN + FRAME_GAP - pitch * (int32_t)column_count;
    const size_t height = (place_count + column_count - 1) / column_count;
    for (size_t i = 0; i < place_count; i++)
        legend->places[i] =
            (struct point){left + (int32_t)(i / height) * pitch,
                           frame->top - LINE_HEIGHT / 2 - (int32_t)(i % height) * LINE_HEIGHT};
    frame->right = left - 3 * FRAME_GAP;
}

/* Takes its room from the frame. */
static void legend_arrange(struct legend_layout *legend, const struct plot *plot, struct rectangle *frame)
{
    *legend = (struct legend_layout){.shown = plot->legend_count, .name_limit = LONGEST_ABOVE};
    if (plot->legend_count == 0)
        return;
    const int32_t line_count = flow(legend, plot, plot->area.right - plot->area.left - 2 * FRAME_GAP);
    if (line_count > LINE_LIMIT) {
        arrange_beside(legend, plot, frame);
        return;
    }
    for (size_t i = 0; i < legend->shown; i++)
        legend->places[i].y += frame->top - LINE_HEIGHT / 2 + 2;
    frame->top -= line_count * LINE_HEIGHT + 2;
}

/* Once the frame is final. */
static void legend_align(struct legend_layout *legend, const struct plot *plot, struct rectangle frame)
{
    if (legend->is_beside)
        return;
    int32_t width = 0;
    for (size_t i = 0; i < legend->shown; i++)
        width = max_i32(width, legend->places[i].x + entry_width(legend, plot->trace_names[i]));
    const int32_t left = layout_centred(frame, width, plot->area) - width / 2;
    for (size_t i = 0; i < legend->shown; i++)
        legend->places[i].x += left;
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

static int32_t clearance(double limit)
{
    return isnan(limit) ? CLEARANCE : 0;
}

static int32_t name_room(const char *name, const struct axis *axis)
{
    return name[0] || axis->note[0] ? graphics_font.height + NAME_GAP : 0;
}

static int32_t label_width(const struct axis_label *label)
{
    return (int32_t)strlen(label->text) * graphics_font.width;
}

static void fit_y_axis(struct plot_layout *layout, const struct plot *plot, struct value_range data)
{
    const bool stands_on_frame = layout->style == STYLE_BARS && (data.low >= 0 || plot->y.kind == AXIS_LOG);
    layout->limits.bottom = layout->frame.bottom + (stands_on_frame ? 0 : clearance(plot->y.limits.low));
    layout->limits.top = layout->frame.top - clearance(plot->y.limits.high);
    axis_choose(
        &layout->y, &plot->y, data,
        (struct axis_extent){layout->limits.top - layout->limits.bottom, false, plot->is_cell_display});
    int32_t widest = 0;
    for (size_t i = 0; i < layout->y.label_count; i++)
        widest = max_i32(widest, label_width(&layout->y.labels[i]));
    const int32_t left =
        plot->area.left + PLOT_MARGIN + name_room(plot->y_name, &layout->y) + widest + LABEL_DISTANCE;
    layout->frame.left = max_i32(layout->frame.left, left);
}

/* False if a label at either end would leave the area, for which the frame has then made room. */
static bool fit_x_axis(struct plot_layout *layout, const struct plot *plot, struct axis_request request,
                       struct value_range data)
{
    layout->limits.left = layout->frame.left + clearance(request.limits.low);
    layout->limits.right = layout->frame.right - clearance(request.limits.high);
    axis_choose(
        &layout->x, &request, data,
        (struct axis_extent){layout->limits.right - layout->limits.left, true, plot->is_cell_display});
    if (layout->x.label_count == 0)
        return true;
    const struct scale scale = layout_x_scale(layout, 1);
    const struct axis_label *first = &layout->x.labels[0];
    const struct axis_label *last = &layout->x.labels[layout->x.label_count - 1];
    const int32_t left_reach = label_width(first) / 2 + 1;
    const int32_t right_reach = label_width(last) / 2 + 1;
    const bool fits_left = scale_map(&scale, first->value) - left_reach >= plot->area.left;
    const bool fits_right = scale_map(&scale, last->value) + right_reach <= plot->area.right;
    if (!fits_left)
        layout->frame.left = plot->area.left + left_reach;
    if (!fits_right)
        layout->frame.right = plot->area.right - right_reach;
    return fits_left && fits_right;
}

static void arrange(struct plot_layout *layout, const struct plot *plot, struct axis_request x,
                    struct bounds data)
{
    const struct rectangle area = plot->area;
    const int32_t title_room = plot->title[0] ? screen_font.height + TITLE_GAP : 0;
    const int32_t bottom = area.bottom + PLOT_MARGIN + graphics_font.height + LABEL_DISTANCE;
    layout->frame = (struct rectangle){area.left, bottom, area.right - 3 * PLOT_MARGIN,
                                       area.top - PLOT_MARGIN - 2 - title_room};
    legend_arrange(&layout->legend, plot, &layout->frame);
    layout->x.note[0] = '\0';
    /* Each axis takes room from the other. The frame only ever shrinks, so this converges. */
    for (;;) {
        layout->frame.bottom = max_i32(layout->frame.bottom, bottom + name_room(plot->x_name, &layout->x));
        fit_y_axis(layout, plot, data.y);
        if (fit_x_axis(layout, plot, x, data.x) &&
            layout->frame.bottom >= bottom + name_room(plot->x_name, &layout->x))
            break;
    }
    legend_align(&layout->legend, plot, layout->frame);
}

void layout_for_bounds(struct plot_layout *layout, const struct plot *plot, struct bounds data)
{
    layout->style = STYLE_LINES;
    layout->bar_pitch = 0;
    layout->marker_size = MARKER_DOT;
    arrange(layout, plot, plot->x, data);
}

/* The X of the first rows, taken as typical of the rest. */
struct x_sample {
    size_t count;
    double x[BLOCK_ROWS];
};

static void take_sample(struct x_sample *sample, const struct store *store)
{
    sample->count = 0;
    for (const struct data_block *block = store->first; block && sample->count < BLOCK_ROWS;
         block = block->next)
        for (size_t row = 0; row < block->row_count && sample->count < BLOCK_ROWS; row++)
            sample->x[sample->count++] = block->rows[row * store->width];
}

/* Rows in no order of X are a scatter. A curve turns back only now and then, if it does at all. */
static enum plot_style style_for(const struct x_sample *sample)
{
    size_t turns = 0;
    double last_step = 0;
    for (size_t i = 1; i < sample->count; i++) {
        const double step = sample->x[i] - sample->x[i - 1];
        turns += (step > 0 && last_step < 0) || (step < 0 && last_step > 0);
        last_step = step > 0 || step < 0 ? step : last_step;
    }
    return turns >= 2 && turns * 3 > sample->count ? STYLE_POINTS : STYLE_LINES;
}

/* Integer X values, such as row numbers and years, get integer labels. */
static bool is_whole(const struct x_sample *sample)
{
    for (size_t i = 0; i < sample->count; i++)
        if (sample->x[i] != floor(sample->x[i]))
            return false;
    return true;
}

static uint64_t count_rows(const struct store *store, struct value_range x)
{
    uint64_t count = 0;
    for (const struct data_block *block = store->first; block; block = block->next) {
        const struct value_range own = block->summaries[0].range;
        if (range_holds(x, own.low) && range_holds(x, own.high))
            count += block->row_count;
        else if (range_meets(own, x))
            for (size_t row = 0; row < block->row_count; row++)
                count += range_holds(x, block->rows[row * store->width]);
    }
    return count;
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

/* The least distance between any two different X, in whatever order the rows are. */
static double min_x_distance(const struct store *store, struct value_range x)
{
    double seen[WIDE_BAR_LIMIT];
    size_t count = 0;
    double least = DBL_MAX;
    for (const struct data_block *block = store->first; block; block = block->next) {
        for (size_t row = 0; row < block->row_count && range_meets(block->summaries[0].range, x); row++) {
            const double value = block->rows[row * store->width];
            if (!range_holds(x, value) || count == WIDE_BAR_LIMIT)
                continue;
            for (size_t i = 0; i < count; i++)
                if (seen[i] != value && fabs(seen[i] - value) < least)
                    least = fabs(seen[i] - value);
            seen[count++] = value;
        }
    }
    return least == DBL_MAX ? 1 : least;
}

void layout_for_store(struct plot_layout *layout, const struct plot *plot, const struct store *store)
{
    const struct bounds filter = layout_filter(plot);
    struct bounds data = store_bounds(store, filter);
    struct axis_request x = plot->x;
    struct x_sample sample;
    take_sample(&sample, store);
    x.min_step = is_whole(&sample) && x.kind != AXIS_LOG ? 1 : 0;
    layout->style = plot->style == STYLE_AUTO ? style_for(&sample) : plot->style;
    const uint64_t row_count = count_rows(store, filter.x);
    layout->marker_size = marker_size_for(row_count, store->width - 1);
    layout->bar_pitch = 0;
    if (layout->style == STYLE_BARS) {
        range_include(&data.y, plot->y.kind == AXIS_LOG ? fmax(data.y.low / 2, DBL_TRUE_MIN) : 0);
        data.y = isinf(data.y.high) ? EMPTY_RANGE : data.y;
    }
    if (layout->style == STYLE_BARS && row_count <= WIDE_BAR_LIMIT && x.kind != AXIS_LOG) {
        layout->bar_pitch = min_x_distance(store, filter.x);
        data.x = (struct value_range){fmax(data.x.low - layout->bar_pitch / 2, -DBL_MAX),
                                      fmin(data.x.high + layout->bar_pitch / 2, DBL_MAX)};
        x.is_tight = true;
        x.min_step = layout->bar_pitch;
    }
    arrange(layout, plot, x, data);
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
