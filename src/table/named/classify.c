/* The first two passes over a sample: its syntax, and which names are data and which belong to messages. */
#include "table/named/survey.h"

#include <inttypes.h>

enum { RARE_SHARE = 4, ADDRESS_LINES = 3 };

bool survey_scan_line(struct named_survey *survey, size_t index)
{
    const struct sample_line *held = &survey->sample->lines[index];
    if (held->line.kind == LINE_CONTENT)
        fields_scan(&survey->fields, held->line.text, survey->plan.comma, survey->options->has_limits);
    return held->line.kind == LINE_CONTENT;
}

bool survey_is_named_number(const struct named_survey *survey, const struct named_field *field)
{
    return field->kind == CELL_NUMBER &&
           (field->origin == FIELD_NAMED ||
            (field->origin == FIELD_AFTER_WORD && survey_is_asked_for(survey->options, field->name)));
}

/* Pass 1: how lines are to be scanned. */

/* x is two names in "Accel x=1" and "Gyro x=2", but latency is one after any of many messages. */
static void note_context(struct name_statistics *statistics, struct slice context)
{
    const uint64_t hash = line_fingerprint(context);
    for (size_t i = 0; i < min_size(statistics->context_count, FREQUENT); i++)
        if (statistics->contexts[i] == hash) {
            statistics->context_recurs[i] = true;
            return;
        }
    if (statistics->context_count++ < FREQUENT)
        statistics->contexts[statistics->context_count - 1] = hash;
}

static bool needs_context(const struct name_statistics *statistics)
{
    size_t recurring = 0;
    for (size_t i = 0; i < FREQUENT; i++)
        recurring += statistics->context_recurs[i];
    return recurring > 1 && statistics->context_count <= FREQUENT;
}

static enum comma_role choose_comma_role(struct named_survey *survey, uint32_t roles,
                                         const struct table_line *example)
{
    const enum decimal_mark mark = survey->options->decimal;
    if (mark == DECIMAL_COMMA)
        return COMMA_DECIMAL;
    if (roles == ANY_COMMA_ROLE && !example->number)
        return COMMA_LIST;
    const enum comma_role role = roles & 1U << COMMA_THOUSANDS                         ? COMMA_THOUSANDS
                                 : roles & 1U << COMMA_DECIMAL && mark == DECIMAL_AUTO ? COMMA_DECIMAL
                                                                                       : COMMA_LIST;
    if (role != COMMA_LIST && mark == DECIMAL_AUTO && survey->options->delimiter != ',')
        diagnose(&survey->diagnosis, CONFIDENCE_LIKELY,
                 "line %" PRIu64 ": took the comma in \"%s\" for %s; otherwise give %s--delimiter comma",
                 example->number, slice_excerpt(example->text).text,
                 role == COMMA_DECIMAL ? "a decimal mark" : "a thousands separator",
                 role == COMMA_DECIMAL ? "" : "--decimal comma or ");
    return survey->options->delimiter == ',' ? COMMA_LIST : role;
}

/* False if no line has a named number. */
static bool find_syntax(struct named_survey *survey)
{
    const struct field_list *list = &survey->fields;
    struct name_table *names = &survey->plan.names;
    struct table_line example = {0};
    uint32_t roles = ANY_COMMA_ROLE;
    bool has_named = false;
    for (size_t i = 0; i < survey->sample->count; i++) {
        const struct table_line *line = &survey->sample->lines[i].line;
        if (!slice_has(line->text, ':') && !slice_has(line->text, '=') && !survey->options->y)
            continue;
        if (slice_first(line->text) == '{' && fields_find_object(line->text) == line->text.at) {
            has_named = true;
            continue;
        }
        survey->fields.comma_example = (struct slice){0};
        if (!survey_scan_line(survey, i))
            continue;
        if (!slice_is_empty(list->comma_example) && !list->has_hexadecimal) {
            roles &= list->comma_roles;
            example = example.number
                          ? example
                          : (struct table_line){.text = list->comma_example, .number = line->number};
        }
        for (const struct named_field *field = list->fields; field < list->fields + list->count; field++) {
            const int32_t name = survey_is_named_number(survey, field) ? names_find(names, field) : NO_NAME;
            has_named |= name != NO_NAME;
            if (name != NO_NAME && !name_is_axis(field->name))
                note_context(&survey->statistics[name], field->context);
        }
    }
    for (size_t i = 0; i < names->count; i++)
        names->entries[i].is_qualified = needs_context(&survey->statistics[i]);
    survey->plan.comma = choose_comma_role(survey, roles, &example);
    return has_named;
}

/* Pass 2: which names are data, and which belong to messages. */

static void count_lone_value(struct named_survey *survey, const struct named_field *field)
{
    const int32_t name = names_find(&survey->plan.names, field);
    if (name == NO_NAME)
        return;
    struct name_statistics *statistics = &survey->statistics[name];
    statistics->word_lines += field->kind == CELL_TEXT;
    statistics->time_lines += field->kind == CELL_TIME;
    statistics->has_clock |= field->kind == CELL_TIME && slice_has(field->text, ':');
}

