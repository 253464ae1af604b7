/* The fast path: reads a line in one pass, by a step for each column. At anything unusual it leaves the whole
 * line to the row reader, so it never has a problem to report. */
#include "base/simd.h"
#include "table/fast_cells.h"
#include "table/reader.h"

enum { WIDTH_LIMIT = 256 };

enum step_kind {
    STEP_TEXT,  /* a column that is not plotted */
    STEP_EMPTY, /* one that the row reader watches for late numbers */
    STEP_SHORT_NUMBER,
    STEP_ANY_NUMBER, /* what the last becomes when a number is not short */
    STEP_TIME,
};

struct step {
    enum step_kind kind;
    char mark;
    uint8_t source;
};

struct fast_reader {
    struct row_reader *reader;
    char delimiter;
    bool has_only_numbers; /* every column is plotted */
    bool reads_cells;      /* of other kinds too */
    struct fast_date date;
    struct implied_date implied; /* of X; the row reader gets it once a line has proved to be a row */
    size_t width;
    struct step steps[WIDTH_LIMIT + 1];
};

/* What a line has shown so far. */
struct line_state {
    const char *start;
    size_t column, gap_count;
    bool has_early_text; /* with no whole cell of value before it */
};

static bool add_source_step(struct fast_reader *fast, const struct table_plan *plan, size_t index)
{
    const struct plan_source *source = &plan->sources[index];
    if (source->column == ROW_NUMBER)
        return index == 0;
    if ((size_t)source->column >= plan->width || fast->steps[source->column].kind != STEP_TEXT ||
        source->unit[0] || source->has_unit_cell || source->pair != PAIR_NONE || source->parts.count > 0 ||
        (source->is_time && (index > 0 || !source->joins_cells)))
        return false;
    const char mark = source->mark == DECIMAL_COMMA ? ',' : '.';
    fast->steps[source->column] =
        (struct step){source->is_time ? STEP_TIME : STEP_SHORT_NUMBER, mark, (uint8_t)index};
    fast->has_only_numbers &= !source->is_time;
    return mark != fast->delimiter;
}

/* False if the plan needs more than the steps can do. */
static bool make_steps(struct fast_reader *fast, struct row_reader *reader)
{
    const struct table_plan *plan = &reader->plan;
    if (!plan->is_plain || plan->width > WIDTH_LIMIT)
        return false;
    const size_t used = plan->source_count - (plan->sources[0].column == ROW_NUMBER);
    fast->reader = reader;
    fast->delimiter = plan->dialect.delimiter;
    fast->has_only_numbers =
        used == plan->width && !plan_has_labels(&plan->labels) && !plan->labels.has_constant;
    fast->date.is_known = false;
    fast->implied = reader->implied_dates[0];
    fast->width = plan->width;
    memset(fast->steps, 0, (plan->width + 1) * sizeof *fast->steps);
    for (size_t i = 0; i < plan->source_count; i++)
        if (!add_source_step(fast, plan, i))
            return false;
    for (size_t i = 0; i < plan->empty_count; i++) {
        if (fast->steps[plan->empty_columns[i]].kind != STEP_TEXT)
            return false;
        fast->steps[plan->empty_columns[i]].kind = STEP_EMPTY;
    }
    fast->reads_cells = !plan->dialect.joins_words && is_among(fast->delimiter, " \t,;|");
    return !plan->dialect.has_stamp || (fast->steps[0].kind == STEP_TIME && plan->width > 1);
}

static ALWAYS_INLINE bool is_delimiter(char character, char delimiter)
{
    return character == delimiter || (character == '\t' && delimiter == ' ');
}

static ALWAYS_INLINE bool ends_cell(char character, char delimiter)
{
    return is_delimiter(character, delimiter) || character == '\n' || character == '\r';
}

static ALWAYS_INLINE const char *skip_padding(const char *at, char delimiter)
{
    while (*at == ' ' || (*at == '\t' && delimiter == ' '))
        at++;
    return at;
}

