/* Chooses X and the traces: as the options say, as the first file had them, or as the table suggests. */
#include <inttypes.h>
#include <stdio.h>

#include "table/judge.h"
#include "table/picks.h"

enum { NO_COLUMN = -2 };

static struct slice name_of(const struct column *column)
{
    return slice_is_empty(column->name) ? column_affix(column, &column->label) : column->name;
}

struct description {
    char text[EXCERPT_SIZE + sizeof "column 4096 ()"];
};

static struct description describe(const struct judge *judge, int32_t index)
{
    struct description description;
    const struct slice name = name_of(&judge->columns[index]);
    snprintf(description.text, sizeof description.text, slice_is_empty(name) ? "column %d" : "column %d (%s)",
             index + 1, slice_excerpt(name).text);
    return description;
}

/* "Voltage (V)" answers to Voltage. */
static struct slice without_unit(struct slice name)
{
    struct slice rest = name;
    while (!slice_is_empty(rest) && !is_among(*rest.at, "(["))
        rest.at++;
    return slice_is_empty(rest) ? name : slice_trim((struct slice){name.at, rest.at});
}

static int32_t find_name(const struct judge *judge, struct slice wanted)
{
    int32_t found = NO_COLUMN;
    for (int32_t i = 0, best = 0; i < (int32_t)judge->column_count && !slice_is_empty(wanted); i++) {
        const struct slice name = name_of(&judge->columns[i]);
        const int32_t likeness = slice_equals(name, wanted) ? 3
                                 : slice_equals_nocase(name, wanted)
                                     ? 2
                                     : slice_equals_nocase(without_unit(name), wanted);
        if (likeness > best) {
            best = likeness;
            found = i;
        }
    }
    return found;
}

static void object_to_name(struct judge *judge, const char *asker, struct slice wanted)
{
    char names[REPORT_LIMIT / 2] = "";
    size_t used = 0;
    for (size_t i = 0; i < judge->column_count; i++) {
        const struct excerpt name = slice_excerpt(name_of(&judge->columns[i]));
        if (!name.text[0])
            continue;
        const bool fits = used + strlen(name.text) + sizeof ", , ..." <= sizeof names;
        used += (size_t)snprintf(names + used, sizeof names - used, "%s%s", used ? ", " : "",
                                 fits ? name.text : "...");
        if (!fits)
            break;
    }
    judge_object(
        judge, VERDICT_IMPOSSIBLE, "%s: no column is named \"%s\"; %s%s", asker, slice_excerpt(wanted).text,
        used ? "the names are " : "the table has no header, so give a number from 1, or --header yes", names);
}

struct reason {
    char text[REPORT_LIMIT / 2];
};

static struct reason explain_misfit(const struct column *column)
{
    const struct example *misfit = column_misfit(column);
    const bool is_unit = misfit == &column->unit.other;
    struct reason reason;
    snprintf(reason.text, sizeof reason.text, "mixes %s (\"%s\" on line %" PRIu64 "); %s",
             is_unit ? "units" : "labels", slice_excerpt(misfit->text).text, misfit->line,
             is_unit ? "have it printed in one unit" : "pick out one with grep, or count with --columns N");
    return reason;
}

/* A time of day beside a date is a column in its own right, if it has a name of its own. */
static bool can_stand_alone(const struct judge *judge, int32_t index)
{
    return judge->plan.dialect.delimiter != ' ' || !slice_is_empty(judge->columns[index].name);
}

/* Whether a column that was asked for can be plotted. One that is empty so far may yet fill. */
static bool check_column(struct judge *judge, const char *asker, int32_t index)
{
    if (index == ROW_NUMBER)
        return true;
    if ((size_t)index >= judge->column_count) {
        judge_object(judge, VERDICT_IMPOSSIBLE, "%s: there is no column %d; the table has %zu", asker,
                     index + 1, judge->column_count);
        return false;
    }
    const struct column *column = &judge->columns[index];
    if (column->kind == CELL_GAP)
        judge_object(judge, VERDICT_THIN, "a column is empty");
    else if (column->kind == CELL_TEXT && column->counts[CELL_NUMBER] + column->counts[CELL_TIME] == 0)
        judge_object(judge, VERDICT_IMPOSSIBLE, "%s: %s holds text, not numbers; choose another column",
                     asker, describe(judge, index).text);
    else if (column->kind == CELL_JOINED && !can_stand_alone(judge, index))
        judge_object(judge, VERDICT_IMPOSSIBLE, "%s: %s is part of the date before it; choose another column",
                     asker, describe(judge, index).text);
    else if (column_misfit(column))
        judge_object(judge, VERDICT_IMPOSSIBLE, "%s: %s %s", asker, describe(judge, index).text,
                     explain_misfit(column).text);
    return judge->verdict != VERDICT_IMPOSSIBLE;
}

