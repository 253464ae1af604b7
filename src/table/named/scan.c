/* Passes each part of a line to the tokenizer for its form, and reads Teleplot's form itself. */
#include "table/named/fields.h"

static struct named_field *add_number(struct field_list *list, enum field_origin origin, struct slice name,
                                      struct slice number)
{
    struct named_field *field = fields_add(list, origin, name, number);
    field_read(field, COMMA_LIST);
    return field;
}

/* A point is value or milliseconds:value; with the flag xy it is x:y, and a time after that is not used. */
static bool take_teleplot_point(struct field_list *list, struct slice *text, struct slice name, bool is_xy)
{
    struct slice numbers[3];
    size_t count = 0;
    do {
        const char *start = text->at;
        if (!number_take_real(text, &(double){0}))
            return false;
        numbers[count++] = (struct slice){start, text->at};
    } while (count < 2U + is_xy && slice_take(text, ':'));
    if (is_xy && count == 1)
        return false;
    if (count > 1) {
        struct named_field *x =
            add_number(list, is_xy ? FIELD_NAMED : FIELD_BARE, is_xy ? name : slice_of("time"), numbers[0]);
        x->is_x = true;
        x->is_optional = !is_xy;
        x->index = is_xy ? 0 : NO_INDEX;
        x->unit = slice_of(is_xy ? "" : "ms");
    }
    add_number(list, FIELD_NAMED, name, numbers[count > 1])->index = is_xy ? 1 : NO_INDEX;
    return true;
}

/* Teleplot's >name:point;point§unit|flags. Over UDP it has no >, and then only flags tell it from text. */
static bool scan_teleplot(struct field_list *list, struct slice line)
{
    static const char *const unit_marks[] = {"§", NULL};
    const bool has_mark = slice_take(&line, '>');
    if (has_mark && slice_starts_with_nocase(line, "3D|"))
        return true;
    struct slice flags = line;
    struct slice text = slice_take_until(&flags, '|');
    if (!has_mark && (slice_is_empty(flags) || slice_length(flags) > sizeof "|xy,np,clr"))
        return false;
    const struct slice name = slice_trim(slice_take_until(&text, ':'));
    if (!slice_take(&text, ':') || (!has_mark && !is_letter(slice_first(name))))
        return false;
    if (has_mark && (slice_is_empty(name) || slice_has(flags, 't')))
        return true;
    slice_take_whitespace(&text);
    const bool is_xy = slice_contains(flags, "xy"), is_optional = slice_contains(flags, "np");
    do {
        if (!take_teleplot_point(list, &text, name, is_xy))
            return false;
    } while (slice_take(&text, ';') && !slice_is_empty(text));
    if (!slice_is_empty(text) && !slice_take_any(&text, unit_marks))
        return false;
    for (struct named_field *field = list->fields; field < list->fields + list->count; field++)
        if (field->origin == FIELD_NAMED) {
            field->unit = slice_head(text, NAME_SIZE);
            field->is_optional = is_optional;
        }
    return !slice_has(flags, ':') && !slice_has(flags, '=');
}

/* InfluxDB's line protocol: measurement,tag=a x=1.5,n=3i 1465839830100400200. Takes the time off its end. */
static struct slice take_influx_time(struct slice *line)
{
    enum { SECONDS_DIGITS = 10, NANOSECONDS_DIGITS = 19 };
    struct slice time = {line->end, line->end};
    while (time.at != line->at && is_digit(time.at[-1]))
        time.at--;
    const size_t digits = slice_length(time);
    struct slice fields = {line->at, time.at};
    const struct slice key = slice_take_until(&fields, ' ');
    if (digits < SECONDS_DIGITS || digits > NANOSECONDS_DIGITS || digits % 3 != 1 ||
        slice_last(fields) != ' ' || !is_letter(slice_first(key)) || !slice_has(fields, '=') ||
        is_among(fields.end[-2], " =:,"))
        return (struct slice){0};
    line->end = time.at - 1;
    return time;
}

static void scan_line(struct field_list *list, struct slice line, enum comma_role comma)
{
    list->is_json = list->is_broken = list->is_too_wide = list->has_hexadecimal = false;
    list->count = list->stray_words = list->strings_length = 0;
    list->comma_roles = ANY_COMMA_ROLE;
    line = slice_trim(line);
    if (scan_teleplot(list, line))
        return;
    list->count = 0;
    const struct slice influx_time = take_influx_time(&line);
    while (!slice_is_empty(line) && !list->is_broken) {
        const struct slice before = {line.at, fields_find_object(line)};
        const struct slice context = fields_scan_text(list, before, comma);
        line.at = before.end;
        if (slice_is_empty(line))
            break;
        list->is_json = true;
        list->is_broken = !fields_take_object(list, &line, context);
    }
    if (influx_time.at) {
        for (struct named_field *field = list->fields; field < list->fields + list->count; field++)
            if (slice_length(field->unit) == 1 && is_among(*field->unit.at, "iu")) /* integers */
                field->unit = (struct slice){0};
        struct named_field *time = add_number(list, FIELD_BARE, slice_of("time"), influx_time);
        time->is_x = time->is_optional = true;
    }
    if (list->is_broken)
        list->count = 0;
}

void fields_scan(struct field_list *list, struct slice line, enum comma_role comma, bool takes_overloads)
{
    scan_line(list, line, comma);
    for (struct named_field *field = list->fields; takes_overloads && field < list->fields + list->count;
         field++)
        if (field->origin == FIELD_NAMED && cell_is_overload(field->text) &&
            !overload_is_code(field->name, field->text))
            field->kind = CELL_NUMBER; /* whose value is NaN */
}
