#include "table/section.h"

#include "base/csv.h"

static char likeliest_delimiter(struct slice text)
{
    static const char delimiters[] = SHAPE_DELIMITERS;
    const char *best = strchr(delimiters, ' ');
    bool is_quoted = false;
    for (text = slice_trim(text); !slice_is_empty(text); text.at++) {
        is_quoted ^= *text.at == '"';
        if (!is_quoted && is_among(*text.at, delimiters) && strchr(delimiters, *text.at) < best)
            best = strchr(delimiters, *text.at);
    }
    return *best;
}

static void count_cell(struct row_shape *shape, const struct table_row *row, size_t index)
{
    const struct table_cell *cell = &row->cells[index];
    const bool is_unit = row->delimiter == ' ' && index > 0 && cell->kind == CELL_TEXT &&
                         cell[-1].kind == CELL_TEXT && is_among(slice_first(cell->text), "([");
    if (cell->kind == CELL_JOINED || is_unit)
        return;
    const uint64_t bit = shape->cells < 64 ? UINT64_C(1) << shape->cells : 0;
    shape->cells++;
    if (cell->kind == CELL_NUMBER && shape->numbers++ == 0)
        shape->first_number = index;
    if (cell_is_value(cell)) {
        shape->value_columns |= bit;
    } else if (cell->kind == CELL_TEXT) {
        shape->text_columns |= bit;
        shape->words++;
    } else {
        shape->gaps += !slice_is_empty(cell->text) || (index > 0 && index + 1 < row->count);
    }
}

struct row_shape shape_of(struct table_row *row, struct slice text, char delimiter)
{
    struct slice rest = text;
    struct line_stamp stamp;
    const bool has_stamp = line_take_stamp(&rest, &stamp);
    struct table_dialect dialect = {.delimiter = (char)(delimiter ? delimiter : likeliest_delimiter(text))};
    dialect.has_stamp = has_stamp && dialect.delimiter != '\t' && slice_first(rest) != dialect.delimiter;
    dialect.is_bordered = dialect.delimiter == '|';
    row_split(row, &dialect, text);
    row_read_all(row);
    struct row_shape shape = {
        .delimiter = dialect.delimiter, .has_stamp = dialect.has_stamp, .fields = row->count};
    for (size_t i = 0; i < row->count; i++)
        count_cell(&shape, row, i);
    return shape;
}

static size_t count_bits(uint64_t bits)
{
    return (size_t)__builtin_popcountll(bits);
}

static size_t count_conflicts(const struct row_shape *a, const struct row_shape *b)
{
    return count_bits((a->text_columns & b->value_columns) | (a->value_columns & b->text_columns));
}

bool shape_fits(const struct row_shape *a, const struct row_shape *b)
{
    return a->delimiter == b->delimiter && a->cells == b->cells && count_conflicts(a, b) == 0;
}

static uint64_t hash_names(const struct heading *heading)
{
    return hash_bytes(0, heading->names, sizeof heading->names);
}

static uint32_t hash_name(struct slice name)
{
    uint64_t hash = 0;
    for (; !slice_is_empty(name); name.at++)
        hash = hash_bytes(hash, &(char){(char)(*name.at | 0x20)}, 1);
    return (uint32_t)hash;
}

/* The row holds the cells of the line. Times are no names: sar prints the present one in each header. */
static void hold_heading(struct section_tracker *tracker, const struct table_row *row,
                         const struct table_line *line, const struct row_shape *shape)
{
    const struct heading *before = &tracker->pending;
    const bool is_stacked = before->line + 1 == line->number && before->shape.cells == shape->cells;
    struct heading heading = {.line = line->number,
                              .shape = *shape,
                              .above = is_stacked ? hash_names(before) : 0,
                              .is_comment = line->kind == LINE_COMMENT,
                              .is_padded = slice_contains(slice_trim(line->text), "  "),
                              .follows_gap = tracker->follows_gap || (is_stacked && before->follows_gap)};
    for (size_t i = 0, count = 0; i < row->count && count < SHAPE_NAME_LIMIT; i++)
        if (row->cells[i].kind == CELL_TEXT)
            heading.names[count++] = hash_name(row->cells[i].text);
    tracker->pending = heading;
}

bool tracker_note(struct section_tracker *tracker, struct table_row *row, const struct table_line *line)
{
    if (line->kind == LINE_EMPTY)
        tracker->follows_gap = true;
    if (line->kind == LINE_EMPTY || line->kind == LINE_DECORATION)
        return false;
    const bool is_comment = line->kind == LINE_COMMENT;
    const struct row_shape shape = shape_of(row, is_comment ? line_uncomment(line->text) : line->text, 0);
    if (shape.numbers == 0 && shape.gaps == 0 && shape.words >= 2)
        hold_heading(tracker, row, line, &shape);
    tracker->follows_gap = false;
    return shape.numbers > 0 && line->kind == LINE_CONTENT;
}

/* A header may lack a name for the row names, or have one more for the table. Between spaces, a sentence
 * with a number in it is not a row. */
