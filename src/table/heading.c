/* Finds where the rows begin, and which of the lines above them are the header and the title. */
#include <math.h>

#include "table/judge.h"

enum {
    DETAIL_LIMIT = 50, /* lines of details about an export that may look like rows */
    HEADER_REACH = 3,  /* lines that are tried as the header, going up */
    NO_LINE = -1,
};

/* How a line agrees with the columns that hold values. */
struct fit {
    size_t matches, clashes;
    size_t numbers; /* among the matches */
    bool is_clean;  /* it is a row beyond doubt */
    bool starts_with_value;
};

static bool matches(const struct cell *cell, const struct column *column)
{
    return cell->kind == column->kind && (cell->kind != CELL_NUMBER || slice_is_empty(cell->number.unit) ||
                                          !slice_is_empty(column_affix(column, &column->unit)));
}

static struct fit fit_of(struct judge *judge, size_t index)
{
    const struct row *row = &judge->row;
    sample_read(judge->sample, index, &judge->plan.dialect, &judge->row);
    struct fit fit = {.starts_with_value = row->count > 0 && cell_is_value(&row->cells[0])};
    for (size_t i = 0; i < min_size(row->count, judge->plan.width); i++) {
        const struct cell *cell = &row->cells[i];
        if (!column_has_values(&judge->columns[i]) || cell->kind == CELL_GAP || cell->kind == CELL_FAULT)
            continue;
        const bool is_match = matches(cell, &judge->columns[i]);
        fit.matches += is_match;
        fit.numbers += is_match && cell->kind == CELL_NUMBER;
        fit.clashes += !is_match;
    }
    const size_t width = row_width(row);
    fit.is_clean = fit.matches > 0 && fit.clashes == 0 && width >= judge->usual_width &&
                   (width <= judge->plan.width || judge->plan.has_tail);
    return fit;
}

static size_t next_clean_row(struct judge *judge, size_t index)
{
    while (index < judge->sample->count && !fit_of(judge, index).is_clean)
        index++;
    return index;
}

/* Lines such as "Rate,100" are details, not rows, if an empty line and a header follow them. */
static size_t pass_details(struct judge *judge, size_t first)
{
    const struct sample *sample = judge->sample;
    bool follows_gap = false;
    for (size_t i = first; i < min_size(sample->count, first + DETAIL_LIMIT); i++) {
        const struct fit fit = fit_of(judge, i);
        if (fit.starts_with_value)
            break;
        if (follows_gap && fit.matches == 0 && fit.clashes > 0 && judge->row.count >= judge->usual_width) {
            const size_t next = next_clean_row(judge, i);
            const bool is_repeated =
                first > 0 && slice_equals(sample->lines[first - 1].line.text, sample->lines[i].line.text);
            return next < sample->count && !is_repeated && i - first <= sample->count - i ? next : first;
        }
        follows_gap = sample->lines[i].kind == LINE_EMPTY;
    }
    return first;
}

/* A line with only gaps for values. Dashes alone under a header say that the columns have no unit. */
static bool is_row_of_gaps(const struct judge *judge)
{
    const struct row *row = &judge->row;
    bool has_more_than_dashes = false;
    for (size_t i = 0; i < row->count; i++)
        has_more_than_dashes |=
            !slice_is_empty(row->cells[i].text) && !slice_equals(row->cells[i].text, slice_of("-"));
    return has_more_than_dashes && row_width(row) >= judge->usual_width;
}

/* Rows with gaps or bad cells may come before the first clean one. The header of sar has a time in it. */
static size_t include_poor_rows(struct judge *judge, size_t first)
{
    for (; first > 0 && judge->sample->lines[first - 1].kind == LINE_CONTENT; first--) {
        const struct fit fit = fit_of(judge, first - 1);
        const bool is_padded_title =
            first == 1 && judge->row.count > 0 && slice_is_empty(judge->row.cells[judge->row.count - 1].text);
        if (fit.matches + fit.clashes == 0 ? is_padded_title || !is_row_of_gaps(judge)
                                           : fit.matches == 0 || (fit.numbers == 0 && fit.clashes > 1))
            break;
    }
    return first;
}

static bool is_year(const struct cell *cell)
{
    return cell->kind == CELL_NUMBER && cell->number.is_bare && cell->number.with_point >= 1900 &&
           cell->number.with_point <= 2100;
}