static void add_trace(struct judge *judge, const char *asker, int32_t index)
{
    struct plan *plan = &judge->plan;
    if (plan->source_count == ARRAY_LENGTH(plan->sources))
        judge_object(judge, VERDICT_IMPOSSIBLE, "%s: at most %d columns can be plotted", asker,
                     TABLE_TRACE_LIMIT);
    else if (check_column(judge, asker, index))
        plan->sources[plan->source_count++].column = index;
}

/* A number is a place, unless there are not so many columns and it is a name, such as 2019. */
static bool resolve(struct judge *judge, const char *asker, struct slice item, int32_t *first, int32_t *last)
{
    const int32_t named = find_name(judge, item);
    if (picks_read_range(item, first, last) && (*last < (int32_t)judge->column_count || named == NO_COLUMN))
        return true;
    *first = *last = named;
    if (named == NO_COLUMN)
        object_to_name(judge, asker, item);
    return named != NO_COLUMN;
}

static void add_asked_traces(struct judge *judge)
{
    struct slice list = slice_of(judge->options->y);
    const bool is_one_name = slice_has(list, ',') && find_name(judge, list) != NO_COLUMN;
    do {
        int32_t first, last;
        if (!resolve(judge, "-y", is_one_name ? list : picks_take_item(&list), &first, &last))
            return;
        for (int32_t i = first; i <= last && judge->verdict != VERDICT_IMPOSSIBLE; i++)
            add_trace(judge, "-y", i);
    } while (!is_one_name && !slice_is_empty(list));
}

/* Under a header, host:80 is not a number with a label. */
static bool looks_numeric(const struct column *column)
{
    return column->kind == CELL_NUMBER &&
           (slice_is_empty(column->name) || slice_is_empty(column_affix(column, &column->label)));
}

static bool is_numeric(const struct column *column)
{
    return looks_numeric(column) && !column_misfit(column);
}

static void remark_on_left_out(struct judge *judge, int32_t index)
{
    const struct column *column = &judge->columns[index];
    const size_t affixed =
        column->unit.same + column->unit.others + column->label.same + column->label.others;
    if (looks_numeric(column))
        judge_remark(judge, "%s is left out, as it %s", describe(judge, index).text,
                     explain_misfit(column).text);
    else if (column->kind == CELL_TEXT &&
             column->counts[CELL_NUMBER] >= affixed + (column->counts[CELL_TEXT] + 3) / 4)
        judge_remark(judge, "%s is left out, as it holds more text than numbers; -y %d plots it even so",
                     describe(judge, index).text, index + 1);
    else if (column->kind == CELL_TEXT && column->near_misses * 10 > column->counts[CELL_TEXT] * 9)
        judge_remark(
            judge, "%s is left out, as \"%s\" on line %" PRIu64 " is not a number or a known form of date",
            describe(judge, index).text, slice_excerpt(column->near_miss.text).text, column->near_miss.line);
}

static void add_all_traces(struct judge *judge, int32_t x)
{
    size_t count = 0;
    for (int32_t i = 0; i < (int32_t)judge->plan.width; i++) {
        if (i == x)
            continue;
        if (!is_numeric(&judge->columns[i]))
            remark_on_left_out(judge, i);
        else if (++count <= TABLE_TRACE_LIMIT)
            add_trace(judge, "", i);
    }
    if (count > TABLE_TRACE_LIMIT)
        judge_remark(judge, "only the first %d of %zu traces are plotted; choose with -y", TABLE_TRACE_LIMIT,
                     count);
    if (count == 0 && judge->remark_count > 0)
        judge_object(judge, VERDICT_NO_NUMBERS, "no numbers to plot: %s", judge->remarks[0]);
    else if (count == 0 && x != ROW_NUMBER)
        judge_object(judge, VERDICT_NO_NUMBERS,
                     "no numbers to plot against %s; -x 0 plots it against the row number",
                     describe(judge, x).text);
    else if (count == 0)
        judge_object(judge, VERDICT_NO_NUMBERS, "no numbers to plot; choose a column with -y");
}