/* Returns the start of the next line. */
static ALWAYS_INLINE const char *end_line(const char *at, const char *start, char delimiter)
{
    if (*at != '\n') {
        at = skip_padding(at, delimiter);
        at += *at == '\r';
    }
    return *at == '\n' && at - start < LINE_LIMIT ? at + 1 : NULL;
}

static ALWAYS_INLINE const char *read_number(const char *at, struct step *step, double *value)
{
    if (__builtin_expect(step->kind == STEP_SHORT_NUMBER, 1)) {
        const char *end = fast_short_number(at, step->mark, value);
        if (__builtin_expect(end != NULL, 1))
            return end;
    }
    at = fast_any_number(at, step->mark, value);
    if (at)
        step->kind = STEP_ANY_NUMBER;
    return at;
}

/* The delimiter and the width come as arguments, since each store of a value might change them in `fast`, for
 * all that the compiler knows. */
static ALWAYS_INLINE const char *read_numbers(struct step *step, size_t width, char delimiter, const char *at,
                                              double *values)
{
    const char *start = at;
    for (const struct step *end = step + width;; at++) {
        if (!(at = read_number(skip_padding(at, delimiter), step, &values[step->source])))
            return NULL;
        if (++step == end)
            return end_line(at, start, delimiter);
        if (!is_delimiter(*at, delimiter))
            return NULL;
    }
}

/* Up to `stop`, a quote, or a byte that is not printable ASCII. */
static ALWAYS_INLINE const char *scan_text(const char *at, char stop)
{
    for (;; at += SIMD_SIZE) {
        const simd_bytes bytes = simd_load((const uint8_t *)at);
        const uint64_t stops = simd_unprintable(bytes) | simd_mask((bytes == (uint8_t)stop) | (bytes == '"'));
        if (stops)
            return at + __builtin_ctzll(stops);
    }
}

/* Whether the word after a time may be its zone, or PM. */
static ALWAYS_INLINE bool may_continue_time(const char *at)
{
    if (*at != '+' && *at != '-')
        return is_letter(*at) || *at < 0;
    uint64_t digits = 0;
    const unsigned count = swar_append_word(at + 1, &digits);
    return count == 4 || at[1 + count] == ':';
}

static struct slice rest_of_line(const char *at)
{
    struct slice line = {at, scan_text(at, '\n')};
    while (*line.end != '\n' && *line.end != '\r')
        line.end++;
    return line;
}

/* Null unless the row reader would take the same time, with nothing to report. */
static const char *take_time(struct fast_reader *fast, const struct timestamp *timestamp, struct slice text,
                             double *value)
{
    if (timestamp->has_unknown_zone || scan_text(text.at, '\n') < text.end)
        return NULL;
    *value = timestamp_seconds(&fast->implied, timestamp, fast->reader->plan.sources[0].order);
    return isnan(*value) ? NULL : text.end;
}

/* The time goes on in the next column. */
static ALWAYS_INLINE bool join_column(const struct fast_reader *fast, struct line_state *line)
{
    return ++line->column < fast->width && fast->steps[line->column].kind == STEP_TEXT;
}

/* Any other form: one cell, which no column of text can continue, or one or two words. */
static const char *read_other_time(struct fast_reader *fast, struct line_state *line, const char *at,
                                   char stop, double *value)
{
    struct timestamp timestamp;
    struct slice text = {at, scan_text(at, stop)};
    if (stop != ' ') {
        const bool is_whole =
            timestamp_parse(text, &timestamp) &&
            !(timestamp_may_join(&timestamp) && fast->steps[line->column + 1].kind == STEP_TEXT);
        return is_whole ? take_time(fast, &timestamp, text, value) : NULL;
    }
    struct slice rest = rest_of_line(at);
    if (!timestamp_take(&rest, true, &timestamp))
        return NULL;
    if (rest.at > text.end && *text.end == ' ' && join_column(fast, line))
        text.end = scan_text(text.end + 1, ' ');
    return rest.at == text.end ? take_time(fast, &timestamp, text, value) : NULL;
}

