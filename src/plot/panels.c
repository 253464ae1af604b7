/* Agglomerative clustering: the two panels that flatten each other least are joined, while they hardly do. */
#include "plot/panels.h"

#include "plot/arrange.h"

#include <string.h>

static const double flat_ratio = 10; /* a trace is flat if its panel's range is that many times its own */
static const double same_unit_ratio = 30; /* the same for traces that are known to be comparable */
static const double hysteresis = 3;

struct trace_group {
    uint64_t traces;
    struct value_range range;  /* transformed, as by the scale */
    double least;              /* the height that its flattest column would have in a panel of its own */
    const char *unit;          /* empty unless they share one */
    bool has_level, has_phase; /* in dB; in degrees or radians */
};

struct group_list {
    size_t count;
    struct trace_group groups[TABLE_TRACE_LIMIT];
};

static struct trace_group joined(struct trace_group group, const struct trace_group *other)
{
    group.traces |= other->traces;
    range_join(&group.range, other->range);
    group.has_level |= other->has_level;
    group.has_phase |= other->has_phase;
    group.least = fmin(group.least, other->least);
    group.unit = strcmp(group.unit, other->unit) == 0 ? group.unit : "";
    return group;
}

/* As in a Bode plot, they part whatever their ranges. */
static bool mixes_level_and_phase(struct trace_group group)
{
    return group.has_level && group.has_phase;
}

/* Above 1, a trace is flat. Many traces side by side each have less of the height, and are allowed to. */
static double flatness(struct trace_group group)
{
    const double ratio =
        fmax(group.unit[0] ? same_unit_ratio : flat_ratio, 1.5 * (double)traces_count(group.traces));
    const double span = group.range.high - group.range.low;
    return fmax(span > 0 ? span / group.least / ratio : 0, mixes_level_and_phase(group) ? 2 * hysteresis : 0);
}

static double height_of(const struct trace_group *group)
{
    return fmax(group->range.high - group->range.low, isinf(group->least) ? 0 : group->least);
}

/* The flatness of the two together. Where one must be flat, it matters more that the other keeps its height.
 */
static double cost_of_joining(const struct trace_group *first, const struct trace_group *second)
{
    const struct trace_group both = joined(*first, second);
    const double own = flatness(both);
    if (own <= 1)
        return own;
    return (1 + log(fmin(own, DBL_MAX))) *
           fmax(height_of(&both) / fmax(height_of(first), height_of(second)), 1);
}

static void join(struct group_list *list, size_t first, size_t second)
{
    list->groups[first] = joined(list->groups[first], &list->groups[second]);
    memmove(&list->groups[second], &list->groups[second + 1],
            (--list->count - second) * sizeof *list->groups);
}

/* From the range of its values to that of its axis. A constant need only be told from zero. */
static void measure(struct trace_group *group, const struct plot *plot)
{
    struct value_range *range = &group->range;
    group->least = INFINITY;
    if (range->low > range->high)
        return;
    range_include(range, plot->y.limits.low);
    range_include(range, plot->y.limits.high);
    const struct scale scale = {.is_log = plot->y.kind == AXIS_LOG, .multiplier = 0.25};
    if (plot->style == STYLE_BARS && !scale.is_log)
        range_include(range, 0);
    *range = (struct value_range){scale_transform(&scale, range->low), scale_transform(&scale, range->high)};
    if (range->low < range->high || range->low != 0)
        group->least = range->low < range->high ? range->high - range->low : fabs(range->low);
}

/* A group for each source column on the left axis. */
static void list_columns(struct group_list *list, const struct plot *plot, const struct store *store)
{
    list->count = 0;
    for (size_t trace = 0; trace + 1 < store->width; trace++) {
        if (traces_have(plot->on_right, trace))
            continue;
        const struct trace_source *source = &plot->sources[trace];
        list->groups[list->count++] = (struct trace_group){
            UINT64_C(1) << trace,
            store_bounds(store, layout_filter(plot), UINT64_C(1) << trace).y,
            0,
            source->unit,
            .has_level = strncmp(source->unit, "dB", 2) == 0,
            .has_phase = slice_is_any_nocase(slice_of(source->unit),
                                             (const char *const[]){"deg", "degrees", "°", "rad", NULL})};
        for (size_t i = 0; i + 1 < list->count && source->column != 0; i++)
            if (plot->sources[traces_first(list->groups[i].traces)].column == source->column)
                join(list, i, list->count - 1);
    }
    for (size_t i = 0; i < list->count; i++)
        measure(&list->groups[i], plot);
}

/* Joins groups while the result is no flatter than that, and then until they are few enough. */
static void cluster(struct group_list *list, double flattest, size_t limit)
{
    while (list->count > 1) {
        size_t best[2] = {0, 1};
        double least = INFINITY;
        for (size_t first = 0; first < list->count; first++) {
            for (size_t second = first + 1; second < list->count; second++) {
                const double own = cost_of_joining(&list->groups[first], &list->groups[second]);
                if (own < least) {
                    least = own;
                    best[0] = first;
                    best[1] = second;
                }
            }
        }
        if (least > flattest && list->count <= limit)
            return;
        join(list, best[0], best[1]);
    }
}

