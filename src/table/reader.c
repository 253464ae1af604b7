#include "table/reader.h"

#include <inttypes.h>
#include <math.h>

#include "table/unit.h"

enum cell_outcome { OUTCOME_VALUE, OUTCOME_GAP, OUTCOME_ABSENT, OUTCOME_UNREADABLE, OUTCOME_COUNT };

struct cell_reading {
    enum cell_outcome outcome;
    double value;
    const char *remedy;
};

void reader_reset_dates(struct row_reader *reader, const struct table_options *options)
{
    for (size_t i = 0; i < ARRAY_LENGTH(reader->implied_dates); i++)
        reader->implied_dates[i] = (struct implied_date){.now = options->now, .year = options->year};
}

void reader_start(struct row_reader *reader, const struct table_plan *plan, struct row_batch *batch)
{
    reader->plan = *plan;
    reader->batch = batch;
    reader->has_rows = false;
    reader->labels = (struct label_reader){&reader->plan, &reader->row, .batch = batch};
    memset(reader->problems, 0, sizeof reader->problems);
    reader->problems[PROBLEM_SKIPPED] = plan->preamble.skipped;
    reader->problems[PROBLEM_OTHER_TABLE] = plan->preamble.other_tables;
    reader->tracker = (struct section_tracker){0};
    batch->width = plan->source_count;
    batch->time_base = plan->time_base;
    batch->time_base.first = plan->sources[0].column == ROW_NUMBER ? batch_row_number(batch) : 0;
}

static struct cell_reading unreadable(const char *remedy)
{
    return (struct cell_reading){OUTCOME_UNREADABLE, NAN, remedy};
}

static struct cell_reading reading_of(double value, const char *remedy)
{
    return isnan(value) ? unreadable(remedy) : (struct cell_reading){OUTCOME_VALUE, value, NULL};
}

static struct cell_reading read_number(const struct plan_source *source, const struct cell_number *number)
{
    if (number->pair != source->pair)
        return unreadable(NULL);
    if (source->pair != PAIR_NONE)
        return reading_of(source->is_second ? number->second : number->with_point, NULL);
    const bool has_point = source->mark == DECIMAL_POINT;
    double value = has_point ? number->with_point : number->with_comma;
    if (isnan(value))
        return unreadable(has_point ? "--decimal comma would read it" : "--decimal point would read it");
    if (source->unit[0] || !slice_is_empty(number->unit))
        value =
            (source->is_scaled ? unit_to_base : unit_convert)(value, number->unit, slice_of(source->unit));
    return reading_of(value, "its unit is not that of its column");
}

static struct cell_reading read_source(struct row_reader *reader, size_t index, uint64_t line)
{
    const struct plan_source *source = &reader->plan.sources[index];
    struct table_row *row = &reader->row;
    if (source->column == ROW_NUMBER)
        return (struct cell_reading){OUTCOME_VALUE, batch_row_number(reader->batch), NULL};
    if ((size_t)source->column >= row->count)
        return (struct cell_reading){OUTCOME_ABSENT, NAN, NULL};
    if (time_parts_have_year(&source->parts))
        return reading_of(time_parts_read(&source->parts, row), NULL);
    struct table_cell *cell = &row->cells[source->column];
    if (source->is_time && row_read_time(row, (size_t)source->column, source->joins_cells) > 0) {
        if (cell->timestamp.has_unknown_zone)
            tally_add(&reader->problems[PROBLEM_ZONE], line, cell->text, "write the zone as in +05:30");
        const double seconds =
            timestamp_seconds(&reader->implied_dates[index], &cell->timestamp, source->order);
        if (isnan(seconds))
            return unreadable(cell->timestamp.form == DATE_YEARLESS ? "give the --year"
                                                                    : "check the --date-order");
        return reading_of(seconds + time_parts_read(&source->parts, row), NULL);
    }
    const enum cell_kind kind = cell_read(cell, row->delimiter);
    if (kind == CELL_GAP)
        return (struct cell_reading){OUTCOME_GAP, source_gap(source), "-x 0 keeps rows that have no X"};
    if (kind != CELL_NUMBER || source->is_time)
        return unreadable(NULL);
    if (source->has_unit_cell && slice_is_empty(cell->number.unit) && (size_t)source->column + 1 < row->count)
        cell->number.unit = cell[1].text;
    return read_number(source, &cell->number);
}

static bool is_heading(const struct row_reader *reader, struct slice text)
{
    const struct table_plan *plan = &reader->plan;
    const uint64_t fingerprint = line_fingerprint(text);
    for (size_t i = 0; i < plan->preamble.heading_count; i++)
        if (plan->preamble.headings[i] == fingerprint)
            return true;
    return plan->has_header && plan_is_named_by(plan, &reader->row);
}