/* `stop` ends a cell. */
static ALWAYS_INLINE const char *read_time(struct fast_reader *fast, struct line_state *line,
                                           const char *start, char stop, double *value)
{
    const char *joint = fast_iso_date(start, &fast->date), *end = NULL;
    if (joint && (*joint == 'T' || *joint == ' ' || (*joint == stop && stop != '"')))
        end = fast_iso_time(joint + 1, fast->date.seconds, value);
    if (!end || !ends_cell(*end, stop) || (stop == ' ' && *end == ' ' && may_continue_time(end + 1)))
        return read_other_time(fast, line, start, stop, value);
    return *joint != stop || join_column(fast, line) ? end : NULL;
}

/* Returns the start of the cells after it. */
static const char *read_stamp(struct fast_reader *fast, const char *at, double *value)
{
    struct slice rest = rest_of_line(at);
    struct line_stamp stamp;
    if (!line_take_stamp(&rest, &stamp) || stamp.is_number || scan_text(at, '\n') < rest.at ||
        !take_time(fast, &stamp.time, stamp.text, value))
        return NULL;
    fast->reader->row.cells[0].text = stamp.text;
    return rest.at;
}

static ALWAYS_INLINE const char *read_text(const struct fast_reader *fast, struct line_state *line,
                                           const char *at, char stop)
{
    const struct slice text = {at, scan_text(at, stop)};
    if (slice_is_empty(text))
        return stop == ' ' ? NULL : at;
    /* These begin a comment, a quotation or a list, or are dropped from the end of a word. */
    if (is_among(*at, "#'([") || is_blank(*at) || is_blank(text.end[-1]) ||
        (fast->delimiter == ' ' && is_among(text.end[-1], ",;:|")) ||
        (fast->reader->plan.skips_totals && cell_is_total(text)))
        return NULL;
    line->has_early_text |= fast->delimiter == ' ' || fast->steps[0].kind <= STEP_EMPTY;
    return text.end;
}

/* Money, percentages and thousands. */
static const char *read_other_number(const char *at, char stop, const struct step *step, double *value)
{
    const struct slice text = {at, scan_text(at, stop)};
    struct cell_number number;
    if (is_among(*at, "'(") || !number_read(text, false, &number) || !slice_is_empty(number.unit) ||
        is_blank(text.end[-1]))
        return NULL;
    *value = step->mark == '.' ? number.with_point : number.with_comma;
    return isnan(*value) ? NULL : text.end;
}

static ALWAYS_INLINE const char *read_content(struct fast_reader *fast, struct line_state *line,
                                              const char *at, char stop, double *values)
{
    struct step *step = &fast->steps[line->column];
    switch (step->kind) {
    case STEP_TEXT:
        return read_text(fast, line, at, stop);
    case STEP_EMPTY:
        return stop == ' ' ? NULL : at;
    case STEP_TIME:
        return read_time(fast, line, at, stop, &values[step->source]);
    case STEP_SHORT_NUMBER:
    case STEP_ANY_NUMBER:
        break;
    }
    const char *end = read_number(at, step, &values[step->source]);
    if (stop == ' ' || (end && (ends_cell(*end, stop) || (*end == ' ' && stop == fast->delimiter))))
        return end;
    if (!ends_cell(*at, stop))
        return read_other_number(at, stop, step, &values[step->source]);
    if (step->source == 0)
        return NULL;
    values[step->source] = source_gap(&fast->reader->plan.sources[step->source]);
    line->gap_count++;
    return at;
}

/* In an aligned table, a word that begins in another place belongs to another column. */
static bool are_in_place(const struct table_row *row, const struct table_dialect *dialect, const char *start)
{
    for (size_t i = 0; i < row->count; i++) {
        const ptrdiff_t left = row->cells[i].text.at - start;
        if (i == dialect->extent_count || left >= dialect->extents[i].right ||
            (i > 0 && left < dialect->extents[i - 1].right))
            return false;
    }
    return true;
}

/* A line with text may be a comment, a footer, or a sentence where rows begin with a value. */
static bool may_be_other_text(const struct table_plan *plan, struct slice line)
{
    return line_kind(line) != LINE_CONTENT ||
           (shape_starts_with_value(&plan->section.row) && !starts_as_number(slice_trim(line)));
}

