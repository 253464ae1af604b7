#include "table/row.h"

#include <math.h>

#include "base/csv.h"

static void add_cell(struct row *row, struct slice text, bool is_quoted)
{
    row->is_too_wide = row->count == TABLE_COLUMN_LIMIT;
    if (row->is_too_wide)
        return;
    row->cells[row->count].text = text;
    row->cells[row->count++].is_quoted = is_quoted;
}

bool row_take_word(struct slice *line, struct cell *cell)
{
    const struct csv_field field = csv_take_field(line, ' ');
    cell->text = field.text;
    cell->is_quoted = field.is_quoted;
    if (field.is_quoted)
        return true;
    if (slice_length(cell->text) <= 1)
        return !slice_is_empty(cell->text) && *cell->text.at != '#';
    if (is_among(slice_last(cell->text), ",;:"))
        cell->text.end--;
    return true;
}

void row_split_simply(struct row *row, char delimiter, struct slice line)
{
    row->delimiter = delimiter;
    row->end = line.end;
    row->is_placed = row->is_too_wide = false;
    row->count = 0;
    if (delimiter == ' ') {
        for (struct cell word; !row->is_too_wide && row_take_word(&line, &word);)
            add_cell(row, word.text, word.is_quoted);
        return;
    }
    do {
        const struct csv_field field = csv_take_field(&line, delimiter);
        add_cell(row, field.text, field.is_quoted);
    } while (!row->is_too_wide && csv_take_delimiter(&line, delimiter));
}

static int32_t count_characters(const char *at, const char *end)
{
    int32_t count = 0;
    for (; at < end; at++)
        count += (*at & 0xC0) != 0x80;
    return count;
}

/* A word belongs to a field that it lies in, or that it has outgrown on one side without reaching the next.
 */
static bool belongs_to(const struct dialect *dialect, size_t index, struct field word)
{
    const struct field *field = &dialect->fields[index];
    const bool is_last = index + 1 == dialect->field_count;
    if ((index > 0 && word.left < field[-1].right) || (!is_last && word.right > field[1].left))
        return false;
    return word.left == field->left || word.right == field->right ||
           (word.left > field->left && (word.right < field->right || is_last));
}

static bool is_number(struct slice text)
{
    struct number number;
    return number_read(text, false, &number);
}

static bool place_words(struct row *row, const struct dialect *dialect, struct slice line)
{
    if (slice_has(line, '\t') || slice_has(line, '"'))
        return false;
    row->count = 0;
    while (row->count < dialect->field_count)
        add_cell(row, (struct slice){0}, false);
    const char *measured = line.at;
    struct field place = {0, 0};
    size_t index = 0;
    for (struct cell word; row_take_word(&line, &word); measured = word.text.end) {
        place.left = place.right + count_characters(measured, word.text.at);
        place.right = place.left + count_characters(word.text.at, word.text.end);
        while (index + 1 < dialect->field_count && place.left >= dialect->fields[index].right)
            index++;
        struct slice *text = &row->cells[index].text;
        if (!belongs_to(dialect, index, place) ||
            (is_number(*text) && (is_number(word.text) || word.text.at > text->end + 1)))
            return false;
        *text = (struct slice){slice_is_empty(*text) ? word.text.at : text->at, word.text.end};
    }
    row->delimiter = ' ';
    row->end = line.end;
    row->is_placed = true;
    return true;
}

static void join_words(struct row *row)
{
    row_read_all(row);
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++) {
        if (count > 0 && row->cells[i].kind == CELL_TEXT && row->cells[count - 1].kind == CELL_TEXT)
            row->cells[count - 1].text.end = row->cells[i].text.end;
        else
            row->cells[count++] = row->cells[i];
    }
    row->count = count;
}

/* A row printed as a list or a tuple: [1, 2], (1, 2) or [[1. 2.] */
static struct slice without_brackets(struct slice line)
{
    struct slice inside = line;
    slice_take_whitespace(&inside);
    const char opening = slice_first(inside), closing = opening == '[' ? ']' : ')';
    if (opening != '[' && opening != '(')
        return line;
    while (slice_take(&inside, opening))
        continue;
    while (is_among(slice_last(inside), ", "))
        inside.end--;
    if (slice_last(inside) != closing)
        return line;
    while (slice_last(inside) == closing)
        inside.end--;
    const bool is_list = !slice_has(inside, closing) && (opening == '[' || slice_contains(inside, ", "));
    return is_list ? inside : line;
}

