/* Chooses X, the traces and the keys among the names: as the options say, or as the sample suggests. */
#include <inttypes.h>
#include <stdio.h>

#include "table/named/survey.h"

enum {
    SERIES_LIMIT = 32, /* values of a key that is found without --by */
    STRAY_SHARE = 10,  /* one step in this many may be out of order, where a board was reset */
};

enum likeness { UNLIKE, LIKE_IN_PART, LIKE_BUT_FOR_CASE, ALIKE };

/* In part, "Temp (C)" is Temp, "Gyro x" is x, and acc.0 is acc. */
static enum likeness compare_names(struct slice name, struct slice wanted)
{
    if (slice_equals_nocase(name, wanted))
        return slice_equals(name, wanted) ? ALIKE : LIKE_BUT_FOR_CASE;
    const size_t length = slice_length(wanted);
    if (length == 0 || slice_length(name) <= length)
        return UNLIKE;
    const struct slice start = {name.at, name.at + length}, end = {name.end - length, name.end};
    const bool is_part = (slice_equals_nocase(start, wanted) && is_among(*start.end, " .([")) ||
                         (slice_equals_nocase(end, wanted) && is_among(end.at[-1], " ."));
    return is_part ? LIKE_IN_PART : UNLIKE;
}

bool survey_is_asked_for(const struct table_options *options, struct slice name)
{
    for (struct slice list = slice_of(options->y ? options->y : ""); !slice_is_empty(list);)
        if (slice_equals_nocase(column_list_take(&list), name))
            return true;
    return false;
}

static struct name_entry *entry_at(struct named_survey *survey, size_t place)
{
    return &survey->plan.names.entries[survey->order[place]];
}

static void diagnose_unknown_name(struct named_survey *survey, const char *option, struct slice wanted)
{
    struct name_list names = {0};
    for (size_t i = 0; i < survey->order_count; i++)
        if (entry_at(survey, i)->origin != FIELD_BARE)
            name_list_add(&names, slice_of(entry_at(survey, i)->text));
    diagnose(&survey->diagnosis, CONFIDENCE_ERROR, "%s: no value is named \"%s\"; the names are %s", option,
             slice_excerpt(wanted).text, names.text);
    survey->row_count = 0; /* it may yet come, so the sample is to go on */
}

/* Finds the names that fit one item of an option best, or else those in its columns. Returns how many;
 * none is an error, unless `option` is null. */
static size_t resolve(struct named_survey *survey, const char *option, struct slice item,
                      int32_t found[NAME_LIMIT])
{
    size_t count = 0;
    enum likeness best = LIKE_IN_PART;
    int32_t first, last;
    const bool is_range = column_range_parse(item, &first, &last);
    for (size_t i = 0; i < survey->order_count; i++) {
        const struct name_entry *entry = entry_at(survey, i);
        enum likeness likeness = compare_names(slice_of(entry->text), item);
        if (is_range && likeness != ALIKE)
            likeness = entry->column > first && entry->column <= last + 1 ? LIKE_IN_PART : UNLIKE;
        if (likeness > best) {
            best = likeness;
            count = 0;
        }
        if (likeness == best)
            found[count++] = survey->order[i];
    }
    if (count == 0 && option)
        diagnose_unknown_name(survey, option, item);
    return count;
}

static bool holds_numbers(struct named_survey *survey, const char *option, int32_t name)
{
    struct name_entry *entry = &survey->plan.names.entries[name];
    const bool is_text = entry->state == NAME_TEXT && entry->counts[CELL_NUMBER] == 0;
    if (is_text)
        diagnose(&survey->diagnosis, CONFIDENCE_ERROR,
                 "%s: \"%s\" holds text, not numbers; choose another name", option, entry->text);
    entry->state = NAME_DATA;
    return !is_text;
}

