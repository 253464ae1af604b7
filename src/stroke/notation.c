#include "stroke/notation.h"

#include <inttypes.h>
#include <string.h>

enum { SHOWN_LIMIT = 24, WORD_BITS = 16 };

static const struct {
    const char *text;
    uint32_t radix;
} prefixes[] = {{"0x", 16},  {"$", 16}, {"&h", 16}, {"#h", 16}, {"16'h", 16},
                {"\\x", 16}, {"0o", 8}, {"&o", 8},  {"#q", 8},  {"%", 8}};

static int lower(char character)
{
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

bool span_starts_with(struct span span, const char *text)
{
    for (; *text; text++, span.at++)
        if (span.at == span.end || lower(*span.at) != *text)
            return false;
    return true;
}

bool span_is_one_of(struct span span, const char *const *texts)
{
    for (; *texts; texts++)
        if (span_starts_with(span, *texts) && span_length(span) == strlen(*texts))
            return true;
    return false;
}

uint32_t notation_digit(char character)
{
    if (character >= '0' && character <= '9')
        return (uint32_t)(character - '0');
    const int letter = lower(character);
    return letter >= 'a' && letter <= 'f' ? (uint32_t)(letter - 'a' + 10) : UINT8_MAX;
}

static bool parse_digits(struct span text, uint32_t radix, uint32_t *value)
{
    *value = 0;
    for (const char *at = text.at; at < text.end; at++) {
        const uint32_t digit = notation_digit(*at);
        *value = *value * radix + digit;
        if (digit >= radix || *value > UINT16_MAX)
            return false;
    }
    return text.at < text.end;
}

/* Takes off a prefix or suffix that gives the radix, or that a program or spreadsheet added. */
static uint32_t take_affixes(struct span *text, uint32_t radix)
{
    while (text->end > text->at && (lower(text->end[-1]) == 'u' || lower(text->end[-1]) == 'l'))
        text->end--;
    if (text->at == text->end)
        return radix;
    for (size_t i = 0; i < ARRAY_LENGTH(prefixes); i++)
        if (span_starts_with(*text, prefixes[i].text)) {
            text->at += strlen(prefixes[i].text);
            return prefixes[i].radix;
        }
    if (span_length(*text) == WORD_BITS + 2 && span_starts_with(*text, "0b")) {
        text->at += 2;
        return 2;
    }
    const int last = lower(text->end[-1]);
    if (last == 'h' || last == 'q' || last == 'o' || (last == 'b' && radix == 8)) {
        text->end--;
        return last == 'h' ? 16 : 8;
    }
    const char *point = text->end - 1;
    while (point > text->at && *point == '0')
        point--;
    if (*point == '.' || *point == ',')
        text->end = point;
    return radix;
}

bool notation_to_word(struct span text, uint32_t radix, uint16_t *word)
{
    static const char unicode_minus[] = "\xE2\x88\x92";
    uint32_t value;
    if ((span_length(text) == WORD_BITS && parse_digits(text, 2, &value)) ||
        parse_digits(text, radix, &value)) {
        *word = (uint16_t)value;
        return true;
    }
    const bool is_long_minus = span_starts_with(text, unicode_minus);
    const bool is_negative = is_long_minus || span_starts_with(text, "-");
    text.at += is_long_minus ? strlen(unicode_minus) : is_negative || span_starts_with(text, "+");
    radix = take_affixes(&text, radix);
    if (!parse_digits(text, radix, &value) || (is_negative && (radix == 16 || value > WORD_FOR_MEMORY)))
        return false;
    *word = (uint16_t)(is_negative ? 0 - value : value);
    return true;
}

void notation_complain(struct complaints *complaints, enum stream_fault fault, const struct dialect *dialect,
                       uint64_t line, struct span token, const char *outcome)
{
    const char *radix = dialect->radix == 16 ? "a hex" : dialect->radix == 8 ? "an octal" : "a decimal";
    const size_t shown = min_size(span_length(token), SHOWN_LIMIT);
    complaints_add(complaints, fault, "line %" PRIu64 ": '%.*s%s' is not %s %s; %s", line, (int)shown,
                   token.at, shown < span_length(token) ? "..." : "", radix,
                   dialect->is_bytes ? "byte" : "word of 16 bits", outcome);
}
