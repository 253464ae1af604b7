#include "table/row.h"

#include <math.h>

#include "base/csv.h"
#include "table/lines.h"

enum { NUMBER_WORD_LIMIT = 8 }; /* more than any number has, even "( $ 5 ) kg" */

static void add_cell(struct table_row *row, struct slice text, bool is_quoted)
{
    row->is_too_wide = row->count == TABLE_COLUMN_LIMIT;
    if (row->is_too_wide)
        return;
    row->cells[row->count].text = text;
    row->cells[row->count++].is_quoted = is_quoted;
}

bool row_take_word(struct slice *line, struct table_cell *cell)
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

void row_split_simply(struct table_row *row, char delimiter, struct slice line)
{
    row->has_stamp = false;
    row->delimiter = delimiter;
    row->end = line.end;
    row->is_aligned = row->is_too_wide = false;
    row->count = 0;
    if (delimiter == ' ') {
        for (struct table_cell word; !row->is_too_wide && row_take_word(&line, &word);)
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

/* A word belongs to a column that it lies in, or overflows on one side without reaching the next. */
static bool belongs_to(const struct table_dialect *dialect, size_t index, struct column_extent word)
{
    const struct column_extent *extent = &dialect->extents[index];
    const bool is_last = index + 1 == dialect->extent_count;
    if ((index > 0 && word.left < extent[-1].right) || (!is_last && word.right > extent[1].left))
        return false;
    return word.left == extent->left || word.right == extent->right ||
           (word.left > extent->left && (word.right < extent->right || is_last));
}

static bool is_number(struct slice text)
{
    struct cell_number number;
    return number_read(text, false, &number);
}

static bool split_aligned(struct table_row *row, const struct table_dialect *dialect, struct slice line)
{
    if (slice_has(line, '\t') || slice_has(line, '"'))
        return false;
    row->is_too_wide = false;
    row->count = dialect->extent_count;
    for (struct table_cell *cell = row->cells, *end = cell + row->count; cell < end; cell++) {
        cell->text = (struct slice){0};
        cell->is_quoted = false;
    }
    const char *measured = line.at;
    struct column_extent place = {0, 0};
    size_t index = 0, words = 0;
    for (struct table_cell word; row_take_word(&line, &word); measured = word.text.end) {
        place.left = place.right + count_characters(measured, word.text.at);
        place.right = place.left + count_characters(word.text.at, word.text.end);
        while (index + 1 < dialect->extent_count && place.left >= dialect->extents[index].right)
            index++;
        struct slice *text = &row->cells[index].text;
        words = slice_is_empty(*text) ? 0 : words + 1;
        if (!belongs_to(dialect, index, place) || (words <= NUMBER_WORD_LIMIT && is_number(*text) &&
                                                   (is_number(word.text) || word.text.at > text->end + 1)))
            return false;
        *text = (struct slice){slice_is_empty(*text) ? word.text.at : text->at, word.text.end};
    }
    row->delimiter = ' ';
    row->end = line.end;
    row->is_aligned = true;
    return true;
}

static void join_words(struct table_row *row)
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

static void split_unstamped(struct table_row *row, const struct table_dialect *dialect, struct slice line)
{
    if (dialect->is_bordered) {
        line = slice_trim(line);
        if (slice_take(&line, '|') && slice_last(line) == '|')
            line.end--;
    }
    line = without_brackets(line);
    if (dialect->extent_count > 0 && split_aligned(row, dialect, line))
        return;
    row_split_simply(row, dialect->delimiter, line);
    if (dialect->joins_words)
        join_words(row);
}

void row_split(struct table_row *row, const struct table_dialect *dialect, struct slice line)
{
    struct line_stamp stamp;
    const bool is_stamped =
        dialect->has_stamp && (dialect->has_tag ? line_take_tag : line_take_stamp)(&line, &stamp);
    split_unstamped(row, dialect, line);
    row->has_stamp = is_stamped && !dialect->has_tag && !stamp.is_number;
    if (!dialect->has_stamp)
        return;
    if (!is_stamped)
        stamp.text = (struct slice){line.at, line.at};
    if (row->has_stamp)
        row->stamp = stamp.time;
    add_cell(row, stamp.text, false);
    memmove(row->cells + 1, row->cells, (row->count - 1) * sizeof *row->cells);
    row->cells[0] = (struct table_cell){.text = stamp.text};
}

static enum cell_kind kind_of_word(struct slice text)
{
    static const char *const gaps[] = {"NA",      "N/A",    "#N/A",     "<NA>",      "n.a.", "NaN", "-NaN",
                                       "+NaN",    "NaT",    "null",     "nil",       "None", "\\N", "-",
                                       "--",      "---",    "\u2013",   "\u2014",    "?",    ".",   "..",
                                       "missing", "(null)", "nan(ind)", "-nan(ind)", NULL};
    static const char *const invalid[] = {"Inf",       "+Inf",   "-Inf",  "Infinity", "+Infinity",
                                          "-Infinity", "∞",      "-∞",    "#DIV/0!",  "#VALUE!",
                                          "#REF!",     "#NAME?", "#NUM!", "#NULL!",   NULL};
    static const char *const overflows[] = {"***", "###", NULL};
    if (slice_is_any_nocase(text, gaps))
        return CELL_GAP;
    return slice_is_any_nocase(text, invalid) || slice_take_any(&text, overflows) ? CELL_INVALID : CELL_TEXT;
}

bool cell_is_overload(struct slice text)
{
    static const char *const words[] = {"Inf",      "OVLD",     "OVL",       "OL", "OVF",
                                        "overload", "overflow", "overrange", NULL};
    static const char *const long_units[] = {"ohms", "kohm", "kohms", "Mohm", "Mohms", "degC", "degF", NULL};
    if (kind_of_word(text) == CELL_INVALID)
        return true;
    text.at += is_among(slice_first(text), "+-");
    const struct slice word = slice_take_until(&text, ' ');
    const struct slice unit = slice_trim(text);
    return slice_is_any_nocase(word, words) &&
           (slice_length(unit) <= strlen("VDC") || slice_is_any_nocase(unit, long_units));
}

bool overload_is_code(struct slice name, struct slice text)
{
    static const char *const states[] = {"state", "status", "mode",    "flag",  "flags", "code",
                                         "event", "msg",    "message", "alarm", NULL};
    static const char *const levels[] = {"", "level", "lvl", "loglevel", "severity", NULL};
    struct slice word = {name.end, name.end};
    while (word.at != name.at && !is_among(word.at[-1], "_.- "))
        word.at--;
    return slice_is_any_nocase(word, states) ||
           (slice_equals(text, slice_of("INF")) && slice_is_any_nocase(word, levels));
}

double cell_unreadable_value(struct slice text)
{
    static const char *const infinities[] = {"Inf", "Infinity", "∞", NULL};
    const bool is_negative = !slice_take(&text, '+') && slice_take(&text, '-');
    if (!slice_is_any_nocase(text, infinities))
        return unreadable_value(MAY_BE_ANY);
    return unreadable_value(is_negative ? MAY_BE_LOW : MAY_BE_HIGH);
}

enum cell_kind cell_read(struct table_cell *cell, char delimiter)
{
    if (slice_is_empty(cell->text))
        return cell->kind = CELL_GAP;
    const bool spaces_may_group = cell->is_quoted || (delimiter != ' ' && delimiter != ',');
    /* Between spaces, a Cartesian pair is more likely two cells of CSV. */
    const bool may_be_pair = delimiter == '\t' || cell->is_quoted || slice_first(cell->text) == '(';
    if (!number_read(cell->text, spaces_may_group, &cell->number) &&
        !(may_be_pair && number_read_pair(cell->text, &cell->number)))
        cell->kind = kind_of_word(cell->text);
    else
        cell->kind =
            isnan(cell->number.with_point) && isnan(cell->number.with_comma) ? CELL_INVALID : CELL_NUMBER;
    return cell->kind;
}

static size_t read_time_among_words(struct table_row *row, size_t index)
{
    struct slice rest = {row->cells[index].text.at, row->end};
    if (!timestamp_take(&rest, true, &row->cells[index].timestamp))
        return 0;
    size_t last = index;
    while (last + 1 < row->count &&
           (slice_is_empty(row->cells[last].text) || row->cells[last].text.end < rest.at))
        last++;
    return row->cells[last].text.end == rest.at ? last - index + 1 : 0;
}

size_t row_read_time(struct table_row *row, size_t index, bool may_join)
{
    struct table_cell *cell = &row->cells[index];
    if (slice_is_empty(cell->text))
        return 0;
    if (index == 0 && row->has_stamp) {
        cell->timestamp = row->stamp;
        return 1;
    }
    if (may_join && row->delimiter == ' ' && !cell->is_quoted &&
        !(row->is_aligned && slice_has(cell->text, ' ')))
        return read_time_among_words(row, index);
    struct timestamp *timestamp = &cell->timestamp, next;
    if (!timestamp_parse(cell->text, timestamp))
        return 0;
    if (!may_join || !timestamp_may_join(timestamp) || index + 1 == row->count ||
        !timestamp_parse(cell[1].text, &next) || !timestamp_join(timestamp, &next))
        return 1;
    return 2;
}

size_t row_read_all(struct table_row *row)
{
    size_t values = 0;
    for (size_t i = 0; i < row->count;) {
        struct table_cell *cell = &row->cells[i];
        const size_t span = row_read_time(row, i++, true);
        cell->kind = span > 0 ? CELL_TIME : cell_read(cell, row->delimiter);
        for (size_t joined = 1; joined < span; joined++)
            row->cells[i++].kind = CELL_JOINED;
        values += cell_is_value(cell);
    }
    return values;
}

size_t row_width(const struct table_row *row)
{
    size_t width = row->count;
    while (row->delimiter == ' ' && !row->is_aligned && width > 0 &&
           row->cells[width - 1].kind == CELL_TEXT && !cell_is_overload(row->cells[width - 1].text))
        width--;
    return width;
}

bool cell_is_total(struct slice text)
{
    static const char *const words[] = {"total",   "totals", "subtotal", "grand total", "sum",
                                        "average", "mean",   "summe",    "gesamt",      NULL};
    if (!is_among((char)(slice_first(text) | 0x20), "tsgam")) /* for speed */
        return false;
    if (slice_last(text) == ':')
        text.end--;
    return slice_is_any_nocase(text, words);
}

bool row_is_total(const struct table_row *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (!slice_is_empty(row->cells[i].text) && cell_is_total(row->cells[i].text))
            return true;
    return false;
}
