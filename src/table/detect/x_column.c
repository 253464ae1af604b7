/* Finds X where no option names it: a time, in one column or several, or else the first column of numbers
 * that can serve. */
#include "table/detect/passes.h"

enum { FIRST_LIKELY_YEAR = 1700, LAST_LIKELY_YEAR = 2200 };

static const char *const *const part_names[PART_COUNT] = {
    [PART_YEAR] = (const char *const[]){"year", "yr", "yyyy", "yy", "jahr", NULL},
    [PART_MONTH] = (const char *const[]){"month", "mon", "mo", "mm", "monat", NULL},
    [PART_DAY] = (const char *const[]){"day", "dy", "da", "dd", "tag", NULL},
    [PART_HOUR] = (const char *const[]){"hour", "hr", "hh", "stunde", NULL},
    [PART_MINUTE] = (const char *const[]){"minute", "min", "mn", "mi", "mm", NULL},
    [PART_SECOND] = (const char *const[]){"second", "seconds", "sec", "ss", "sekunde", NULL},
    [PART_MILLISECOND] = (const char *const[]){"millisecond", "milliseconds", "millisec", "msec", NULL},
    [PART_FRACTION] = (const char *const[]){"fractional seconds", "fractional second", NULL},
    [PART_DAY_OF_YEAR] = (const char *const[]){"doy", "yday", "day of year", "day_of_year", NULL},
};

struct x_search {
    const struct table_profile *profile;
    struct plan_source *sources; /* X, then the traces that were asked for */
    size_t count;
};

static bool is_trace(const struct x_search *search, int32_t index)
{
    return sources_use(search->sources + 1, search->count - 1, index);
}

/* The column after the cells that the value in this one takes up. */
static int32_t column_after(const struct table_profile *profile, int32_t index)
{
    do
        index++;
    while ((size_t)index < profile->column_count && profile->columns[index].kind == CELL_JOINED);
    return index;
}

/* Rows in which it differs from the row above: at least this many. */
static size_t count_changes(const struct table_profile *profile, int32_t index)
{
    size_t changes = 0;
    for (int32_t i = index, end = column_after(profile, index); i < end; i++)
        if (profile->columns[i].changes > changes)
            changes = profile->columns[i].changes;
    return changes;
}

static bool is_constant(const struct table_profile *profile, int32_t index)
{
    const struct column_profile *column = &profile->columns[index];
    return column->counts[column->kind] > 1 && count_changes(profile, index) == 0;
}

static bool is_sparse(const struct table_profile *profile, int32_t index)
{
    return profile->columns[index].counts[CELL_GAP] * 3 > profile->row_count;
}

/* Times in several columns. */

/* By its first value, so that one bad row, or a total, is skipped and changes nothing else. */
bool column_can_be_part(const struct column_profile *column, enum time_part part)
{
    if (column->kind == CELL_TEXT)
        return part == PART_MONTH && timestamp_month(column->latest) > 0;
    return column->kind == CELL_NUMBER && column->units.count == 0 && time_part_admits(part, column->first);
}

static bool add_part(const struct x_search *search, struct time_parts *parts, enum time_part part,
                     int32_t index)
{
    const struct table_profile *profile = search->profile;
    if ((size_t)index >= profile->width || is_trace(search, index) || time_parts_use(parts, index))
        return false;
    const struct column_profile *column = &profile->columns[index];
    if (!column_can_be_part(column, part) || is_sparse(profile, index) ||
        (profile->has_header && !slice_is_any_nocase(name_without_unit(column->name), part_names[part])))
        return false;
    parts->items[parts->count++] = (struct part_column){part, index};
    return true;
}

static bool add_named_part(const struct x_search *search, struct time_parts *parts, enum time_part part)
{
    for (int32_t i = 0; i < (int32_t)search->profile->width; i++)
        if (add_part(search, parts, part, i))
            return true;
    return false;
}

static size_t count_part_changes(const struct table_profile *profile, const struct time_parts *parts)
{
    size_t changes = 0;
    for (size_t i = 0; i < parts->count; i++)
        if (profile->columns[parts->items[i].column].changes > changes)
            changes = profile->columns[parts->items[i].column].changes;
    return changes;
}

/* A year and a month alone may describe the rows and not order them, so they must be where X would be. */
static bool find_named_parts(const struct x_search *search, int32_t first, struct time_parts *parts)
{
    if (!add_named_part(search, parts, PART_YEAR))
        return false;
    const bool has_month = add_named_part(search, parts, PART_MONTH);
    if (!(has_month && add_named_part(search, parts, PART_DAY)) &&
        !(!has_month && add_named_part(search, parts, PART_DAY_OF_YEAR)))
        return has_month && time_parts_use(parts, first);
    for (enum time_part part = PART_HOUR; part <= PART_MILLISECOND && add_named_part(search, parts, part);)
        part++;
    return true;
}

