/* Chooses X and the traces: as the options say, as the first file had them, or as the table suggests. */
#include <inttypes.h>
#include <stdio.h>

#include "table/detect/passes.h"

struct column_choice {
    const struct table_profile *profile;
    struct diagnosis *diagnosis;
    struct plan_source *sources; /* X, then the traces */
    size_t count;
    bool skips_repeats;
};

int32_t column_find(const struct table_profile *profile, struct slice wanted)
{
    int32_t found = NO_COLUMN;
    for (int32_t i = 0, best = 0; i < (int32_t)profile->column_count && !slice_is_empty(wanted); i++) {
        const struct slice name = profile->columns[i].name;
        const int32_t likeness = slice_equals(name, wanted) ? 3
                                 : slice_equals_nocase(name, wanted)
                                     ? 2
                                     : slice_equals_nocase(name_without_unit(name), wanted);
        if (likeness > best) {
            best = likeness;
            found = i;
        }
    }
    return found;
}

static void diagnose_unknown_name(struct column_choice *choice, const char *context, struct slice wanted)
{
    struct name_list names = {0};
    for (size_t i = 0; i < choice->profile->column_count; i++)
        name_list_add(&names, choice->profile->columns[i].name);
    diagnose(choice->diagnosis, CONFIDENCE_ERROR, "%s: no column is named \"%s\"; %s%s", context,
             slice_excerpt(wanted).text,
             names.text[0] ? "the names are "
                           : "the table has no header, so give a number from 1, or --header yes",
             names.text);
}

static struct column_phrase explain_mismatch(const struct column_profile *column)
{
    const struct cell_example *mismatch = column_mismatch(column);
    struct column_phrase reason;
    snprintf(reason.text, sizeof reason.text,
             "mixes units (\"%s\" on line %" PRIu64 "); have it printed in one unit",
             slice_excerpt(mismatch->text).text, mismatch->line);
    return reason;
}

/* A time of day beside a date is a column in its own right, if it has a name of its own. */
static bool can_stand_alone(const struct table_profile *profile, int32_t index)
{
    return profile->delimiter != ' ' || !slice_is_empty(profile->columns[index].name) ||
           (index > 0 && profile->columns[index - 1].is_clock_first);
}

/* Whether a column that was asked for can be plotted. One that is empty so far may yet fill. */
static bool check_column(struct column_choice *choice, const char *context, int32_t index)
{
    if (index == ROW_NUMBER)
        return true;
    if ((size_t)index >= choice->profile->column_count) {
        diagnose(choice->diagnosis, CONFIDENCE_ERROR, "%s: there is no column %d; the table has %zu", context,
                 index + 1, choice->profile->column_count);
        return false;
    }
    const struct column_profile *column = &choice->profile->columns[index];
    if (column->kind == CELL_GAP)
        diagnose(choice->diagnosis, CONFIDENCE_PROVISIONAL, "a column is empty");
    else if (column->kind == CELL_TEXT && column->counts[CELL_NUMBER] + column->counts[CELL_TIME] == 0)
        diagnose(choice->diagnosis, CONFIDENCE_ERROR, "%s: %s holds text, not numbers; choose another column",
                 context, column_describe(choice->profile, index).text);
    else if (column->kind == CELL_JOINED && !can_stand_alone(choice->profile, index))
        diagnose(choice->diagnosis, CONFIDENCE_ERROR,
                 "%s: %s is part of the date before it; choose another column", context,
                 column_describe(choice->profile, index).text);
    else if (column_mismatch(column))
        diagnose(choice->diagnosis, CONFIDENCE_ERROR, "%s: %s %s", context,
                 column_describe(choice->profile, index).text, explain_mismatch(column).text);
    return choice->diagnosis->confidence != CONFIDENCE_ERROR;
}

static void add_source(struct column_choice *choice, const char *context, int32_t index, bool is_second)
{
    for (size_t i = 1; i < choice->count && choice->skips_repeats; i++)
        if (choice->sources[i].column == index && choice->sources[i].is_second == is_second)
            return;
    if (choice->count == 1 + TABLE_TRACE_LIMIT)
        diagnose(choice->diagnosis, CONFIDENCE_ERROR, "%s: at most %d columns can be plotted", context,
                 TABLE_TRACE_LIMIT);
    else if (check_column(choice, context, index))
        choice->sources[choice->count++] = (struct plan_source){.column = index, .is_second = is_second};
}

/* A column of pairs makes two. */
static size_t count_traces(const struct table_profile *profile, int32_t index)
{
    return (size_t)index < profile->column_count && profile->columns[index].pair != PAIR_NONE ? 2 : 1;
}

