/* Tries each delimiter on the sample, and keeps the one that makes the most orderly table of it. */
#include <inttypes.h>

#include "table/judge.h"

/* What a row is worth. One of the usual width counts twice. */
enum { MERIT_OF_TIME = 1, MERIT_OF_CRUMPLED = 3, MERIT_OF_CLEAN = 4 };

static const struct dialect blanks = {.delimiter = ' '};

struct trial {
    size_t first_row;
    size_t score;
    size_t usual_width;
    size_t width; /* the greatest that is not rare */
    size_t rows;
    size_t clean_rows;
    size_t comma_rows; /* with a number that holds a comma */
    bool has_header;
    size_t odd_rows; /* of another width than the usual */
};

/* Numbers that some other delimiter would have parted, such as "5;2" or "Bob,555". */
static bool is_crumpled(const struct cell *cell, char delimiter)
{
    if (cell->kind != CELL_TEXT || cell->is_quoted)
        return false;
    if (delimiter == ',' && (slice_contains(cell->text, "  ") || slice_has(cell->text, '|') ||
                             slice_has(cell->text, ';') || slice_has(cell->text, '\t')))
        return true;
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

static bool has_comma_in_number(const struct row *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (row->cells[i].kind == CELL_NUMBER && slice_has(row->cells[i].text, ','))
            return true;
    return false;
}

static struct trial try_dialect(struct judge *judge, const struct dialect *dialect, size_t least_width,
                                size_t start)
{
    const struct sample *sample = judge->sample;
    size_t *merits = judge->width_counts, widest = 0, cells_above = 0;
    memset(merits, 0, sizeof judge->width_counts);
    struct trial trial = {0};
    for (size_t i = start; i < sample->count; i = sample_skim(sample, i)) {
        const bool has_values = sample_read(sample, i, dialect, &judge->row) > 0;
        const size_t width = row_width(&judge->row);
        if (has_values && width >= least_width) {
            const bool is_under_header = cells_above == judge->row.count;
            const size_t merit = merit_of(&judge->row);
            merits[width] += merit + is_under_header;
            trial.rows++;
            trial.clean_rows += merit == MERIT_OF_CLEAN;
            trial.comma_rows += has_comma_in_number(&judge->row);
            trial.has_header |= is_under_header;
            trial.first_row = widest == 0 ? i : trial.first_row;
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

    trial.odd_rows = (trial.score - usual_merit) / MERIT_OF_CLEAN;
    trial.score += usual_merit;
    for (size_t width = trial.width = trial.usual_width; width <= widest; width++)
        if (merits[width] >= 2 * MERIT_OF_CLEAN && merits[width] * 4 >= usual_merit)
            trial.width = width;
    return trial;
}

static bool sample_has(const struct sample *sample, char character)
{
    for (size_t i = 0; i < sample->count; i = sample_skim(sample, i))
        if (slice_has(sample->lines[i].line.text, character))
            return true;
    return false;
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

/* The best of the delimiters that are marks; the earlier wins a tie. */
static struct trial try_marks(struct judge *judge)
{
    struct trial best = {0};
    for (const char *mark = "\t;|,"; *mark; mark++) {
        if (!sample_has(judge->sample, *mark))
            continue;
        const struct dialect candidate = dialect_of(judge->sample, *mark);
        const struct trial trial = try_dialect(judge, &candidate, candidate.is_bordered ? 1 : 2, 0);
        if (trial.score > best.score) {
            best = trial;
            judge->plan.dialect = candidate;
        }
    }
    return best;
}

static bool has_phrase(struct judge *judge, size_t index)
{
    const struct row *row = &judge->row;
    sample_read(judge->sample, index, &judge->plan.dialect, &judge->row);
    for (const struct cell *cell = row->cells; cell < row->cells + row->count; cell++)
        if (cell->kind != CELL_TIME && (slice_has(cell->text, ' ') || slice_has(cell->text, '\t')))
            return true;
    return false;
}

/* Lines such as "Ulm 1,5", whose every comma could be inside a number. */
static bool blanks_beat_commas(struct judge *judge, struct trial blank, struct trial comma)
{
    if (judge->options->decimal == DECIMAL_COMMA || comma.clean_rows * 2 < comma.rows)
        return true;
    if (comma.has_header || blank.has_header)
        return !comma.has_header;
    const struct line *line = &judge->sample->lines[comma.first_row].line;
    judge_object(judge, VERDICT_AMBIGUOUS,
                 "line %" PRIu64
                 ": the comma in \"%s\" may part two cells or stand in a number; say which with "
                 "--delimiter comma or --delimiter blank",
                 line->number, slice_excerpt(line->text).text);
    return false;
}

static bool blanks_win(struct judge *judge, struct trial blank, struct trial marked)
{
    if (judge->plan.dialect.delimiter == ',') {
        const bool is_close = marked.score * 2 > blank.score;
        if (is_close && blank.comma_rows >= marked.rows && blank.clean_rows >= marked.rows &&
            has_phrase(judge, marked.first_row))
            return blanks_beat_commas(judge, blank, marked);
        if (marked.score >= blank.score || (is_close && blank.usual_width == 1))
            return judge_commas_are_in_numbers(judge);
    }
    if (blank.score <= marked.score)
        return false;
    /* Where the mark makes a faultless table of most lines, blanks owe their lead to a footer. */
    const size_t marked_lines = marked.rows + marked.has_header;
    if (marked_lines > 1 && marked_lines * 2 > blank.rows && marked.clean_rows == marked.rows &&
        marked.odd_rows == 0)
        return false;
    /* Blanks find numbers in titles too, so a lead that they owe to a few lines at the top does not count. */
    const size_t below = try_dialect(judge, &blanks, 1, marked.first_row).score;
    return below > marked.score || blank.score >= below + marked.score;
}

static struct trial choose_delimiter(struct judge *judge)
{
    const char stated = stated_delimiter(judge);
    if (stated) {
        judge->plan.dialect = dialect_of(judge->sample, stated);
        return try_dialect(judge, &judge->plan.dialect, 1, 0);
    }
    const struct trial marked = try_marks(judge), blank = try_dialect(judge, &blanks, 1, 0);
    if (marked.score > 0 && !blanks_win(judge, blank, marked))
        return marked;
    judge->plan.dialect = blanks;
    return blank;
}

/* Blanks also stand inside cells, and an empty cell between them leaves no trace but its place. */
static struct trial refine_blanks(struct judge *judge, struct trial plain)
{
    struct dialect *dialect = &judge->plan.dialect;
    judge_fields(judge, plain.odd_rows * 4 >= plain.rows);
    if (dialect->field_count > 0)
        return try_dialect(judge, dialect, 1, 0);
    if (plain.odd_rows == 0)
        return plain;
    dialect->joins_words = true;
    const struct trial joined = try_dialect(judge, dialect, 1, 0);
    dialect->joins_words = joined.odd_rows < plain.odd_rows;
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
