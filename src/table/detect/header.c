/* Finds which of the lines above the first row are the header and the title. */
#include "base/csv.h"
#include "table/detect/header_search.h"

enum {
    HEADER_REACH = 3,    /* lines that are tried as the header, going up */
    TITLED_PREAMBLE = 3, /* lines above the header, at most, if the first is a title */
    NO_LINE = -1,
};

static bool is_year(const struct table_cell *cell)
{
    return cell->kind == CELL_NUMBER && cell->number.is_bare && cell->number.with_point >= 1900 &&
           cell->number.with_point <= 2100;
}

/* "country,2019,2020" over rows that are not years, "nm,0.5,1.5" over an X of numbers, or the ",0,1" of a
 * data frame. */
static bool has_numbers_for_names(const struct header_search *search, size_t index)
{
    const struct table_row *row = search->row;
    if (index + 1 >= search->line_count || sniff_line(search->input, index, search->dialect) == 0 ||
        row->count < 2 || cell_is_value(&row->cells[0]))
        return false;
    size_t first = 1, end = row->count;
    while (row->cells[first].kind == CELL_TEXT && first + 1 < end)
        first++;
    while (end > first + 1 && slice_is_empty(row->cells[end - 1].text))
        end--;
    bool are_years = end > first + 1, are_places = slice_is_empty(row->cells[0].text) && end == row->count;
    for (size_t i = first; i < end; i++) {
        const struct table_cell *cell = &row->cells[i];
        are_years = are_years && is_year(cell) &&
                    (i == first || cell->number.with_point > cell[-1].number.with_point);
        are_places = are_places && first == 1 && cell->kind == CELL_NUMBER &&
                     cell->number.with_point == (double)(i - 1);
    }
    const bool names_x =
        index == 0 && row->count == search->found->width && end > 2 && row->cells[0].kind == CELL_TEXT &&
        is_letter(slice_first(row->cells[0].text)) && search->profile->columns[0].counts[CELL_TEXT] == 1 &&
        search->profile->columns[0].counts[CELL_NUMBER] + search->profile->columns[0].counts[CELL_TIME] > 1;
    sniff_line(search->input, index + 1, search->dialect);
    return are_places || names_x || (are_years && (row->count <= first || !is_year(&row->cells[first])));
}

static bool is_text_line(const struct sample_line *held)
{
    return held->kind == LINE_CONTENT || (held->kind == LINE_COMMENT && slice_first(held->line.text) != '@');
}

/* Of a comment: it is neither a rule nor a command of Grace. */
static bool has_words(const struct sample_line *held)
{
    struct slice text = held->line.text;
    if (slice_first(text) == '@')
        return false;
    while (is_among(slice_first(text), "#/%!-=*_ \t"))
        text.at++;
    return !slice_is_empty(text);
}

/* A comment may have as many words as there are columns by chance. Words such as "from", "in" and "by" also
 * name columns, so they count only after a participle, as in "made by"; "my" counts only at the start,
 * because of "mx my mz". "sample data" is two names, unless the rows have another delimiter. */
static bool is_prose(struct slice comment, char delimiter)
{
    static const char *const anywhere[] = {"the", "of",  "for", "with", "and",   "this",      "these",
                                           "our", "are", "was", "were", "today", "yesterday", NULL};
    static const char *const after_participle[] = {"by", "on", "at", "in", "from", NULL};
    static const char *const participles[] = {"made",     "written",  "taken",    "generated",
                                              "created",  "produced", "measured", "recorded",
                                              "exported", "saved",    NULL};
    static const char *const subjects[] = {"test", "sample", "example", "raw", "some", NULL};
    struct slice text = line_uncomment(comment);
    if (slice_has(text, '\t') || slice_contains(text, "  ") ||
        slice_has(text, (char)(delimiter == ' ' ? '"' : delimiter)))
        return false;
    const char last = slice_last(text);
    for (struct slice before = {0}, word; !slice_is_empty(text); before = word) {
        word = csv_take_field(&text, ' ').text;
        const bool is_label = slice_last(word) == ':' && last != ':';
        if ((!before.at && (is_label || slice_equals_nocase(word, slice_of("my")))) ||
            slice_is_any_nocase(word, anywhere) ||
            (slice_is_any_nocase(before, participles) && slice_is_any_nocase(word, after_participle)) ||
            (delimiter != ' ' && slice_is_any_nocase(before, subjects) &&
             slice_equals_nocase(word, slice_of("data"))))
            return true;
    }
    return false;
}

/* Only the last line of a long comment is likely to be a header. */
static bool may_be_header(const struct header_search *search, size_t index)
{
    const struct sample_line *held = &search->lines[index];
    if (held->kind != LINE_COMMENT)
        return held->kind == LINE_CONTENT || held->kind == LINE_UNMATCHED;
    const struct table_options *options = search->input->options;
    const bool is_wanted = options->header == HEADER_YES || options_have_names(options);
    return has_words(held) && (held[1].kind != LINE_COMMENT || !has_words(&held[1])) &&
           (is_wanted || !is_prose(held->line.text, search->dialect->delimiter));
}

/* A data frame names its index on a line of its own, under the other names. */
static void take_index_name(const struct header_search *search, size_t index)
{
    const struct table_row *row = search->row;
    if (search->dialect->delimiter == ' ' || sniff_line(search->input, index, search->dialect) > 0 ||
        row->count != search->found->width || row->count < 2)
        return;
    for (size_t i = 1; i < row->count; i++)
        if (!slice_is_empty(row->cells[i].text))
            return;
    search->found->names[0] = row->cells[0].text;
}

