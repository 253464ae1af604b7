#include "plot/point.h"

#include "base/sort.h"

enum { MEDIAN_SAMPLE = 1024 };

struct plot_point point_in_row(const struct plot *plot, const double *row, size_t trace)
{
    if (!plot->is_polar)
        return (struct plot_point){.trace = trace, .x = row[0], .y = row[1 + trace]};
    const double *parts = row + 1 + 2 * trace;
    double magnitude = hypot(parts[0], parts[1]);
    if (strcmp(plot->sources[trace].unit, "dB") == 0) /* rounded, to give back the figure that was read */
        magnitude = round(20e9 * log10(fmax(magnitude, DBL_TRUE_MIN))) / 1e9;
    return (struct plot_point){trace, row[0],
                               isnan(parts[0])   ? parts[0]
                               : isnan(parts[1]) ? NAN
                                                 : fmin(magnitude, DBL_MAX),
                               parts[0], parts[1]};
}

double point_phase(struct plot_point point)
{
    return round(atan2(point.imaginary, point.real) * (180e9 / M_PI)) / 1e9;
}

struct point_cursor points_of(const struct plot *plot, const struct store *store, size_t trace)
{
    return (struct point_cursor){plot, store->width,
                                 trace < plot_trace_count(plot, store) ? store->first : NULL,
                                 .point = {.trace = trace}};
}

bool point_next(struct point_cursor *cursor)
{
    const struct plot *plot = cursor->plot;
    const size_t column = 1 + (cursor->point.trace << plot->is_polar);
    for (; cursor->block; cursor->block = cursor->block->next, cursor->row = 0) {
        if (cursor->block->summaries[column].absent_count == cursor->block->row_count)
            continue;
        while (cursor->row < cursor->block->row_count) {
            const double *row = cursor->block->rows + cursor->row++ * cursor->width;
            if (isnan(row[0]) || isnan(row[column]) || row[0] < plot->x.limits.low ||
                row[0] > plot->x.limits.high)
                continue;
            cursor->point = point_in_row(plot, row, cursor->point.trace);
            if (axis_can_show(plot_y_kind(plot, cursor->point.trace), cursor->point.y))
                return true;
        }
    }
    return false;
}

/* The highest first. */
struct peak_list {
    size_t count;
    struct plot_point peaks[PEAK_LIMIT];
};

static void add_peak(struct peak_list *list, struct plot_point peak)
{
    size_t place = list->count;
    list->count += list->count < PEAK_LIMIT;
    for (; place > 0 && list->peaks[place - 1].y < peak.y; place--)
        if (place < PEAK_LIMIT)
            list->peaks[place] = list->peaks[place - 1];
    if (place < PEAK_LIMIT)
        list->peaks[place] = peak;
}

/* As the axis shows it, and halved so that no difference overflows. */
static double height_of(const struct plot *plot, struct plot_point point)
{
    return plot_y_kind(plot, point.trace) == AXIS_LOG ? log10(point.y) : point.y / 2;
}

/* Peak detection with hysteresis: a peak counts once the trace has risen to it and fallen again by `depth`.
 */
static void find_other_peaks(struct peak_list *list, struct point_cursor cursor, double depth)
{
    const struct plot_point highest = list->peaks[0];
    struct plot_point top = highest;
    double extreme = INFINITY;
    bool is_rising = false;
    while (point_next(&cursor)) {
        const double height = height_of(cursor.plot, cursor.point);
        const double gain = is_rising ? height - extreme : extreme - height;
        const bool turns = -gain > depth;
        if (turns && is_rising && (top.x != highest.x || top.y != highest.y))
            add_peak(list, top);
        if (turns || gain > 0) {
            top = cursor.point;
            extreme = height;
        }
        is_rising ^= turns;
    }
}

bool point_search(const struct plot *plot, const struct store *store, struct marker marker, double excursion,
                  struct plot_point *found)
{
    struct point_cursor cursor = points_of(plot, store, marker.trace);
    if (!point_next(&cursor))
        return false;
    struct plot_point nearest = cursor.point, lowest = cursor.point, highest = cursor.point;
    while (point_next(&cursor)) {
        const struct plot_point point = cursor.point;
        nearest = fabs(point.x - marker.x) < fabs(nearest.x - marker.x) ? point : nearest;
        lowest = point.y < lowest.y ? point : lowest;
        highest = point.y > highest.y ? point : highest;
    }
    if (marker.search != SEARCH_PEAK) {
        *found = marker.search == SEARCH_AT_X ? nearest : lowest;
        return true;
    }
    struct peak_list list = {1, {highest}};
    if (marker.rank > 0)
        find_other_peaks(&list, points_of(plot, store, marker.trace),
                         excursion * (height_of(plot, highest) - height_of(plot, lowest)));
    if (marker.rank < list.count)
        *found = list.peaks[marker.rank];
    return marker.rank < list.count;
}

/* Whenever the sample is full, every other value goes and the stride doubles. */
double point_median(const struct plot *plot, const struct store *store, uint64_t traces)
{
    double sample[MEDIAN_SAMPLE];
    size_t count = 0, stride = 1, seen = 0;
    for (; traces != 0; traces &= traces - 1) {
        for (struct point_cursor cursor = points_of(plot, store, traces_first(traces));
             point_next(&cursor);) {
            if (seen++ & (stride - 1))
                continue;
            sample[count++] = cursor.point.y;
            if (count < MEDIAN_SAMPLE)
                continue;
            for (count = 0; count < MEDIAN_SAMPLE / 2; count++)
                sample[count] = sample[2 * count];
            stride *= 2;
        }
    }
    sort_doubles(sample, count);
    return count > 0 ? sample[count / 2] : NAN;
}
