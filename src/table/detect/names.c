/* Matches the cells of a header to the columns, which between spaces is seldom one to one, and merges the
 * rows of a header that has several. */
#include <stdio.h>

#include "table/detect/header_search.h"

enum { CHANNEL_LIMIT = 16 };

static bool is_bracketed(const struct table_cell *cell)
{
    return !cell->is_quoted && is_among(slice_first(cell->text), "([");
}

/* "Time (s)" is one name. With `only_wide_gaps`, so are any words with a single space between them. */
static void split_into_names(struct table_row *row, struct slice line, bool only_wide_gaps)
{
    row_split_simply(row, ' ', line);
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++) {
        const struct table_cell *word = &row->cells[i];
        struct table_cell *name = &row->cells[count > 0 ? count - 1 : 0];
        const bool is_close = word->text.at == name->text.end + 1 && *name->text.end == ' ';
        if (count > 0 && !name->is_quoted &&
            (only_wide_gaps ? is_close : is_bracketed(word) && !is_bracketed(name)))
            name->text.end = word->text.end;
        else
            row->cells[count++] = *word;
    }
    row->count = count;
}

static void clear_names(const struct header_search *search)
{
    memset(search->found->names, 0, search->found->column_count * sizeof *search->found->names);
}

/* 5V and "Q = 0.7" can be names. */
static bool is_bare_value(struct slice text)
{
    struct cell_number number;
    return !is_letter(slice_first(text)) && number_read(text, true, &number) && slice_is_empty(number.unit);
}

/* Assigns names from column `first` on. They are kept if most columns of values get a non-numeric one. */
static bool assign_names(const struct header_search *search, size_t first, bool skips_joined)
{
    struct table_row *row = search->row;
    size_t wanted = 0, given = 0, taken = 0;
    for (size_t i = first; i < TABLE_COLUMN_LIMIT && (i < search->found->column_count || taken < row->count);
         i++) {
        const struct column_profile *column = &search->profile->columns[i];
        struct slice *name = &search->found->names[i];
        struct table_cell *cell = taken < row->count && !(skips_joined && column->kind == CELL_JOINED)
                                      ? &row->cells[taken++]
                                      : NULL;
        const bool is_time =
            cell && column->kind == CELL_TIME && timestamp_parse(cell->text, &cell->timestamp);
        *name = cell && !is_time ? cell->text : (struct slice){0};
        search->found->column_count += i == search->found->column_count;
        if (i >= search->found->width || !column_has_values(column) || (i == 0 && slice_is_empty(*name)))
            continue;
        wanted++;
        given += !slice_is_empty(*name) && !is_bare_value(cell->text);
    }
    if (given * 2 <= wanted)
        clear_names(search);
    return given * 2 > wanted;
}

/* The shape of the first row, which the header must match. */
struct first_row_shape {
    size_t count, joined;
    bool has_row_name; /* as R writes it, with no name above */
};

static struct first_row_shape shape_of_rows(const struct header_search *search)
{
    const struct table_row *row = search->row;
    sniff_line(search->input, search->found->first_row, search->dialect);
    struct first_row_shape shape = {
        .count = search->profile->has_tail && row->count > search->found->width ? row->count
                                                                                : search->found->width,
        .has_row_name = !search->profile->has_tail && (search->profile->columns[0].kind == CELL_TEXT ||
                                                       (row->count > 0 && row->cells[0].is_quoted))};
    for (size_t i = 0; i < search->found->width; i++)
        shape.joined += search->profile->columns[i].kind == CELL_JOINED;
    return shape;
}

static bool match_exactly(const struct header_search *search, struct first_row_shape shape)
{
    const size_t count = search->row->count;
    if (count == shape.count || count + shape.joined == shape.count)
        return assign_names(search, 0, count < shape.count);
    return shape.has_row_name && count + shape.joined + 1 == shape.count && assign_names(search, 1, true);
}

static bool match_whitespace_separated(const struct header_search *search, struct slice text,
                                       struct first_row_shape shape, bool is_comment)
{
    struct table_row *row = search->row;
    for (int only_wide_gaps = 0; only_wide_gaps <= 1; only_wide_gaps++) {
        split_into_names(row, text, only_wide_gaps);
        if (!(is_comment && only_wide_gaps && row->count == 1) && match_exactly(search, shape))
            return true;
    }
    split_into_names(row, text, false);
    const size_t width = search->found->width;
    if (is_comment || row->count + 1 < width)
        return false;
    if (row->count < width)
        return is_blank(slice_first(text)) && assign_names(search, 1, false);
    return (search->profile->has_tail || row->count <= search->found->column_count) &&
           assign_names(search, 0, false);
}

