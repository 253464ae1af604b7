#include "stroke/input/numerals.h"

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

uint32_t numeral_digit(char character)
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
        const uint32_t digit = numeral_digit(*at);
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

bool numeral_to_word(struct span text, uint32_t radix, uint16_t *word)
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

void numeral_report(struct fault_log *faults, enum stream_fault fault, const struct word_dialect *dialect,
                    uint64_t line, struct span token, const char *outcome)
{
    const char *radix = dialect->radix == 16 ? "a hex" : dialect->radix == 8 ? "an octal" : "a decimal";
    const size_t shown = min_size(span_length(token), SHOWN_LIMIT);
    faults_add(faults, fault, "line %" PRIu64 ": '%.*s%s' is not %s %s; %s", line, (int)shown, token.at,
               shown < span_length(token) ? "..." : "", radix, dialect->is_bytes ? "byte" : "word of 16 bits",
               outcome);
}

/* Lines of numerals. */

enum { LONGEST_NUMERAL = 7, XXD_ADDRESS_DIGITS = 7 };

/* What comes before these on a line, such as a label or a line number, is not data. */
static const char *const directives[] = {"data", "dw",    "dc.w",   "defw",   "fdb",   "oct", "word",
                                         ".dw",  ".word", ".short", ".hword", ".byte", NULL};

bool numerals_is_separator(char character)
{
    static const bool separators[256] = {
        [' '] = true, ['\t'] = true, ['\f'] = true, ['\v'] = true,  [','] = true, [';'] = true,
        ['|'] = true, ['"'] = true,  ['('] = true,  [')'] = true,   ['['] = true, [']'] = true,
        ['{'] = true, ['}'] = true,  ['\0'] = true, ['\x1A'] = true};
    return separators[(uint8_t)character];
}

/* Takes the first token off `rest`. It is empty if there is none. */
static struct span next_token(struct span *rest)
{
    while (rest->at < rest->end && numerals_is_separator(*rest->at))
        rest->at++;
    struct span token = {rest->at, rest->at};
    while (token.end < rest->end && !numerals_is_separator(*token.end))
        token.end++;
    rest->at = token.end;
    if (span_length(token) > 2 && token.at[0] == '\'' && token.end[-1] == '\'')
        return (struct span){token.at + 1, token.end - 1};
    return token;
}

/* A semicolon parts numerals in "1;2" and "1; 2; 3", but starts a comment in "1 ; 2" and "1; two". */
static bool is_list_semicolon(const struct numeral_decoder *decoder, struct span line, const char *at)
{
    struct span rest = {at + 1, line.end};
    const struct span next = next_token(&rest);
    uint16_t word;
    if (at == line.at ? !decoder->is_mid_line : at[-1] == ' ' || at[-1] == '\t')
        return false;
    return numeral_to_word(next, decoder->dialect->radix, &word) &&
           (next.at[-1] != ' ' || memchr(line.at, ';', (size_t)(at - line.at)) ||
            (rest.at < rest.end && *rest.at == ';'));
}

static bool starts_line_comment(const struct numeral_decoder *decoder, struct span line, const char *at)
{
    const struct span rest = {at, line.end};
    const bool has_digit_next = at + 1 < line.end && numeral_digit(at[1]) < 10;
    switch (*at) {
    case '#':
        return !((span_starts_with(rest, "#h") || span_starts_with(rest, "#q")) && at + 2 < line.end &&
                 numeral_digit(at[2]) < 10);
    case '!':
    case '`':
        return true;
    case '%':
        return !has_digit_next;
    case '/':
    case '-':
        return at + 1 < line.end && at[1] == *at;
    case ';':
        return !is_list_semicolon(decoder, line, at);
    case '|':
    case '>':
        return decoder->dialect->has_address && at - line.at > 8 && at[-1] == ' ' && at[-2] == ' ';
    case '*':
        return at == line.at && !decoder->is_mid_line && span_length(line) > 1;
    default:
        return false;
    }
}