/* "country,2019,2020" over rows that are not years, or the ",0,1" of a data frame. */
static bool has_numbers_for_names(struct judge *judge, size_t index)
{
    const struct row *row = &judge->row;
    if (index + 1 >= judge->sample->count ||
        sample_read(judge->sample, index, &judge->plan.dialect, &judge->row) == 0 || row->count < 2 ||
        cell_is_value(&row->cells[0]))
        return false;
    bool are_years = row->count > 2, are_places = slice_is_empty(row->cells[0].text);
    for (size_t i = 1; i < row->count; i++) {
        const struct cell *cell = &row->cells[i];
        are_years =
            are_years && is_year(cell) && (i == 1 || cell->number.with_point > cell[-1].number.with_point);
        are_places = are_places && cell->kind == CELL_NUMBER && cell->number.with_point == (double)(i - 1);
    }
    sample_read(judge->sample, index + 1, &judge->plan.dialect, &judge->row);
    return are_places || (are_years && (row->count < 2 || !is_year(&row->cells[1])));
}

static bool is_unit_name(struct slice text)
{
    static const char *const units[] = {
        "s",   "ms",  "us",   "µs",     "ns",   "sec",   "min", "h",   "V",   "mV", "mA",  "W",    "kW",
        "kWh", "Hz",  "kHz",  "MHz",    "GHz",  "dB",    "dBm", "m",   "mm",  "cm", "km",  "nm",   "g",
        "kg",  "°C",  "°F",   "degC",   "K",    "Pa",    "hPa", "kPa", "bar", "%",  "m/s", "km/h", "deg",
        "ppm", "rpm", "Volt", "Second", "unit", "units", "EUR", "USD", "€",   "$",  "-",   NULL};
    return is_among(slice_first(text), "([") || slice_is_any_nocase(text, units);
}

static bool names_are_units(const struct judge *judge)
{
    size_t named = 0, units = 0;
    for (size_t i = 0; i < judge->column_count; i++) {
        named += !slice_is_empty(judge->columns[i].name);
        units += is_unit_name(judge->columns[i].name);
    }
    return units > 0 && units * 2 >= named;
}

/* The names are those of the line under the header, which gives their units. */
static bool take_as_units(struct judge *judge, size_t header)
{
    for (size_t i = 0; i < judge->column_count; i++)
        judge->columns[i].unit_name = judge->columns[i].name;
    if (judge_names(judge, header))
        return true;
    for (size_t i = 0; i < judge->column_count; i++) {
        judge->columns[i].name = judge->columns[i].unit_name;
        judge->columns[i].unit_name = (struct slice){0};
    }
    return false;
}

static bool is_wording(const struct held_line *held)
{
    return held->kind == LINE_CONTENT || held->kind == LINE_COMMENT;
}

/* Over a single column any text could be the name, but 12x4 or "about 7" is more likely a spoilt value. */
static bool is_spoilt_value(struct judge *judge, size_t index)
{
    const struct held_line *lines = judge->sample->lines;
    if (judge->plan.width > 1 || lines[index].kind != LINE_CONTENT)
        return false;
    const bool has_value = sample_read(judge->sample, index, &judge->plan.dialect, &judge->row) > 0;
    if (is_digit(slice_first(slice_trim(lines[index].line.text))))
        return !has_value;
    return has_value && index > 0 && lines[index - 1].kind == LINE_CONTENT;
}

/* Only the last line of a long comment is likely to be a header. */
static bool may_be_header(const struct judge *judge, size_t index)
{
    const struct held_line *held = &judge->sample->lines[index];
    if (held->kind != LINE_COMMENT)
        return held->kind == LINE_CONTENT;
    return !slice_is_empty(line_uncomment(held->line.text)) &&
           (index + 1 == judge->first_row || held[1].kind != LINE_COMMENT ||
            slice_is_empty(line_uncomment(held[1].line.text)));
}

static ptrdiff_t find_header(struct judge *judge)
{
    const struct held_line *lines = judge->sample->lines;
    for (size_t i = judge->first_row, tries = 0; i-- > 0 && tries < HEADER_REACH;) {
        if (!may_be_header(judge, i))
            continue;
        tries++;
        if (!judge_names(judge, i))
            continue;
        const bool is_under_header = i > 0 && lines[i - 1].kind == lines[i].kind && names_are_units(judge) &&
                                     take_as_units(judge, i - 1);
        return (ptrdiff_t)i - is_under_header;
    }
    return NO_LINE;
}