static void add_trace(struct column_choice *choice, const char *context, int32_t index)
{
    for (size_t half = 0; half < count_traces(choice->profile, index); half++)
        add_source(choice, context, index, half > 0);
}

/* A number is a position, unless there are not so many columns and it is a name, such as 2019. */
static bool resolve(struct column_choice *choice, const char *context, struct slice item, int32_t *first,
                    int32_t *last)
{
    const int32_t named = column_find(choice->profile, item);
    if (column_range_parse(item, first, last) &&
        (*last < (int32_t)choice->profile->column_count || named == NO_COLUMN))
        return true;
    *first = *last = named;
    if (named == NO_COLUMN)
        diagnose_unknown_name(choice, context, item);
    return named != NO_COLUMN;
}

/* A name may hold commas, so this takes the most items that make one. */
static struct slice take_item(const struct table_profile *profile, struct slice *list)
{
    for (struct slice name = *list; slice_has(name, ','); name.end--) {
        if ((name.end == list->end || *name.end == ',') &&
            column_find(profile, slice_trim(name)) != NO_COLUMN) {
            list->at = name.end;
            slice_take(list, ',');
            return slice_trim(name);
        }
    }
    return column_list_take(list);
}

/* "V(out) phase" */
static bool add_part_of_pair(struct column_choice *choice, struct slice item)
{
    struct slice name = item;
    while (!slice_is_empty(name) && slice_last(name) != ' ')
        name.end--;
    const int32_t index = column_find(choice->profile, slice_trim(name));
    const enum pair_form pair = index == NO_COLUMN ? PAIR_NONE : choice->profile->columns[index].pair;
    for (int half = 0; pair != PAIR_NONE && half < 2; half++) {
        if (slice_equals_nocase((struct slice){name.end, item.end}, slice_of(pair_part_name(pair, half)))) {
            add_source(choice, "-y", index, half);
            return true;
        }
    }
    return false;
}

static void add_asked_traces(struct column_choice *choice, struct slice list, size_t optional)
{
    do {
        const bool is_optional = slice_length(list) <= optional && optional > 0;
        const struct slice item = take_item(choice->profile, &list);
        int32_t first, last;
        if (add_part_of_pair(choice, item) || (is_optional && !column_range_parse(item, &first, &last) &&
                                               column_find(choice->profile, item) == NO_COLUMN))
            continue;
        if (!resolve(choice, "-y", item, &first, &last))
            return;
        for (int32_t i = first; i <= last && choice->diagnosis->confidence != CONFIDENCE_ERROR; i++)
            add_trace(choice, "-y", i);
    } while (!slice_is_empty(list));
}

static void warn_if_left_out(struct column_choice *choice, int32_t index)
{
    const struct column_profile *column = &choice->profile->columns[index];
    const size_t affixed = column->unit.same + column->unit.others;
    if (column->is_auxiliary)
        return;
    if (column->kind == CELL_NUMBER)
        diagnose_warning(choice->diagnosis, "%s is left out, as it %s",
                         column_describe(choice->profile, index).text, explain_mismatch(column).text);
    else if (column->kind == CELL_TEXT &&
             column->counts[CELL_NUMBER] >= affixed + (column->counts[CELL_TEXT] + 3) / 4)
        diagnose_warning(choice->diagnosis,
                         "%s is left out, as it holds more text than numbers; -y %d plots it even so",
                         column_describe(choice->profile, index).text, index + 1);
    else if (column->kind == CELL_TEXT && column->near_misses * 10 > column->counts[CELL_TEXT] * 9)
        diagnose_warning(choice->diagnosis,
                         "%s is left out, as \"%s\" on line %" PRIu64
                         " is not a number or a known form of date",
                         column_describe(choice->profile, index).text,
                         slice_excerpt(column->near_miss.text).text, column->near_miss.line);
}

static void add_all_traces(struct column_choice *choice, int32_t x)
{
    size_t count = 0;
    for (int32_t i = 0; i < (int32_t)choice->profile->width; i++) {
        if (sources_use(choice->sources, 1, i))
            continue;
        if (!column_is_numeric(&choice->profile->columns[i]))
            warn_if_left_out(choice, i);
        else if ((count += count_traces(choice->profile, i)) <= TABLE_TRACE_LIMIT)
            add_trace(choice, "", i);
    }
    if (count > TABLE_TRACE_LIMIT)
        diagnose_warning(choice->diagnosis, "only the first %zu of %zu traces are plotted; choose with -y",
                         choice->count - 1, count);
    if (count == 0 && choice->diagnosis->warning_count > 0)
        diagnose(choice->diagnosis, CONFIDENCE_NO_NUMBERS, "no numbers to plot: %s",
                 choice->diagnosis->warnings[0]);
    else if (count == 0 && x != ROW_NUMBER)
        diagnose(choice->diagnosis, CONFIDENCE_NO_NUMBERS,
                 "no numbers to plot against %s; -x 0 plots it against the row number",
                 column_describe(choice->profile, x).text);
    else if (count == 0)
        diagnose(choice->diagnosis, CONFIDENCE_NO_NUMBERS, "no numbers to plot; choose a column with -y");
}