static void add_asked_traces(struct named_survey *survey)
{
    struct named_plan *plan = &survey->plan;
    for (struct slice list = slice_of(survey->options->y); !slice_is_empty(list);) {
        int32_t found[NAME_LIMIT];
        const char *option = slice_length(list) > survey->options->optional_y ? "-y" : NULL;
        const size_t count = resolve(survey, option, column_list_take(&list), found);
        for (size_t i = 0; i < count; i++) {
            const struct name_entry *entry = &plan->names.entries[found[i]];
            if (entry->trace || (count > 1 && entry->state == NAME_TEXT))
                continue;
            if (plan->trace_count == TABLE_TRACE_LIMIT)
                diagnose(&survey->diagnosis, CONFIDENCE_ERROR, "-y: at most %d names can be plotted",
                         TABLE_TRACE_LIMIT);
            else if (holds_numbers(survey, "-y", found[i]))
                plan_add_trace(plan, found[i]);
        }
    }
}

static void add_asked_keys(struct named_survey *survey)
{
    for (struct slice list = slice_of(survey->options->by); !slice_is_empty(list);) {
        int32_t found[NAME_LIMIT];
        if (survey->plan.key_count == KEY_LIMIT)
            diagnose(&survey->diagnosis, CONFIDENCE_ERROR, "--by takes at most %d names", KEY_LIMIT);
        if (resolve(survey, "--by", column_list_take(&list), found) > 0 && survey->plan.key_count < KEY_LIMIT)
            survey->plan.keys[survey->plan.key_count++] = found[0];
    }
}

static bool is_candidate(struct named_survey *survey, size_t place)
{
    const struct name_entry *entry = entry_at(survey, place);
    return entry->state == NAME_DATA && name_is_plottable(entry) &&
           !plan_is_key(&survey->plan, survey->order[place]);
}

static void add_all_traces(struct named_survey *survey)
{
    struct named_plan *plan = &survey->plan;
    size_t count = 0;
    for (size_t i = 0; i < survey->order_count; i++) {
        const struct name_entry *entry = entry_at(survey, i);
        if (entry->state == NAME_TEXT && entry->counts[CELL_NUMBER] * 4 >= entry->counts[CELL_TEXT])
            diagnose_warning(&survey->diagnosis,
                             "\"%s\" is left out, as it holds more text than numbers; -y plots it even so",
                             entry->text);
        if (survey->order[i] != plan->x && is_candidate(survey, i) && ++count <= TABLE_TRACE_LIMIT)
            plan_add_trace(plan, survey->order[i]);
    }
    if (count > TABLE_TRACE_LIMIT)
        diagnose_warning(&survey->diagnosis, "only the first %d of %zu traces are plotted; choose with -y",
                         TABLE_TRACE_LIMIT, count);
    if (count == 0)
        diagnose(&survey->diagnosis, CONFIDENCE_NO_NUMBERS,
                 "no numbers to plot; choose a name with -y, or give -x 0 to plot against the row number");
}

/* X. */

struct name_trend {
    size_t rises, ties, falls;
};

static struct name_trend find_trend(const struct named_survey *survey, int32_t name)
{
    struct name_trend trend = {0};
    const struct survey_value *last = NULL;
    for (const struct survey_value *value = survey->values; value < survey->values + survey->value_count;
         value++) {
        if (value->name != name || (value->kind != CELL_NUMBER && value->kind != CELL_TIME))
            continue;
        if (last)
            ++*(value->value > last->value   ? &trend.rises
                : value->value < last->value ? &trend.falls
                                             : &trend.ties);
        last = value;
    }
    return trend;
}

static bool is_in_every_row(const struct named_survey *survey, int32_t name)
{
    const size_t *counts = survey->plan.names.entries[name].counts;
    const size_t count = counts[CELL_NUMBER] + counts[CELL_TIME];
    /* The first line may have been cut. */
    const size_t spare = survey->row_count / MISSING_SHARE + (count >= FREQUENT && survey->order[0] != name);
    return count + spare >= survey->row_count;
}

/* As in a table: a date anywhere, and otherwise the first time or number. NO_NAME unless something is left to
 * plot. */
