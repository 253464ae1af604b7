/* Chooses X and the traces: as the options say, as the first file had them, or as the table suggests. */
#include <inttypes.h>
#include <stdio.h>

#include "table/detect/passes.h"

enum { NO_COLUMN = -2 };

struct column_choice {
    const struct table_profile *profile;
    struct diagnosis *diagnosis;
    struct plan_source *sources; /* X, then the traces */
    size_t count;
};

/* "Voltage (V)" also matches Voltage. */
static struct slice without_unit(struct slice name)
{
    struct slice rest = name;
    while (!slice_is_empty(rest) && !is_among(*rest.at, "(["))
        rest.at++;
    return slice_is_empty(rest) ? name : slice_trim((struct slice){name.at, rest.at});
}

static int32_t find_name(const struct table_profile *profile, struct slice wanted)
{
    int32_t found = NO_COLUMN;
    for (int32_t i = 0, best = 0; i < (int32_t)profile->column_count && !slice_is_empty(wanted); i++) {
        const struct slice name = column_name(&profile->columns[i]);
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

static void diagnose_unknown_name(struct column_choice *choice, const char *context, struct slice wanted)
{
    char names[REPORT_LIMIT / 2] = "";
    size_t used = 0;
    for (size_t i = 0; i < choice->profile->column_count; i++) {
        const struct excerpt name = slice_excerpt(column_name(&choice->profile->columns[i]));
        if (!name.text[0])
            continue;
        const bool fits = used + strlen(name.text) + sizeof ", , ..." <= sizeof names;
        used += (size_t)snprintf(names + used, sizeof names - used, "%s%s", used ? ", " : "",
                                 fits ? name.text : "...");
        if (!fits)
            break;
    }
    diagnose(choice->diagnosis, CONFIDENCE_ERROR, "%s: no column is named \"%s\"; %s%s", context,
             slice_excerpt(wanted).text,
             used ? "the names are " : "the table has no header, so give a number from 1, or --header yes",
             names);
}

static struct column_phrase explain_mismatch(const struct column_profile *column)
{
    const struct cell_example *mismatch = column_mismatch(column);
    const bool is_unit = mismatch == &column->unit.other;
    struct column_phrase reason;
    snprintf(reason.text, sizeof reason.text, "mixes %s (\"%s\" on line %" PRIu64 "); %s",
             is_unit ? "units" : "labels", slice_excerpt(mismatch->text).text, mismatch->line,
             is_unit ? "have it printed in one unit" : "pick out one with grep, or count with --columns N");
    return reason;
}

/* A time of day beside a date is a column in its own right, if it has a name of its own. */
static bool can_stand_alone(const struct table_profile *profile, int32_t index)
{
    return profile->delimiter != ' ' || !slice_is_empty(profile->columns[index].name);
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

static void add_trace(struct column_choice *choice, const char *context, int32_t index)
{
    if (choice->count == 1 + TABLE_TRACE_LIMIT)
        diagnose(choice->diagnosis, CONFIDENCE_ERROR, "%s: at most %d columns can be plotted", context,
                 TABLE_TRACE_LIMIT);
    else if (check_column(choice, context, index))
        choice->sources[choice->count++].column = index;
}

/* A number is a position, unless there are not so many columns and it is a name, such as 2019. */
static bool resolve(struct column_choice *choice, const char *context, struct slice item, int32_t *first,
                    int32_t *last)
{
    const int32_t named = find_name(choice->profile, item);
    if (column_range_parse(item, first, last) &&
        (*last < (int32_t)choice->profile->column_count || named == NO_COLUMN))
        return true;
    *first = *last = named;
    if (named == NO_COLUMN)
        diagnose_unknown_name(choice, context, item);
    return named != NO_COLUMN;
}

static void add_asked_traces(struct column_choice *choice, const char *option)
{
    struct slice list = slice_of(option);
    const bool is_one_name = slice_has(list, ',') && find_name(choice->profile, list) != NO_COLUMN;
    do {
        int32_t first, last;
        if (!resolve(choice, "-y", is_one_name ? list : column_list_take(&list), &first, &last))
            return;
        for (int32_t i = first; i <= last && choice->diagnosis->confidence != CONFIDENCE_ERROR; i++)
            add_trace(choice, "-y", i);
    } while (!is_one_name && !slice_is_empty(list));
}

/* Under a header, host:80 is not a number with a label. */
static bool looks_numeric(const struct column_profile *column)
{
    return column->kind == CELL_NUMBER &&
           (slice_is_empty(column->name) || slice_is_empty(column_usual_affix(column, &column->label)));
}

static bool is_numeric(const struct column_profile *column)
{
    return looks_numeric(column) && !column_mismatch(column);
}

static void warn_if_left_out(struct column_choice *choice, int32_t index)
{
    const struct column_profile *column = &choice->profile->columns[index];
    const size_t affixed =
        column->unit.same + column->unit.others + column->label.same + column->label.others;
    if (looks_numeric(column))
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
        if (i == x)
            continue;
        if (!is_numeric(&choice->profile->columns[i]))
            warn_if_left_out(choice, i);
        else if (++count <= TABLE_TRACE_LIMIT)
            add_trace(choice, "", i);
    }
    if (count > TABLE_TRACE_LIMIT)
        diagnose_warning(choice->diagnosis, "only the first %d of %zu traces are plotted; choose with -y",
                         TABLE_TRACE_LIMIT, count);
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

static bool is_trace(const struct column_choice *choice, int32_t index)
{
    for (size_t i = 1; i < choice->count; i++)
        if (choice->sources[i].column == index)
            return true;
    return false;
}

/* The first column of dates; else the first of times or numbers, if that leaves something to plot. */
static int32_t usual_x(const struct column_choice *choice, bool are_traces_given)
{
    int32_t first = ROW_NUMBER;
    size_t others = 0;
    for (int32_t i = 0; i < (int32_t)choice->profile->width; i++) {
        const struct column_profile *column = &choice->profile->columns[i];
        if (column->kind == CELL_TIME && column->has_date && !is_trace(choice, i))
            return i;
        if (first != ROW_NUMBER)
            others += is_numeric(column);
        else if (column->kind == CELL_TIME || is_numeric(column))
            first = i;
    }
    return (are_traces_given ? is_trace(choice, first) : others == 0) ? ROW_NUMBER : first;
}

static void choose_freely(struct column_choice *choice, const struct table_options *options)
{
    int32_t *x = &choice->sources[0].column, last;
    if (options->y)
        add_asked_traces(choice, options->y);
    if (!options->x)
        *x = usual_x(choice, options->y != NULL);
    else if (!resolve(choice, "-x", slice_trim(slice_of(options->x)), x, &last) ||
             !check_column(choice, "-x", *x))
        return;
    else if (last != *x)
        diagnose(choice->diagnosis, CONFIDENCE_ERROR, "-x takes one column, not a range");
    if (!options->y)
        add_all_traces(choice, *x);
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
             !slice_equals(name, column_name(&choice->profile->columns[index]))))
            index = find_name(choice->profile, name);
        if (index == NO_COLUMN)
            diagnose_unknown_name(choice, context, name);
        if (index == NO_COLUMN || !check_column(choice, context, index))
            return;
        choice->sources[i].column = index;
    }
    choice->count = earlier->source_count;
}

size_t select_columns(const struct sniff_input *input, const struct table_profile *profile,
                      struct plan_source sources[1 + TABLE_TRACE_LIMIT])
{
    struct column_choice choice = {profile, input->diagnosis, sources, .count = 1};
    if (input->earlier)
        choose_as_earlier(&choice, input->earlier);
    else
        choose_freely(&choice, input->options);
    for (size_t i = 0; i < choice.count; i++) {
        const int32_t next = sources[i].column + 1;
        sources[i].joins_cells =
            next <= 0 || !is_trace(&choice, next) || profile->columns[next].kind != CELL_JOINED;
    }
    return choice.count;
}