static bool match_delimited(const struct header_search *search, struct first_row_shape shape, bool is_comment)
{
    const size_t count = search->row->count;
    const bool lacks_row_name = shape.has_row_name && count + 1 == shape.count && count > 1 &&
                                search->profile->columns[count].kind != CELL_GAP;
    const bool is_setting = count == 2 && slice_last(search->row->cells[0].text) == ':';
    if (is_setting || (is_comment && count != shape.count) || !assign_names(search, lacks_row_name, false))
        return false;
    if (count > search->found->width)
        search->found->width = count;
    return true;
}

/* Under time stamps, a header that has none may still name their column. */
static void split_names(const struct header_search *search, struct slice text)
{
    struct table_row *row = search->row;
    row_split(row, search->dialect, text);
    if (search->dialect->has_stamp && row->count > search->found->width && slice_is_empty(row->cells[0].text))
        row_split_simply(row, search->dialect->delimiter, text);
}

/* A header that is not padded as its rows are may fit their columns by chance, two names over one. */
static bool is_misaligned(const struct header_search *search, struct slice text)
{
    split_into_names(search->row, text, false);
    for (size_t i = 1; search->row->count == search->found->width && i < search->found->width; i++)
        if (slice_is_empty(search->found->names[i]) && column_has_values(&search->profile->columns[i]))
            return true;
    return false;
}

bool match_names(const struct header_search *search, size_t index)
{
    struct table_row *row = search->row;
    const struct table_dialect *dialect = search->dialect;
    const struct sample_line *held = &search->lines[index];
    const bool is_comment = held->kind == LINE_COMMENT;
    const struct slice text = is_comment ? line_uncomment(held->line.text) : held->line.text;
    const struct first_row_shape shape = shape_of_rows(search);
    clear_names(search);
    if (dialect->delimiter != ' ') {
        split_names(search, text);
        if (match_delimited(search, shape, is_comment))
            return true;
        return is_comment && !slice_has(text, dialect->delimiter) &&
               match_whitespace_separated(search, text, shape, true);
    }
    if (dialect->extent_count > 0 && !is_comment) {
        row_split(row, dialect, text);
        if (row->is_aligned && assign_names(search, 0, false) && !is_misaligned(search, text))
            return true;
        clear_names(search);
    }
    return match_whitespace_separated(search, text, shape, is_comment);
}

/* Headers of several rows. Row 0 is the lowest. */

static bool is_unit_name(struct slice text)
{
    static const char *const others[] = {"dB",    "dBm", "°C",  "°F",   "degC",   "Deg C",  "Deg F", "deg",
                                         "%",     "ppm", "rpm", "Volt", "Second", "Ampere", "Watt",  "unit",
                                         "units", "EUR", "USD", "€",    "$",      "-",      NULL};
    /* A lone letter is as likely the name of a column. */
    const bool is_letter_name = slice_length(text) == 1 && !is_among(*text.at, "shVWmgK");
    return is_among(slice_first(text), "([") || slice_is_any_nocase(text, others) ||
           (!is_letter_name && unit_takes_prefixes(text));
}

/* An instrument's row of units begins with one of these, whatever it says of the channels. */
static bool is_unit_of_time_column(struct slice text)
{
    static const char *const units[] = {"Second", "Seconds", "Sequence", "TS", NULL};
    return slice_is_any_nocase(text, units);
}

static bool is_row_of_units(const struct header_search *search, const struct slice *cells)
{
    size_t named = 0, units = 0;
    if (slice_starts_with_nocase(cells[0], "time"))
        return false;
    for (size_t i = 0; i < search->found->column_count; i++) {
        named += !slice_is_empty(cells[i]) && !is_bare_value(cells[i]);
        units += is_unit_name(cells[i]);
    }
    return (units > 0 && units * 2 >= named) || is_unit_of_time_column(cells[0]);
}

static bool is_named_twice(const struct header_search *search, const struct slice *cells, size_t index)
{
    for (size_t i = 0; i < search->found->width; i++)
        if (i != index && slice_equals(cells[i], cells[index]))
            return true;
    return false;
}

/* Each column of values has a name of its own. The first may have none. */
static bool are_distinct(const struct header_search *search, const struct slice *cells)
{
    for (size_t i = 1; i < min_size(search->found->width, 1 + TABLE_TRACE_LIMIT); i++)
        if (column_has_values(&search->profile->columns[i]) &&
            (slice_is_empty(cells[i]) || is_named_twice(search, cells, i)))
            return false;
    return true;
}

