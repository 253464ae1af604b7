/* Jansson parses the structure of a line. It knows neither NaN nor Python's syntax, and does not say where in
 * the text a value was, so each value is first replaced by the number of its field. */
#include <jansson.h>

#include "table/named/fields.h"

enum { DEPTH_LIMIT = 32 };

struct json_writer {
    char *at, *end;
};

static void write_text(struct json_writer *writer, struct slice text)
{
    const size_t length = min_size(slice_length(text), (size_t)(writer->end - writer->at));
    memcpy(writer->at, text.at, length);
    writer->at += length;
}

/* Python's strings differ in which quotes they escape. */
static void write_string(struct json_writer *writer, struct slice inside)
{
    write_text(writer, slice_of("\""));
    while (!slice_is_empty(inside)) {
        const char *start = inside.at;
        if (slice_take(&inside, '\\') && slice_first(inside) == '\'')
            start++;
        else if (*start == '"')
            write_text(writer, slice_of("\\"));
        inside.at += !slice_is_empty(inside);
        write_text(writer, (struct slice){start, inside.at});
    }
    write_text(writer, slice_of("\""));
}

static struct slice keep_string(struct field_list *list, struct slice text)
{
    char *copy = list->strings + list->strings_length;
    slice_copy(copy, min_size(NAME_SIZE, sizeof list->strings - list->strings_length), text);
    list->strings_length += strlen(copy);
    return slice_of(copy);
}

static void decode_escapes(struct field_list *list, struct named_field *field)
{
    char text[6 * NAME_SIZE];
    struct json_writer writer = {text, text + sizeof text};
    write_string(&writer, field->span);
    json_t *string = json_loadb(text, (size_t)(writer.at - text), JSON_DECODE_ANY, NULL);
    if (json_is_string(string))
        field->text = keep_string(list, slice_of(json_string_value(string)));
    json_decref(string);
}

static void add_value(struct field_list *list, struct json_writer *writer, struct slice span, char quote)
{
    static const char *const truths[] = {"false", "true", NULL};
    if (list->count == FIELD_LIMIT) {
        list->is_too_wide = true;
        write_text(writer, slice_of("null"));
        return;
    }
    char digits[INDEX_SIZE];
    write_text(writer, fields_format_index(list->count, digits));
    write_text(writer, slice_of(" "));
    struct named_field *field = fields_add(list, FIELD_NAMED, (struct slice){0}, span);
    field->quote = quote;
    if (slice_has(span, '\\'))
        decode_escapes(list, field);
    field_read(field, COMMA_THOUSANDS);
    if (slice_is_any_nocase(span, truths)) {
        field->kind = CELL_NUMBER;
        field->value = slice_equals_nocase(span, slice_of("true"));
        field->is_optional = true;
    }
}

static struct slice take_atom(struct slice *text)
{
    const char *start = text->at;
    while (!slice_is_empty(*text) && !is_among(*text->at, " \t,:{}[]()\"'"))
        text->at++;
    return (struct slice){start, text->at};
}

/* Python prints np.float64(0.5) and tensor(0.5, device='cpu'). Takes the arguments, and returns the value if
 * one number is all that they hold; otherwise the whole call, which is text. */
static struct slice take_call(struct slice *text, struct slice function)
{
    const struct slice first = take_atom(text);
    struct slice rest = *text;
    for (size_t depth = 1; depth > 0 && !slice_is_empty(*text); text->at++)
        depth += (size_t)((*text->at == '(') - (*text->at == ')'));
    const bool is_alone = slice_take(&rest, ')') || (slice_take(&rest, ',') && slice_take_whitespace(&rest) &&
                                                     is_letter(slice_first(rest)));
    return is_alone ? first : (struct slice){function.at, text->at};
}

/* Takes a key or a value. */
static void take_scalar(struct field_list *list, struct json_writer *writer, struct slice *text)
{
    const char quote = (char)(is_among(*text->at, "\"'") ? *text->at++ : '\0');
    struct slice span = quote ? fields_take_string(text, quote) : take_atom(text);
    if (quote)
        slice_take(text, quote);
    else if (slice_take(text, '('))
        span = take_call(text, span);
    slice_take_whitespace(text);
    if (slice_first(*text) == ':')
        write_string(writer, span);
    else
        add_value(list, writer, span, quote);
}

static bool rewrite_object(struct field_list *list, struct json_writer *writer, struct slice *text)
{
    for (int32_t depth = 0; !slice_is_empty(*text) && depth <= DEPTH_LIMIT;) {
        const char mark = (char)(*text->at == '(' ? '[' : *text->at == ')' ? ']' : *text->at);
        if (!is_among(mark, "{}[],: \t")) {
            take_scalar(list, writer, text);
            continue;
        }
        text->at++;
        slice_take_whitespace(text);
        if (mark != ',' || !is_among(slice_first(*text), ")]}")) /* as in (1,) */
            write_text(writer, (struct slice){&mark, &mark + 1});
        depth += is_among(mark, "{[") - is_among(mark, "}]");
        if (depth == 0)
            return true;
    }
    return false;
}

/* The path is what has been written after `start`. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than DEPTH_LIMIT */
static void name_fields(struct field_list *list, json_t *value, const char *start, struct json_writer path)
{
    if (json_is_integer(value)) {
        list->fields[json_integer_value(value)].name = keep_string(list, (struct slice){start, path.at});
        return;
    }
    if (path.at != start || json_is_array(value))
        write_text(&path, slice_of("."));
    for (size_t i = 0; i < json_array_size(value); i++) {
        struct json_writer inner = path;
        char digits[INDEX_SIZE];
        write_text(&inner, fields_format_index(i, digits));
        name_fields(list, json_array_get(value, i), start, inner);
    }
    for (void *member = json_object_iter(value); member; member = json_object_iter_next(value, member)) {
        struct json_writer inner = path;
        write_text(&inner, slice_of(json_object_iter_key(member)));
        name_fields(list, json_object_iter_value(member), start, inner);
    }
}

bool fields_take_object(struct field_list *list, struct slice *text, struct slice context)
{
    const size_t first = list->count;
    struct json_writer writer = {list->json, list->json + sizeof list->json};
    if (!rewrite_object(list, &writer, text))
        return false;
    json_t *object = json_loadb(list->json, (size_t)(writer.at - list->json), 0, NULL);
    if (!object)
        return false;
    char path[NAME_SIZE];
    name_fields(list, object, path, (struct json_writer){path, path + sizeof path});
    json_decref(object);

    /* Of two values with one key, the first has been left without a name. */
    size_t count = first;
    for (size_t i = first; i < list->count; i++) {
        list->fields[i].context = context;
        if (list->fields[i].name.at)
            list->fields[count++] = list->fields[i];
    }
    list->count = count;
    return true;
}
