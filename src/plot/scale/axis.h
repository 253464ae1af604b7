/* One axis: its limits, ticks and labels, and the scale that maps its values to coordinates. */
#ifndef PLOT_SCALE_AXIS_H
#define PLOT_SCALE_AXIS_H

#include "plot/data/store.h"
#include "plot/scale/number.h"

#include <float.h>

enum { AXIS_LABEL_LIMIT = 48, AXIS_TICK_LIMIT = 256, AXIS_NOTE_SIZE = 64 };

enum { COARSE_CELL_WIDTH = 10, COARSE_CELL_HEIGHT = 19 }; /* the dots that a cell covers at 80x24 */

enum axis_kind { AXIS_LINEAR, AXIS_LOG, AXIS_TIME };

struct axis_request {
    enum axis_kind kind;
    struct value_range limits; /* NaN leaves that end to the data */
    bool is_tight;             /* such an end is not rounded out to a tick */
    double min_step;           /* labels are no finer than this, where that leaves enough of them */
    char suffix;               /* follows each label but 0; or NUL */
    /* Spacings that the user gave, or zero. Ones that would be too dense are multiplied. */
    struct decfloat label_step, tick_step;
};

#define FREE_RANGE ((struct value_range){NAN, NAN})

struct axis_extent {
    int32_t length; /* in dots */
    bool is_horizontal;
    bool is_cell_display; /* as in struct plot */
    int32_t pitch;        /* the fewest dots between labels; 0 for the usual */
};

struct axis_label {
    double value;
    char text[DECFLOAT_TEXT_SIZE];
};

struct axis {
    enum axis_kind kind;
    struct value_range limits;
    size_t label_count, tick_count;
    struct axis_label labels[AXIS_LABEL_LIMIT];
    double ticks[AXIS_TICK_LIMIT]; /* the minor ones, which have no labels */
    char note[AXIS_NOTE_SIZE];     /* what is common to all labels: an offset, or the date */
};

/*
 * A value is first transformed: to its logarithm, or by a multiplier that keeps differences from overflowing
 * or underflowing. Lines are straight, and are clipped, between transformed values.
 */
struct scale {
    bool is_log;
    double multiplier;
    struct value_range domain; /* the transformed limits */
    int32_t start, end;        /* their coordinates */
    double factor;             /* coordinates for each unit of the domain */
};

struct scale scale_make(struct value_range limits, bool is_log, int32_t start, int32_t end);

/* NaN for a gap, and for what a logarithmic scale cannot show. */
static inline double scale_transform(const struct scale *scale, double value)
{
    if (scale->is_log)
        return value > 0 ? log10(value) : NAN;
    const double scaled = value * scale->multiplier;
    return fabs(scaled) > DBL_MAX / 4 ? copysign(DBL_MAX / 4, scaled) : scaled;
}

/* The nearest coordinate for a transformed value. Beyond a limit, the one just outside. */
static inline int32_t scale_project(const struct scale *scale, double scaled)
{
    if (scaled < scale->domain.low)
        return scale->start - 1;
    if (scaled > scale->domain.high)
        return scale->end + 1;
    const double rounded_up = (scaled - scale->domain.low) * scale->factor + 0.5;
    return scale->start + (int32_t)rounded_up;
}

/* The same, held within the limits. */
static inline int32_t scale_clamp(const struct scale *scale, double scaled)
{
    return clamp_i32(scale_project(scale, scaled), scale->start, scale->end);
}

static inline int32_t scale_map(const struct scale *scale, double value)
{
    return scale_clamp(scale, scale_transform(scale, value));
}

/* The value at any coordinate, also outside the limits. It is always finite. */
double scale_invert(const struct scale *scale, double coordinate);

/* In ticks.c. Chooses the limits, and round ticks whose labels neither overlap nor repeat. */
void axis_choose(struct axis *axis, const struct axis_request *request, struct value_range data,
                 struct axis_extent room);

/* Moves each autoscaled end that is far from the data in to a minor tick, to leave less of the frame empty.
 */
void axis_trim(struct axis *axis, const struct axis_request *request, struct value_range data);

/* Leaves out every other label until axis_labels_fit. */
void axis_thin_labels(struct axis *axis, struct axis_extent room, int32_t pitch);

/* Writes 0.001 as 10⁻³, if all the labels are powers of ten and some have many zeros. */
void axis_raise_exponents(struct axis *axis);

/* The value at a position, with the digits that tell it from its neighbours. */
void axis_write_position(const struct axis *axis, struct scale scale, int32_t position,
                         char text[DECFLOAT_TEXT_SIZE]);

/* A value in full, with the digits that tell it from one that is `resolution` away. */
void axis_write_value(const struct axis *axis, double value, double resolution,
                      char text[DECFLOAT_TEXT_SIZE]);

/* The rest is for the tick algorithms. */

struct tick_task {
    const struct axis_request *request;
    struct value_range range; /* that must be shown; never empty or too narrow */
    bool rounds_low, rounds_high;
    struct axis_extent room;
};

bool axis_can_show(enum axis_kind kind, double value);

/* Begins an attempt. An end of `rounded` is used if the task allows it and it can be shown. */
void axis_begin(struct axis *axis, const struct tick_task *task, struct value_range rounded);

/* These ignore a value outside the limits. The first returns the label to fill in, or null. */
struct axis_label *axis_add_label(struct axis *axis, double value);
void axis_add_minor_tick(struct axis *axis, double value);

/* The fewest dots between labels at which an axis does not look crowded. */
int32_t axis_min_pitch(struct axis_extent room);

/* Whether the labels are that far apart, and clear of each other. */
bool axis_labels_fit(const struct axis *axis, struct axis_extent room, int32_t pitch);

/* In time_ticks.c. False for a range that is better served by linear ticks. */
bool time_ticks_choose(struct axis *axis, const struct tick_task *task);

/* False for a time outside the calendar. */
bool time_ticks_write(const struct axis *axis, double seconds, double resolution,
                      char text[DECFLOAT_TEXT_SIZE]);

#endif