/* A trace of zeros, or of nothing, would fit anywhere. It goes with the smallest values that reach zero. */
static void place_idle_traces(struct group_list *list)
{
    for (size_t idle = list->count; idle-- > 0;) {
        const bool is_empty = list->groups[idle].range.low > list->groups[idle].range.high;
        size_t best = idle;
        for (size_t i = 0; i < list->count && isinf(list->groups[idle].least); i++)
            if ((range_holds(list->groups[i].range, 0) || is_empty) &&
                list->groups[i].least < list->groups[best].least &&
                !mixes_level_and_phase(joined(list->groups[i], &list->groups[idle])))
                best = i;
        if (best != idle)
            join(list, min_size(best, idle), best > idle ? best : idle);
    }
}

static double worst_flatness(const struct group_list *list)
{
    double worst = 0;
    for (size_t i = 0; i < list->count; i++)
        worst = fmax(worst, flatness(list->groups[i]));
    return worst;
}

/* Joins the columns that shared a panel. */
static void restore(struct group_list *list, const struct panel_grouping *earlier)
{
    for (size_t second = list->count; second-- > 1;) {
        const size_t trace = traces_first(list->groups[second].traces);
        for (size_t first = 0; first < second; first++) {
            if (earlier->panel_of[traces_first(list->groups[first].traces)] == earlier->panel_of[trace]) {
                join(list, first, second);
                break;
            }
        }
    }
}

/*
 * A stream's panels change at once when a trace has become very flat. Otherwise they only join, and only when
 * the rows have doubled since the last change (exponential backoff), so a spike that comes and goes in a
 * scrolling window cannot make them flicker.
 */
static bool can_keep(struct group_list *kept, const struct group_list *fresh,
                     const struct panel_grouping *grouping, double flattest, uint64_t streamed)
{
    restore(kept, grouping);
    if (streamed >= 2 * grouping->changed_at || kept->count > grouping->panel_limit)
        cluster(kept, flattest / hysteresis, grouping->panel_limit);
    return worst_flatness(kept) <= hysteresis * fmax(worst_flatness(fresh), 1);
}

static void regroup(struct panel_grouping *grouping, const struct plot *plot, const struct store *store,
                    uint64_t streamed)
{
    const double flattest = plot->panels == PANELS_YES ? -1 : 1;
    struct group_list fresh, kept;
    list_columns(&fresh, plot, store);
    kept = fresh;
    if (plot->panels == PANELS_AUTO)
        place_idle_traces(&fresh);
    cluster(&fresh, flattest, grouping->panel_limit);
    const bool keeps = streamed > 0 && grouping->trace_count == store->width - 1 &&
                       can_keep(&kept, &fresh, grouping, flattest, streamed);
    const struct group_list *chosen = keeps ? &kept : &fresh;
    uint8_t panel_of[TABLE_TRACE_LIMIT] = {0};
    for (size_t i = 0; i < chosen->count; i++)
        for (size_t trace = 0; trace < TABLE_TRACE_LIMIT; trace++)
            panel_of[trace] = traces_have(chosen->groups[i].traces, trace) ? (uint8_t)i : panel_of[trace];
    if (memcmp(panel_of, grouping->panel_of, sizeof panel_of) != 0)
        grouping->changed_at = streamed;
    memcpy(grouping->panel_of, panel_of, sizeof panel_of);
    grouping->trace_count = store->width - 1;
}

/* Each of these asks for the traces to be compared on one scale, or for another remedy. */
static bool wants_one_panel(const struct plot *plot)
{
    const bool is_fixed = plot->y.limits.low < plot->y.limits.high;
    return plot->panels == PANELS_NO || plot->is_polar ||
           (plot->panels == PANELS_AUTO && (is_fixed || plot->y.kind == AXIS_LOG || plot->on_right != 0));
}

void panels_assign(struct plot *plot, const struct store *store, struct canvas *canvas,
                   struct panel_grouping *grouping, uint64_t streamed)
{
    memset(plot->panel_of, 0, sizeof plot->panel_of);
    if (store->width <= 2 || wants_one_panel(plot))
        return;
    const struct store_version version = store_version_of(store);
    const size_t limit = arrange_panel_limit(plot, canvas);
    if (limit != grouping->panel_limit)
        *grouping = (struct panel_grouping){.panel_limit = limit};
    if (!store_version_extends(version, grouping->version) ||
        version.row_count != grouping->version.row_count || grouping->is_streaming != (streamed > 0))
        regroup(grouping, plot, store, streamed);
    grouping->version = version;
    grouping->is_streaming = streamed > 0;
    memcpy(plot->panel_of, grouping->panel_of, sizeof plot->panel_of);
}
