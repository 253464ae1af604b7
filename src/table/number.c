#include "table/number.h"

enum { HEX_DIGIT_LIMIT = 16 };

#define NO_BREAK_SPACES "\u00A0", "\u202F", "\u2009"

static const char *const no_break_spaces[] = {NO_BREAK_SPACES, NULL};
static const char *const group_marks[] = {",", ".", "'", "\u2019", NO_BREAK_SPACES, NULL};
static const char *const minus_signs[] = {"-", "\u2013", "\u2012", NULL};
static const char *const percent_signs[] = {"%", "\u2030", "\uFF05", NULL};

/* After one of these the decimal mark is a point, so $1,234 is not ambiguous. */
static const char *const point_currencies[] = {"$",  "US$", "CA$", "AU$",    "NZ$", "HK$", "C$",
                                               "A$", "£",   "¥",   "\uFFE5", "₹",   "₩",   NULL};
static const char *const other_currencies[] = {"€", "R$", "₽", "₺",   "₴",   "₪",   "₫",   "¢",
                                               "¤", "zł", "Kč",  "CHF", "EUR", "USD", "GBP", NULL};

/* The digits with their separators, and the exponent. */
struct number_parts {
    struct slice body;
    bool has_exponent;
    int32_t exponent;
};

static bool take_spaces(struct slice *text)
{
    const char *start = text->at;
    while (slice_take(text, ' ') ||
           ((uint8_t)slice_first(*text) >= 0x80 && slice_take_any(text, no_break_spaces)))
        continue;
    return text->at != start;
}

/* For speed: every currency begins with a capital, $, z or a character beyond ASCII. */
static bool take_currency(struct slice *text, const char *const *currencies)
{
    const uint8_t first = (uint8_t)slice_first(*text);
    return ((first >= 'A' && first <= 'Z') || first == '$' || first >= 'z') &&
           slice_take_any(text, currencies);
}

/* Returns -1, 1, or 0 if there is none. */
static int take_sign(struct slice *text)
{
    return slice_take_any(text, minus_signs) ? -1 : slice_take(text, '+');
}

static struct slice take_body(struct slice *text, bool spaces_may_group)
{
    const char *start = text->at;
    for (;;) {
        slice_take_digits(text);
        if (slice_length(*text) < 2)
            break;
        struct slice rest = *text;
        const bool has_mark =
            slice_take_any(&rest, group_marks) || (spaces_may_group && slice_take(&rest, ' '));
        if (!has_mark || !is_digit(slice_first(rest)))
            break;
        *text = rest;
    }
    if (text->at != start)
        slice_take(text, '.');
    return (struct slice){start, text->at};
}

/* Fortran writes D for E, and leaves the letter out when the exponent needs three digits. */
static void take_exponent(struct slice *text, struct number_parts *parts)
{
    struct slice rest = *text;
    const char letter = slice_first(rest);
    if (is_among(letter, "eEdDqQ"))
        rest.at++;
    const int sign = take_sign(&rest);
    const struct slice digits = slice_take_digits(&rest);
    if (slice_is_empty(digits))
        return;
    if (!is_among(letter, "eE")) {
        const bool has_point = slice_has(parts->body, '.');
        if (is_letter(letter) ? !has_point && sign == 0
                              : !has_point || slice_length(digits) != 3 || *digits.at == '0')
            return;
    }
    parts->exponent = min_i32(decimal_digits_value(digits), DECIMAL_EXPONENT_LIMIT) * (sign < 0 ? -1 : 1);
    parts->has_exponent = true;
    *text = rest;
}

/* Digit groups have three digits and one separator; in India all but the last have two. */
static bool append_groups(struct decimal *decimal, struct slice *body, char decimal_mark)
{
    if (decimal->count == 0 || decimal->count > 3 || decimal->digits[0] == '0')
        return false;
    const char group_mark = *body->at;
    size_t length = 3;
    while (slice_first(*body) == group_mark) {
        if (length != 3 && !(length == 2 && group_mark == ','))
            return false;
        if (!slice_take_any(body, group_marks))
            body->at++;
        length = decimal_append(decimal, body);
    }
    return length == 3 && (slice_is_empty(*body) || *body->at == decimal_mark);
}