/* Blanks comments and no-break spaces, and returns what is left. */
static struct span strip_comments(struct numeral_decoder *decoder, char *text, size_t length)
{
    const struct span line = {text, text + length};
    for (size_t i = 0; i < length && !decoder->is_in_line_comment; i++) {
        if (!decoder->is_in_block_comment && (text[i] == ' ' || numeral_digit(text[i]) < 16))
            continue;
        const struct span rest = {text + i, line.end};
        const bool toggles = span_starts_with(rest, decoder->is_in_block_comment ? "*/" : "/*");
        if (toggles || span_starts_with(rest, "\xC2\xA0")) {
            decoder->is_in_block_comment ^= toggles;
            text[i] = text[i + 1] = ' ';
        } else if (decoder->is_in_block_comment) {
            text[i] = ' ';
        } else if (starts_line_comment(decoder, line, text + i)) {
            decoder->is_in_line_comment = true;
            return (struct span){text, text + i};
        }
    }
    return (struct span){text, decoder->is_in_line_comment ? text : line.end};
}

/* After an address, xxd prints the words and then, two blanks on, the same as characters. */
static void cut_characters(struct span *line)
{
    for (const char *at = line->at + 2; at + 1 < line->end; at++)
        if (at[0] == ' ' && at[1] == ' ')
            line->end = at;
}

static void track_address(struct numeral_decoder *decoder, struct span token)
{
    uint16_t start = 0;
    const bool is_numeral = numeral_to_word(token, decoder->dialect->radix, &start);
    const bool is_time =
        memchr(token.at, '.', span_length(token)) && numeral_digit(token.at[*token.at == '-']) < 10;
    const bool is_wide =
        span_length(token) >= (decoder->dialect->radix == 16 ? 6 : 7) && span_starts_with(token, "00");
    const uint16_t rise = (uint16_t)(start - decoder->last_start);
    decoder->lines_with_words++;
    decoder->address_lines +=
        is_wide || (is_time && (!is_numeral || start < 0x800)) ||
        (is_numeral && decoder->lines_with_words > 2 && rise == decoder->last_rise && rise > 0);
    decoder->last_start = start;
    decoder->last_rise = rise;
}

/* Takes off what is not data at the start of a line: a declaration, a label, an address, a directive. */
static void skip_line_prefix(struct numeral_decoder *decoder, struct span *line, bool is_whole)
{
    const char *equals = memchr(line->at, '=', span_length(*line));
    if (equals) {
        const bool is_scalar =
            is_whole && decoder->has_words && !memchr(equals, ',', (size_t)(line->end - equals));
        line->at = is_scalar ? line->end : equals + 1;
    }
    struct span rest = *line;
    const struct span first = next_token(&rest);
    if (span_length(first) == 0)
        return;
    if (first.end[-1] == ':') {
        if (span_length(first) > XXD_ADDRESS_DIGITS && numeral_digit(*first.at) < 10)
            cut_characters(&rest);
        *line = rest;
    } else if (decoder->dialect->has_address && *first.at != '*') {
        track_address(decoder, first);
        *line = rest;
    }
    if (span_is_one_of(first, directives) || span_is_one_of(next_token(&rest), directives))
        *line = rest;
}

static void add_bits(struct numeral_decoder *decoder, uint32_t bits, uint32_t count)
{
    decoder->part = decoder->part << count | bits;
    decoder->part_bits += count;
    decoder->has_words = true;
    if (decoder->part_bits < 16)
        return;
    const uint16_t word = (uint16_t)decoder->part;
    batch_add(decoder->batch, decoder->dialect->is_swapped ? word_swapped(word) : word);
    decoder->part = decoder->part_bits = 0;
}

