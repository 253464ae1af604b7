/* Tries each delimiter on the sample, and keeps the one that makes the most orderly table of it. */
#include <inttypes.h>
#include <math.h>

#include "plot/table_judge.h"

/* What a row is worth. One of the usual width counts twice. */
enum { MERIT_OF_TIME = 1, MERIT_OF_CRUMPLED = 3, MERIT_OF_CLEAN = 4 };

struct trial {
    size_t score;
    size_t usual_width;
    size_t width; /* the greatest that is not rare */
    size_t rows;
    size_t odd_rows; /* of another width than the usual */
};

/* Numbers that some other delimiter would have parted, such as "5;2" or "Bob,555". */
static bool is_crumpled(const struct cell *cell, char delimiter)
{
    if (cell->kind != CELL_TEXT || cell->is_quoted)
        return false;
    bool has_digit = false, has_delimiter = false;
    for (const char *at = cell->text.at; at < cell->text.end; at++) {
        if (is_letter(*at) && !is_among(*at, "eE") && delimiter != ' ')
            return false;
        has_digit |= is_digit(*at);
        has_delimiter |= is_among(*at, delimiter == ' ' ? ",;|" : ",;| \t");
    }
    return has_digit && has_delimiter;
}

static size_t merit_of(const struct row *row)
{
    bool has_number = false, has_crumpled = false;
    for (size_t i = 0; i < row->count; i++) {
        has_number |= row->cells[i].kind == CELL_NUMBER;
        has_crumpled |= is_crumpled(&row->cells[i], row->delimiter);
    }
    return !has_number ? MERIT_OF_TIME : has_crumpled ? MERIT_OF_CRUMPLED : MERIT_OF_CLEAN;
}

static struct trial try_dialect(struct judge *judge, const struct dialect *dialect, size_t least_width)
{
    const struct sample *sample = judge->sample;
    size_t *merits = judge->width_counts, widest = 0, cells_above = 0;
    memset(merits, 0, sizeof judge->width_counts);
    struct trial trial = {0};
    for (size_t i = 0; i < sample->count; i = sample_skim(sample, i)) {
        const bool has_values = sample_read(sample, i, dialect, &judge->row) > 0;
        const size_t width = row_width(&judge->row);
        if (has_values && width >= least_width) {
            const bool is_under_header = cells_above == judge->row.count;
            merits[width] += merit_of(&judge->row) + is_under_header;
            widest = width > widest ? width : widest;
        }
        if (sample->lines[i].kind == LINE_CONTENT)
            cells_above = has_values ? 0 : judge->row.count;
    }
    for (size_t width = 1; width <= widest; width++) {
        trial.score += merits[width];
        if (merits[width] >= merits[trial.usual_width])
            trial.usual_width = width;
    }
    const size_t usual_merit = merits[trial.usual_width];
    trial.rows = trial.score / MERIT_OF_CLEAN;
    trial.odd_rows = (trial.score - usual_merit) / MERIT_OF_CLEAN;
    trial.score += usual_merit;
    for (size_t width = trial.width = trial.usual_width; width <= widest; width++)
        if (merits[width] >= 2 * MERIT_OF_CLEAN && merits[width] * 4 >= usual_merit)
            trial.width = width;
    return trial;
}

static bool sample_has(const struct sample *sample, char character)
{
    return slice_has((struct slice){sample->text, sample->text + sample->length}, character);
}

static bool is_bordered(const struct sample *sample)
{
    for (size_t i = 0; i < sample->count; i = sample_skim(sample, i)) {
        const struct slice text = slice_trim(sample->lines[i].line.text);
        if (sample->lines[i].kind == LINE_CONTENT && slice_has(text, '|') && *text.at != '|')
            return false;
    }
    return true;
}

static struct dialect dialect_of(const struct sample *sample, char delimiter)
{
    return (struct dialect){.delimiter = delimiter, .is_bordered = delimiter == '|' && is_bordered(sample)};
}

/* Excel obeys a first line such as sep=; */
static char stated_delimiter(const struct judge *judge)
{
    static const char *const openings[] = {"sep=", "\"sep=", NULL};
    if (judge->options->delimiter || judge->sample->count == 0)
        return judge->options->delimiter;
    struct slice text = judge->sample->lines[0].line.text;
    return (char)(slice_take_any(&text, openings) && is_among(slice_first(text), ",;|:\t") ? *text.at : 0);
}

