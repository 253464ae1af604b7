#include "table/reader.h"

#include <inttypes.h>
#include <math.h>

enum outcome { OUTCOME_VALUE, OUTCOME_GAP, OUTCOME_ABSENT, OUTCOME_UNREADABLE, OUTCOME_COUNT };

struct reading {
    enum outcome outcome;
    double value;
    const char *remedy;
};

void reader_reset_calendars(struct reader *reader, const struct table_options *options)
{
    for (size_t i = 0; i < ARRAY_LENGTH(reader->calendars); i++)
        reader->calendars[i] = (struct calendar){.now = options->now, .year = options->year};
}

void reader_start(struct reader *reader, const struct plan *plan, struct batch *batch)
{
    reader->plan = *plan;
    reader->batch = batch;
    reader->has_rows = false;
    memset(reader->troubles, 0, sizeof reader->troubles);
    reader->troubles[TROUBLE_SKIPPED] = plan->skipped;
    batch->width = plan->source_count;
}

static struct reading unreadable(const char *remedy)
{
    return (struct reading){OUTCOME_UNREADABLE, NAN, remedy};
}

static struct reading read_number(const struct source *source, const struct number *number)
{
    const bool has_point = source->mark == DECIMAL_POINT;
    const double value = has_point ? number->with_point : number->with_comma;
    if (isnan(value))
        return unreadable(has_point ? "--decimal comma would read it" : "--decimal point would read it");
    if ((source->unit[0] || !slice_is_empty(number->unit)) && value != 0 &&
        !slice_equals(number->unit, slice_of(source->unit)))
        return unreadable("its unit is not that of its column");
    if ((source->label[0] || !slice_is_empty(number->label)) &&
        !slice_equals(number->label, slice_of(source->label)))
        return unreadable("its label is not that of its column");
    return (struct reading){OUTCOME_VALUE, value, NULL};
}

static struct reading read_source(struct reader *reader, size_t index, uint64_t line)
{
    const struct source *source = &reader->plan.sources[index];
    struct row *row = &reader->row;
    if (source->column == ROW_NUMBER)
        return (struct reading){OUTCOME_VALUE, batch_row_number(reader->batch), NULL};
    if ((size_t)source->column >= row->count)
        return (struct reading){OUTCOME_ABSENT, NAN, NULL};
    struct cell *cell = &row->cells[source->column];
    if (source->is_time && row_read_time(row, (size_t)source->column, source->joins_cells) > 0) {
        if (cell->stamp.has_unknown_zone)
            tally_add(&reader->troubles[TROUBLE_ZONE], line, cell->text, "write the zone as in +05:30");
        const double seconds = calendar_seconds(&reader->calendars[index], &cell->stamp, source->order);
        if (isnan(seconds))
            return unreadable(cell->stamp.form == DATE_YEARLESS ? "give the --year"
                                                                : "check the --date-order");
        return (struct reading){OUTCOME_VALUE, seconds, NULL};
    }
    const enum cell_kind kind = cell_read(cell, row->delimiter);
    if (kind == CELL_GAP)
        return (struct reading){OUTCOME_GAP, NAN, NULL};
    return kind == CELL_NUMBER && !source->is_time ? read_number(source, &cell->number) : unreadable(NULL);
}

static bool is_heading(const struct reader *reader, struct slice text)
{
    const struct plan *plan = &reader->plan;
    const uint64_t fingerprint = slice_fingerprint(text);
    for (size_t i = 0; i < plan->heading_count; i++)
        if (plan->headings[i] == fingerprint)
            return true;
    const struct source *trace = &plan->sources[1];
    return plan->has_header && trace->name[0] && (size_t)trace->column < reader->row.count &&
           slice_equals(reader->row.cells[trace->column].text, slice_of(trace->name));
}

/* With no value to plot, a line is still a row, of gaps, if the rest of it looks like one. */
static bool is_row_of_gaps(struct reader *reader, const size_t *outcomes)
{
    const struct plan *plan = &reader->plan;
    if (outcomes[OUTCOME_GAP] > 0)
        return true;
    if (outcomes[OUTCOME_ABSENT] > 0 || (reader->row.count != plan->width && !plan->has_tail))
        return false;
    return plan->has_text || row_read_all(&reader->row) > 0 || reader->row.cells[0].kind == CELL_FAULT;
}

static bool is_all_empty(const struct row *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (!slice_is_empty(row->cells[i].text))
            return false;
    return row->count > 1;
}

