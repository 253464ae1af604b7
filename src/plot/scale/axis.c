#include "plot/scale/axis.h"

#include "base/utf8.h"
#include "raster/font.h"

#include <stdio.h>
#include <string.h>

enum { LABEL_GAP = 12, LINE_GAP = 2, HORIZONTAL_PITCH = 48, VERTICAL_PITCH = 25, SHORT_VERTICAL_PITCH = 14 };

/* Labels under two rows of cells apart would look unevenly spaced. */
enum { COARSE_VERTICAL_PITCH = 50 };

struct scale scale_make(struct value_range limits, bool is_log, int32_t start, int32_t end)
{
    const bool is_tiny = limits.high - limits.low < 0x1p-900;
    struct scale scale = {
        .is_log = is_log, .multiplier = is_tiny ? 0x1p200 : 0.25, .start = start, .end = end};
    scale.domain =
        (struct value_range){scale_transform(&scale, limits.low), scale_transform(&scale, limits.high)};
    scale.factor = (end - start) / (scale.domain.high - scale.domain.low);
    return scale;
}

double scale_invert(const struct scale *scale, double coordinate)
{
    const double scaled = scale->domain.low + (coordinate - scale->start) / scale->factor;
    if (scale->is_log)
        return fmin(fmax(pow(10, scaled), DBL_TRUE_MIN), DBL_MAX);
    return fmin(fmax(scaled / scale->multiplier, -DBL_MAX), DBL_MAX);
}

bool axis_can_show(enum axis_kind kind, double value)
{
    return isfinite(value) && (kind != AXIS_LOG || value > 0);
}

void axis_begin(struct axis *axis, const struct tick_task *task, struct value_range rounded)
{
    axis->limits = task->range;
    if (task->rounds_low && axis_can_show(axis->kind, rounded.low))
        axis->limits.low = rounded.low;
    if (task->rounds_high && axis_can_show(axis->kind, rounded.high))
        axis->limits.high = rounded.high;
    axis->label_count = axis->tick_count = 0;
    axis->note[0] = '\0';
}

struct axis_label *axis_add_label(struct axis *axis, double value)
{
    if (!range_holds(axis->limits, value) || axis->label_count == AXIS_LABEL_LIMIT)
        return NULL;
    axis->labels[axis->label_count].value = value;
    return &axis->labels[axis->label_count++];
}

void axis_add_minor_tick(struct axis *axis, double value)
{
    if (range_holds(axis->limits, value) && axis->tick_count < AXIS_TICK_LIMIT)
        axis->ticks[axis->tick_count++] = value;
}

int32_t axis_min_pitch(struct axis_extent room)
{
    if (room.pitch > 0)
        return room.pitch;
    if (room.is_horizontal)
        return HORIZONTAL_PITCH;
    /* A short axis has its labels closer, or it would have too few to read a value by. */
    return room.is_cell_display ? clamp_i32(room.length / 4, COARSE_CELL_HEIGHT, COARSE_VERTICAL_PITCH)
                                : clamp_i32(room.length / 5, SHORT_VERTICAL_PITCH, VERTICAL_PITCH);
}

bool axis_labels_fit(const struct axis *axis, struct axis_extent room, int32_t pitch)
{
    const struct scale scale = scale_make(axis->limits, axis->kind == AXIS_LOG, 0, room.length);
    const int32_t cell_width = room.is_cell_display ? COARSE_CELL_WIDTH : graphics_font.width;
    const int32_t line_height = room.is_cell_display ? COARSE_CELL_HEIGHT : graphics_font.height + LINE_GAP;
    for (size_t i = 1; i < axis->label_count; i++) {
        const struct axis_label *before = &axis->labels[i - 1];
        const struct axis_label *label = &axis->labels[i];
        const int32_t characters = (int32_t)(utf8_length(before->text) + utf8_length(label->text));
        const int32_t needed = room.is_horizontal ? characters * cell_width / 2 + LABEL_GAP : line_height;
        if (scale_map(&scale, label->value) - scale_map(&scale, before->value) < max_i32(needed, pitch))
            return false;
    }
    return axis->label_count < AXIS_LABEL_LIMIT;
}

void axis_thin_labels(struct axis *axis, struct axis_extent room, int32_t pitch)
{
    while (!axis_labels_fit(axis, room, pitch)) {
        axis->label_count = (axis->label_count + 1) / 2;
        for (size_t i = 1; i < axis->label_count; i++)
            axis->labels[i] = axis->labels[2 * i];
    }
}

/* The ticks next to the data on each side, or the data's own ends on an axis without minor ticks. */
static struct value_range ticks_around(const struct axis *axis, struct value_range data)
{
    struct value_range around = axis->tick_count > 0 ? axis->limits : data;
    for (size_t i = 0; i < axis->tick_count + axis->label_count; i++) {
        const double tick = i < axis->tick_count ? axis->ticks[i] : axis->labels[i - axis->tick_count].value;
        around.low = tick <= data.low ? fmax(around.low, tick) : around.low;
        around.high = tick >= data.high ? fmin(around.high, tick) : around.high;
    }
    return around;
}

void axis_trim(struct axis *axis, const struct axis_request *request, struct value_range data)
{
    enum { LENGTH = 1000, WIDEST_GAP = 30, FEWEST_LABELS = 3 };
    if (!(data.low < data.high) || !range_covers(axis->limits, data))
        return;
    const struct scale scale = scale_make(axis->limits, axis->kind == AXIS_LOG, 0, LENGTH);
    struct value_range limits = ticks_around(axis, data);
    if (!isnan(request->limits.low) || scale_map(&scale, data.low) <= WIDEST_GAP)
        limits.low = axis->limits.low;
    if (!isnan(request->limits.high) || scale_map(&scale, data.high) >= LENGTH - WIDEST_GAP)
        limits.high = axis->limits.high;
    size_t kept = 0;
    for (size_t i = 0; i < axis->label_count; i++)
        kept += range_holds(limits, axis->labels[i].value);
    if (kept < FEWEST_LABELS)
        return;
    const size_t label_count = axis->label_count;
    const size_t tick_count = axis->tick_count;
    axis->limits = limits;
    axis->label_count = axis->tick_count = 0;
    for (size_t i = 0; i < label_count; i++)
        if (range_holds(limits, axis->labels[i].value))
            axis->labels[axis->label_count++] = axis->labels[i];
    for (size_t i = 0; i < tick_count; i++)
        axis_add_minor_tick(axis, axis->ticks[i]);
}

void axis_raise_exponents(struct axis *axis)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    bool is_short = true;
    for (size_t i = 0; i < axis->label_count; i++) {
        if (decfloat_shortest(axis->labels[i].value).digits != 1 || axis->note[0])
            return;
        is_short = is_short && range_holds((struct value_range){0.01, 1000}, axis->labels[i].value);
    }
    for (size_t i = 0; i < axis->label_count && !is_short; i++) {
        char exponent[16];
        snprintf(exponent, sizeof exponent, "%ld", lround(log10(axis->labels[i].value)));
        char *end = stpcpy(axis->labels[i].text, "10");
        for (const char *digit = exponent; *digit; digit++)
            end = stpcpy(end, *digit == '-' ? "⁻" : raised[*digit - '0']);
    }
}