/* The first row gives the names, whatever it holds. */
static ptrdiff_t take_first_row_as_header(struct judge *judge)
{
    sample_read(judge->sample, judge->first_row, &judge->plan.dialect, &judge->row);
    for (size_t i = 0; i < min_size(judge->row.count, judge->column_count); i++)
        judge->columns[i].name = judge->row.cells[i].text;
    return (ptrdiff_t)judge->first_row++;
}

/* Lines such as "temp: 21 hum: 40" name their own columns, if the next row says the same. */
static void take_names_from_rows(struct judge *judge)
{
    const struct row *row = &judge->row;
    const size_t rows[] = {judge->first_row, next_clean_row(judge, judge->first_row + 1)};
    for (size_t pass = 0; pass < ARRAY_LENGTH(rows) && rows[pass] < judge->sample->count; pass++) {
        sample_read(judge->sample, rows[pass], &judge->plan.dialect, &judge->row);
        for (size_t i = 1; i < min_size(row->count, judge->column_count); i++) {
            const struct cell *before = &row->cells[i - 1];
            struct slice *name = &judge->columns[i].name;
            const bool is_name = before->kind == CELL_TEXT && judge->columns[i].label.same == 0 &&
                                 before->text.end < row->end && *before->text.end == ':';
            *name = is_name && (pass == 0 || slice_equals(*name, before->text)) ? before->text
                                                                                : (struct slice){0};
        }
    }
}

/* One phrase is a title; names of groups of columns, and long comments, are not. */
static void find_title(struct judge *judge, size_t end)
{
    const struct held_line *lines = judge->sample->lines;
    size_t first = 0;
    while (first < end && !is_wording(&lines[first]))
        first++;
    if (first == end ||
        (lines[first].kind == LINE_COMMENT && first + 1 < end && is_wording(&lines[first + 1])))
        return;
    struct slice text = slice_trim(lines[first].line.text);
    if (lines[first].kind == LINE_COMMENT)
        text = line_uncomment(text);
    if (judge->plan.dialect.delimiter != ' ') {
        row_split(&judge->row, &judge->plan.dialect, text);
        size_t filled = judge->row.count;
        while (filled > 1 && slice_is_empty(judge->row.cells[filled - 1].text))
            filled--;
        if (filled > 1 && judge->row.count >= judge->plan.width)
            return;
        text = filled > 1 ? text : judge->row.cells[0].text;
    }
    if (!slice_has(text, '\t') && !slice_contains(text, "--") && !slice_contains(text, "   "))
        slice_copy(judge->plan.title, sizeof judge->plan.title, text);
}

/* What is above the rows passes in silence, unless it could have been one of them. */
static void note_lines_above(struct judge *judge, ptrdiff_t header)
{
    struct plan *plan = &judge->plan;
    for (size_t i = 0; i < judge->first_row; i++) {
        const struct held_line *held = &judge->sample->lines[i];
        if (held->kind != LINE_CONTENT)
            continue;
        const struct fit fit = fit_of(judge, i);
        if ((ptrdiff_t)i != header && (fit.is_clean || (fit.starts_with_value && fit.matches > 0)))
            tally_add(&plan->skipped, held->line.number, held->line.text, NULL);
        else if (judge->first_row - i <= HEADING_LIMIT)
            plan->headings[plan->heading_count++] = slice_fingerprint(held->line.text);
    }
}

void judge_heading(struct judge *judge)
{
    const struct sample *sample = judge->sample;
    const enum header_choice choice = judge->options->header;
    size_t first = next_clean_row(judge, 0);
    if (first == sample->count) /* no row is clean, so the first with a value will do */
        for (first = 0; first + 1 < sample->count && fit_of(judge, first).matches == 0;)
            first++;
    judge->first_row = include_poor_rows(judge, pass_details(judge, first));
    if (choice != HEADER_YES && judge->first_row > 0 && is_spoilt_value(judge, judge->first_row - 1))
        judge->first_row--;

    ptrdiff_t header = choice == HEADER_NO ? NO_LINE : find_header(judge);
    if (header == NO_LINE && choice != HEADER_NO &&
        (choice == HEADER_YES || has_numbers_for_names(judge, judge->first_row)))
        header = take_first_row_as_header(judge);
    if (header == NO_LINE && judge->plan.dialect.delimiter == ' ')
        take_names_from_rows(judge);
    judge->plan.has_header = header != NO_LINE;
    judge->plan.first_row_line =
        judge->first_row > 0 ? sample->lines[judge->first_row - 1].line.number + 1 : 0;
    note_lines_above(judge, header);
    if (judge->plan.skipped.count == 0)
        find_title(judge, header == NO_LINE ? judge->first_row : (size_t)header);
}
