/* Gathers the values in a sample's lines of data, and weighs whether it is of named values. */
#include "table/named/survey.h"

#include <stdlib.h>

enum { ENOUGH_LINES = 100, BARE_SHARE = 4, BOOT_LINES = 32 };

struct line_counts {
    size_t numeric;   /* that are not data, but have values */
    size_t tabular;   /* of those, the ones that are mostly numbers */
    size_t recurring; /* of data, with a name that another line has too */
    size_t several;   /* of data, with more than one value */
    size_t with_bare; /* of data, where many numbers have no name of their own */
    size_t json;
    size_t plain;     /* of data, with no hexadecimal */
    size_t last_rows; /* of bare numbers only, since the last line of data */
};

static bool keep_value(struct named_survey *survey, struct survey_value value)
{
    if (survey->value_count == survey->capacity) {
        const size_t capacity = 2 * survey->capacity + FIELD_LIMIT;
        struct survey_value *grown = realloc(survey->values, capacity * sizeof *grown);
        if (!grown)
            return false;
        survey->values = grown;
        survey->capacity = capacity;
    }
    survey->values[survey->value_count++] = value;
    return true;
}

static char find_delimiter(struct slice line)
{
    const char *delimiter = ",;\t|";
    while (*delimiter && !slice_has(line, *delimiter))
        delimiter++;
    return *delimiter;
}

/* Counts the columns of a line as -y 2 does in a table: in cells between delimiters, or else in words. */
struct column_counter {
    struct slice rest;
    char delimiter;
    int32_t column;
};

static struct column_counter start_counter(struct slice line)
{
    return (struct column_counter){{slice_trim(line).at, line.end}, find_delimiter(line), 1};
}

/* The places must come in order. */
static int32_t column_at(struct column_counter *counter, const char *place)
{
    for (const char *at; (at = counter->rest.at) < place; counter->rest.at++)
        counter->column += counter->delimiter ? *at == counter->delimiter
                                              : *at == ' ' && at + 1 < counter->rest.end && at[1] != ' ';
    return counter->column;
}

static double note_time(struct named_survey *survey, int32_t name, struct slice text)
{
    struct name_entry *entry = &survey->plan.names.entries[name];
    struct name_statistics *statistics = &survey->statistics[name];
    struct timestamp timestamp;
    timestamp_parse(text, &timestamp);
    entry->has_zone |= timestamp.has_zone;
    statistics->has_clock |= timestamp.has_clock;
    statistics->has_date |= timestamp.form != DATE_ABSENT;
    if (timestamp.form == DATE_UNORDERED) {
        const uint32_t orders = timestamp_likely_orders(&timestamp);
        statistics->orders = statistics->orders & orders ? statistics->orders & orders : orders;
    }
    return timestamp.form == DATE_UNORDERED
               ? timestamp.seconds
               : timestamp_seconds(&(struct implied_date){0}, &timestamp, DATE_ORDER_AUTO);
}

static void note_field(struct named_survey *survey, size_t index, const struct named_field *field,
                       int32_t name, struct column_counter *counter)
{
    struct name_entry *entry = &survey->plan.names.entries[name];
    if (survey->statistics[name].rows++ == 0) {
        survey->order[survey->order_count++] = name;
        entry->column =
            survey->fields.is_json ? (int32_t)survey->order_count : column_at(counter, field->span.at);
    }
    name_note(entry, field);
    survey->statistics[name].overloads += field_is_overload(field);
    const double value = field->kind == CELL_TIME ? note_time(survey, name, field->text) : field->value;
    const uint64_t hash = line_fingerprint(field->text);
    if (!keep_value(survey, (struct survey_value){(uint32_t)index, name, field->kind, value, hash}))
        diagnose(&survey->diagnosis, CONFIDENCE_ERROR, "out of memory");
}

/* A stream that is joined in mid-line begins with the end of a name. */
static bool is_cut(const struct named_survey *survey, int32_t name)
{
    const struct name_table *names = &survey->plan.names;
    const char *text = names->entries[name].text;
    for (size_t i = 0; i < names->count && survey->statistics[name].lines == 1; i++) {
        const size_t length = strlen(names->entries[i].text);
        if (survey->statistics[i].lines > 1 && length > strlen(text) &&
            strcmp(names->entries[i].text + length - strlen(text), text) == 0)
            return true;
    }
    return false;
}

