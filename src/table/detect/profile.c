/* Counts what each column of the sample holds: the evidence for the later passes. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "table/detect/passes.h"

static void note_example(struct cell_example *example, const struct table_cell *cell, uint64_t line)
{
    if (example->line == 0)
        *example = (struct cell_example){cell->text, line};
}

static void count_affix(struct column_affix *affix, struct slice text, const struct table_cell *cell,
                        uint64_t line)
{
    if (slice_is_empty(text))
        return;
    if (affix->same == 0)
        affix->first = text;
    if (slice_equals(text, affix->first)) {
        affix->same++;
    } else {
        affix->others++;
        note_example(&affix->other, cell, line);
    }
}

static void count_value(struct column_profile *column, const struct cell_number *number)
{
    const double written = number_likely_value(number);
    const double converted =
        slice_is_empty(number->unit) ? NAN : unit_convert(written, number->unit, column->unit.first);
    const double value = isnan(converted) ? written : converted;
    if (column->counts[CELL_NUMBER] == 1)
        column->first = column->last = column->low = column->high = value;
    *(value == column->first ? &column->rises_back : &column->rises) += value > column->last;
    *(value == column->first ? &column->falls_back : &column->falls) += value < column->last;
    column->last = value;
    column->low = fmin(column->low, value);
    column->high = fmax(column->high, value);
    column->has_fraction |= value != floor(value);
}

static void count_number(struct column_profile *column, const struct table_cell *cell, uint64_t line)
{
    const struct cell_number *number = &cell->number;
    if (isnan(number->with_comma))
        column->point_only++;
    else if (isnan(number->with_point))
        column->comma_only++;
    else if (number->with_point != number->with_comma)
        note_example(&column->either_mark, cell, line);
    const double size = fabs(number->with_point);
    column->has_money |= number->is_money;
    column->has_hundreds |= number->is_bare && size >= 100 && size < 1000;
    column->has_round |= !number->is_bare && slice_last(cell->text) == '0';
    if (number_likely_value(number) != 0) {
        count_affix(&column->unit, number->unit, cell, line);
        unit_tally_add(&column->units, number->unit, number->unit.at && is_digit(number->unit.at[-1]));
    } else {
        column->zeros++;
        column->unit.first = column->unit.same > 0 ? column->unit.first : number->unit;
    }
    if (column->counts[CELL_NUMBER] == 1)
        column->pair = number->pair;
    count_value(column, number);
}

static void count_time(struct column_profile *column, const struct table_cell *cell, uint64_t line)
{
    const struct timestamp *timestamp = &cell->timestamp;
    column->has_zone |= timestamp->has_zone;
    column->has_clock |= timestamp->has_clock;
    column->is_clock_first |= timestamp->is_clock_first;
    column->has_date |= timestamp->form != DATE_ABSENT;
    if (timestamp->form != DATE_UNORDERED)
        return;
    column->unordered_count++;
    const unsigned orders = timestamp_likely_orders(timestamp);
    for (enum date_order order = DATE_ORDER_DMY; order <= DATE_ORDER_YMD; order++)
        column->order_votes[order] += orders >> order & 1;
    const bool has_year_first = orders >> DATE_ORDER_YMD & 1;
    if (timestamp->parts[0] != timestamp->parts[1] ||
        (has_year_first && timestamp->parts[0] != timestamp->parts[2]))
        note_example(&column->either_order, cell, line);
}

/* Addresses and versions, with their several points, are plainly not meant as values. */
static void count_text(struct column_profile *column, const struct table_cell *cell, uint64_t line)
{
    struct slice rest = cell->text;
    slice_take(&rest, '-');
    struct timestamp timestamp;
    if (!is_digit(slice_first(rest)) && !timestamp_take(&rest, true, &timestamp))
        return;
    size_t points = 0;
    while (!slice_is_empty(slice_take_digits(&rest)) && slice_take(&rest, '.'))
        points++;
    if (points < 2) {
        column->near_misses++;
        note_example(&column->near_miss, cell, line);
    }
}

static void count_row(struct table_profile *profile, const struct table_row *row, uint64_t line,
                      struct diagnosis *diagnosis)
{
    if (row->is_too_wide)
        diagnose(diagnosis, CONFIDENCE_ERROR,
                 "line %" PRIu64 " has more than %d columns; to read it as a series, use --columns 1", line,
                 TABLE_COLUMN_LIMIT);
    if (row->count > profile->column_count)
        profile->column_count = row->count;
    for (size_t i = 0; i < row->count; i++) {
        const struct table_cell *cell = &row->cells[i];
        struct column_profile *column = &profile->columns[i];
        column->counts[cell->kind]++;
        if (cell->kind != CELL_GAP) {
            column->changes += !slice_is_empty(column->latest) && !slice_equals(cell->text, column->latest);
            column->latest = cell->text;
        }
        if (cell->kind == CELL_NUMBER) {
            column->has_neighbours |= column->latest_row > 0 && column->latest_row == profile->row_count;
            column->latest_row = profile->row_count + 1;
            count_number(column, cell, line);
        } else if (cell->kind == CELL_TIME) {
            count_time(column, cell, line);
        } else if (cell->kind == CELL_TEXT) {
            count_text(column, cell, line);
            if (i > 0 && cell[-1].kind == CELL_NUMBER && slice_length(cell->text) < UNIT_SIZE)
                unit_tally_add(&column->units, cell->text, false);
        }
    }
}

