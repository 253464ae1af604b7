/* Gathers what each column holds, and settles from that its decimal mark, date order and unit. */
#include <inttypes.h>
#include <math.h>

#include "table/calendar.h"
#include "table/judge.h"

static void note_example(struct example *example, const struct cell *cell, uint64_t line)
{
    if (example->line == 0)
        *example = (struct example){cell->text, line};
}

static void survey_affix(struct affix *affix, struct slice text, const struct cell *cell, uint64_t line)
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

static void survey_number(struct column *column, const struct cell *cell, uint64_t line)
{
    const struct number *number = &cell->number;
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
    column->zeros += size == 0 && slice_is_empty(number->unit) && slice_is_empty(number->label);
    survey_affix(&column->unit, number->unit, cell, line);
    survey_affix(&column->label, number->label, cell, line);
}

static void survey_time(struct column *column, const struct cell *cell, uint64_t line)
{
    const struct stamp *stamp = &cell->stamp;
    column->has_zone |= stamp->has_zone;
    column->has_date |= stamp->form != DATE_ABSENT;
    if (stamp->form != DATE_UNORDERED)
        return;
    column->unordered_count++;
    const unsigned orders = calendar_likely_orders(stamp);
    for (enum date_order order = DATE_ORDER_DMY; order <= DATE_ORDER_YMD; order++)
        column->order_votes[order] += orders >> order & 1;
    const bool has_year_first = orders >> DATE_ORDER_YMD & 1;
    if (stamp->parts[0] != stamp->parts[1] || (has_year_first && stamp->parts[0] != stamp->parts[2]))
        note_example(&column->either_order, cell, line);
}

/* Addresses and versions, with their several points, are plainly not meant as values. */
static void survey_text(struct column *column, const struct cell *cell, uint64_t line)
{
    struct slice rest = cell->text;
    slice_take(&rest, '-');
    struct stamp stamp;
    if (!is_digit(slice_first(rest)) && !stamp_take(&rest, true, &stamp))
        return;
    size_t points = 0;
    while (!slice_is_empty(slice_take_digits(&rest)) && slice_take(&rest, '.'))
        points++;
    if (points < 2) {
        column->near_misses++;
        note_example(&column->near_miss, cell, line);
    }
}

static void survey_row(struct judge *judge, uint64_t line)
{
    const struct row *row = &judge->row;
    if (row->is_too_wide)
        judge_object(judge, VERDICT_IMPOSSIBLE,
                     "line %" PRIu64 " has more than %d columns; to read it as a series, use --columns 1",
                     line, TABLE_COLUMN_LIMIT);
    if (row->count > judge->column_count)
        judge->column_count = row->count;
    for (size_t i = 0; i < row->count; i++) {
        const struct cell *cell = &row->cells[i];
        struct column *column = &judge->columns[i];
        column->counts[cell->kind]++;
        if (cell->kind == CELL_NUMBER)
            survey_number(column, cell, line);
        else if (cell->kind == CELL_TIME)
            survey_time(column, cell, line);
        else if (cell->kind == CELL_TEXT)
            survey_text(column, cell, line);
    }
}

static enum cell_kind usual_kind(const struct column *column)
{
    enum cell_kind usual = CELL_NUMBER;
    for (enum cell_kind kind = CELL_TIME; kind <= CELL_TEXT; kind++)
        if (column->counts[kind] > column->counts[usual])
            usual = kind;
    return column->counts[usual] > 0 ? usual : CELL_GAP;
}

void judge_survey(struct judge *judge, bool is_thorough)
{
    const struct sample *sample = judge->sample;
    struct plan *plan = &judge->plan;
    for (struct column *column = judge->columns; column < judge->columns + judge->column_count; column++)
        *column = (struct column){.name = column->name, .unit_name = column->unit_name};
    size_t totals = 0, tails = 0;
    judge->row_count = 0;
    for (size_t i = judge->first_row; i < sample->count; i = is_thorough ? i + 1 : sample_skim(sample, i)) {
        if (sample_read(sample, i, &plan->dialect, &judge->row) == 0)
            continue;
        /* A row that is short of cells may have its values in the wrong columns. */
        if (judge->row.count < judge->usual_width && (!is_thorough || plan->dialect.delimiter == ' '))
            continue;
        survey_row(judge, sample->lines[i].line.number);
        judge->row_count++;
        totals += row_is_total(&judge->row);
        tails += judge->row.count > plan->width && row_width(&judge->row) < judge->row.count;
    }
    for (size_t i = 0; i < judge->column_count; i++)
        judge->columns[i].kind = usual_kind(&judge->columns[i]);
    plan->has_tail = tails * 2 > judge->row_count;
    plan->skips_totals = totals <= 1 && judge->row_count > totals;
}

struct slice column_affix(const struct column *column, const struct affix *affix)
{
    const bool is_usual = (affix->same + affix->others) * 2 > column->counts[CELL_NUMBER] - column->zeros;
    return is_usual ? affix->first : (struct slice){0};
}

/* A few strays are left for the reader to count. */
const struct example *column_misfit(const struct column *column)
{
    const struct affix *affixes[] = {&column->unit, &column->label};
    for (size_t i = 0; i < ARRAY_LENGTH(affixes); i++)
        if (!slice_is_empty(column_affix(column, affixes[i])) && affixes[i]->others * 10 > affixes[i]->same)
            return &affixes[i]->other;
    return NULL;
}