static int32_t find_first(struct named_survey *survey)
{
    int32_t first = NO_NAME, time = NO_NAME;
    size_t others = 0;
    for (size_t i = 0; i < survey->order_count; i++) {
        const int32_t name = survey->order[i];
        const struct name_entry *entry = entry_at(survey, i);
        const struct name_statistics *statistics = &survey->statistics[name];
        const bool is_better = time == NO_NAME ? first == NO_NAME || statistics->has_date || entry->is_x
                                               : statistics->has_date && statistics->has_clock &&
                                                     !survey->statistics[time].has_clock;
        if ((entry->is_time || entry->is_x) && is_better && !entry->trace && is_in_every_row(survey, name))
            time = name;
        if (!is_candidate(survey, i) || (entry->origin != FIELD_NAMED && !is_in_every_row(survey, name)))
            continue;
        others += first != NO_NAME;
        first = first == NO_NAME ? name : first;
    }
    if (time != NO_NAME)
        return time;
    const struct name_entry *entries = survey->plan.names.entries;
    if (survey->clock != NO_NAME && !entries[survey->clock].trace &&
        find_trend(survey, survey->clock).rises > 0 &&
        (first == NO_NAME || survey->order[0] == survey->clock ||
         !name_is_axis(slice_of(entries[first].text))))
        return survey->clock;
    return others > 0 && !survey->plan.names.entries[first].trace ? first : NO_NAME;
}

/* A reading may rise by chance, so it must do so in every row. A clock or a counter may pause and restart. */
static bool suits_x(const struct named_survey *survey, int32_t name)
{
    const struct name_entry *entry = &survey->plan.names.entries[name];
    const bool is_axis =
        (entry->origin != FIELD_NAMED && name == survey->order[0]) || name_is_axis(slice_of(entry->text));
    const struct name_trend trend = find_trend(survey, name);
    if (entry->is_time || entry->is_x)
        return true;
    if (survey->plan.is_one_a_line && entry->origin == FIELD_NAMED)
        return is_axis && trend.rises > 0 && trend.falls * STRAY_SHARE <= trend.rises;
    if (!is_in_every_row(survey, name))
        return false;
    if (!is_axis)
        return trend.rises > 0 && trend.ties + trend.falls == 0;
    return trend.falls * STRAY_SHARE <= trend.rises + trend.ties && (trend.rises > 0 || trend.ties == 0);
}

/* Keys. */

struct key_turns {
    size_t count, out_of_turn, out_of_order;
    struct key_series {
        uint64_t hash;
        size_t rows, next; /* the series that came after it, from 1 */
        double x;
    } series[SERIES_LIMIT];
    struct key_series *last;
};

static bool note_key(struct key_turns *evidence, uint64_t hash, double x)
{
    size_t index = 0;
    while (index < evidence->count && evidence->series[index].hash != hash)
        index++;
    if (index == SERIES_LIMIT)
        return false;
    struct key_series *series = &evidence->series[index], *last = evidence->last;
    evidence->count += index == evidence->count;
    evidence->out_of_order += series->rows > 0 && !(x > series->x);
    if (last) {
        evidence->out_of_turn += last == series || (last->next && last->next != index + 1);
        last->next = index + 1;
    }
    *series = (struct key_series){hash, series->rows + 1, series->next, x};
    evidence->last = series;
    return true;
}

enum key_fit { KEY_UNFIT, KEY_TAKES_TURNS, KEY_ORDERS_X };

/* Its values take turns, or X rises for each of them but not in all. */
static enum key_fit weigh_key(const struct named_survey *survey, int32_t key, int32_t x)
{
    struct key_turns evidence = {0};
    const struct survey_value *value = survey->values, *end = value + survey->value_count;
    while (value < end) {
        struct survey_value row = {.line = value->line};
        for (; value < end && value->line == row.line; value++) {
            row.hash = value->name == key ? value->hash : row.hash;
            row.value = value->name == x ? value->value : row.value;
        }
        if (!note_key(&evidence, row.hash, row.value))
            return KEY_UNFIT;
    }
    if (evidence.count < 2 || survey->row_count < 2 * evidence.count)
        return KEY_UNFIT;
    const struct name_trend trend = find_trend(survey, x);
    if (evidence.out_of_order == 0 && (trend.ties + trend.falls) * 2 >= evidence.count &&
        (trend.ties * 4 >= trend.rises || trend.falls > 0))
        return KEY_ORDERS_X;
    return evidence.out_of_turn * STRAY_SHARE <= survey->row_count ? KEY_TAKES_TURNS : KEY_UNFIT;
}

