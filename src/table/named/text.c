/* The tokenizer for named values among text: a:1,b:2, a=1 b=2, "Free heap : 21.5 kB", "Epoch 3/10". */
#include <math.h>

#include "table/named/fields.h"

enum { NAME_WORD_LIMIT = 5, ADDRESS_DIGITS = 8 };

struct text_scan {
    struct field_list *list;
    enum comma_role comma;
    const char *start;
    struct slice rest;
    struct slice phrase; /* the words since the last field or punctuation */
    size_t phrase_words;
    struct slice word; /* the last of them */
    struct slice context;
    bool is_in_list; /* a number here is one more value of the last name */
    bool has_named, is_quoted;
    int32_t bare_count;
};

static bool is_word_start(char character)
{
    return is_letter(character) || character == '_' || (uint8_t)character >= 0x80;
}

/* Brackets are part of a word that they follow, as in P(W) or a[0]. */
static struct slice take_word(struct slice *text)
{
    const char *start = text->at;
    for (int32_t depth = 0; !slice_is_empty(*text); text->at++) {
        const char character = *text->at;
        if (is_letter(character) || is_digit(character))
            continue;
        depth += is_among(character, "([") - is_among(character, ")]");
        if (depth < 0 || is_among(character, " \t:=,;|\"{}"))
            break;
    }
    return (struct slice){start, text->at};
}

/* The colon or equals sign after a name, or NUL. */
static char take_separator(struct slice *text)
{
    struct slice rest = *text;
    slice_take_whitespace(&rest);
    const char separator = slice_first(rest);
    if (!slice_take(&rest, ':') && !slice_take(&rest, '='))
        return '\0';
    if (separator == '=' ? !slice_take(&rest, '>') && slice_first(rest) == '='
                         : !slice_take(&rest, '=') && is_among(slice_first(rest), ":/"))
        return '\0';
    *text = rest;
    return separator;
}

static bool starts_with_name(struct slice text)
{
    return !slice_is_empty(take_word(&text)) && take_separator(&text);
}

static bool is_field_end(struct slice text)
{
    const bool has_space = slice_take(&text, ' ');
    return slice_is_empty(text) || is_among(*text.at, " \t,;|)]}") ||
           (has_space && (starts_with_name(text) || *text.at == '-'));
}

bool fields_is_unit(struct slice word)
{
    static const char *const units[] = {
        "s",   "ms",  "us",   "ns",   "sec", "min", "Hz",  "kHz",   "MHz", "GHz",  "V",    "mV",  "uV", "kV",
        "A",   "mA",  "uA",   "W",    "mW",  "kW",  "Wh",  "kWh",   "mAh", "ohm",  "C",    "F",   "K",  "deg",
        "rad", "Pa",  "hPa",  "kPa",  "bar", "psi", "m",   "cm",    "mm",  "km",   "g",    "kg",  "mg", "uT",
        "lx",  "lux", "ppm",  "ppb",  "rpm", "bpm", "dB",  "dBm",   "B",   "kB",   "KB",   "MB",  "GB", "KiB",
        "MiB", "GiB", "degC", "degF", "fps", "dps", "RPM", "bytes", "bps", "kbps", "Mbps", "mbar"};
    for (size_t i = 0; i < ARRAY_LENGTH(units); i++)
        if (slice_equals(word, slice_of(units[i])))
            return true;
    return !is_letter(slice_first(word)) || slice_has(word, '/');
}

static struct slice take_unit_word(struct slice *text)
{
    const char *start = text->at;
    bool may_have_power = false;
    for (char next; text->at - start < UNIT_SIZE && (next = slice_first(*text)); text->at++) {
        if (text->at != start && is_among(next, "/^"))
            may_have_power = true;
        else if (!is_word_start(next) && !is_among(next, "%*") && !(may_have_power && is_digit(next)))
            break;
    }
    return (struct slice){start, text->at};
}

/* After a space, a word may as well begin the next name. */
static struct slice take_unit(struct slice *text, bool may_be_any_word)
{
    struct slice rest = *text;
    const bool is_apart = slice_take(&rest, ' ');
    const struct slice unit = take_unit_word(&rest);
    struct slice after = rest;
    if (slice_is_empty(unit) || slice_length(unit) >= UNIT_SIZE ||
        (is_word_start(*unit.at) && take_separator(&after)) ||
        (is_apart && starts_with_name((struct slice){unit.at, text->end})) ||
        (is_apart && is_digit(slice_first(rest))) ||
        (is_apart && !fields_is_unit(unit) && !(may_be_any_word && slice_is_empty(rest))))
        return (struct slice){0};
    *text = rest;
    return unit;
}