/* With no value to plot, a line is still a row, of gaps, if the rest of it looks like one. */
static bool is_row_of_gaps(struct row_reader *reader, const size_t *outcomes)
{
    const struct table_plan *plan = &reader->plan;
    if (outcomes[OUTCOME_GAP] > 0)
        return true;
    if (outcomes[OUTCOME_ABSENT] > 0 || (reader->row.count != plan->width && !plan->has_tail))
        return false;
    /* OVLD is a meter's overload here, though in a header it could be a name. */
    return plan->has_text || row_read_all(&reader->row) > 0 || reader->row.cells[0].kind == CELL_INVALID ||
           slice_contains(reader->row.cells[0].text, "OVLD");
}

static bool is_all_empty(const struct table_row *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (!slice_is_empty(row->cells[i].text))
            return false;
    return row->count > 1;
}

static bool has_extra_cells(struct row_reader *reader)
{
    struct table_row *row = &reader->row;
    const size_t width = reader->plan.width;
    if (row->count <= width || reader->plan.labels.takes_rest)
        return row->is_too_wide;
    for (size_t i = 0; i < reader->plan.source_count; i++)
        if (reader->plan.sources[i].column >= (int32_t)width)
            return false; /* -x or -y asked for a column that only some rows have */
    if (reader->plan.has_tail)
        return cell_read(&row->cells[width], row->delimiter) == CELL_NUMBER;
    for (size_t i = width; i < row->count; i++)
        if (!slice_is_empty(row->cells[i].text))
            return true;
    return false;
}

static void note_problems(struct row_reader *reader, const struct table_line *line,
                          const struct cell_reading *readings)
{
    const struct table_plan *plan = &reader->plan;
    struct table_row *row = &reader->row;
    bool is_short = row->delimiter == ' ' && row->count < plan->width;
    for (size_t i = 1; i < plan->source_count; i++) {
        is_short |= readings[i].outcome == OUTCOME_ABSENT;
        if (readings[i].outcome == OUTCOME_UNREADABLE)
            tally_add(&reader->problems[PROBLEM_UNREADABLE], line->number,
                      row->cells[plan->sources[i].column].text, readings[i].remedy);
    }
    if (is_short)
        tally_add(&reader->problems[PROBLEM_SHORT], line->number, line->text, NULL);
    else if (has_extra_cells(reader))
        tally_add(&reader->problems[PROBLEM_LONG], line->number, line->text, NULL);
    for (size_t i = 0; i < plan->empty_count && plan->empty_columns[i] < row->count; i++) {
        struct table_cell *cell = &row->cells[plan->empty_columns[i]];
        if (!slice_is_empty(cell->text) && cell_read(cell, row->delimiter) == CELL_NUMBER)
            tally_add(&reader->problems[PROBLEM_LATE], line->number, line->text,
                      "choose the columns with -y");
    }
}

/* The header of another table is known as such only at its first row, and is then no skipped row. */
static bool is_in_table(struct row_reader *reader, const struct table_line *line)
{
    struct problem_tally *skipped = &reader->problems[PROBLEM_SKIPPED];
    const struct heading *pending = &reader->tracker.pending;
    const enum line_place place = tracker_place(&reader->tracker, &reader->plan.section, &reader->row, line);
    if (pending->line == line->number && !pending->above)
        reader->skipped_above_heading = *skipped;
    if (place == PLACE_OTHER_START)
        *skipped = reader->skipped_above_heading;
    if (place == PLACE_OTHER_START || place == PLACE_OTHER_ROW)
        tally_add(&reader->problems[PROBLEM_OTHER_TABLE], line->number, line->text, OTHER_TABLE_REMEDY);
    else if (place == PLACE_PROSE)
        tally_add(skipped, line->number, line->text, NULL);
    return place == PLACE_OWN;
}

/* After a row, "| - | - |" is a row of gaps and no rule. */
static bool is_content(const struct row_reader *reader, const struct table_line *line)
{
    return line->kind == LINE_CONTENT ||
           (line->kind == LINE_DECORATION && reader->has_rows && reader->plan.dialect.delimiter == '|' &&
            slice_contains(line->text, "|-") && !slice_contains(line->text, "--"));
}

/* False if the line is no content of this table. The tracker is slow, so it is spared the usual row. */
static bool split_if_own(struct row_reader *reader, const struct table_line *line)
{
    const struct table_plan *plan = &reader->plan;
    struct table_row *row = &reader->row;
    const size_t trace = (size_t)plan->sources[1].column;
    if (line->kind == LINE_CONTENT && tracker_is_idle(&reader->tracker) && trace < plan->width &&
        shape_starts_with_value(&plan->section.row)) {
        row_split(row, &plan->dialect, line->text);
        if (row->count == plan->width && starts_as_number(row->cells[0].text) &&
            starts_as_number(row->cells[trace].text))
            return true;
    }
    if (!is_in_table(reader, line) || !is_content(reader, line))
        return false;
    row_split(row, &plan->dialect, line->text);
    return true;
}