static enum key_fit find_key(struct named_survey *survey, int32_t x)
{
    for (size_t i = 0; i < survey->order_count; i++) {
        const struct name_entry *entry = entry_at(survey, i);
        if (entry->state != NAME_TEXT || entry->counts[CELL_TEXT] != survey->row_count)
            continue;
        const enum key_fit fit = weigh_key(survey, survey->order[i], x);
        if (fit != KEY_UNFIT) {
            survey->plan.keys[survey->plan.key_count++] = survey->order[i];
            return fit;
        }
    }
    return KEY_UNFIT;
}

static void choose_date_order(struct named_survey *survey, int32_t name)
{
    struct name_entry *entry = &survey->plan.names.entries[name];
    const uint32_t orders = survey->statistics[name].orders;
    entry->order = survey->options->date_order;
    if (entry->order != DATE_ORDER_AUTO || orders == 0)
        return;
    while (!(orders & 1U << entry->order))
        entry->order++;
    if (orders != 1U << entry->order)
        diagnose(&survey->diagnosis, CONFIDENCE_AMBIGUOUS,
                 "the dates can be read in more than one way; say which with --date-order dmy, mdy or ymd");
}

static int32_t find_asked_x(struct named_survey *survey)
{
    int32_t found[NAME_LIMIT];
    const struct slice item = slice_trim(slice_of(survey->options->x));
    const size_t count = slice_equals(item, slice_of("0")) ? 0 : resolve(survey, "-x", item, found);
    if (count > 1)
        diagnose(&survey->diagnosis, CONFIDENCE_ERROR,
                 "-x takes one name, and this fits both \"%s\" and \"%s\"",
                 survey->plan.names.entries[found[0]].text, survey->plan.names.entries[found[1]].text);
    return count > 0 && holds_numbers(survey, "-x", found[0]) ? found[0] : NO_NAME;
}

static void warn_of_unused_time(struct named_survey *survey)
{
    for (size_t i = 0; i < survey->plan.names.count; i++) {
        const struct name_entry *entry = &survey->plan.names.entries[i];
        if (survey->statistics[i].time_lines > 1 && !entry->trace && name_is_axis(slice_of(entry->text))) {
            diagnose_warning(&survey->diagnosis,
                             "X is the row number, as \"%s\" does not advance with each row", entry->text);
            return;
        }
    }
}

void survey_choose(struct named_survey *survey)
{
    const struct table_options *options = survey->options;
    struct named_plan *plan = &survey->plan;
    if (options->y)
        add_asked_traces(survey);
    if (options->by)
        add_asked_keys(survey);
    plan->x = options->x ? find_asked_x(survey) : find_first(survey);
    const bool has_series = options->by ? plan->x != NO_NAME && plan->key_count > 0 &&
                                              weigh_key(survey, plan->keys[0], plan->x) == KEY_ORDERS_X
                                        : find_key(survey, plan->x) == KEY_ORDERS_X;
    if (!options->x && plan->x != NO_NAME && !has_series && !suits_x(survey, plan->x))
        plan->x = NO_NAME;
    if (!options->y)
        add_all_traces(survey);
    else if (plan->trace_count == 0)
        diagnose(&survey->diagnosis, CONFIDENCE_ERROR, "-y names nothing that holds numbers");
    if (!options->x && plan->x == NO_NAME)
        warn_of_unused_time(survey);
    for (size_t i = 0; i < plan->trace_count; i++)
        plan->is_one_a_line &= plan->names.entries[plan->traces[i]].origin == FIELD_NAMED;
    plan->opener = NO_NAME;
    const bool has_opener =
        plan->is_one_a_line && plan->x != NO_NAME && plan->names.entries[plan->x].origin == FIELD_NAMED;
    for (size_t i = 0; i < survey->order_count; i++) {
        const int32_t name = survey->order[i];
        if (name != plan->x && !entry_at(survey, i)->trace)
            continue;
        choose_date_order(survey, name);
        if (has_opener && plan->opener == NO_NAME && survey->statistics[name].rows > 1)
            plan->opener = name;
    }
}
