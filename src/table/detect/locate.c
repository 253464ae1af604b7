/* Finds the table among other text: sorts the lines that have numbers into tables, and chooses one. */
#include "table/detect/passes.h"

enum {
    CANDIDATE_LIMIT = 32,
    /* How much more a row counts under a header, and if it begins with a value as settings do not. */
    HEADER_WEIGHT = 4,
    VALUE_WEIGHT = 16,
};

/* Rows under one header wherever it is repeated, or rows of one shape under none. */
struct candidate {
    struct table_section section;
    size_t header, first; /* indices in the sample */
    size_t rows;
    size_t wanted_names;
    struct problem_tally above; /* rows of other tables */
};

struct survey {
    const struct sniff_input *input;
    struct candidate candidates[CANDIDATE_LIMIT];
    size_t count;
    struct candidate *current;
};

static bool has_header(const struct candidate *candidate)
{
    return candidate->section.heading.line > 0;
}

/* The names that were asked for. */

static bool is_word_part(char character)
{
    return is_letter(character) || is_digit(character) || is_among(character, "_%/");
}

static bool has_word(struct slice text, struct slice word)
{
    const size_t length = slice_length(word);
    for (const char *at = text.at; length > 0 && (size_t)(text.end - at) >= length; at++)
        if (slice_equals_nocase((struct slice){at, at + length}, word) &&
            (at == text.at || !is_word_part(at[-1])) &&
            (at + length == text.end || !is_word_part(at[length])))
            return true;
    return false;
}

static bool header_has(const struct table_sample *sample, size_t header, struct slice name)
{
    int32_t first, last;
    for (size_t i = 0; i < HEADER_ROW_LIMIT && i <= header && !column_range_parse(name, &first, &last); i++)
        if (has_word(sample->lines[header - i].line.text, name))
            return true;
    return false;
}

static bool has_name(const char *list)
{
    return list && list[strspn(list, "0123456789,- ")];
}

bool options_have_names(const struct table_options *options)
{
    return has_name(options->x) || has_name(options->y) || has_name(options->by);
}

static size_t count_wanted_names(const struct sniff_input *input, size_t header)
{
    size_t count = 0;
    for (size_t i = 0; input->earlier && i < input->earlier->source_count; i++)
        count += header_has(input->sample, header, slice_of(input->earlier->sources[i].name));
    const char *const lists[] = {input->options->x, input->options->y};
    for (size_t i = 0; i < ARRAY_LENGTH(lists); i++)
        for (struct slice list = slice_of(lists[i] ? lists[i] : ""); !slice_is_empty(list);)
            count += header_has(input->sample, header, column_list_take(&list));
    return count;
}

/* Sorting the lines. */

/* Settings above a table, such as "Rate,100", are not worth a warning. */
static struct problem_tally tally_tables(const struct survey *survey)
{
    struct problem_tally tally = {0};
    for (const struct candidate *other = survey->candidates; other < survey->candidates + survey->count;
         other++) {
        const struct table_line *first = &survey->input->sample->lines[other->first].line;
        if (!has_header(other) ||
            !(shape_starts_with_value(&other->section.row) || other->section.heading.is_padded))
            continue;
        tally_add(&tally, first->number, first->text, OTHER_TABLE_REMEDY);
        tally.count += other->rows - 1;
    }
    return tally;
}

/* They stay in the order of their first rows. When there is no room, the shortest goes. */
static void add_candidate(struct survey *survey, struct candidate candidate)
{
    struct candidate *all = survey->candidates, *shortest = all;
    candidate.above = tally_tables(survey);
    if (survey->count == CANDIDATE_LIMIT) {
        for (struct candidate *other = all; other < all + survey->count; other++)
            if (other->wanted_names < shortest->wanted_names ||
                (other->wanted_names == shortest->wanted_names && other->rows <= shortest->rows))
                shortest = other;
        memmove(shortest, shortest + 1, (size_t)(all + --survey->count - shortest) * sizeof *all);
    }
    survey->current = &all[survey->count++];
    *survey->current = candidate;
}

static bool enter_section(struct survey *survey, const struct table_section *section, size_t first)
{
    for (size_t i = 0; i < survey->count; i++) {
        if (heading_repeats(&section->heading, &survey->candidates[i].section.heading)) {
            survey->current = &survey->candidates[i];
            return true;
        }
    }
    size_t header = first;
    while (header > 0 && survey->input->sample->lines[header].line.number > section->heading.line)
        header--;
    const size_t wanted_names = count_wanted_names(survey->input, header);
    const struct slice text = survey->input->sample->lines[first].line.text;
    for (const char *delimiter = SHAPE_DELIMITERS; *delimiter; delimiter++) {
        struct row_shape shape = {0}; /* made once for all the tables that have this delimiter */
        for (const struct candidate *other = survey->candidates; other < survey->candidates + survey->count;
             other++) {
            if (other->section.row.delimiter != *delimiter || wanted_names > other->wanted_names)
                continue;
            if (!shape.delimiter)
                shape = shape_of(survey->input->row, text, *delimiter);
            if (!section_is_foreign(section, &other->section, &shape))
                return false;
        }
    }
    add_candidate(survey, (struct candidate){*section, header, first, .wanted_names = wanted_names});
    return true;
}