/* Takes the rest of 1,234 or 1,5, unless commas separate a list, and notes which roles they could have. */
static void take_commas(struct text_scan *scan, struct slice *text, struct slice number)
{
    struct slice rest = *text;
    while (slice_length(rest) > 1 &&
           (is_digit(*rest.at) || (is_among(*rest.at, ",.-") && is_digit(rest.at[1]))))
        rest.at++;
    struct cell_number whole;
    if (rest.at == text->at)
        return;
    slice_take_digits(&rest);
    number.end = rest.at;
    const bool is_number = number_read(number, false, &whole);
    const uint32_t roles = 1U << COMMA_LIST |
                           (uint32_t)(is_number && !isnan(whole.with_point)) << COMMA_THOUSANDS |
                           (uint32_t)(is_number && !isnan(whole.with_comma)) << COMMA_DECIMAL;
    scan->list->comma_roles &= roles;
    scan->list->comma_example = number;
    if (scan->comma != COMMA_LIST && roles & 1U << scan->comma)
        *text = rest;
}

struct text_number {
    struct slice digits, unit;
};

/* False for what only begins as a number does: 192.0.2.1, 3f40, 2-3. Of 3/10 it is the 3. */
static bool take_number(struct text_scan *scan, struct slice *text, bool is_named, struct text_number *number)
{
    struct slice rest = *text;
    struct decimal magnitude;
    bool is_negative;
    if (slice_starts_with_nocase(rest, "0x")) {
        scan->list->has_hexadecimal = true;
        take_word(&rest);
    } else if (!decimal_take(&rest, &magnitude, &is_negative)) {
        return false;
    } else if (*text->at == '0' && magnitude.count == ADDRESS_DIGITS && magnitude.exponent == 0) {
        scan->list->has_hexadecimal = true;
    } else if (is_named && slice_first(rest) == ',') {
        take_commas(scan, &rest, (struct slice){text->at, rest.at});
    }
    number->digits = (struct slice){text->at, rest.at};
    if (slice_length(rest) > 1 && *rest.at == '/' && is_digit(rest.at[1])) {
        rest.at++;
        decimal_take(&rest, &magnitude, &is_negative);
    }
    number->unit = take_unit(&rest, is_named);
    const char next = slice_first(rest);
    if (is_digit(next) || (is_word_start(next) && !(is_named && starts_with_name(rest))) ||
        (is_among(next, "./-+") && slice_length(rest) > 1 && is_digit(rest.at[1])))
        return false;
    *text = rest;
    return true;
}

static bool take_time(struct slice *text, struct slice *span)
{
    struct slice rest = *text;
    struct timestamp timestamp;
    if (!timestamp_take(&rest, true, &timestamp) || is_digit(slice_first(rest)) ||
        is_letter(slice_first(rest)))
        return false;
    *span = (struct slice){text->at, rest.at};
    *text = rest;
    return true;
}

/* Words that turn out to name nothing say what the fields after them are about. */
static void end_phrase(struct text_scan *scan)
{
    struct slice letters = scan->phrase;
    while (!slice_is_empty(letters) && !is_letter(*letters.at))
        letters.at++;
    if (!slice_is_empty(letters))
        scan->context = slice_head(scan->phrase, NAME_SIZE);
    scan->list->stray_words += scan->phrase_words;
    scan->phrase = (struct slice){0};
    scan->phrase_words = 0;
}

static void add_word(struct text_scan *scan, struct slice word)
{
    scan->phrase = (struct slice){scan->phrase_words++ > 0 ? scan->phrase.at : word.at, word.end};
    scan->word = word;
    scan->is_in_list = false;
}

/* The whole phrase, or only its last word. */
static struct slice take_name(struct text_scan *scan, bool is_one_word)
{
    const struct slice name = is_one_word ? scan->word : scan->phrase;
    const struct slice before = slice_trim((struct slice){scan->phrase.at, scan->word.at});
    if (!is_one_word && !slice_is_empty(before) && slice_length(scan->word) == 1)
        scan->context = slice_head(before, NAME_SIZE); /* Gyro X: 1, Y: 2 */
    scan->phrase = is_one_word ? before : (struct slice){0};
    scan->phrase_words = is_one_word ? scan->phrase_words - 1 : 0;
    end_phrase(scan);
    return name;
}

static struct named_field *add_field(struct text_scan *scan, enum field_origin origin, struct slice name,
                                     struct slice span)
{
    struct named_field *field = fields_add(scan->list, origin, name, span);
    field->context = scan->context;
    if (origin == FIELD_BARE)
        field->index = scan->bare_count++;
    field_read(field, scan->comma);
    return field;
}

