#include <math.h>

#include "table/named/fields.h"

struct named_field *fields_add(struct field_list *list, enum field_origin origin, struct slice name,
                               struct slice span)
{
    list->is_too_wide = list->count == FIELD_LIMIT;
    list->count += !list->is_too_wide;
    struct named_field *field = &list->fields[list->count - 1];
    *field = (struct named_field){.name = slice_head(name, NAME_SIZE),
                                  .index = NO_INDEX,
                                  .origin = origin,
                                  .kind = CELL_TEXT,
                                  .span = span,
                                  .text = span,
                                  .value = NAN};
    return field;
}

void field_read(struct named_field *field, enum comma_role comma)
{
    struct table_cell cell = {.text = field->text};
    field->kind = timestamp_parse(field->text, &cell.timestamp) ? CELL_TIME : cell_read(&cell, ',');
    if (field->kind != CELL_NUMBER)
        return;
    const bool has_comma_mark = comma == COMMA_DECIMAL && slice_has(field->text, ',');
    field->value = has_comma_mark ? cell.number.with_comma : cell.number.with_point;
    field->unit = cell.number.unit;
    if (isnan(field->value))
        field->kind = CELL_INVALID;
}

struct slice fields_format_index(size_t index, char digits[INDEX_SIZE])
{
    char *at = digits + INDEX_SIZE;
    do
        *--at = (char)('0' + index % 10);
    while ((index /= 10) > 0);
    return (struct slice){at, digits + INDEX_SIZE};
}

struct slice fields_take_string(struct slice *text, char quote)
{
    const char *start = text->at, *at = start;
    while (at != text->end && *at != quote)
        at += *at == '\\' && at + 1 != text->end ? 2 : 1;
    text->at = at;
    return (struct slice){start, at};
}

const char *fields_find_object(struct slice line)
{
    for (slice_take_until(&line, '{'); !slice_is_empty(line); slice_take_until(&line, '{')) {
        const char *brace = line.at++;
        slice_take_whitespace(&line);
        if (is_among(slice_first(line), "\"'"))
            return brace;
    }
    return line.end;
}

bool fields_are_tabular(const struct field_list *list)
{
    size_t numbers = 0, words = list->stray_words;
    for (size_t i = 0; i < list->count; i++) {
        numbers += list->fields[i].origin != FIELD_NAMED && list->fields[i].kind == CELL_NUMBER;
        words += list->fields[i].origin != FIELD_BARE;
    }
    return numbers > 0 && 2 * numbers >= words;
}