bool tracker_take_section(struct section_tracker *tracker, struct table_row *row, struct slice text,
                          struct table_section *section)
{
    const struct row_shape *names = &tracker->pending.shape, *cells = &section->row;
    if (tracker->pending.line == 0)
        return false;
    *section = (struct table_section){tracker->pending, shape_of(row, text, names->delimiter)};
    tracker->pending.line = 0;
    const char delimiter = likeliest_delimiter(text);
    if (delimiter != names->delimiter && !(delimiter == ',' && names->delimiter == ' '))
        return false;
    return cells->numbers > 0 && cells->cells >= 2 && cells->cells <= names->cells + 1 &&
           names->cells <= cells->cells + 1 && (cells->delimiter != ' ' || cells->words * 2 <= cells->cells);
}

bool heading_repeats(const struct heading *later, const struct heading *first)
{
    const size_t count = min_size(first->shape.words, SHAPE_NAME_LIMIT);
    return first->line > 0 && memcmp(later->names, first->names, count * sizeof *first->names) == 0 &&
           (!first->above || !later->above || first->above == later->above);
}

/* The line itself shows that it is a header, as "link lost" does not. */
static bool looks_like_header(const struct heading *heading, const struct heading *own)
{
    const size_t compared = heading->shape.delimiter == ' ' ? 1 : SHAPE_NAME_LIMIT;
    bool shares_name = false;
    for (size_t i = 0; i < min_size(own->shape.words, compared); i++)
        shares_name |= heading->names[i] == own->names[i];
    if (heading->shape.delimiter != ' ')
        return shares_name || (heading->follows_gap && !heading->is_comment);
    return !heading->is_comment && shares_name + heading->follows_gap + heading->is_padded >= 2;
}

bool section_is_foreign(const struct table_section *section, const struct table_section *own,
                        const struct row_shape *shape)
{
    return !shape_fits(shape, &own->row) || looks_like_header(&section->heading, &own->heading);
}

/* A digit comes before any letter, after at most a sign and a currency or the like. */
bool starts_as_number(struct slice text)
{
    while (!slice_is_empty(text) && !is_digit(*text.at) && !is_letter(*text.at) && !is_blank(*text.at))
        text.at++;
    return is_digit(slice_first(text));
}

bool tracker_skips(const struct section_tracker *tracker, const struct table_section *section,
                   const struct table_line *line)
{
    const struct row_shape *usual = &section->row;
    struct slice text = line->text;
    if (!tracker_is_idle(tracker) || line->kind != LINE_CONTENT)
        return false;
    struct line_stamp stamp;
    size_t index = usual->has_stamp && line_take_stamp(&text, &stamp);
    do {
        const struct slice field = csv_take_field(&text, usual->delimiter).text;
        if ((index == usual->first_number && !starts_as_number(field)) ||
            (index == 0 && starts_as_number(field) != shape_starts_with_value(usual)))
            return false;
        index++;
    } while (csv_take_delimiter(&text, usual->delimiter));
    return index == usual->fields;
}

/* A sentence with numbers in it. Where rows begin with text, there is no telling it from a ragged row. */
static bool is_prose(const struct row_shape *shape, const struct row_shape *usual, struct slice text)
{
    const bool has_other_width = shape->cells != usual->cells;
    if (!shape_starts_with_value(usual) ||
        (!has_other_width && count_conflicts(shape, usual) * 2 <= usual->cells))
        return false;
    if (shape->text_columns & 1 && !starts_as_number(slice_trim(text)))
        return usual->delimiter == ' ' || count_conflicts(shape, usual) > 1;
    const size_t words = count_bits(shape->text_columns & usual->value_columns);
    return usual->delimiter == ' ' && has_other_width && usual->words == 0 &&
           words * 2 >= min_size(shape->cells, usual->cells);
}

static enum line_place place_words(const struct section_tracker *tracker, const struct heading *own,
                                   const struct table_line *line)
{
    const struct heading *heading = &tracker->pending;
    if (line->kind != LINE_CONTENT)
        return PLACE_OWN;
    if (tracker->is_outside)
        return PLACE_NOWHERE;
    if (heading->line != line->number || heading->shape.cells != own->shape.cells)
        return PLACE_OWN;
    if (heading_repeats(heading, own))
        return PLACE_NOWHERE;
    return looks_like_header(heading, own) ? PLACE_PROSE : PLACE_OWN;
}

enum line_place tracker_place(struct section_tracker *tracker, const struct table_section *own,
                              struct table_row *row, const struct table_line *line)
{
    if (own->row.cells == 0 || tracker_skips(tracker, own, line))
        return PLACE_OWN;
    if (!tracker_note(tracker, row, line))
        return place_words(tracker, &own->heading, line);
    const struct row_shape shape = shape_of(row, line->text, own->row.delimiter);
    struct table_section section;
    if (tracker_take_section(tracker, row, line->text, &section) && own->heading.line > 0) {
        if (heading_repeats(&section.heading, &own->heading)) {
            tracker->is_outside = false;
        } else if (section_is_foreign(&section, own, &shape)) {
            tracker->is_outside = true;
            tracker->other = section;
            return PLACE_OTHER_START;
        }
    }
    /* Rows may go on without their header, if they cannot be the other table's. */
    if (tracker->is_outside && shape_fits(&shape, &own->row) && !shape_fits(&tracker->other.row, &own->row))
        tracker->is_outside = false;
    if (!tracker->is_outside)
        return is_prose(&shape, &own->row, line->text) ? PLACE_PROSE : PLACE_OWN;
    const struct row_shape as_other = shape_of(row, line->text, tracker->other.row.delimiter);
    return as_other.cells == tracker->other.row.cells ? PLACE_OTHER_ROW : PLACE_PROSE;
}