static void count_names(struct named_survey *survey)
{
    const struct field_list *list = &survey->fields;
    for (size_t i = 0; i < survey->sample->count; i++) {
        if (!survey_scan_line(survey, i))
            continue;
        survey->address_lines += list->has_hexadecimal;
        if (list->count == 1 && list->fields[0].origin == FIELD_NAMED)
            count_lone_value(survey, &list->fields[0]);
        for (const struct named_field *field = list->fields; field < list->fields + list->count; field++) {
            const int32_t name =
                survey_is_named_number(survey, field) ? names_find(&survey->plan.names, field) : NO_NAME;
            if (name == NO_NAME)
                continue;
            struct name_statistics *statistics = &survey->statistics[name];
            if (statistics->lines++ == 0)
                statistics->first = i;
            statistics->last = i;
            survey->has_wide_lines |= list->count > 1;
            statistics->plain_lines += !list->has_hexadecimal;
            statistics->clean_lines += list->is_json || (!list->has_hexadecimal && list->stray_words == 0);
        }
    }
}

/* Counts the names in the lines from `first` up to `end`. */
static void count_boot_lines(struct named_survey *survey, size_t first, size_t end)
{
    const struct field_list *list = &survey->fields;
    for (size_t i = first; i < end; i++)
        for (size_t j = 0, count = survey_scan_line(survey, i) ? list->count : 0; j < count; j++) {
            const int32_t name = names_find(&survey->plan.names, &list->fields[j]);
            if (name != NO_NAME && survey_is_named_number(survey, &list->fields[j]))
                survey->statistics[name].boot_lines++;
        }
}

/* A board's boot messages are a run of lines without the commonest name, several of which have addresses. */
static void find_boot_lines(struct named_survey *survey, int32_t commonest)
{
    const struct field_list *list = &survey->fields;
    size_t first = 0, address_lines = 0;
    for (size_t i = 0; i <= survey->sample->count; i++) {
        bool ends_run = i == survey->sample->count;
        if (!ends_run && !survey_scan_line(survey, i))
            continue;
        for (size_t j = 0; !ends_run && j < list->count; j++)
            ends_run = names_find(&survey->plan.names, &list->fields[j]) == commonest;
        address_lines += !ends_run && list->has_hexadecimal;
        if (!ends_run)
            continue;
        if (address_lines >= ADDRESS_LINES && i - first < BOOT_LINE_LIMIT)
            count_boot_lines(survey, first, i);
        first = i + 1;
        address_lines = 0;
    }
}

/* Banners and boot messages have names that come before the commonest and are rare or among addresses. */
static enum name_state classify_name(const struct name_statistics *name,
                                     const struct name_statistics *commonest)
{
    const bool is_rare = name->lines * RARE_SHARE <= commonest->lines;
    const bool is_of_boot =
        name->boot_lines == name->lines || (name->plain_lines == 0 && name->first < commonest->first);
    if (is_of_boot && name->lines < commonest->lines)
        return NAME_NOISE;
    if (name == commonest ||
        (name->lines >= FREQUENT && (name->last > commonest->first || name->clean_lines > 0)) ||
        (!is_rare && name->lines > 1 && name->last > commonest->first))
        return NAME_DATA;
    if (name->first >= commonest->first)
        return name->clean_lines > 0 || name->plain_lines > 1 ? NAME_DATA : NAME_UNDECIDED;
    return !is_rare && name->clean_lines > (commonest->lines > 2) ? NAME_DATA : NAME_NOISE;
}

/* Rows that lack their X are skipped, so a time that comes now and then cannot be X. */
static void find_clock(struct named_survey *survey, size_t row_count)
{
    survey->clock = NO_NAME;
    for (size_t i = 0; i < survey->plan.names.count && !survey->has_wide_lines; i++) {
        const struct name_statistics *name = &survey->statistics[i];
        const bool is_axis = name_is_axis(slice_of(survey->plan.names.entries[i].text));
        const size_t spare = is_axis ? 1 + row_count / MISSING_SHARE : 0;
        if (name->time_lines > 1 && name->time_lines + spare >= row_count &&
            (survey->clock == NO_NAME || name->has_clock > survey->statistics[survey->clock].has_clock))
            survey->clock = (int32_t)i;
    }
}

bool survey_classify(struct named_survey *survey)
{
    if (!find_syntax(survey))
        return false;
    count_names(survey);
    struct name_table *names = &survey->plan.names;
    const struct name_statistics *commonest = survey->statistics;
    for (const struct name_statistics *other = commonest; other < survey->statistics + names->count; other++)
        if (other->lines + other->plain_lines + other->clean_lines >
            commonest->lines + commonest->plain_lines + commonest->clean_lines)
            commonest = other;
    find_clock(survey, commonest->lines);
    if (survey->address_lines >= ADDRESS_LINES)
        find_boot_lines(survey, (int32_t)(commonest - survey->statistics));
    for (size_t i = 0; i < names->count; i++)
        if (survey->statistics[i].lines > 0)
            names->entries[i].state = survey_is_asked_for(survey->options, slice_of(names->entries[i].text))
                                          ? NAME_DATA
                                          : classify_name(&survey->statistics[i], commonest);
    return commonest->lines > 0;
}