static bool is_row_of(const struct survey *survey, const struct candidate *candidate, struct slice text)
{
    const struct row_shape shape = shape_of(survey->input->row, text, candidate->section.row.delimiter);
    return shape_fits(&shape, &candidate->section.row);
}

static void enter_by_shape(struct survey *survey, size_t index)
{
    const struct slice text = survey->input->sample->lines[index].line.text;
    if (survey->current && is_row_of(survey, survey->current, text))
        return;
    const struct row_shape shape = shape_of(survey->input->row, text, 0);
    for (size_t i = survey->count; i-- > 0;) {
        if (shape_fits(&shape, &survey->candidates[i].section.row)) {
            survey->current = &survey->candidates[i];
            return;
        }
    }
    /* Its header may be there all the same, over a row of units that has numbers too. */
    const bool may_have_names = index > 0 && shape_starts_with_value(&shape);
    const size_t wanted_names = may_have_names ? count_wanted_names(survey->input, index - 1) : 0;
    add_candidate(survey,
                  (struct candidate){.section.row = shape, .first = index, .wanted_names = wanted_names});
}

static void sort_lines(struct survey *survey)
{
    const struct sniff_input *input = survey->input;
    struct section_tracker tracker = {0};
    for (size_t i = 0; i < input->sample->count; i++) {
        const struct table_line *line = &input->sample->lines[i].line;
        struct table_section section;
        if (!survey->current || !tracker_skips(&tracker, &survey->current->section, line)) {
            if (!tracker_note(&tracker, input->row, line))
                continue;
            if (!tracker_take_section(&tracker, input->row, line->text, &section) ||
                !enter_section(survey, &section, i))
                enter_by_shape(survey, i);
        }
        survey->current->rows++;
    }
}

/* Choosing. */

static size_t score(const struct candidate *candidate)
{
    const bool is_numeric =
        shape_starts_with_value(&candidate->section.row) && (candidate->rows > 1 || has_header(candidate));
    return candidate->rows * (has_header(candidate) ? HEADER_WEIGHT : 1) * (is_numeric ? VALUE_WEIGHT : 1);
}

/* The first table wins unless a later one is much longer, so that the choice holds while they take turns. */
static bool beats(const struct candidate *later, const struct candidate *first)
{
    if (later->wanted_names != first->wanted_names)
        return later->wanted_names > first->wanted_names;
    const bool may_be_settings =
        first->section.row.cells == 2 && !shape_starts_with_value(&first->section.row);
    return may_be_settings ? score(later) >= score(first) : score(later) > 2 * score(first);
}

/* With no header, the rows begin with the run of lines that may be more of them. */
static size_t top_of_rows(const struct sniff_input *input, const struct candidate *chosen)
{
    const struct row_shape *usual = &chosen->section.row;
    size_t top = chosen->first;
    for (size_t i = top, adjacent = top; i-- > 0;) {
        const struct sample_line *held = &input->sample->lines[i];
        if (held->kind != LINE_CONTENT)
            continue;
        const struct row_shape shape = shape_of(input->row, held->line.text, usual->delimiter);
        const bool is_adjacent = i + 1 == adjacent;
        if (shape.numbers > 0 && (shape_starts_with_value(&shape) ||
                                  (is_adjacent && shape.cells == usual->cells && shape.cells > 1)))
            top = adjacent = i;
        else if (shape.numbers == 0 && is_adjacent)
            top = i; /* it may be the header */
    }
    return top;
}

static void hide_other_lines(const struct sniff_input *input, struct table_sample *sample,
                             struct table_location *location)
{
    struct section_tracker tracker = {0};
    size_t last_heading = 0;
    for (size_t i = location->top; i < sample->count; i++) {
        struct sample_line *held = &sample->lines[i];
        const enum line_place place = tracker_place(&tracker, &location->section, input->row, &held->line);
        if (tracker.pending.line == held->line.number)
            last_heading = i;
        if (place == PLACE_OTHER_START)
            sample->lines[last_heading].kind = LINE_FOREIGN;
        if (place != PLACE_OWN && (place != PLACE_NOWHERE || tracker.is_outside))
            held->kind = LINE_FOREIGN;
    }
}

/* Without names or other tables as evidence, rows of the same shape above the header may still be its own. */
static struct table_location locate_header(const struct table_options *options,
                                           const struct candidate *chosen)
{
    const bool is_certain = chosen->wanted_names > 0 || chosen->above.count > 0;
    return (struct table_location){.section = chosen->section,
                                   .top = chosen->header,
                                   .start = is_certain ? chosen->header + 1 : 0,
                                   .other_tables = chosen->above,
                                   .lacks_names = chosen->wanted_names == 0 &&
                                                  (has_name(options->x) || has_name(options->y))};
}

struct table_location locate_table(const struct sniff_input *input, struct table_sample *sample)
{
    struct survey survey = {.input = input};
    sort_lines(&survey);
    const struct candidate *chosen = survey.candidates;
    for (size_t i = 1; i < survey.count; i++)
        if (beats(&survey.candidates[i], chosen))
            chosen = &survey.candidates[i];
    struct table_location location = {.section.row = chosen->section.row};
    if (has_header(chosen) && input->options->header != HEADER_NO)
        location = locate_header(input->options, chosen);
    else if (shape_starts_with_value(&chosen->section.row) && chosen->rows > 1)
        location.top = top_of_rows(input, chosen);
    else
        return (struct table_location){0};
    hide_other_lines(input, sample, &location);
    return location;
}
