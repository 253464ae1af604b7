#include "plot/ticks.h"

#include "raster/font.h"

#include <string.h>

enum { LABEL_GAP = 12, LINE_GAP = 2, HORIZONTAL_PITCH = 48, VERTICAL_PITCH = 25 };

/* At 80x24 a cell covers about 10 by 19 dots. Labels under two rows apart would look unevenly spaced. */
enum { COARSE_CELL_WIDTH = 10, COARSE_VERTICAL_PITCH = 50 };

int32_t axis_label_width(const struct axis_label *label)
{
    return (int32_t)strlen(label->text) * graphics_font.width;
}

static bool can_show(enum axis_kind kind, double value)
{
    return isfinite(value) && (kind != AXIS_LOG || value > 0);
}

void ticks_begin(struct axis *axis, const struct tick_task *task, struct range rounded)
{
    axis->limits = task->range;
    if (task->rounds_low && can_show(axis->kind, rounded.low))
        axis->limits.low = rounded.low;
    if (task->rounds_high && can_show(axis->kind, rounded.high))
        axis->limits.high = rounded.high;
    axis->label_count = axis->tick_count = 0;
    axis->note[0] = '\0';
}

struct axis_label *ticks_add_label(struct axis *axis, double value)
{
    if (!range_holds(axis->limits, value) || axis->label_count == AXIS_LABEL_LIMIT)
        return NULL;
    axis->labels[axis->label_count].value = value;
    return &axis->labels[axis->label_count++];
}

void ticks_add_small(struct axis *axis, double value)
{
    if (range_holds(axis->limits, value) && axis->tick_count < AXIS_TICK_LIMIT)
        axis->ticks[axis->tick_count++] = value;
}

int32_t ticks_least_pitch(struct axis_room room)
{
    return room.is_horizontal ? HORIZONTAL_PITCH : room.is_coarse ? COARSE_VERTICAL_PITCH : VERTICAL_PITCH;
}

bool ticks_fit(const struct axis *axis, struct axis_room room, int32_t pitch)
{
    const struct scale scale = scale_make(axis->limits, axis->kind == AXIS_LOG, 0, room.length);
    const int32_t cell_width = room.is_coarse ? COARSE_CELL_WIDTH : graphics_font.width;
    for (size_t i = 1; i < axis->label_count; i++) {
        const struct axis_label *before = &axis->labels[i - 1];
        const struct axis_label *label = &axis->labels[i];
        const int32_t characters = (int32_t)(strlen(before->text) + strlen(label->text));
        const int32_t needed =
            room.is_horizontal ? characters * cell_width / 2 + LABEL_GAP : graphics_font.height + LINE_GAP;
        if (scale_locate(&scale, label->value) - scale_locate(&scale, before->value) < max_i32(needed, pitch))
            return false;
    }
    return axis->label_count < AXIS_LABEL_LIMIT;
}

/* Some room on each side of a single value. */
static struct range around(enum axis_kind kind, double least_step, double value)
{
    if (kind == AXIS_LOG)
        return (struct range){fmax(value / 2, DBL_TRUE_MIN), fmin(value * 2, DBL_MAX)};
    const double margin = value == 0 || kind == AXIS_TIME ? 1 : fmax(fabs(value) / 10, least_step);
    return (struct range){fmax(value - margin, -DBL_MAX), fmin(value + margin, DBL_MAX)};
}

/* Ticks must be several doubles apart, and so must the logarithms of the limits. */
static struct range wide_enough(enum axis_kind kind, struct range range)
{
    const double size = fmax(fabs(range.low), fabs(range.high));
    const double least = fmax(size * (kind == AXIS_LOG ? 1e-9 : 64 * DBL_EPSILON), 1e-320);
    if (range.high - range.low >= least)
        return range;
    const double low = range.low - least / 2;
    const double high = range.high + least / 2;
    if (!can_show(kind, low))
        return (struct range){range.low, range.low + least};
    return can_show(kind, high) ? (struct range){low, high} : (struct range){range.high - least, range.high};
}

static struct range range_to_show(const struct axis_request *request, struct range data)
{
    const enum axis_kind kind = request->kind;
    const bool is_low_free = isnan(request->limits.low);
    const bool is_high_free = isnan(request->limits.high);
    if (data.low > data.high)
        data = kind == AXIS_LOG ? (struct range){1, 10} : (struct range){0, 1};
    struct range range = {is_low_free ? data.low : request->limits.low,
                          is_high_free ? data.high : request->limits.high};
    if (range.low >= range.high) {
        const double value = is_low_free ? range.high : range.low;
        const struct range room = around(kind, request->least_step, value);
        range = (struct range){is_low_free ? room.low : value, is_high_free ? room.high : value};
    }
    return wide_enough(kind, range);
}

void axis_choose(struct axis *axis, const struct axis_request *request, struct range data,
                 struct axis_room room)
{
    const struct tick_task task = {
        .request = request,
        .range = range_to_show(request, data),
        .rounds_low = isnan(request->limits.low) && !request->is_tight,
        .rounds_high = isnan(request->limits.high) && !request->is_tight,
        .room = room,
    };
    axis->kind = request->kind;
    const bool is_chosen = (axis->kind == AXIS_LOG && ticks_choose_log(axis, &task)) ||
                           (axis->kind == AXIS_TIME && ticks_choose_time(axis, &task));
    if (!is_chosen)
        ticks_choose_linear(axis, &task);
    if (room.is_coarse)
        axis->tick_count = 0; /* they would only thicken the frame */
}

void axis_write_value(const struct axis *axis, double value, double resolution, char text[NUMERAL_TEXT_SIZE])
{
    if (axis->kind == AXIS_TIME && ticks_write_time(axis, value, resolution, text))
        return;
    const int32_t exponent = (int32_t)floor(log10(fmax(resolution, DBL_TRUE_MIN)));
    numeral_write(numeral_trim(numeral_round(value, exponent)), text);
}