/* After "Status:" a word is a value only if the field plainly ends there; "main: Free heap: 5" has none. */
static bool take_text_value(struct text_scan *scan, struct slice *text, char separator, struct slice *span)
{
    struct slice rest = *text;
    if (separator == '=') {
        while (!slice_is_empty(rest) && !is_among(*rest.at, " \t,;|"))
            rest.at++;
    } else if (starts_with_name(rest) || slice_is_empty(take_word(&rest)) || slice_first(*text) == '[' ||
               !(scan->has_named ? is_field_end(rest)
                                 : slice_is_empty(rest) || is_among(*rest.at, "\t,;|"))) {
        struct named_field gap = {.text = {text->at, rest.at}};
        field_read(&gap, scan->comma);
        if (slice_is_empty(gap.text) || !field_is_numeric(&gap))
            return false;
    }
    *span = (struct slice){text->at, rest.at};
    *text = rest;
    return true;
}

/* The phrase is followed by a separator, and perhaps by a value. */
static void scan_value(struct text_scan *scan, char separator)
{
    const bool is_tight = separator == '=' && *scan->word.end == '=';
    struct slice rest = scan->rest;
    const bool has_space = slice_take_whitespace(&rest);
    const char quote = (char)(is_among(slice_first(rest), "\"'") ? *rest.at++ : '\0');
    struct slice inside = rest;
    const bool is_bracketed = slice_take(&inside, '[') || slice_take(&inside, '(');
    slice_take_whitespace(&inside);
    struct text_number value = {0};
    if (quote) {
        value.digits = fields_take_string(&rest, quote);
        slice_take(&rest, quote);
    } else if (take_time(&rest, &value.digits)) {
    } else if (take_number(scan, &inside, !is_bracketed, &value)) {
        rest = inside;
    } else if (separator == '=' && has_space && starts_with_name(rest)) {
        value = (struct text_number){.digits = {rest.at, rest.at}};
    } else if (value = (struct text_number){0}, !take_text_value(scan, &rest, separator, &value.digits)) {
        end_phrase(scan);
        return;
    }
    const bool is_one_word =
        (is_tight && is_word_start(*scan->word.at)) || scan->phrase_words > NAME_WORD_LIMIT;
    struct named_field *field = add_field(scan, FIELD_NAMED, take_name(scan, is_one_word), value.digits);
    field->quote = quote;
    if (!slice_is_empty(value.unit))
        field->unit = value.unit;
    scan->is_in_list = !quote && field_is_numeric(field);
    scan->has_named = true;
    scan->rest = rest;
}

/* They change from line to line, and name nothing. ESP-IDF's are one letter before the time. */
static bool is_log_level(struct slice word, struct slice rest)
{
    static const char *const levels[] = {"trace",   "debug", "info",     "notice", "warn",
                                         "warning", "error", "critical", "fatal",  NULL};
    if (slice_length(word) == 1)
        return is_among(*word.at, "EWIDV") && slice_take(&rest, ' ') && slice_take(&rest, '(') &&
               is_digit(slice_first(rest));
    if (!slice_is_any_nocase(word, levels) || (word.at[1] > 'Z' && !is_among(slice_first(rest), "]>")))
        return false;
    rest.at += !slice_is_empty(rest);
    slice_take_whitespace(&rest);
    return !is_digit(slice_first(rest));
}

/* Where a message was logged: main.cpp:42, or ESPHome's [D][sensor:094]. Takes the line number. */
static bool take_source_line(struct text_scan *scan, struct slice word)
{
    static const char *const extensions[] = {"c",  "cc", "cpp", "h",    "ino", "go",
                                             "py", "rs", "js",  "java", NULL};
    struct slice rest = scan->rest, extension = {word.end, word.end};
    if (!slice_take(&rest, ':') || slice_is_empty(slice_take_digits(&rest)) || slice_first(rest) == '.')
        return false;
    while (extension.at != word.at && extension.at[-1] != '.')
        extension.at--;
    const bool is_file = extension.at - word.at > (ptrdiff_t)strlen("a.") &&
                         slice_is_any_nocase(extension, extensions) &&
                         (slice_length(extension) > 1 || is_among(slice_first(rest), ":])"));
    const bool is_tag = word.at - scan->start > 2 && memcmp(word.at - 2, "][", 2) == 0 &&
                        slice_first(rest) == ']' && is_letter(word.at[-3]);
    scan->rest = is_file || is_tag ? rest : scan->rest;
    return is_file || is_tag;
}