/* A group's name may stand over only the first of its columns, and channels may have only their numbers. */
static bool load_delimited_row(const struct header_search *search, size_t index, struct slice *cells)
{
    const struct table_row *row = search->row;
    split_names(search, search->lines[index].line.text);
    size_t named = 0, last = 0;
    int32_t channel = 0;
    for (size_t i = 0; i < search->found->column_count; i++) {
        cells[i] = i < row->count ? row->cells[i].text : (struct slice){0};
        const struct column_profile *column = &search->profile->columns[i];
        const bool is_dense =
            column_has_values(column) && column->counts[column->kind] * 2 > search->profile->row_count;
        if (is_dense && is_bare_value(cells[i]) &&
            (i == 0 || !decimal_parse_integer(cells[i], channel + 1, CHANNEL_LIMIT, &channel)))
            return false;
        named += i > 0 && !slice_is_empty(cells[i]);
        last = i < search->found->width && column_has_values(&search->profile->columns[i]) ? i : last;
    }
    return row->count > last && (named > 0 || search->found->width == 1);
}

static bool load_row(const struct header_search *search, size_t index, struct slice *cells)
{
    if (search->dialect->delimiter != ' ' && search->lines[index].kind == LINE_CONTENT)
        return load_delimited_row(search, index, cells);
    if (!match_names(search, index))
        return false;
    memcpy(cells, search->found->names, search->found->column_count * sizeof *cells);
    return true;
}

/* "left mean" and "right mean", where "mean" is all that the lower row says. */
static void prefix_groups(const struct header_search *search, const struct slice *groups,
                          const struct slice *cells)
{
    struct table_header *found = search->found;
    struct slice group = {0};
    for (size_t i = 0; i < min_size(found->width, ARRAY_LENGTH(found->joined)); i++) {
        group = slice_is_empty(groups[i]) ? group : groups[i];
        if (slice_is_empty(group) || slice_is_empty(cells[i]) || !is_named_twice(search, cells, i))
            continue;
        char text[2 * NAME_SIZE];
        snprintf(text, sizeof text, "%s %s", slice_excerpt(group).text, slice_excerpt(cells[i]).text);
        slice_copy(found->joined[i], sizeof found->joined[i], slice_of(text));
        found->names[i] = slice_of(found->joined[i]);
    }
}

/* A table of several X columns, such as TIME,CH1,TIME,CH2, has no need of groups. */
static bool repeats_only_x(const struct header_search *search, const struct slice *cells)
{
    for (size_t i = 1; i < min_size(search->found->width, 1 + TABLE_TRACE_LIMIT); i++)
        if (column_has_values(&search->profile->columns[i]) && !slice_equals(cells[i], cells[0]) &&
            is_named_twice(search, cells, i))
            return false;
    return true;
}

/* The names are in the lowest row that is above the units and tells the columns apart. */
size_t match_stacked_names(const struct header_search *search, size_t bottom)
{
    struct table_header *found = search->found;
    struct slice(*rows)[TABLE_COLUMN_LIMIT] = found->rows;
    size_t count = 1, chosen = 0;
    memset(rows, 0, sizeof found->rows);
    memcpy(rows[0], found->names, found->column_count * sizeof *found->names);
    while (count < HEADER_ROW_LIMIT && count <= bottom &&
           search->lines[bottom - count].kind == search->lines[bottom].kind &&
           load_row(search, bottom - count, rows[count]))
        count++;
    if (count > 1 && is_row_of_units(search, rows[0]))
        chosen = 1;
    else if (count > 2 && is_row_of_units(search, rows[1]) &&
             (slice_is_empty(rows[1][0]) || is_unit_name(rows[1][0]) || is_unit_of_time_column(rows[1][0])))
        chosen = 2;
    for (size_t i = 0; chosen > 0 && i < found->column_count; i++)
        if (!slice_equals(rows[chosen - 1][i], slice_of("Value"))) /* Siglent's word for any unit */
            found->units[i] = rows[chosen - 1][i];
    const bool looks_up = chosen + 1 < count && !repeats_only_x(search, rows[chosen]);
    const bool has_groups = looks_up && !are_distinct(search, rows[chosen + 1]);
    chosen += looks_up && !has_groups;
    memcpy(found->names, rows[chosen], found->column_count * sizeof *found->names);
    if (has_groups && slice_is_empty(found->names[0]))
        found->names[0] = rows[chosen + 1][0];
    if (has_groups)
        prefix_groups(search, rows[chosen + 1], rows[chosen]);
    return bottom - chosen - has_groups;
}