void row_split(struct row *row, const struct dialect *dialect, struct slice line)
{
    if (dialect->is_bordered) {
        line = slice_trim(line);
        if (slice_take(&line, '|') && slice_last(line) == '|')
            line.end--;
    }
    line = without_brackets(line);
    if (dialect->field_count > 0 && place_words(row, dialect, line))
        return;
    row_split_simply(row, dialect->delimiter, line);
    if (dialect->joins_words)
        join_words(row);
}

static enum cell_kind kind_of_word(struct slice text)
{
    static const char *const gaps[] = {"NA",      "N/A",    "#N/A",     "<NA>",      "n.a.", "NaN", "-NaN",
                                       "+NaN",    "NaT",    "null",     "nil",       "None", "\\N", "-",
                                       "--",      "---",    "\u2013",   "\u2014",    "?",    ".",   "..",
                                       "missing", "(null)", "nan(ind)", "-nan(ind)", NULL};
    static const char *const faults[] = {"Inf",       "+Inf",   "-Inf",  "Infinity", "+Infinity",
                                         "-Infinity", "∞",      "-∞",    "#DIV/0!",  "#VALUE!",
                                         "#REF!",     "#NAME?", "#NUM!", "#NULL!",   NULL};
    static const char *const overflows[] = {"***", "###", NULL};
    if (slice_is_empty(text) || slice_is_any_nocase(text, gaps))
        return CELL_GAP;
    return slice_is_any_nocase(text, faults) || slice_take_any(&text, overflows) ? CELL_FAULT : CELL_TEXT;
}

enum cell_kind cell_read(struct cell *cell, char delimiter)
{
    const bool blanks_may_group = cell->is_quoted || (delimiter != ' ' && delimiter != ',');
    if (!number_read(cell->text, blanks_may_group, &cell->number))
        cell->kind = kind_of_word(cell->text);
    else
        cell->kind =
            isnan(cell->number.with_point) && isnan(cell->number.with_comma) ? CELL_FAULT : CELL_NUMBER;
    return cell->kind;
}

static size_t read_time_among_words(struct row *row, size_t index)
{
    struct slice rest = {row->cells[index].text.at, row->end};
    if (!stamp_take(&rest, true, &row->cells[index].stamp))
        return 0;
    size_t last = index;
    while (last + 1 < row->count &&
           (slice_is_empty(row->cells[last].text) || row->cells[last].text.end < rest.at))
        last++;
    return row->cells[last].text.end == rest.at ? last - index + 1 : 0;
}

size_t row_read_time(struct row *row, size_t index, bool may_join)
{
    struct cell *cell = &row->cells[index];
    if (slice_is_empty(cell->text))
        return 0;
    if (may_join && row->delimiter == ' ' && !cell->is_quoted &&
        !(row->is_placed && slice_has(cell->text, ' ')))
        return read_time_among_words(row, index);
    struct stamp *stamp = &cell->stamp, clock;
    if (!stamp_read(cell->text, stamp))
        return 0;
    if (!may_join || stamp->has_clock || index + 1 == row->count || !stamp_read(cell[1].text, &clock) ||
        clock.form != DATE_ABSENT)
        return 1;
    clock.form = stamp->form;
    clock.date = stamp->date;
    clock.separator = stamp->separator;
    memcpy(clock.parts, stamp->parts, sizeof clock.parts);
    *stamp = clock;
    return 2;
}

size_t row_read_all(struct row *row)
{
    size_t values = 0;
    for (size_t i = 0; i < row->count;) {
        struct cell *cell = &row->cells[i];
        const size_t span = row_read_time(row, i++, true);
        cell->kind = span > 0 ? CELL_TIME : cell_read(cell, row->delimiter);
        for (size_t joined = 1; joined < span; joined++)
            row->cells[i++].kind = CELL_JOINED;
        values += cell_is_value(cell);
    }
    return values;
}

size_t row_width(const struct row *row)
{
    size_t width = row->count;
    while (row->delimiter == ' ' && !row->is_placed && width > 0 && row->cells[width - 1].kind == CELL_TEXT)
        width--;
    return width;
}

bool row_is_total(const struct row *row)
{
    static const char *const words[] = {"total",   "totals", "subtotal", "grand total", "sum",
                                        "average", "mean",   "summe",    "gesamt",      NULL};
    for (size_t i = 0; i < row->count; i++) {
        struct slice text = row->cells[i].text;
        if (!is_letter(slice_first(text)))
            continue;
        if (slice_last(text) == ':')
            text.end--;
        if (slice_is_any_nocase(text, words))
            return true;
    }
    return false;
}