/* Also leaves the cells' text in the reader's row, for the names of series. */
static ALWAYS_INLINE const char *read_cells(struct fast_reader *fast, const char *at, double *values)
{
    struct row_reader *reader = fast->reader;
    const char delimiter = fast->delimiter;
    struct line_state line = {.start = at, .column = reader->plan.dialect.has_stamp};
    if (line.column > 0 && !(at = read_stamp(fast, at, values)))
        return NULL;
    for (;; at++) {
        at = skip_padding(at, delimiter);
        struct table_cell *cell = &reader->row.cells[line.column];
        cell->is_quoted = *at == '"';
        const char *start = at + cell->is_quoted;
        if (!(at = read_content(fast, &line, start, (char)(cell->is_quoted ? '"' : delimiter), values)))
            return NULL;
        cell->text = (struct slice){start, at};
        if (cell != &reader->row.cells[line.column]) {
            cell->text.end = scan_text(start, delimiter);
            cell[1] = (struct table_cell){.text = {cell->text.end + 1, at}};
        }
        if (cell->is_quoted && *at++ != '"')
            return NULL;
        if (++line.column == fast->width)
            break;
        if (!is_delimiter(*at, delimiter))
            return NULL;
    }
    reader->row.count = fast->width;
    reader->row.end = at;
    if (line.gap_count + 1 == reader->plan.source_count ||
        (reader->plan.dialect.extent_count > 0 &&
         !are_in_place(&reader->row, &reader->plan.dialect, line.start)) ||
        (line.has_early_text && may_be_other_text(&reader->plan, (struct slice){line.start, at})))
        return NULL;
    while (*at == delimiter) /* empty cells may follow */
        at++;
    return end_line(at, line.start, delimiter);
}

/* There is a copy for each value of `has_only_numbers`. */
static ALWAYS_INLINE const char *read_lines(struct fast_reader *fast, const char *at, const char *end,
                                            bool has_only_numbers)
{
    struct row_batch *batch = fast->reader->batch;
    const size_t width = fast->width;
    const char delimiter = fast->delimiter;
    for (const bool counts_rows = fast->reader->plan.sources[0].column == ROW_NUMBER; at < end;
         batch_keep(batch)) {
        double *values = batch_next(batch);
        const char *next = has_only_numbers ? read_numbers(fast->steps, width, delimiter, at, values)
                                            : read_cells(fast, at, values);
        if (!next)
            break;
        at = next;
        if (counts_rows)
            values[0] = batch_row_number(batch);
        if (!has_only_numbers) {
            fast->reader->implied_dates[0] = fast->implied;
            series_take_row(&fast->reader->labels);
        }
    }
    return at;
}

/* Each has a function to itself, for the sake of register allocation. */
__attribute__((noinline)) static const char *read_lines_of_numbers(struct fast_reader *fast, const char *at,
                                                                   const char *end)
{
    return read_lines(fast, at, end, true);
}

__attribute__((noinline)) static const char *read_lines_of_cells(struct fast_reader *fast, const char *at,
                                                                 const char *end)
{
    return read_lines(fast, at, end, false);
}

/* Every scan stops at a newline, so with one this far short of the end no load can pass the end. */
const char *reader_fast_end(struct slice text)
{
    const char *end = text.end - min_size(FAST_MARGIN, slice_length(text));
    while (end > text.at && end[-1] != '\n')
        end--;
    return end;
}

uint64_t reader_take_fast(struct row_reader *reader, struct slice *text, const char *end)
{
    struct fast_reader fast;
    if (!reader->has_rows || !tracker_is_idle(&reader->tracker) || text->at >= end)
        return 0;
    /* Making the steps would cost more than a line that is too short to hold the delimiters. */
    if (slice_has(slice_head(*text, reader->plan.width - 1), '\n') || !make_steps(&fast, reader))
        return 0;
    const uint64_t rows_before = reader->batch->row_count;
    if (fast.has_only_numbers)
        text->at = read_lines_of_numbers(&fast, text->at, end);
    if (fast.reads_cells)
        text->at = read_lines_of_cells(&fast, text->at, end);
    return reader->batch->row_count - rows_before;
}