static bool is_trace(const struct plan *plan, int32_t index)
{
    for (size_t i = 1; i < plan->source_count; i++)
        if (plan->sources[i].column == index)
            return true;
    return false;
}

/* The first column of dates; else the first of times or numbers, if that leaves something to plot. */
static int32_t usual_x(const struct judge *judge)
{
    int32_t first = ROW_NUMBER;
    size_t others = 0;
    for (int32_t i = 0; i < (int32_t)judge->plan.width; i++) {
        const struct column *column = &judge->columns[i];
        if (column->kind == CELL_TIME && column->has_date && !is_trace(&judge->plan, i))
            return i;
        if (first != ROW_NUMBER)
            others += is_numeric(column);
        else if (column->kind == CELL_TIME || is_numeric(column))
            first = i;
    }
    return (judge->options->y ? is_trace(&judge->plan, first) : others == 0) ? ROW_NUMBER : first;
}

static void choose_freely(struct judge *judge)
{
    const struct table_options *options = judge->options;
    int32_t *x = &judge->plan.sources[0].column, last;
    if (options->y)
        add_asked_traces(judge);
    if (!options->x)
        *x = usual_x(judge);
    else if (!resolve(judge, "-x", slice_trim(slice_of(options->x)), x, &last) ||
             !check_column(judge, "-x", *x))
        return;
    else if (last != *x)
        judge_object(judge, VERDICT_IMPOSSIBLE, "-x takes one column, not a range");
    if (!options->y)
        add_all_traces(judge, *x);
}

/* By name where both files have a header, and else by place. */
static void choose_as_earlier(struct judge *judge)
{
    static const char asker[] = "this file does not match the first";
    const struct plan *earlier = judge->earlier;
    for (size_t i = 0; i < earlier->source_count; i++) {
        int32_t index = earlier->sources[i].column;
        const struct slice name = slice_of(earlier->sources[i].name);
        if (judge->plan.has_header && !slice_is_empty(name) &&
            ((size_t)index >= judge->column_count || !slice_equals(name, name_of(&judge->columns[index]))))
            index = find_name(judge, name);
        if (index == NO_COLUMN)
            object_to_name(judge, asker, name);
        if (index == NO_COLUMN || !check_column(judge, asker, index))
            return;
        judge->plan.sources[i].column = index;
    }
    judge->plan.source_count = earlier->source_count;
}

/* In a header, a quote inside quotes is written twice. */
static void copy_name(char *copy, struct slice name)
{
    slice_copy(copy, NAME_SIZE, name);
    for (char *quotes = copy; (quotes = strstr(quotes, "\"\"")); quotes++)
        memmove(quotes, quotes + 1, strlen(quotes));
}

static void name_source(struct source *source, const struct column *column)
{
    slice_copy(source->name, sizeof source->name, name_of(column));
    copy_name(source->caption, name_of(column));
    const struct slice unit = source->unit[0] ? slice_of(source->unit) : column->unit_name;
    const size_t used = strlen(source->caption), room = sizeof source->caption - used;
    if (slice_is_empty(unit) || slice_equals(unit, slice_of("-")) || slice_length(unit) + sizeof " ()" > room)
        return;
    const bool is_bare = used > 0 && !is_among(*unit.at, "([");
    snprintf(source->caption + used, room, "%s%s%.*s%s", used ? " " : "", is_bare ? "(" : "",
             (int)slice_length(unit), unit.at, is_bare ? ")" : "");
}

void judge_choice(struct judge *judge)
{
    struct plan *plan = &judge->plan;
    plan->source_count = 1;
    if (judge->earlier)
        choose_as_earlier(judge);
    else
        choose_freely(judge);
    for (size_t i = 0; i < plan->source_count && judge->verdict < VERDICT_NO_NUMBERS; i++) {
        struct source *source = &plan->sources[i];
        const struct source *earlier = judge->earlier ? &judge->earlier->sources[i] : NULL;
        if (source->column == ROW_NUMBER)
            continue;
        judge_notation(judge, source, earlier);
        source->joins_cells =
            !is_trace(plan, source->column + 1) || judge->columns[source->column + 1].kind != CELL_JOINED;
        name_source(source, &judge->columns[source->column]);
        if (earlier && (earlier->is_time != source->is_time || strcmp(earlier->unit, source->unit) != 0))
            judge_object(judge, VERDICT_IMPOSSIBLE,
                         "%s is not of the kind or unit that it is in the first file; "
                         "plot the files one at a time",
                         describe(judge, source->column).text);
    }
}