/* With no names, the evidence is a likely year, month and day, and after those that rows share the time so
 * far. A column that is 0 throughout goes with them too. */
static bool find_unnamed_parts(const struct x_search *search, int32_t first, struct time_parts *parts)
{
    const struct table_profile *profile = search->profile;
    const struct column_profile *year = &profile->columns[first];
    if (year->low < (double)FIRST_LIKELY_YEAR || year->high > (double)LAST_LIKELY_YEAR ||
        year->changes * 2 >= profile->row_count)
        return false;
    for (enum time_part part = PART_YEAR; part <= PART_SECOND; part++) {
        const int32_t index = first + (int32_t)part;
        if ((size_t)index + 1 >= profile->width)
            break;
        const struct column_profile *column = &profile->columns[index];
        const bool is_needed =
            part <= PART_DAY || count_part_changes(profile, parts) + 1 < profile->row_count;
        if ((column->has_fraction && part < PART_SECOND) || (!is_needed && column->high != 0) ||
            !time_part_admits(part, column->low) || !time_part_admits(part, column->high) ||
            !add_part(search, parts, part, index))
            break;
    }
    return parts->count > PART_DAY && profile->row_count > 2;
}

/* After a date that rows share may come its hour, and after such a time the fraction of its second. */
static void find_finer_parts(const struct x_search *search, int32_t time, struct time_parts *parts)
{
    const struct table_profile *profile = search->profile;
    int32_t next = column_after(profile, time);
    if (!profile->has_header || add_part(search, parts, PART_FRACTION, next) ||
        count_changes(profile, time) + 1 >= profile->row_count)
        return;
    enum time_part part = profile->columns[time].has_clock ? PART_MILLISECOND : PART_HOUR;
    while (part <= PART_MILLISECOND && add_part(search, parts, part, next++))
        part++;
}

/* Choosing. */

static bool can_be_x(const struct column_profile *column)
{
    return column->kind == CELL_TIME || column_is_numeric(column);
}

/* With `must_vary`, something more than a level line. */
static bool leaves_a_trace(const struct x_search *search, int32_t x, const struct time_parts *parts,
                           bool must_vary)
{
    for (int32_t i = 0; search->count == 1 && i < (int32_t)search->profile->width; i++)
        if (i != x && !time_parts_use(parts, i) && column_is_numeric(&search->profile->columns[i]) &&
            !(must_vary && is_constant(search->profile, i)))
            return true;
    return search->count > 1 && !is_trace(search, x);
}

/* Under a limit the first may be mostly overloads, and is then a trace like the rest. */
static int32_t find_first(const struct table_profile *profile)
{
    for (int32_t i = 0; i < (int32_t)profile->width; i++) {
        const struct column_profile *column = &profile->columns[i];
        if (can_be_x(column))
            return column->counts[column->kind] > 0 &&
                           column->counts[column->kind] >= column->counts[CELL_TEXT]
                       ? i
                       : ROW_NUMBER;
    }
    return ROW_NUMBER;
}

static int32_t find_dates(const struct x_search *search)
{
    for (int32_t i = 0; i < (int32_t)search->profile->width; i++) {
        const struct column_profile *column = &search->profile->columns[i];
        const int32_t dates = column->is_clock_first && is_trace(search, i) ? i + 1 : i;
        if (column->kind == CELL_TIME && column->has_date && !is_trace(search, dates) &&
            (size_t)dates < search->profile->width)
            return dates;
    }
    return NO_COLUMN;
}

static struct plan_source find_usual(const struct x_search *search)
{
    const struct table_profile *profile = search->profile;
    const int32_t dates = find_dates(search), first = dates == NO_COLUMN ? find_first(profile) : dates;
    struct time_parts parts = {0};
    bool has_parts = false;
    if (first != ROW_NUMBER && profile->columns[first].kind == CELL_TIME) {
        find_finer_parts(search, first, &parts);
        has_parts = true;
    } else if (first != ROW_NUMBER && dates == NO_COLUMN) {
        has_parts = (profile->has_header ? find_named_parts : find_unnamed_parts)(search, first, &parts);
    }
    const int32_t x = time_parts_have_year(&parts) ? parts.items[0].column : first;
    if (has_parts && leaves_a_trace(search, x, &parts, false))
        return (struct plan_source){.column = x, .parts = parts};
    const bool is_used = dates != NO_COLUMN || leaves_a_trace(search, first, &(struct time_parts){0}, false);
    return (struct plan_source){.column = is_used ? first : ROW_NUMBER};
}