static void note_line(struct named_survey *survey, size_t index, struct line_counts *counts)
{
    const struct field_list *list = &survey->fields;
    const size_t count = list->count;
    int32_t names[FIELD_LIMIT];
    names[0] = NO_NAME;
    size_t values = 0, unnamed = 0;
    bool is_data = false, recurs = false;
    for (size_t i = 0; i < count; i++) {
        const struct named_field *field = &list->fields[i];
        names[i] = names_find(&survey->plan.names, field);
        unnamed += field->origin == FIELD_NAMED ? field->index > 0 : i > 0 && !field->is_x;
        /* With one value a line, a first X such as t=err shows that X begins the rows. */
        const bool is_bad_x =
            survey->row_count == 0 && !survey->has_wide_lines && count == 1 && name_is_axis(field->name);
        is_data |= names[i] != NO_NAME && names[i] == survey->clock;
        if (names[i] == NO_NAME || !(field_is_numeric(field) || is_bad_x) || field->origin == FIELD_BARE)
            continue;
        const bool is_value = field->origin == FIELD_NAMED || survey_is_named_number(survey, field);
        values += is_value;
        is_data |= is_value && survey->plan.names.entries[names[i]].state == NAME_DATA;
        recurs |= survey->statistics[names[i]].lines > 1;
    }
    if (is_data && index == 0 && names[0] != NO_NAME && is_cut(survey, names[0]))
        return;
    if (!is_data) {
        counts->numeric += list->count > 0;
        counts->last_rows +=
            fields_are_tabular(list) && list->stray_words == 0 && list->fields[0].origin == FIELD_BARE;
        counts->tabular += fields_are_tabular(list) && list->stray_words <= list->count &&
                           (list->count > 1 || list->fields[0].origin == FIELD_BARE);
        return;
    }
    if (survey->row_count++ == 0)
        survey->plan.first_row_line = survey->sample->lines[index].line.number;
    counts->recurring += recurs;
    counts->several += values > 1;
    counts->with_bare += 2 * unnamed >= values && unnamed > 0;
    counts->json += list->is_json;
    counts->plain += !list->has_hexadecimal;
    counts->last_rows = 0;
    struct column_counter counter = start_counter(survey->sample->lines[index].line.text);
    for (size_t i = 0; i < count; i++)
        if (names[i] != NO_NAME)
            note_field(survey, index, &list->fields[i], names[i], &counter);
}

static void settle_names(struct named_survey *survey)
{
    int32_t column = 0;
    for (size_t i = 0; i < survey->order_count; i++) {
        struct name_entry *entry = &survey->plan.names.entries[survey->order[i]];
        size_t *counts = entry->counts;
        const struct name_statistics *statistics = &survey->statistics[survey->order[i]];
        /* Among other words, and with no number, OL or INF is a word like the rest. */
        if (counts[CELL_TEXT] + statistics->word_lines > 0 && counts[CELL_NUMBER] == statistics->overloads) {
            counts[CELL_TEXT] += counts[CELL_NUMBER];
            counts[CELL_NUMBER] = 0;
        }
        entry->is_time = counts[CELL_TIME] > counts[CELL_NUMBER] && counts[CELL_TIME] >= counts[CELL_TEXT];
        entry->implied_date =
            (struct implied_date){.now = survey->options->now, .year = survey->options->year};
        if (counts[CELL_TEXT] > counts[CELL_NUMBER] && !entry->is_time &&
            (entry->has_digits || !counts[CELL_NUMBER]))
            entry->state = NAME_TEXT;
        else
            entry->state = entry->is_time || counts[CELL_NUMBER] > 0 ? NAME_DATA : NAME_UNDECIDED;
        if (survey->plan.is_one_a_line)
            entry->column = survey->order[i] == survey->clock ? 0 : ++column;
    }
}

static struct slice before_digits(struct slice text)
{
    const char *at = text.at;
    while (at != text.end && !is_digit(*at))
        at++;
    return (struct slice){text.at, at};
}