/* #ff0000 may begin a row where the first column holds text. Before a number, the mark is meant. */
static void note_comment(struct row_reader *reader, const struct table_line *line)
{
    const struct table_plan *plan = &reader->plan;
    struct table_row *row = &reader->row;
    if (!plan->warns_of_comments || slice_length(line->text) < 2 || is_blank(line->text.at[1]))
        return;
    row_split(row, &plan->dialect, line->text);
    bool is_row = row->count == plan->width;
    for (size_t i = 1; is_row && i < plan->source_count; i++)
        is_row = read_source(reader, i, line->number).outcome == OUTCOME_VALUE;
    if (is_row)
        tally_add(&reader->problems[PROBLEM_COMMENT], line->number, line->text,
                  "--comment '' reads every line");
}

/* Returns whether the line is a row. */
static bool take_row(struct row_reader *reader, const struct table_line *line)
{
    const struct table_plan *plan = &reader->plan;
    if (line->kind == LINE_COMMENT)
        note_comment(reader, line);
    if (line->number < plan->preamble.first_row_line || !split_if_own(reader, line) ||
        is_all_empty(&reader->row))
        return false;
    struct cell_reading readings[1 + TABLE_TRACE_LIMIT];
    size_t outcomes[OUTCOME_COUNT] = {0};
    double *values = batch_next(reader->batch);
    readings[0] = read_source(reader, 0, line->number);
    values[0] = readings[0].value;
    for (size_t i = 1; i < plan->source_count; i++) {
        /* Member by member: a copy of the whole defeats store forwarding. */
        const struct cell_reading reading = read_source(reader, i, line->number);
        readings[i].outcome = reading.outcome;
        readings[i].remedy = reading.remedy;
        values[i] = reading.outcome == OUTCOME_UNREADABLE
                        ? cell_unreadable_value(reader->row.cells[plan->sources[i].column].text)
                        : reading.value;
        outcomes[reading.outcome]++;
    }
    const bool has_x = readings[0].outcome == OUTCOME_VALUE;
    if ((!has_x || outcomes[OUTCOME_VALUE] == 0) && is_heading(reader, line->text))
        return false;
    if (!has_x || (outcomes[OUTCOME_VALUE] == 0 && !is_row_of_gaps(reader, outcomes)) ||
        (plan->skips_totals && row_is_total(&reader->row))) {
        /* No option would make a row of a footer such as "Time: 0.4 ms". */
        const char *remedy = reader->row.count >= plan->width ? readings[0].remedy : NULL;
        tally_add(&reader->problems[PROBLEM_SKIPPED], line->number, line->text, remedy);
        return false;
    }
    note_problems(reader, line, readings);
    series_take_row(&reader->labels);
    batch_keep(reader->batch);
    return true;
}

void reader_take(struct row_reader *reader, const struct table_line *line)
{
    const bool is_step = series_take_step(&reader->labels, line);
    reader->has_rows = !is_step && take_row(reader, line);
    if (!is_step && !reader->has_rows)
        series_take_other(&reader->labels, line);
}

void tallies_report(struct problem_tally tallies[PROBLEM_COUNT], const struct reporter *reporter)
{
    static const struct {
        const char *verb, *noun, *rest;
    } wordings[PROBLEM_COUNT] = {
        [PROBLEM_SKIPPED] = {"skipped", "row", ""},
        [PROBLEM_OTHER_TABLE] = {"skipped", "row", " under another header"},
        [PROBLEM_COMMENT] = {"took", "row", " for comments"},
        [PROBLEM_UNREADABLE] = {"left a gap for", "unreadable cell", ""},
        [PROBLEM_SHORT] = {"found too few cells in", "row", " and left gaps at the end"},
        [PROBLEM_LONG] = {"ignored extra cells in", "row", ""},
        [PROBLEM_LATE] = {"ignored", "number", " in a column that began empty"},
        [PROBLEM_ZONE] = {"took", "time", " in an unknown zone as UTC"},
        [PROBLEM_BAD_RECORD] = {"skipped", "Touchstone record", " with too few or too many numbers"},
        [PROBLEM_NOISE_RECORD] = {"skipped", "Touchstone record", " of noise parameters"},
    };
    for (enum row_problem problem = 0; problem < PROBLEM_COUNT; problem++) {
        struct problem_tally *tally = &tallies[problem];
        if (tally->count > 0)
            report(reporter, REPORT_WARNING, "%s %" PRIu64 " %s%s%s, %s line %" PRIu64 ": \"%s\"%s%s",
                   wordings[problem].verb, tally->count, wordings[problem].noun, tally->count == 1 ? "" : "s",
                   wordings[problem].rest, tally->count == 1 ? "on" : "the first on", tally->first_line,
                   tally->first.text, tally->remedy ? "; " : "", tally->remedy ? tally->remedy : "");
        tally->count = 0;
    }
}
