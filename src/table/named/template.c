#include "table/named/template.h"

/* A real as printf writes it, with any padding. */
static bool take_real(struct slice *line, double *value)
{
    while (*line->at == ' ')
        line->at++;
    const char *end = fast_short_number(line->at, '.', value);
    if (end || (end = fast_any_number(line->at, '.', value))) {
        line->at = end;
        return true;
    }
    return number_take_real(line, value) && !isnan(*value);
}

/* An ISO time is converted here. Any other is only found, and its value left as NaN. */
static bool take_time(struct slice *line, char quote, struct fast_date *date, double *value)
{
    const char *end =
        slice_length(*line) > ISO_DATE_LENGTH + ISO_CLOCK_LENGTH ? fast_iso_date(line->at, date) : NULL;
    end = end && is_among(*end, "T ") ? fast_iso_time(end + 1, date->seconds, value) : NULL;
    if (end && (quote ? *end == quote : end[-1] == 'Z')) {
        line->at = end;
        return true;
    }
    *value = NAN;
    struct timestamp timestamp;
    return quote ? !slice_has(fields_take_string(line, quote), '\\') : timestamp_take(line, true, &timestamp);
}

static bool take_text(struct slice *line, const struct template_hole *hole)
{
    if (hole->kind == HOLE_WORDS && (is_digit(*line->at) || is_among(*line->at, "+-.")))
        return false;
    if (hole->quote) {
        const struct slice inside = fields_take_string(line, hole->quote);
        return hole->kind != HOLE_KEY || !slice_has(inside, '\\');
    }
    while (is_letter(*line->at) || !is_among(*line->at, " \t,;|=\"{\r\n"))
        line->at++;
    return true;
}

static bool take_hole(struct template_cache *cache, const struct template_hole *hole, struct slice *line,
                      struct name_reading *reading)
{
    *reading = (struct name_reading){
        hole->name, hole->kind, NAN, {line->at, line->at}, {hole->unit, hole->unit + hole->unit_length}};
    const bool is_taken = hole->kind == HOLE_NUMBER ? take_real(line, &reading->value)
                          : hole->kind == HOLE_TIME
                              ? take_time(line, hole->quote, &cache->date, &reading->value)
                              : hole->kind == HOLE_GAP || take_text(line, hole);
    reading->text.end = line->at;
    return is_taken;
}

/* The parsers of fast_cells.h need a line ending and a margin after the line. */
static struct slice copy_line(struct template_cache *cache, struct slice line)
{
    const size_t length = slice_length(line);
    memcpy(cache->line, line.at, length);
    cache->line[length] = '\n';
    return (struct slice){cache->line, cache->line + length};
}

static bool matches(struct template_cache *cache, const struct line_template *template, struct slice line,
                    struct name_reading *readings)
{
    const char *literal = template->text;
    for (size_t i = 0; i < template->hole_count; i++) {
        const struct template_hole *hole = &template->holes[i];
        if (slice_length(line) < hole->literal_length || memcmp(line.at, literal, hole->literal_length) != 0)
            return false;
        literal += hole->literal_length;
        line.at += hole->literal_length;
        if (!take_hole(cache, hole, &line, &readings[i]))
            return false;
    }
    return slice_equals(line, (struct slice){literal, template->text + template->text_length});
}

size_t templates_match(struct template_cache *cache, struct slice line, struct name_reading *readings)
{
    if (slice_length(line) > TEMPLATE_TEXT_LIMIT)
        return 0;
    line = copy_line(cache, line);
    struct line_template *last = &cache->templates[cache->last];
    for (size_t tries = 0, i = last->next; tries < cache->count;
         tries++, i = i + 1 < cache->count ? i + 1 : 0)
        if (matches(cache, &cache->templates[i], line, readings)) {
            cache->last = last->next = i;
            return cache->templates[i].hole_count;
        }
    return 0;
}

static uint16_t add_literal(struct line_template *template, struct slice text)
{
    memcpy(template->text + template->text_length, text.at, slice_length(text));
    template->text_length += slice_length(text);
    return (uint16_t)slice_length(text);
}

static bool build(struct line_template *template, struct slice line, const struct field_list *list,
                  const struct name_reading *readings)
{
    template->hole_count = template->text_length = template->next = 0;
    for (size_t i = 0; i < list->count; i++) {
        const struct named_field *field = &list->fields[i];
        const enum hole_kind kind = readings[i].kind;
        if (kind == HOLE_NONE)
            continue;
        if (template->hole_count == HOLE_LIMIT || field->span.at < line.at)
            return false;
        struct slice literal = {line.at, kind == HOLE_GAP ? field->span.end : field->span.at};
        /* Padding varies with the number, but one space may be all that separates two. */
        while (kind == HOLE_NUMBER && slice_length(literal) > 1 && slice_last(literal) == ' ' &&
               is_among(literal.end[-2], " :=,"))
            literal.end--;
        struct template_hole *hole = &template->holes[template->hole_count++];
        *hole = (struct template_hole){.literal_length = add_literal(template, literal),
                                       .quote = field->quote,
                                       .kind = kind,
                                       .name = readings[i].name};
        if (!slice_is_empty(readings[i].unit))
            slice_copy(hole->unit, sizeof hole->unit, readings[i].unit);
        hole->unit_length = (uint8_t)strlen(hole->unit);
        line.at = field->span.end;
    }
    add_literal(template, line);
    return true;
}

void templates_add(struct template_cache *cache, struct slice line, const struct field_list *list,
                   const struct name_reading *readings)
{
    struct line_template template;
    struct name_reading again[HOLE_LIMIT] = {0};
    if (slice_length(line) > TEMPLATE_TEXT_LIMIT || !build(&template, line, list, readings) ||
        !matches(cache, &template, copy_line(cache, line), again))
        return;
    for (size_t i = 0, hole = 0; i < list->count; i++) {
        if (readings[i].kind == HOLE_NUMBER && again[hole].value != readings[i].value)
            return;
        hole += readings[i].kind != HOLE_NONE;
    }
    const size_t index = cache->count < TEMPLATE_LIMIT ? cache->count++ : cache->oldest++ % TEMPLATE_LIMIT;
    memcpy(&cache->templates[index], &template, offsetof(struct line_template, text) + template.text_length);
    cache->templates[cache->last].next = index;
    cache->last = index;
}