/* A unit in brackets before the separator is part of the name: "Temp (C): 21". */
static void scan_word(struct text_scan *scan)
{
    struct slice word = take_word(&scan->rest);
    if ((is_log_level(word, scan->rest) && slice_first(scan->rest) != '=') || take_source_line(scan, word)) {
        end_phrase(scan);
        return;
    }
    struct slice rest = scan->rest;
    if (slice_take(&rest, ' ') && is_among(slice_first(rest), "([") && starts_with_name(rest))
        scan->rest.at = word.end = take_word(&rest).end;
    add_word(scan, word);
    const char separator = take_separator(&scan->rest);
    if (separator)
        scan_value(scan, separator);
}

static void extend_list(struct text_scan *scan, struct text_number number)
{
    struct named_field *last = &scan->list->fields[scan->list->count - 1];
    const int32_t index = last->index = max_i32(last->index, 0);
    struct named_field *field = add_field(scan, FIELD_NAMED, last->name, number.digits);
    field->index = index + 1;
    field->unit = number.unit;
}

/* A number with no separator before it. In "Core 0: 45" it ends a name. */
static bool scan_number(struct text_scan *scan)
{
    struct slice rest = scan->rest;
    struct text_number number;
    if (!take_number(scan, &rest, false, &number))
        return false;
    struct slice after = rest;
    struct text_number next;
    if (scan->phrase_words > 0 && take_separator(&after) &&
        (slice_take_whitespace(&after), take_number(scan, &after, false, &next)))
        return false;
    scan->rest = rest;
    if (scan->is_in_list) {
        extend_list(scan, number);
        return true;
    }
    const bool has_word = scan->phrase_words > 0 && is_word_start(*scan->word.at);
    const struct slice name = has_word ? take_name(scan, true) : (struct slice){0};
    end_phrase(scan);
    add_field(scan, has_word ? FIELD_AFTER_WORD : FIELD_BARE, name, number.digits)->unit = number.unit;
    return true;
}

/* A clock that was never set prints times such as 45:85:85, where 45 is no name. */
static bool take_bad_clock(struct slice *text)
{
    struct slice rest = *text;
    for (size_t part = 0; part < 3; part++)
        if ((part > 0 && !slice_take(&rest, ':')) || slice_is_empty(slice_take_digits(&rest)))
            return false;
    if (slice_take(&rest, '.'))
        slice_take_digits(&rest);
    *text = rest;
    return true;
}

static bool scan_time(struct text_scan *scan)
{
    struct slice span = {0};
    if (scan->is_in_list || !(take_time(&scan->rest, &span) || take_bad_clock(&scan->rest)))
        return false;
    end_phrase(scan);
    if (span.at)
        add_field(scan, FIELD_BARE, (struct slice){0}, span);
    return true;
}

/* It is a message, unless it is only a field that a CSV writer has put in quotes. */
static void scan_quotation(struct text_scan *scan)
{
    struct slice rest = scan->rest;
    const struct slice inside = slice_take_until(&rest, '"');
    if (scan->is_quoted || (starts_with_name(inside) && !slice_has(inside, ' ') && !slice_has(inside, '/') &&
                            slice_last(inside) != '\\')) {
        scan->is_quoted = !scan->is_quoted;
        return;
    }
    fields_take_string(&scan->rest, '"');
    slice_take(&scan->rest, '"');
    scan->list->stray_words++;
}

/* One space does not end a phrase, nor does the padding of a number. */
static void scan_whitespace(struct text_scan *scan)
{
    const char *start = scan->rest.at;
    slice_take_whitespace(&scan->rest);
    const struct slice gap = {start, scan->rest.at};
    if (slice_has(gap, '\t') || (slice_length(gap) > 1 && !is_digit(slice_first(scan->rest))))
        end_phrase(scan);
}

/* The bracket of "Epoch [1/5]" does not end a phrase. A list goes on only over delimiters. */
static void scan_punctuation(struct text_scan *scan)
{
    const char mark = *scan->rest.at++;
    if (mark == '"')
        scan_quotation(scan);
    if (!is_among(mark, "[#") || !is_digit(slice_first(scan->rest)))
        end_phrase(scan);
    scan->is_in_list &= is_among(mark, ",;");
}

struct slice fields_scan_text(struct field_list *list, struct slice text, enum comma_role comma)
{
    struct text_scan scan = {.list = list, .comma = comma, .start = text.at, .rest = text};
    while (!slice_is_empty(scan.rest)) {
        const char first = *scan.rest.at;
        const bool may_be_time = is_digit(first) || scan.rest.at == text.at;
        if ((may_be_time && scan_time(&scan)) ||
            ((is_digit(first) || is_among(first, "+-.")) && scan_number(&scan)))
            continue;
        if (is_digit(first) || is_word_start(first))
            scan_word(&scan);
        else if (is_blank(first))
            scan_whitespace(&scan);
        else
            scan_punctuation(&scan);
    }
    end_phrase(&scan);
    return scan.context;
}