static bool evaluate(const struct number_parts *parts, char decimal_mark, double *value)
{
    struct slice body = parts->body;
    struct decimal decimal;
    decimal.count = 0;
    decimal.exponent = parts->exponent;
    decimal_append(&decimal, &body);
    if (!slice_is_empty(body) && *body.at != decimal_mark &&
        (parts->has_exponent || !append_groups(&decimal, &body, decimal_mark)))
        return false;
    if (slice_take(&body, decimal_mark))
        decimal.exponent -= (int32_t)decimal_append(&decimal, &body);
    if (!slice_is_empty(body))
        return false;
    *value = decimal_value(&decimal);
    return true;
}

static bool is_network_address(struct slice text)
{
    int parts = 0;
    do {
        const struct slice digits = slice_take_digits(&text);
        if (slice_length(digits) > 3 || decimal_digits_value(digits) > UINT8_MAX)
            return false;
        parts++;
    } while (slice_take(&text, '.'));
    return parts == 4 && slice_is_empty(text);
}

static bool take_hexadecimal(struct slice *text, struct cell_number *number)
{
    static const char *const prefixes[] = {"0x", "0X", NULL};
    struct slice rest = *text;
    uint64_t value;
    if (!slice_take_any(&rest, prefixes) || slice_length(rest) > HEX_DIGIT_LIMIT ||
        !digits_parse(rest, 16, UINT64_MAX, &value))
        return false;
    number->with_point = number->with_comma = (double)value;
    text->at = text->end;
    return true;
}

static bool take_magnitude(struct slice *text, bool spaces_may_group, struct cell_number *number)
{
    if (take_hexadecimal(text, number))
        return true;
    struct number_parts parts = {.body = take_body(text, spaces_may_group)};
    if (slice_is_empty(parts.body) || is_network_address(parts.body))
        return false;
    if (!slice_is_empty(*text))
        take_exponent(text, &parts);
    struct slice marks = parts.body;
    slice_take_digits(&marks);
    const bool takes_point = evaluate(&parts, '.', &number->with_point);
    if (slice_is_empty(marks)) {
        number->with_comma = number->with_point;
        number->is_bare = !parts.has_exponent;
        return true;
    }
    return evaluate(&parts, ',', &number->with_comma) || takes_point;
}

static bool is_unit(struct slice text)
{
    if (slice_length(text) >= UNIT_SIZE || slice_first(text) == '/')
        return false;
    for (; !slice_is_empty(text); text.at++)
        if (!is_letter(*text.at) && *text.at != '/' && (uint8_t)*text.at < 0x80)
            return false;
    return true;
}

/* The sign and the currency come in either order. Returns the sign. */
static int take_prefixes(struct slice *text, struct cell_number *number, bool *needs_point, bool *needs_money)
{
    take_spaces(text);
    int sign = take_sign(text);
    *needs_money = take_spaces(text); /* "- 5" is more likely an item of a list */
    *needs_point = take_currency(text, point_currencies);
    number->is_money = *needs_point || take_currency(text, other_currencies);
    if (number->is_money) {
        take_spaces(text);
        sign = sign ? sign : take_sign(text);
        take_spaces(text);
    }
    return sign;
}

/* Accountants put a negative amount in brackets, or the sign last. 10+ is not 10. */
static bool take_suffixes(struct slice text, bool is_bracketed, int *sign, struct cell_number *number)
{
    const bool may_end_in_sign = *sign == 0 && !is_bracketed;
    if (may_end_in_sign && (slice_first(text) == '-' || !number->is_bare))
        *sign = take_sign(&text);
    take_spaces(&text);
    if (take_currency(&text, point_currencies) || take_currency(&text, other_currencies))
        number->is_money = true;
    else
        slice_take_any(&text, percent_signs);
    if (may_end_in_sign && *sign == 0 && number->is_money) {
        take_spaces(&text);
        *sign = take_sign(&text);
    }
    if (is_bracketed) {
        if (*sign != 0 || !slice_take(&text, ')'))
            return false;
        *sign = -1;
    }
    take_spaces(&text);
    if (slice_first(text) == '#' && text.at[-1] == ' ') /* a comment ends the line */
        text.end = text.at;
    number->unit = text;
    return is_unit(text);
}

