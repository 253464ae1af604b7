/* Matches the words of a header to the columns, which between blanks is seldom one to one. */
#include "table/judge.h"

static bool is_bracketed(const struct cell *cell)
{
    return !cell->is_quoted && is_among(slice_first(cell->text), "([");
}

/* "Time (s)" is one name. With `only_wide_gaps`, so are any words with a single blank between them. */
static void split_into_names(struct row *row, struct slice line, bool only_wide_gaps)
{
    row_split_simply(row, ' ', line);
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++) {
        const struct cell *word = &row->cells[i];
        struct cell *name = &row->cells[count > 0 ? count - 1 : 0];
        const bool is_close = word->text.at == name->text.end + 1 && *name->text.end == ' ';
        if (count > 0 && !name->is_quoted &&
            (only_wide_gaps ? is_close : is_bracketed(word) && !is_bracketed(name)))
            name->text.end = word->text.end;
        else
            row->cells[count++] = *word;
    }
    row->count = count;
}

static void forget_names(struct judge *judge)
{
    for (size_t i = 0; i < judge->column_count; i++)
        judge->columns[i].name = (struct slice){0};
}

/* Gives out the names from a column on. They stand if most columns of values get one that is not a number. */
static bool give_names(struct judge *judge, size_t first, bool passes_joined)
{
    struct row *row = &judge->row;
    size_t wanted = 0, given = 0, taken = 0;
    for (size_t i = first; i < TABLE_COLUMN_LIMIT && (i < judge->column_count || taken < row->count); i++) {
        struct column *column = &judge->columns[i];
        struct cell *cell = taken < row->count && !(passes_joined && column->kind == CELL_JOINED)
                                ? &row->cells[taken++]
                                : NULL;
        const bool is_time = cell && column->kind == CELL_TIME && stamp_read(cell->text, &cell->stamp);
        column->name = cell && !is_time ? cell->text : (struct slice){0};
        judge->column_count += i == judge->column_count;
        if (i >= judge->plan.width || !column_has_values(column) || (i == 0 && slice_is_empty(column->name)))
            continue;
        wanted++;
        given += !slice_is_empty(column->name) &&
                 (cell_read(cell, row->delimiter) != CELL_NUMBER || !slice_is_empty(cell->number.unit));
    }
    if (given * 2 <= wanted)
        forget_names(judge);
    return given * 2 > wanted;
}

/* The shape of the first row, which the header must match. */
struct shape {
    size_t count, joined;
    bool has_row_name; /* as R writes it, with no name above */
};

static struct shape shape_of_rows(struct judge *judge)
{
    const struct row *row = &judge->row;
    sample_read(judge->sample, judge->first_row, &judge->plan.dialect, &judge->row);
    struct shape shape = {
        .count = judge->plan.has_tail && row->count > judge->plan.width ? row->count : judge->plan.width,
        .has_row_name = !judge->plan.has_tail &&
                        (judge->columns[0].kind == CELL_TEXT || (row->count > 0 && row->cells[0].is_quoted))};
    for (size_t i = 0; i < judge->plan.width; i++)
        shape.joined += judge->columns[i].kind == CELL_JOINED;
    return shape;
}

static bool match_exactly(struct judge *judge, struct shape shape)
{
    const size_t count = judge->row.count;
    if (count == shape.count || count + shape.joined == shape.count)
        return give_names(judge, 0, count < shape.count);
    return shape.has_row_name && count + shape.joined + 1 == shape.count && give_names(judge, 1, true);
}

static bool match_between_blanks(struct judge *judge, struct slice text, struct shape shape, bool is_comment)
{
    struct row *row = &judge->row;
    for (int only_wide_gaps = 0; only_wide_gaps <= 1; only_wide_gaps++) {
        split_into_names(row, text, only_wide_gaps);
        if (!(is_comment && only_wide_gaps && row->count == 1) && match_exactly(judge, shape))
            return true;
    }
    split_into_names(row, text, false);
    const size_t width = judge->plan.width;
    if (is_comment || row->count + 1 < width)
        return false;
    if (row->count < width)
        return is_blank(slice_first(text)) && give_names(judge, 1, false);
    return (judge->plan.has_tail || row->count <= judge->column_count) && give_names(judge, 0, false);
}

static bool match_delimited(struct judge *judge, struct shape shape, bool is_comment)
{
    const size_t count = judge->row.count;
    const bool lacks_row_name =
        shape.has_row_name && count + 1 == shape.count && count > 1 && judge->columns[count].kind != CELL_GAP;
    if ((is_comment && count != shape.count) || !give_names(judge, lacks_row_name, false))
        return false;
    if (count > judge->plan.width)
        judge->plan.width = count;
    return true;
}

bool judge_names(struct judge *judge, size_t index)
{
    const struct dialect *dialect = &judge->plan.dialect;
    const struct held_line *held = &judge->sample->lines[index];
    const bool is_comment = held->kind == LINE_COMMENT;
    const struct slice text = is_comment ? line_uncomment(held->line.text) : held->line.text;
    const struct shape shape = shape_of_rows(judge);
    forget_names(judge);
    if (dialect->delimiter != ' ') {
        row_split(&judge->row, dialect, text);
        if (match_delimited(judge, shape, is_comment))
            return true;
        return is_comment && match_between_blanks(judge, text, shape, true);
    }
    if (dialect->field_count > 0 && !is_comment) {
        row_split(&judge->row, dialect, text);
        if (judge->row.is_placed && give_names(judge, 0, false))
            return true;
    }
    return match_between_blanks(judge, text, shape, is_comment);
}