/* A column that is full and never falls, or else the row number. */
static int32_t find_substitute(const struct x_search *search)
{
    const struct table_profile *profile = search->profile;
    for (int32_t i = 0; i < (int32_t)profile->width; i++) {
        const struct column_profile *column = &profile->columns[i];
        if (can_be_x(column) && column->counts[CELL_GAP] == 0 && column->falls + column->falls_back == 0 &&
            count_changes(profile, i) * 2 >= profile->row_count &&
            leaves_a_trace(search, i, &(struct time_parts){0}, true))
            return i;
    }
    return ROW_NUMBER;
}

static bool has_any_change(const struct table_profile *profile)
{
    for (size_t i = 0; i < profile->column_count; i++)
        if (profile->columns[i].changes > 0)
            return true;
    return false;
}

static bool is_named_by_year(const struct table_profile *profile, int32_t index)
{
    int32_t year;
    return (size_t)index < profile->width &&
           decimal_parse_integer(profile->columns[index].name, FIRST_LIKELY_YEAR, LAST_LIKELY_YEAR, &year);
}

/* Times count as rising, though rows may share one. */
static bool always_rises(const struct table_profile *profile, int32_t index)
{
    const struct column_profile *column = &profile->columns[index];
    return column->kind == CELL_TIME || column->rises + column->rises_back + 1 >= column->counts[CELL_NUMBER];
}

void choose_x(const struct sniff_input *input, const struct table_profile *profile,
              struct plan_source *sources, size_t count)
{
    const struct x_search search = {profile, sources, count};
    sources[0] = find_usual(&search);
    /* The figures of one year are no X for those of the next. */
    if (sources[0].column > 0 && is_named_by_year(profile, sources[0].column) &&
        is_named_by_year(profile, sources[0].column + 1))
        sources[0] = (struct plan_source){.column = ROW_NUMBER};
    if (input->options->x_must_rise && sources[0].column != ROW_NUMBER && sources[0].parts.count == 0 &&
        !always_rises(profile, sources[0].column))
        sources[0] = (struct plan_source){.column = ROW_NUMBER};
    const int32_t usual = sources[0].column;
    /* Two rows of two series are expected to share their X. */
    if (usual == ROW_NUMBER || (input->options->by && profile->row_count == 2 && is_constant(profile, usual)))
        return;
    const bool is_level = is_constant(profile, usual) && count_part_changes(profile, &sources[0].parts) == 0;
    if (is_level)
        diagnose(input->diagnosis, CONFIDENCE_FEW_ROWS, "X has not changed yet");
    const int32_t x = find_substitute(&search);
    /* Fewer gaps will do where the column looks like a trace, and another like X. */
    const bool has_gaps =
        is_sparse(profile, usual) || (x != ROW_NUMBER && !always_rises(profile, usual) &&
                                      profile->columns[usual].counts[CELL_GAP] * 10 > profile->row_count);
    /* One row over and over says no more about its columns than one row does. */
    if (!(is_level && has_any_change(profile)) && !has_gaps)
        return;
    sources[0] = (struct plan_source){.column = x};
    diagnose_warning(input->diagnosis, "%s %s, so X is %s; -x chooses another",
                     column_describe(profile, usual).text, has_gaps ? "is often empty" : "is constant",
                     x == ROW_NUMBER ? "the row number" : column_describe(profile, x).text);
}

bool column_restarts(const struct column_profile *column)
{
    const size_t restarts = column->rises_back + column->falls_back;
    return (column->rises == 0 || column->falls == 0) && column->rises + column->falls >= 2 * restarts + 2 &&
           restarts > (column->last == column->first ? 1 : 0);
}

/* Blocks of several rows, or one path that ends where it began. */
static bool is_outline(const struct table_profile *profile, const struct table_plan *plan)
{
    bool is_closed = true;
    for (const struct plan_source *source = plan->sources; source < plan->sources + plan->source_count;
         source++)
        is_closed = is_closed && source->column != ROW_NUMBER &&
                    profile->columns[source->column].first == profile->columns[source->column].last;
    return is_closed || (profile->block_count > 1 && profile->block_count * 3 <= profile->row_count * 2);
}

void advise_on_x(const struct sniff_input *input, const struct table_profile *profile,
                 const struct table_plan *plan)
{
    const struct plan_source *x = &plan->sources[0];
    if (input->options->x || input->options->has_pairs || input->earlier || x->column == ROW_NUMBER ||
        x->is_time || plan_has_labels(&plan->labels) || plan->labels.x_restarts || is_outline(profile, plan))
        return;
    const struct column_profile *column = &profile->columns[x->column];
    const size_t rises = column->rises + column->rises_back, steps = rises + column->falls;
    if (steps > 2 && min_size(rises, column->falls) * 4 >= steps)
        diagnose_warning(input->diagnosis,
                         "X is %s, which is in no order; -x 0 plots every column against the row number, and "
                         "-x %d keeps this X",
                         column_describe(profile, x->column).text, x->column + 1);
}