void numerals_finish(struct numeral_decoder *decoder)
{
    if (decoder->part_bits == 0)
        return;
    batch_flush(decoder->batch);
    faults_add(decoder->batch->sink->faults, FAULT_CUT_SHORT,
               "line %" PRIu64 ": the last %s, %0*X, is only part of a word and is left out",
               decoder->part_line, decoder->part_bits == 8 ? "byte" : "run of digits",
               (int)decoder->part_bits / 4, decoder->part);
    decoder->part = decoder->part_bits = 0;
}

static bool parse_numeral(const struct numeral_decoder *decoder, struct span token, uint16_t *value)
{
    return numeral_to_word(token, decoder->dialect->radix, value) &&
           (!decoder->dialect->is_bytes || *value <= 0xFF);
}

/* Unbroken hex is whole words, or else fills its line, since it may have been wrapped anywhere. */
static bool is_run(const struct numeral_decoder *decoder, struct span token, bool is_alone)
{
    const size_t length = span_length(token);
    uint16_t word;
    if (!(length > LONGEST_NUMERAL && (length % 4 == 0 || is_alone)) && !(is_alone && decoder->part_bits > 0))
        return false;
    for (const char *at = token.at; at < token.end; at++)
        if (numeral_digit(*at) >= 16)
            return false;
    const bool is_binary = length == 16 && decoder->part_bits == 0 && numeral_to_word(token, 2, &word);
    return decoder->dialect->radix == 16 && !decoder->dialect->is_bytes && !is_binary;
}

static bool is_prose(const struct numeral_decoder *decoder, struct span line)
{
    int32_t balance = 0;
    uint16_t word;
    for (struct span token; token = next_token(&line), span_length(token) > 0;)
        balance += parse_numeral(decoder, token, &word) || is_run(decoder, token, false) ? -1 : 1;
    return balance > 0;
}

/* A sentence may hold what looks like numerals, so it is left out whole. Returns whether it was one. */
static bool refuse(struct numeral_decoder *decoder, uint64_t number, struct span line, struct span token,
                   bool is_first_fault)
{
    const bool is_sentence = is_first_fault && is_prose(decoder, line);
    const char *outcome = "it is skipped (mend it, or see --format)";
    if (decoder->dialect->has_address && *token.at == '*')
        outcome = "it stands for repeated lines, so make the dump again with -v";
    else if (is_sentence)
        outcome = "the rest of the line is skipped (# starts a comment)";
    batch_flush(decoder->batch);
    numeral_report(decoder->batch->sink->faults,
                   is_sentence && !decoder->has_words ? FAULT_SKIPPED : FAULT_TOKEN, decoder->dialect, number,
                   token, outcome);
    return is_sentence;
}

static void take_tokens(struct numeral_decoder *decoder, uint64_t number, struct span line)
{
    struct span rest = line;
    struct span token = next_token(&rest);
    bool is_first_fault = true;
    for (bool is_first = true; span_length(token) > 0; is_first = false) {
        const struct span next = next_token(&rest);
        uint16_t value;
        if (is_run(decoder, token, is_first && span_length(next) == 0)) {
            for (const char *at = token.at; at < token.end; at++)
                add_bits(decoder, numeral_digit(*at), 4);
            decoder->part_line = number;
        } else if (parse_numeral(decoder, token, &value)) {
            if (!decoder->dialect->is_bytes)
                numerals_finish(decoder);
            add_bits(decoder, value, decoder->dialect->is_bytes ? 8 : 16);
            decoder->part_line = number;
        } else if (refuse(decoder, number, line, token, is_first_fault)) {
            decoder->is_in_line_comment = true;
            return;
        } else {
            is_first_fault = false;
        }
        token = next;
    }
}

void numerals_take_line(struct numeral_decoder *decoder, uint64_t number, char *text, size_t length,
                        bool is_whole)
{
    struct span line = strip_comments(decoder, text, length);
    if (!decoder->is_mid_line)
        skip_line_prefix(decoder, &line, is_whole);
    take_tokens(decoder, number, line);
    decoder->is_mid_line = !is_whole;
    decoder->is_in_line_comment &= !is_whole;
}
