/* Decides whether lines such as 21,5 or 1,234.50 are one number or several. */
#include <inttypes.h>
#include <math.h>

#include "table/judge.h"
#include "table/picks.h"

enum { MANY_ROWS = 50 };

/* What the lines show when they are cut at commas. */
struct evidence {
    size_t count, most_cells;
    size_t rises, falls; /* of the part before the first comma */
    size_t names_above;  /* cells in the line above the first row */
    bool is_ragged;      /* apart from the first and last lines, which may have been cut short */
    bool has_odd_part;   /* 3,05, -0,5 or 6,55e3: no one writes two numbers so */
    bool has_trailing_zero, has_other_lengths; /* 3,10 and 4,5: no one writes fractions so */
    size_t first_length;                       /* of the part after the comma */
    bool may_be_fraction;
    double previous;
    struct example first;
};

static bool may_be_one_number(const struct judge *judge, struct slice line, struct evidence *evidence)
{
    struct number number;
    if (!number_read(slice_trim(line), false, &number))
        return false;
    const bool is_fraction = judge->options->decimal != DECIMAL_POINT && !isnan(number.with_comma);
    evidence->may_be_fraction &= is_fraction;
    return is_fraction || (judge->options->decimal != DECIMAL_COMMA && !isnan(number.with_point));
}

static void weigh_row(struct evidence *evidence, const struct row *row, const struct line *line)
{
    struct slice after = row->cells[1].text;
    const struct slice digits = slice_take_digits(&after);
    const double before = row->cells[0].kind == CELL_NUMBER ? row->cells[0].number.with_point : NAN;
    if (evidence->count++ == 0) {
        evidence->first = (struct example){line->text, line->number};
        evidence->first_length = slice_length(digits);
    }
    evidence->rises += before > evidence->previous;
    evidence->falls += before < evidence->previous;
    evidence->previous = before;
    evidence->has_other_lengths |= slice_length(digits) != evidence->first_length;
    evidence->has_trailing_zero |= slice_last(digits) == '0';
    evidence->has_odd_part |= (before == 0 && signbit(before)) ||
                              (slice_length(digits) > 1 &&
                               (*digits.at == '0' || (slice_length(after) > 1 && is_among(*after.at, "eE"))));
    if (row->count > evidence->most_cells)
        evidence->most_cells = row->count;
}

/* False if some line cannot be one number. */
static bool gather(struct judge *judge, struct evidence *evidence)
{
    static const struct dialect commas = {.delimiter = ','};
    const struct sample *sample = judge->sample;
    const struct row *row = &judge->row;
    size_t rows = 0, earlier_count = 0, last_count = 0;
    for (size_t i = 0; i < sample->count; i = sample_skim(sample, i)) {
        const struct line *line = &sample->lines[i].line;
        if (sample_read(sample, i, &commas, &judge->row) == 0) {
            evidence->names_above = rows == 0 && row->count > 0 ? row->count : evidence->names_above;
            continue;
        }
        if (row->count > 1 && !may_be_one_number(judge, line->text, evidence))
            return false;
        if (row->count > 1)
            weigh_row(evidence, row, line);
        evidence->is_ragged |= rows > 1 && (last_count < earlier_count || last_count < row->count);
        earlier_count = last_count;
        last_count = row->count;
        rows++;
    }
    return evidence->count > 0;
}

/* In many rows of changing numbers, some fraction of two digits would begin with 0. */
static bool rules_out_one(const struct evidence *evidence)
{
    return evidence->names_above >= 2 || (evidence->has_trailing_zero && evidence->has_other_lengths) ||
           (!evidence->has_odd_part && !evidence->is_ragged && evidence->first_length > 1 &&
            evidence->rises + evidence->falls >= MANY_ROWS);
}

static bool picks_later_column(const char *option)
{
    int32_t first, last;
    for (struct slice list = slice_of(option ? option : ""); !slice_is_empty(list);)
        if (picks_read_range(picks_take_item(&list), &first, &last) && last > 0)
            return true;
    return false;
}

/* Whole numbers in no order are a common CSV file, and a lone column of 21,5 with no name is a rare one. */
static void object_to_commas(struct judge *judge, const struct evidence *evidence, bool is_only_unordered)
{
    const struct example *first = &evidence->first;
    const char *count = evidence->most_cells > 2 ? "several" : "two";
    const char *as_one = evidence->may_be_fraction ? "--decimal comma" : "--delimiter blank";
    if (is_only_unordered && (evidence->may_be_fraction || evidence->most_cells > 2))
        judge_object(judge, VERDICT_LIKELY,
                     "line %" PRIu64
                     ": \"%s\" is read as %s numbers; give %s if it is one, or else --delimiter comma",
                     first->line, slice_excerpt(first->text).text, count, as_one);
    else
        judge_object(judge, VERDICT_AMBIGUOUS,
                     "line %" PRIu64
                     ": \"%s\" may be %s numbers or one; say which with --delimiter comma or %s",
                     first->line, slice_excerpt(first->text).text, count, as_one);
}

bool judge_commas_are_in_numbers(struct judge *judge)
{
    struct evidence evidence = {.may_be_fraction = true, .previous = NAN};
    if (picks_later_column(judge->options->x) || picks_later_column(judge->options->y) ||
        !gather(judge, &evidence))
        return false;
    if (judge->options->decimal == DECIMAL_COMMA)
        return evidence.names_above < 2;
    const size_t steady = evidence.rises > evidence.falls ? evidence.rises : evidence.falls;
    const bool looks_like_x = steady * 4 >= (evidence.count - 1) * 3;
    const int signs =
        !looks_like_x + (evidence.names_above == 1) + evidence.has_odd_part + evidence.is_ragged;
    if (signs == 0 || rules_out_one(&evidence))
        return false;
    if (signs == 1)
        object_to_commas(judge, &evidence, !looks_like_x);
    return signs > 1;
}