/* -x 1-6 or -x y,m,d */
static void take_time_parts(struct column_choice *choice, struct slice list)
{
    struct time_parts *parts = &choice->sources[0].parts;
    do {
        int32_t first, last;
        if (!resolve(choice, "-x", column_list_take(&list), &first, &last))
            return;
        for (int32_t i = first; i <= last; i++) {
            const enum time_part part = (enum time_part)parts->count;
            if (part > PART_MILLISECOND || (size_t)i >= choice->profile->column_count ||
                !column_can_be_part(&choice->profile->columns[i], part)) {
                diagnose(choice->diagnosis, CONFIDENCE_ERROR,
                         "-x takes one column, or those of the year, month, day, hour, minute and second");
                return;
            }
            parts->items[parts->count++] = (struct part_column){part, i};
        }
    } while (!slice_is_empty(list));
    choice->sources[0].column = parts->items[0].column;
}

static void take_asked_x(struct column_choice *choice, struct slice option)
{
    int32_t *x = &choice->sources[0].column, last;
    const bool is_list = slice_has(option, ',') && column_find(choice->profile, option) == NO_COLUMN;
    if (!is_list && !resolve(choice, "-x", option, x, &last))
        return;
    if (is_list || last != *x)
        take_time_parts(choice, option);
    else
        check_column(choice, "-x", *x);
}

static void choose_freely(struct column_choice *choice, const struct sniff_input *input)
{
    const struct table_options *options = input->options;
    if (options->y)
        add_asked_traces(choice, slice_of(options->y), options->optional_y);
    if (options->x)
        take_asked_x(choice, slice_trim(slice_of(options->x)));
    else
        choose_x(input, choice->profile, choice->sources, choice->count);
    if (!options->y && choice->diagnosis->confidence != CONFIDENCE_ERROR)
        add_all_traces(choice, choice->sources[0].column);
}

/* By name where both files have a header, and otherwise by position. */
static void choose_as_earlier(struct column_choice *choice, const struct table_plan *earlier)
{
    static const char context[] = "this file does not match the first";
    for (size_t i = 0; i < earlier->source_count; i++) {
        int32_t index = earlier->sources[i].column;
        const struct slice name = slice_of(earlier->sources[i].name);
        if (choice->profile->has_header && !slice_is_empty(name) &&
            ((size_t)index >= choice->profile->column_count ||
             !slice_equals(name, choice->profile->columns[index].name)))
            index = column_find(choice->profile, name);
        if (index == NO_COLUMN)
            diagnose_unknown_name(choice, context, name);
        if (index == NO_COLUMN || !check_column(choice, context, index))
            return;
        choice->sources[i] =
            (struct plan_source){.column = index, .is_second = earlier->sources[i].is_second};
    }
    struct plan_source *x = &choice->sources[0];
    x->parts = earlier->sources[0].parts;
    for (size_t i = 0; i < x->parts.count; i++) {
        struct part_column *item = &x->parts.items[i];
        item->column += x->column - earlier->sources[0].column;
        if ((size_t)item->column >= choice->profile->column_count ||
            !column_can_be_part(&choice->profile->columns[item->column], item->part))
            diagnose(choice->diagnosis, CONFIDENCE_ERROR, "%s: the parts of its times are in other columns",
                     context);
    }
    choice->count = earlier->source_count;
}

size_t select_columns(const struct sniff_input *input, const struct table_profile *profile,
                      struct plan_source sources[1 + TABLE_TRACE_LIMIT])
{
    struct column_choice choice = {profile, input->diagnosis, sources, .count = 1,
                                   .skips_repeats = input->options->skips_repeats};
    if (input->earlier)
        choose_as_earlier(&choice, input->earlier);
    else
        choose_freely(&choice, input);
    for (size_t i = 0; i < choice.count; i++) {
        const int32_t next = sources[i].column + 1;
        if (next <= 0 || (size_t)next >= profile->column_count || profile->columns[next].kind != CELL_JOINED)
            sources[i].joins_cells = true;
        else if (profile->columns[next - 1].is_clock_first) /* asked for, it is the time of day alone */
            sources[i].joins_cells =
                i == 0 && !input->options->x && !sources_use(sources, choice.count, next);
        else
            sources[i].joins_cells = !sources_use(sources + 1, choice.count - 1, next);
    }
    return choice.count;
}