/* The mark that the other columns agree on, if any. `is_split` is set if they disagree. */
static enum decimal_mark mark_of_table(const struct judge *judge, bool *is_split)
{
    bool has_point = false, has_comma = false;
    for (size_t i = 0; i < min_size(judge->plan.width, judge->column_count); i++) {
        const struct column *column = &judge->columns[i];
        has_point |= column->kind == CELL_NUMBER && column->point_only > column->comma_only;
        has_comma |= column->kind == CELL_NUMBER && column->comma_only > column->point_only;
    }
    *is_split = has_point && has_comma;
    return has_point == has_comma ? DECIMAL_AUTO : has_point ? DECIMAL_POINT : DECIMAL_COMMA;
}

/* Programs print 1.234 all the time, so that is in doubt only where something hints at thousands. */
static enum decimal_mark settle_mark(struct judge *judge, const struct column *column,
                                     const struct source *earlier)
{
    if (judge->options->decimal != DECIMAL_AUTO)
        return judge->options->decimal;
    if (column->point_only != column->comma_only)
        return column->point_only > column->comma_only ? DECIMAL_POINT : DECIMAL_COMMA;
    bool is_split;
    const enum decimal_mark shared = mark_of_table(judge, &is_split);
    const struct example *example = &column->either_mark;
    if (shared != DECIMAL_AUTO)
        return shared;
    const bool has_semicolons = judge->plan.dialect.delimiter == ';';
    if (example->line == 0) {
        if (has_semicolons)
            judge_object(judge, VERDICT_THIN, "no decimal mark has been seen");
        return DECIMAL_POINT;
    }
    if (earlier && earlier->mark == DECIMAL_COMMA && has_semicolons)
        return DECIMAL_COMMA;
    const bool has_comma = slice_has(example->text, ',');
    const bool may_be_grouped =
        column->has_money ||
        (column->has_hundreds && (column->has_round || judge->plan.dialect.delimiter == '\t'));
    const bool may_be_english = has_comma && !is_split && !has_semicolons;
    if (may_be_english && column->has_hundreds && column->has_round)
        return DECIMAL_POINT;
    /* A decimal comma seldom comes with commas between the cells, or with three digits beside 950. */
    if (may_be_english && (column->has_hundreds || judge->plan.dialect.delimiter == ','))
        judge_object(judge, VERDICT_LIKELY,
                     "line %" PRIu64 ": the comma in \"%s\" is read as marking thousands; give --decimal "
                     "comma if it marks decimals, or else --decimal point",
                     example->line, slice_excerpt(example->text).text);
    else if (has_comma || is_split || has_semicolons || may_be_grouped)
        judge_object(judge, VERDICT_AMBIGUOUS,
                     "line %" PRIu64
                     ": the %s in \"%s\" may mark decimals or thousands; name the decimal mark "
                     "with --decimal point or --decimal comma",
                     example->line, has_comma ? "comma" : "point", slice_excerpt(example->text).text);
    return DECIMAL_POINT;
}

static enum date_order settle_order(struct judge *judge, const struct column *column,
                                    const struct source *earlier)
{
    static const char *const names[] = {
        [DATE_ORDER_DMY] = "dmy", [DATE_ORDER_MDY] = "mdy", [DATE_ORDER_YMD] = "ymd"};
    if (judge->options->date_order != DATE_ORDER_AUTO)
        return judge->options->date_order;
    const size_t *votes = column->order_votes;
    enum date_order best = DATE_ORDER_AUTO, rival = DATE_ORDER_AUTO;
    for (enum date_order order = DATE_ORDER_DMY; order <= DATE_ORDER_YMD; order++) {
        if (votes[order] > votes[best])
            best = rival = order;
        else if (votes[order] == votes[best] && rival == best)
            rival = order;
    }
    if (best == DATE_ORDER_AUTO || rival == best)
        return best;
    if (earlier && votes[earlier->order] == votes[best])
        return earlier->order;
    const struct example *example = &column->either_order;
    if (example->line == 0)
        return DATE_ORDER_AUTO;
    const char *doubt = votes[best] < column->unordered_count ? "is among dates in both orders"
                                                              : "can be read in more than one way";
    judge_object(judge, VERDICT_AMBIGUOUS,
                 "line %" PRIu64 ": the date \"%s\" %s; say which with "
                 "--date-order %s or --date-order %s",
                 example->line, slice_excerpt(example->text).text, doubt, names[best], names[rival]);
    return best;
}

void judge_notation(struct judge *judge, struct source *source, const struct source *earlier)
{
    const struct column *column = &judge->columns[source->column];
    source->is_time = column->counts[CELL_TIME] + column->counts[CELL_JOINED] > column->counts[CELL_NUMBER];
    if (source->is_time) {
        source->has_zone = column->has_zone;
        source->order = settle_order(judge, column, earlier);
        if (source->order == DATE_ORDER_AUTO && column->order_votes[DATE_ORDER_DMY] > 0)
            judge_object(judge, VERDICT_THIN, "every day so far equals its month");
        return;
    }
    source->mark = settle_mark(judge, column, earlier);
    slice_copy(source->unit, sizeof source->unit, column_affix(column, &column->unit));
    slice_copy(source->label, sizeof source->label, column_affix(column, &column->label));
}