static void count_overloads(struct table_profile *profile, const struct table_row *row)
{
    for (size_t i = 0; i < row->count; i++) {
        const struct table_cell *cell = &row->cells[i];
        struct column_profile *column = &profile->columns[i];
        if (cell->kind == CELL_INVALID || (cell->kind == CELL_TEXT && cell_is_overload(cell->text)))
            column->overloads += !overload_is_code(column->name, cell->text);
    }
}

/* Among other words, and with no number, OL or INF is a word like the rest. */
static enum cell_kind usual_kind(const struct column_profile *column)
{
    const size_t numbers = column->counts[CELL_NUMBER];
    const size_t words = column->counts[CELL_TEXT] + column->counts[CELL_INVALID] - column->overloads;
    if (column->overloads > column->counts[CELL_TIME] &&
        (words == 0 || (numbers > 0 && column->overloads + numbers > words)))
        return CELL_NUMBER;
    enum cell_kind usual = CELL_NUMBER;
    for (enum cell_kind kind = CELL_TIME; kind <= CELL_TEXT; kind++)
        if (column->counts[kind] > column->counts[usual])
            usual = kind;
    return column->counts[usual] > 0 ? usual : CELL_GAP;
}

void profile_columns(const struct sniff_input *input, const struct table_shape *shape,
                     const struct table_header *header, struct table_profile *profile)
{
    const struct table_sample *sample = input->sample;
    memset(profile->columns, 0, profile->column_count * sizeof *profile->columns);
    profile->column_count = header ? header->column_count : 0;
    for (size_t i = 0; i < profile->column_count; i++)
        profile->columns[i] =
            (struct column_profile){.name = header->names[i], .unit_name = header->units[i]};
    profile->has_header = header && header->is_present;
    profile->delimiter = shape->dialect.delimiter;
    profile->width = shape->width;
    size_t totals = 0, tails = 0;
    profile->row_count = profile->block_count = 0;
    for (size_t i = header ? header->first_row : 0; i < sample->count;
         i = header ? i + 1 : sample_skim(sample, i)) {
        if (sniff_line(input, i, &shape->dialect) == 0)
            continue;
        /* A row that is short of cells may have its values in the wrong columns. */
        if (input->row->count < shape->usual_width && (!header || shape->dialect.delimiter == ' '))
            continue;
        count_row(profile, input->row, sample->lines[i].line.number, input->diagnosis);
        if (header && input->options->has_limits)
            count_overloads(profile, input->row);
        profile->block_count += profile->row_count++ == 0 || sample->lines[i - 1].line.kind != LINE_CONTENT;
        totals += row_is_total(input->row);
        tails += input->row->count > shape->width && row_width(input->row) < input->row->count;
    }
    for (size_t i = 0; i < profile->column_count; i++)
        profile->columns[i].kind = usual_kind(&profile->columns[i]);
    profile->has_tail = tails * 2 > profile->row_count;
    profile->skips_totals = totals <= 1 && profile->row_count > totals;
}

struct slice column_usual_unit(const struct column_profile *column)
{
    const size_t count = column->counts[CELL_NUMBER] - column->zeros;
    const bool is_usual = count == 0 || (column->unit.same + column->unit.others) * 2 > count;
    return is_usual ? column->unit.first : (struct slice){0};
}

/* A few exceptions are left for the row reader to report. */
const struct cell_example *column_mismatch(const struct column_profile *column)
{
    struct slice base;
    const bool is_mixed = !unit_tally_base(&column->units, &base) &&
                          !slice_is_empty(column_usual_unit(column)) &&
                          column->unit.others * 10 > column->unit.same;
    return is_mixed ? &column->unit.other : NULL;
}

bool column_is_numeric(const struct column_profile *column)
{
    return column->kind == CELL_NUMBER && !column->is_auxiliary && !column_mismatch(column);
}

struct slice name_without_unit(struct slice name)
{
    struct slice rest = name;
    while (!slice_is_empty(rest) && !is_among(*rest.at, "(["))
        rest.at++;
    return slice_is_empty(rest) ? name : slice_trim((struct slice){name.at, rest.at});
}

struct column_phrase column_describe(const struct table_profile *profile, int32_t index)
{
    struct column_phrase phrase;
    const struct slice name = profile->columns[index].name;
    snprintf(phrase.text, sizeof phrase.text, slice_is_empty(name) ? "column %d" : "column %d (%s)",
             index + 1, slice_excerpt(name).text);
    return phrase;
}