/* It has an address, as in load:0x4008; or over a single column, it has words with numbers among them. */
static bool is_message(const struct header_search *search, size_t index)
{
    if (slice_contains(search->lines[index].line.text, ":0x"))
        return true;
    return search->found->width == 1 && index > 0 && search->lines[index].kind == LINE_CONTENT &&
           sniff_line(search->input, index, search->dialect) > 0;
}

static ptrdiff_t find_header(const struct header_search *search)
{
    for (size_t i = search->found->first_row, tries = 0; i-- > 0 && tries < HEADER_REACH;) {
        if (!may_be_header(search, i))
            continue;
        tries++;
        if (is_message(search, i) || !match_names(search, i))
            continue;
        const size_t top = match_stacked_names(search, i);
        if (i + 2 == search->found->first_row)
            take_index_name(search, i + 1);
        return (ptrdiff_t)top;
    }
    return NO_LINE;
}

/* The first row gives the names, whatever it holds. */
static ptrdiff_t take_first_row_as_header(const struct header_search *search)
{
    const struct table_row *row = search->row;
    sniff_line(search->input, search->found->first_row, search->dialect);
    for (size_t i = 0; i < min_size(row->count, search->found->column_count); i++)
        search->found->names[i] = row->cells[i].text;
    return (ptrdiff_t)search->found->first_row++;
}

/* That is a list of settings or a boot message, whose first line is a title only if it is plain words. */
static bool is_long_preamble(const struct header_search *search, size_t end)
{
    size_t count = 0;
    for (size_t i = 0; i < end; i++)
        count += search->lines[i].kind == LINE_CONTENT;
    return count > TITLED_PREAMBLE;
}

static bool has_only_words(struct slice text)
{
    while (!slice_is_empty(slice_take_letters(&text)) && slice_take(&text, ' '))
        continue;
    return slice_is_empty(text);
}

/* One phrase is a title; names of groups of columns, and long comments, are not. */
static void find_title(const struct header_search *search, size_t end)
{
    struct table_row *row = search->row;
    size_t first = 0;
    while (first < end && !is_text_line(&search->lines[first]))
        first++;
    if (first == end || (search->lines[first].kind == LINE_COMMENT && first + 1 < end &&
                         is_text_line(&search->lines[first + 1])))
        return;
    struct slice text = slice_trim(search->lines[first].line.text);
    if (line_is_banner(text))
        return;
    if (search->lines[first].kind == LINE_COMMENT)
        text = line_uncomment(text);
    if (search->dialect->delimiter != ' ') {
        row_split(row, search->dialect, text);
        size_t filled = row->count;
        while (filled > 1 && slice_is_empty(row->cells[filled - 1].text))
            filled--;
        if (filled > 1 && (row->count >= search->found->width || row->cells[0].is_quoted))
            return;
        text = filled > 1 ? text : row->cells[0].text;
    }
    if (is_long_preamble(search, end) && !has_only_words(text))
        return;
    if (slice_length(text) > 1 && !slice_has(text, '\t') && !slice_contains(text, "--") &&
        !slice_contains(text, "   "))
        slice_copy(search->found->preamble.title, sizeof search->found->preamble.title, text);
}

/* Lines above the rows are skipped without a warning, unless they could have been rows. */
static void note_lines_above(const struct header_search *search, ptrdiff_t header)
{
    struct table_preamble *preamble = &search->found->preamble;
    for (size_t i = 0; i < search->found->first_row; i++) {
        const struct sample_line *held = &search->lines[i];
        if (held->kind != LINE_CONTENT)
            continue;
        const struct row_fit fit = fit_of(search, i);
        if ((ptrdiff_t)i != header && (fit.is_clean || (fit.starts_with_value && fit.matches > 0)))
            tally_add(&preamble->skipped, held->line.number, held->line.text, NULL);
        else if (search->found->first_row - i <= HEADING_LIMIT)
            preamble->headings[preamble->heading_count++] = line_fingerprint(held->line.text);
    }
}

void detect_header(const struct sniff_input *input, const struct table_shape *shape,
                   const struct table_profile *profile, size_t start, struct table_header *found)
{
    const struct header_search *search = &(struct header_search){input,
                                                                 input->sample->lines,
                                                                 input->sample->count,
                                                                 input->row,
                                                                 &shape->dialect,
                                                                 shape->usual_width,
                                                                 profile,
                                                                 found};
    memset(found->names, 0, found->column_count * sizeof *found->names);
    memset(found->units, 0, found->column_count * sizeof *found->units);
    found->preamble = (struct table_preamble){0};
    found->width = shape->width;
    found->column_count = profile->column_count;

    const enum header_choice choice = input->options->header;
    found->first_row = find_first_row(search, start);
    if (choice != HEADER_NO && found->first_row > start &&
        has_numbers_for_names(search, found->first_row - 1))
        found->first_row--;
    const bool are_numbers = choice != HEADER_NO && has_numbers_for_names(search, found->first_row);
    const bool is_set_apart = found->first_row > 0 && search->lines[found->first_row - 1].kind == LINE_EMPTY;
    ptrdiff_t header = choice == HEADER_NO || (are_numbers && is_set_apart) ? NO_LINE : find_header(search);
    if (header == NO_LINE && (choice == HEADER_YES || are_numbers))
        header = take_first_row_as_header(search);
    found->is_present = header != NO_LINE;
    found->preamble.first_row_line =
        found->first_row > 0 ? search->lines[found->first_row - 1].line.number + 1 : 0;
    note_lines_above(search, header);
    if (found->preamble.skipped.count == 0)
        find_title(search, header == NO_LINE ? found->first_row : (size_t)header);
}