/* What lines such as 1,5 say about themselves. */
struct pairs {
    size_t count;
    size_t rises;       /* of the part before the comma */
    bool has_fraction;  /* 3,05 or -0,5: no one writes two numbers so */
    size_t names_above; /* cells in the line above the first */
    struct example first;
};

/* False unless every row can be one number as well as two. */
static bool survey_pairs(struct judge *judge, struct pairs *pairs)
{
    const struct sample *sample = judge->sample;
    const struct cell *cells = judge->row.cells;
    double previous = NAN;
    for (size_t i = 0; i < sample->count; i = sample_skim(sample, i)) {
        const struct line *line = &sample->lines[i].line;
        if (sample_read(sample, i, &judge->plan.dialect, &judge->row) == 0) {
            if (pairs->count == 0 && judge->row.count > 0)
                pairs->names_above = judge->row.count;
            continue;
        }
        struct number whole;
        if (judge->row.count < 2 || cells[0].kind != CELL_NUMBER)
            continue;
        if (!number_read(slice_trim(line->text), false, &whole) || isnan(whole.with_comma))
            return false;
        if (pairs->count++ == 0)
            pairs->first = (struct example){line->text, line->number};
        const double before = cells[0].number.with_point;
        const struct slice after = cells[1].text;
        pairs->rises += before > previous;
        pairs->has_fraction |= (before == 0 && signbit(before)) ||
                               (slice_length(after) > 1 && after.at[0] == '0' && is_digit(after.at[1]));
        previous = before;
    }
    return pairs->count > 0;
}

/* Whether a table of two columns at commas is rather one column of numbers that hold a comma. */
static bool commas_are_in_numbers(struct judge *judge)
{
    struct pairs pairs = {0};
    if (judge->options->decimal == DECIMAL_POINT || !survey_pairs(judge, &pairs) || pairs.names_above >= 2)
        return false;
    if (judge->options->decimal == DECIMAL_COMMA)
        return true;
    const bool looks_like_x = pairs.rises * 4 >= (pairs.count - 1) * 3;
    const int signs_of_one = !looks_like_x + (pairs.names_above == 1) + pairs.has_fraction;
    if (signs_of_one != 1)
        return signs_of_one > 1;
    judge_object(judge, VERDICT_AMBIGUOUS,
                 "line %" PRIu64 ": \"%s\" may be two numbers or one; say which with --delimiter comma or "
                 "--decimal comma",
                 pairs.first.line, slice_excerpt(pairs.first.text).text);
    return false;
}

static struct trial choose_delimiter(struct judge *judge)
{
    struct dialect *dialect = &judge->plan.dialect;
    const char stated = stated_delimiter(judge);
    if (stated) {
        *dialect = dialect_of(judge->sample, stated);
        return try_dialect(judge, dialect, 1);
    }
    struct trial best = {0};
    for (const char *delimiter = "\t;|, "; *delimiter; delimiter++) { /* the earlier wins a tie */
        if (*delimiter != ' ' && !sample_has(judge->sample, *delimiter))
            continue;
        const struct dialect candidate = dialect_of(judge->sample, *delimiter);
        const struct trial trial =
            try_dialect(judge, &candidate, *delimiter == ' ' || candidate.is_bordered ? 1 : 2);
        if (trial.score > best.score) {
            best = trial;
            *dialect = candidate;
        }
    }
    if (dialect->delimiter == ',' && best.width == 2 && commas_are_in_numbers(judge)) {
        dialect->delimiter = ' ';
        best = try_dialect(judge, dialect, 1);
    }
    return best;
}

/* Blanks also stand inside cells, and an empty cell between them leaves no trace but its place. */
static struct trial refine_blanks(struct judge *judge, struct trial plain)
{
    struct dialect *dialect = &judge->plan.dialect;
    judge_fields(judge, plain.odd_rows * 4 >= plain.rows);
    if (dialect->field_count > 0)
        return try_dialect(judge, dialect, 1);
    if (plain.odd_rows == 0)
        return plain;
    dialect->joins_words = true;
    const struct trial joined = try_dialect(judge, dialect, 1);
    dialect->joins_words = joined.odd_rows * 2 < plain.odd_rows;
    return dialect->joins_words ? joined : plain;
}

bool judge_dialect(struct judge *judge)
{
    struct trial trial = choose_delimiter(judge);
    if (trial.score > 0 && judge->plan.dialect.delimiter == ' ')
        trial = refine_blanks(judge, trial);
    judge->usual_width = trial.usual_width;
    judge->plan.width = trial.width;
    return trial.score > 0;
}