/* The fast path for cells such as 12 or -0.25. Three decimals may be thousands, so those are left out. */
static bool read_simple(struct slice text, struct cell_number *number)
{
    const bool is_negative = slice_first(text) == '-';
    const char *start = text.at + is_negative, *point = NULL;
    uint64_t digits = 0;
    for (const char *at = start; at < text.end; at++) {
        if (is_digit(*at))
            digits = digits * 10 + (uint64_t)(*at - '0');
        else if (*at == '.' && !point)
            point = at;
        else
            return false;
    }
    const ptrdiff_t decimals = point ? text.end - point - 1 : 0;
    if (start == text.end || point == start || decimals == 3 || text.end - start > DECIMAL_WORD_DIGITS)
        return false;
    number->with_point = decimal_scale(digits, (int32_t)-decimals) * (1 - 2 * is_negative);
    number->with_comma = point ? NAN : number->with_point;
    number->is_bare = !point;
    return true;
}

bool number_read(struct slice text, bool spaces_may_group, struct cell_number *number)
{
    number->with_point = number->with_comma = NAN;
    number->pair = PAIR_NONE;
    number->is_money = number->is_bare = false;
    number->unit = (struct slice){0};
    if (!slice_has_digit(text))
        return false;
    if (read_simple(text, number))
        return true;
    bool is_bracketed = false, needs_point = false, needs_money = false;
    int sign = 0;
    if (!is_digit(slice_first(text))) {
        is_bracketed = slice_take(&text, '(');
        sign = take_prefixes(&text, number, &needs_point, &needs_money);
        is_bracketed = is_bracketed || (number->is_money && slice_take(&text, '('));
    }
    if (!take_magnitude(&text, spaces_may_group, number))
        return false;
    if ((is_bracketed || !slice_is_empty(text)) && !take_suffixes(text, is_bracketed, &sign, number))
        return false;
    if (needs_money && !number->is_money)
        return false;
    if (needs_point && !isnan(number->with_point) && number->with_comma != number->with_point)
        number->with_comma = NAN;
    if (sign < 0) {
        number->with_point = -number->with_point;
        number->with_comma = -number->with_comma;
    }
    return true;
}

bool number_take_real(struct slice *text, double *value)
{
    struct decimal magnitude;
    bool is_negative;
    if (!decimal_take(text, &magnitude, &is_negative))
        return false;
    *value = is_negative ? -decimal_value(&magnitude) : decimal_value(&magnitude);
    return true;
}

/* With no exponents, 1,5 would be one number and 1.5,2.5 two cells. */
static bool read_scientific(struct slice text, double *value)
{
    return (slice_has(text, 'e') || slice_has(text, 'E')) && number_take_real(&text, value) &&
           slice_is_empty(text);
}

bool number_read_pair(struct slice text, struct cell_number *number)
{
    struct slice first = slice_take_until(&text, ',');
    if (!slice_take(&text, ','))
        return false;
    *number = (struct cell_number){.with_comma = NAN,
                                   .pair = slice_take(&first, '(') ? PAIR_POLAR : PAIR_CARTESIAN};
    if (number->pair == PAIR_CARTESIAN)
        return read_scientific(first, &number->with_point) && read_scientific(text, &number->second);
    if (!number_take_real(&first, &number->with_point) || !slice_equals(first, slice_of("dB")) ||
        !number_take_real(&text, &number->second))
        return false;
    /* The degree sign is in the writer's code page, so it may have become any character. */
    slice_take(&text, '?');
    return is_unit(slice_take_until(&text, ')')) && slice_length(text) == 1;
}