static bool has_extra_cells(struct reader *reader)
{
    struct row *row = &reader->row;
    const size_t width = reader->plan.width;
    if (row->count <= width)
        return row->is_too_wide;
    for (size_t i = 0; i < reader->plan.source_count; i++)
        if (reader->plan.sources[i].column >= (int32_t)width)
            return false; /* the user knows that the rows differ */
    if (reader->plan.has_tail)
        return cell_read(&row->cells[width], row->delimiter) == CELL_NUMBER;
    for (size_t i = width; i < row->count; i++)
        if (!slice_is_empty(row->cells[i].text))
            return true;
    return false;
}

static void note_troubles(struct reader *reader, const struct line *line, const struct reading *readings)
{
    const struct plan *plan = &reader->plan;
    struct row *row = &reader->row;
    bool is_short = row->delimiter == ' ' && row->count < plan->width;
    for (size_t i = 1; i < plan->source_count; i++) {
        is_short |= readings[i].outcome == OUTCOME_ABSENT;
        if (readings[i].outcome == OUTCOME_UNREADABLE)
            tally_add(&reader->troubles[TROUBLE_UNREADABLE], line->number,
                      row->cells[plan->sources[i].column].text, readings[i].remedy);
    }
    if (is_short)
        tally_add(&reader->troubles[TROUBLE_SHORT], line->number, line->text, NULL);
    else if (has_extra_cells(reader))
        tally_add(&reader->troubles[TROUBLE_LONG], line->number, line->text, NULL);
    for (size_t i = 0; i < plan->empty_count && plan->empty_columns[i] < row->count; i++) {
        struct cell *cell = &row->cells[plan->empty_columns[i]];
        if (!slice_is_empty(cell->text) && cell_read(cell, row->delimiter) == CELL_NUMBER)
            tally_add(&reader->troubles[TROUBLE_LATE], line->number, line->text,
                      "choose the columns with -y");
    }
}

void reader_take(struct reader *reader, const struct line *line)
{
    const struct plan *plan = &reader->plan;
    if (line->number < plan->first_row_line || line_kind(line->text) != LINE_CONTENT)
        return;
    row_split(&reader->row, &plan->dialect, line->text);
    if (is_all_empty(&reader->row))
        return;
    struct reading readings[1 + TABLE_TRACE_LIMIT];
    size_t outcomes[OUTCOME_COUNT] = {0};
    double *values = batch_next(reader->batch);
    readings[0] = read_source(reader, 0, line->number);
    values[0] = readings[0].value;
    for (size_t i = 1; i < plan->source_count; i++) {
        readings[i] = read_source(reader, i, line->number);
        values[i] = readings[i].value;
        outcomes[readings[i].outcome]++;
    }
    const bool has_x = readings[0].outcome == OUTCOME_VALUE;
    if ((!has_x || outcomes[OUTCOME_VALUE] == 0) && is_heading(reader, line->text))
        return;
    if (!has_x || (outcomes[OUTCOME_VALUE] == 0 && !is_row_of_gaps(reader, outcomes)) ||
        (plan->skips_totals && row_is_total(&reader->row))) {
        /* No option would make a row of a footer such as "Time: 0.4 ms". */
        const char *remedy = reader->row.count >= plan->width ? readings[0].remedy : NULL;
        tally_add(&reader->troubles[TROUBLE_SKIPPED], line->number, line->text, remedy);
        return;
    }
    note_troubles(reader, line, readings);
    batch_keep(reader->batch);
    reader->has_rows = true;
}

void trouble_report(enum trouble trouble, const struct tally *tally, const struct reporter *reporter)
{
    static const struct {
        const char *verb, *noun, *rest;
    } wordings[TROUBLE_COUNT] = {
        [TROUBLE_SKIPPED] = {"skipped", "row", ""},
        [TROUBLE_UNREADABLE] = {"left a gap for", "unreadable cell", ""},
        [TROUBLE_SHORT] = {"found too few cells in", "row", " and left gaps at the end"},
        [TROUBLE_LONG] = {"ignored extra cells in", "row", ""},
        [TROUBLE_LATE] = {"ignored", "number", " in a column that began empty"},
        [TROUBLE_ZONE] = {"took", "time", " in an unknown zone as UTC"},
    };
    if (tally->count == 0)
        return;
    report(reporter, REPORT_WARNING, "%s %" PRIu64 " %s%s%s, %s line %" PRIu64 ": \"%s\"%s%s",
           wordings[trouble].verb, tally->count, wordings[trouble].noun, tally->count == 1 ? "" : "s",
           wordings[trouble].rest, tally->count == 1 ? "on" : "the first on", tally->first_line,
           tally->first.text, tally->remedy ? "; " : "", tally->remedy ? tally->remedy : "");
}

void reader_report(const struct reader *reader, const struct reporter *reporter)
{
    for (enum trouble trouble = 0; trouble < TROUBLE_COUNT; trouble++)
        trouble_report(trouble, &reader->troubles[trouble], reporter);
}