/* One line of words above the data, which does not come again, even with other numbers. */
static void find_title(struct named_survey *survey)
{
    const struct sample_line *title = NULL;
    for (const struct sample_line *held = survey->sample->lines;
         held->line.number < survey->plan.first_row_line; held++) {
        if (held->line.kind == LINE_CONTENT && title)
            return;
        title = held->line.kind == LINE_CONTENT ? held : title;
    }
    if (!title)
        return;
    const struct slice words = before_digits(title->line.text);
    for (size_t i = 0; i < survey->sample->count; i++)
        if (&survey->sample->lines[i] != title &&
            slice_equals(before_digits(survey->sample->lines[i].line.text), words))
            return;
    if (is_letter(slice_first(words)) && !slice_has(title->line.text, ':') &&
        !slice_has(title->line.text, '=') && !line_is_banner(title->line.text))
        slice_copy(survey->plan.title, sizeof survey->plan.title, slice_trim(title->line.text));
}

/* Its arrays would make one row with a trace for each element. */
static void refuse_lone_object(struct named_survey *survey)
{
    for (size_t i = 0; i < survey->order_count; i++) {
        const char *name = survey->plan.names.entries[survey->order[i]].text, *index = strstr(name, ".1");
        if (index && (index[2] == '.' || index[2] == '\0'))
            diagnose(&survey->diagnosis, CONFIDENCE_NO_NUMBERS,
                     "the input is one JSON object; pick out its rows, as with jq -c '.%.*s[]'",
                     (int)(index - name), name);
    }
}

/* The line above the first of data has as many cells as it has, and no named value. */
static bool is_under_header(const struct named_survey *survey)
{
    const struct sample_line *first = survey->sample->lines;
    while (first->line.number < survey->plan.first_row_line)
        first++;
    if (first == survey->sample->lines)
        return false;
    const struct slice above = first[-1].line.text, row = first->line.text;
    struct column_counter names = start_counter(above), cells = start_counter(row);
    return names.delimiter && names.delimiter == cells.delimiter && !slice_has(above, ':') &&
           !slice_has(above, '=') && column_at(&names, above.end) == column_at(&cells, row.end);
}

static enum named_claim make_claim(const struct named_survey *survey, const struct line_counts *counts)
{
    const size_t evidence =
        counts->recurring + (counts->numeric + counts->with_bare == 0 ? counts->several : 0);
    const bool is_overridden =
        is_among(survey->options->delimiter, ":=") || survey->options->header == HEADER_YES;
    const bool is_preamble =
        survey->row_count < BOOT_LINES && counts->last_rows > (counts->plain > 0 ? 1 : 0);
    if (counts->json <= counts->tabular && (evidence <= counts->tabular || is_overridden || is_preamble))
        return CLAIM_IF_NO_TABLE;
    return counts->with_bare * BARE_SHARE > survey->row_count || is_under_header(survey) ? CLAIM_IF_NO_HEADER
                                                                                         : CLAIM_ALWAYS;
}

enum named_claim survey_sample(struct named_survey *survey, const struct table_options *options,
                               const struct table_sample *sample)
{
    struct named_plan *plan = &survey->plan;
    memset(survey->statistics, 0, plan->names.count * sizeof *survey->statistics);
    memset(plan, 0, offsetof(struct named_plan, names.entries));
    plan->comma = COMMA_LIST;
    survey->options = options;
    survey->sample = sample;
    survey->diagnosis = (struct diagnosis){.confidence = CONFIDENCE_CERTAIN};
    survey->row_count = survey->address_lines = survey->value_count = survey->order_count = 0;
    survey->has_wide_lines = false;
    if (!survey_classify(survey))
        return CLAIM_NEVER;
    struct line_counts counts = {0};
    for (size_t i = 0; i < sample->count; i++)
        if (survey_scan_line(survey, i))
            note_line(survey, i, &counts);
    if (survey->row_count == 0)
        return CLAIM_NEVER;
    /* A few lines may have run together, where a board was reset. */
    plan->is_one_a_line = counts.json == 0 && counts.several * ENOUGH_LINES <= survey->row_count;
    settle_names(survey);
    find_title(survey);
    survey_choose(survey);
    if (counts.json == 1 && survey->row_count == 1 && !options->y)
        refuse_lone_object(survey);
    if (survey->row_count < BOOT_LINES && (2 * counts.plain < survey->row_count || counts.recurring == 0))
        diagnose(&survey->diagnosis, CONFIDENCE_PROVISIONAL, "the lines so far may be boot messages");
    if (survey->row_count < ENOUGH_LINES)
        diagnose(&survey->diagnosis, CONFIDENCE_FEW_ROWS, "there are few rows");
    free(survey->values);
    survey->values = NULL;
    survey->capacity = 0;
    return make_claim(survey, &counts);
}
