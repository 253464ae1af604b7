#include "stroke/input/input.h"

#include "base/decimal.h"

#include <inttypes.h>
#include <string.h>

enum { SHOWN_LIMIT = 24, WORD_BITS = 16 };

static const struct {
    const char *text;
    uint32_t radix;
} prefixes[] = {{"0x", 16},  {"$", 16}, {"&h", 16}, {"#h", 16}, {"16'h", 16},
                {"\\x", 16}, {"0o", 8}, {"&o", 8},  {"#q", 8},  {"%", 8}};

/* Takes off a prefix or suffix that gives the radix, or that a program or spreadsheet added. */
static uint32_t take_affixes(struct slice *text, uint32_t radix)
{
    while (is_among(slice_last(*text), "uUlL"))
        text->end--;
    if (slice_is_empty(*text))
        return radix;
    for (size_t i = 0; i < ARRAY_LENGTH(prefixes); i++)
        if (slice_starts_with_nocase(*text, prefixes[i].text)) {
            text->at += strlen(prefixes[i].text);
            return prefixes[i].radix;
        }
    if (slice_length(*text) == WORD_BITS + 2 && slice_starts_with_nocase(*text, "0b")) {
        text->at += 2;
        return 2;
    }
    const char last = slice_last(*text);
    if (is_among(last, radix == 8 ? "hHqQoObB" : "hHqQoO")) {
        text->end--;
        return is_among(last, "hH") ? 16 : 8;
    }
    const char *point = text->end - 1;
    while (point > text->at && *point == '0')
        point--;
    if (*point == '.' || *point == ',')
        text->end = point;
    return radix;
}

/* As an instrument prints it: 3.074400E+04. Without a point or a sign, 1E04 is more likely hex. */
static bool real_to_word(struct slice text, uint16_t *word)
{
    struct decimal magnitude;
    bool is_negative;
    return (slice_has(text, '.') || slice_has(text, '+')) && decimal_take(&text, &magnitude, &is_negative) &&
           slice_is_empty(text) && word_from_real((is_negative ? -1 : 1) * decimal_value(&magnitude), word);
}

bool numeral_to_word(struct slice text, uint32_t radix, uint16_t *word)
{
    static const char *const minus_signs[] = {"-", "\xE2\x88\x92", NULL};
    uint64_t value;
    if ((slice_length(text) == WORD_BITS && digits_parse(text, 2, UINT16_MAX, &value)) ||
        digits_parse(text, radix, UINT16_MAX, &value)) {
        *word = (uint16_t)value;
        return true;
    }
    if (radix == 10 && real_to_word(text, word))
        return true;
    const bool is_negative = slice_take_any(&text, minus_signs);
    if (!is_negative)
        slice_take(&text, '+');
    radix = take_affixes(&text, radix);
    if (!digits_parse(text, radix, UINT16_MAX, &value) ||
        (is_negative && (radix == 16 || value > WORD_FOR_MEMORY)))
        return false;
    *word = (uint16_t)(is_negative ? 0 - value : value);
    return true;
}

void numeral_report(struct fault_log *faults, enum stream_fault fault, const struct word_dialect *dialect,
                    uint64_t line, struct slice token, const char *outcome)
{
    const char *radix = dialect->radix == 16 ? "a hex" : dialect->radix == 8 ? "an octal" : "a decimal";
    const size_t shown = min_size(slice_length(token), SHOWN_LIMIT);
    faults_add(faults, fault, "line %" PRIu64 ": '%.*s%s' is not %s %s; %s", line, (int)shown, token.at,
               shown < slice_length(token) ? "..." : "", radix,
               dialect->is_bytes ? "byte" : "word of 16 bits", outcome);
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
static struct slice next_token(struct slice *rest)
{
    while (rest->at < rest->end && numerals_is_separator(*rest->at))
        rest->at++;
    struct slice token = {rest->at, rest->at};
    while (token.end < rest->end && !numerals_is_separator(*token.end))
        token.end++;
    rest->at = token.end;
    if (slice_length(token) > 2 && token.at[0] == '\'' && token.end[-1] == '\'')
        return (struct slice){token.at + 1, token.end - 1};
    return token;
}

static uint32_t radix_of(const struct numeral_decoder *decoder)
{
    return decoder->file.radix > 0 ? decoder->file.radix : decoder->dialect->radix;
}

/* A semicolon separates numerals in "1;2" and "1; 2; 3", but starts a comment in "1 ; 2" and "1; two". */
static bool is_list_semicolon(const struct numeral_decoder *decoder, struct slice line, const char *at)
{
    if (at == line.at ? !decoder->is_mid_line : is_blank(at[-1]))
        return false;
    /* Of a run of them, only the first has to look ahead. */
    for (const char *before = at; before > line.at && numerals_is_separator(before[-1]); before--)
        if (before[-1] == ';')
            return true;
    struct slice rest = {at + 1, line.end};
    const struct slice next = next_token(&rest);
    uint16_t word;
    return numeral_to_word(next, radix_of(decoder), &word) &&
           (next.at[-1] != ' ' || memchr(line.at, ';', (size_t)(at - line.at)) ||
            (rest.at < rest.end && *rest.at == ';'));
}

static bool starts_line_comment(const struct numeral_decoder *decoder, struct slice line, const char *at)
{
    const struct slice rest = {at, line.end};
    const bool has_digit_next = at + 1 < line.end && is_digit(at[1]);
    switch (*at) {
    case '#':
        return !((slice_starts_with_nocase(rest, "#h") || slice_starts_with_nocase(rest, "#q")) &&
                 at + 2 < line.end && is_digit(at[2]));
    case '!':
    case '`':
        return true;
    case '%':
        return !has_digit_next;
    case '/':
    case '-':
        return at + 1 < line.end && at[1] == *at;
    case ';':
        return !decoder->file.is_mif && !is_list_semicolon(decoder, line, at);
    case '|':
    case '>':
        return decoder->dialect->has_address && at - line.at > 8 && at[-1] == ' ' && at[-2] == ' ';
    case '*':
        return at == line.at && !decoder->is_mid_line && slice_length(line) > 1;
    default:
        return false;
    }
}

/* Blanks comments and no-break spaces, and returns what is left. */
static struct slice strip_comments(struct numeral_decoder *decoder, char *text, size_t length)
{
    const struct slice line = {text, text + length};
    /* An instrument's numbers may follow "#I" and their count on the same line. */
    struct slice numbers = line;
    if (!decoder->has_words && slice_take(&numbers, '#') && slice_take(&numbers, 'I')) {
        slice_take_digits(&numbers);
        if (slice_first(numbers) == ',')
            memset(text, ' ', (size_t)(numbers.at - text));
    }
    for (size_t i = 0; i < length && !decoder->is_in_line_comment; i++) {
        if (!decoder->is_in_block_comment && (text[i] == ' ' || digit_value(text[i]) < 16))
            continue;
        const struct slice rest = {text + i, line.end};
        const bool toggles = slice_starts_with_nocase(rest, decoder->is_in_block_comment ? "*/" : "/*");
        if (toggles || slice_starts_with_nocase(rest, "\xC2\xA0")) {
            decoder->is_in_block_comment ^= toggles;
            text[i] = text[i + 1] = ' ';
        } else if (decoder->is_in_block_comment) {
            text[i] = ' ';
        } else if (starts_line_comment(decoder, line, text + i)) {
            decoder->is_in_line_comment = true;
            return (struct slice){text, text + i};
        }
    }
    return (struct slice){text, decoder->is_in_line_comment ? text : line.end};
}

/* After an address, xxd prints the words and then, after two spaces, the same as characters. */
static void cut_characters(struct slice *line)
{
    for (const char *at = line->at + 2; at + 1 < line->end; at++)
        if (at[0] == ' ' && at[1] == ' ')
            line->end = at;
}

static void track_address(struct numeral_decoder *decoder, struct slice token)
{
    uint16_t start = 0;
    const bool is_numeral = numeral_to_word(token, decoder->dialect->radix, &start);
    const bool is_time = slice_has(token, '.') && is_digit(token.at[*token.at == '-']);
    const bool is_wide = slice_length(token) >= (decoder->dialect->radix == 16 ? 6 : 7) &&
                         slice_starts_with_nocase(token, "00");
    const uint16_t rise = (uint16_t)(start - decoder->last_start);
    decoder->lines_with_words++;
    decoder->address_lines +=
        is_wide || (is_time && (!is_numeral || start < 0x800)) ||
        (is_numeral && decoder->lines_with_words > 2 && rise == decoder->last_rise && rise > 0);
    decoder->last_start = start;
    decoder->last_rise = rise;
}

/* Takes off what is not data at the start of a line: a declaration, a label, an address, a directive. */
static void skip_line_prefix(struct numeral_decoder *decoder, struct slice *line, bool is_whole)
{
    const char *equals = memchr(line->at, '=', slice_length(*line));
    if (equals) {
        const bool is_scalar =
            is_whole && decoder->has_words && !memchr(equals, ',', (size_t)(line->end - equals));
        line->at = is_scalar ? line->end : equals + 1;
    }
    struct slice rest = *line;
    const struct slice first = next_token(&rest);
    if (slice_is_empty(first))
        return;
    if (first.end[-1] == ':') {
        if (slice_length(first) > XXD_ADDRESS_DIGITS && is_digit(*first.at))
            cut_characters(&rest);
        *line = rest;
    } else if (decoder->dialect->has_address && *first.at != '*') {
        track_address(decoder, first);
        *line = rest;
    }
    if (slice_is_any_nocase(first, directives) || slice_is_any_nocase(next_token(&rest), directives))
        *line = rest;
}

static void take_address(struct numeral_decoder *decoder, uint64_t number, uint64_t address)
{
    address = memory_file_locate(&decoder->file, address / (decoder->dialect->is_bytes ? 2 : 1));
    if (address == decoder->file.address)
        return;
    numerals_finish(decoder);
    memory_file_seek(&decoder->file, decoder->batch, number, address);
}

static void add_bits(struct numeral_decoder *decoder, uint32_t bits, uint32_t count)
{
    if (count < WORD_BITS && !decoder->has_words && decoder->skipped_bits < decoder->dialect->stray_bits) {
        decoder->skipped_bits += count;
        return;
    }
    decoder->part = decoder->part << count | bits;
    decoder->part_bits += count;
    decoder->has_words = true;
    if (decoder->part_bits < WORD_BITS)
        return;
    const uint16_t word = (uint16_t)decoder->part;
    batch_add(decoder->batch, decoder->dialect->is_swapped ? word_swapped(word) : word);
    memory_file_advance(&decoder->file);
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

static bool parse_numeral(const struct numeral_decoder *decoder, struct slice token, uint16_t *value)
{
    /* $writememh writes this for a word that was never set. */
    if (slice_first(token) == 'x' && slice_equals(token, slice_of("xxxx")))
        token = slice_of("0");
    return numeral_to_word(token, radix_of(decoder), value) &&
           (!decoder->dialect->is_bytes || *value <= 0xFF);
}

/* Hex with no separators must be whole words or fill its line, which may have been wrapped anywhere. */
static bool is_run(const struct numeral_decoder *decoder, struct slice token, bool is_alone)
{
    const size_t length = slice_length(token);
    uint16_t word;
    if (!(length > LONGEST_NUMERAL && (length % 4 == 0 || is_alone)) && !(is_alone && decoder->part_bits > 0))
        return false;
    for (const char *at = token.at; at < token.end; at++)
        if (digit_value(*at) >= 16)
            return false;
    const bool is_binary = length == 16 && decoder->part_bits == 0 && numeral_to_word(token, 2, &word);
    return radix_of(decoder) == 16 && !decoder->dialect->is_bytes && !is_binary;
}

static bool is_prose(const struct numeral_decoder *decoder, struct slice line)
{
    int32_t balance = 0;
    uint16_t word;
    for (struct slice token; token = next_token(&line), !slice_is_empty(token);)
        balance += parse_numeral(decoder, token, &word) || is_run(decoder, token, false) || *token.at == '@'
                       ? -1
                       : 1;
    return balance > 0;
}

/* A sentence may hold what looks like numerals, so it is left out whole. Returns whether it was one. */
static bool reject_token(struct numeral_decoder *decoder, uint64_t number, struct slice line,
                         struct slice token, bool is_first_fault)
{
    const bool is_sentence = is_first_fault && is_prose(decoder, line);
    const char *outcome = "it is skipped (correct it, or see --format)";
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

static void take_tokens(struct numeral_decoder *decoder, uint64_t number, struct slice line)
{
    struct slice rest = line;
    struct slice token = next_token(&rest);
    bool is_first_fault = true;
    for (bool is_first = true; !slice_is_empty(token); is_first = false) {
        const struct slice next = next_token(&rest);
        uint16_t value;
        uint64_t address;
        if (is_run(decoder, token, is_first && slice_is_empty(next))) {
            for (const char *at = token.at; at < token.end; at++)
                add_bits(decoder, digit_value(*at), 4);
            decoder->part_line = number;
        } else if (parse_numeral(decoder, token, &value)) {
            if (!decoder->dialect->is_bytes)
                numerals_finish(decoder);
            add_bits(decoder, value, decoder->dialect->is_bytes ? 8 : 16);
            decoder->part_line = number;
        } else if (slice_first(token) == '@' &&
                   digits_parse((struct slice){token.at + 1, token.end}, 16, UINT32_MAX, &address)) {
            take_address(decoder, number, address);
        } else if (reject_token(decoder, number, line, token, is_first_fault)) {
            decoder->is_in_line_comment = true;
            return;
        } else {
            is_first_fault = false;
        }
        token = next;
    }
}

/* The values of a range are repeated until it is full. */
static void take_mif_statement(struct numeral_decoder *decoder, uint64_t number,
                               struct mif_statement statement)
{
    enum { FILL_LIMIT = 8 * LARGE_MEMORY, VALUE_BYTES = 32 }; /* a longer value counts as several */
    if (statement.count > 0)
        take_address(decoder, number, statement.address);
    if (statement.count <= 1) {
        take_tokens(decoder, number, statement.values);
        return;
    }
    const struct slice values = slice_trim(statement.values);
    for (struct slice rest = values; statement.count > 0 && decoder->file.filled < FILL_LIMIT;
         statement.count--) {
        if (slice_is_empty(rest))
            rest = values;
        const size_t length = slice_length(rest);
        take_tokens(decoder, number, next_token(&rest));
        decoder->file.filled += 1 + (length - slice_length(rest)) / VALUE_BYTES;
    }
    if (statement.count > 0)
        faults_add(decoder->batch->sink->faults, FAULT_SKIPPED,
                   "line %" PRIu64 ": ranges fill at most %d addresses, so this one is cut", number,
                   FILL_LIMIT);
}

void numerals_take_line(struct numeral_decoder *decoder, uint64_t number, char *text, size_t length,
                        bool is_whole)
{
    struct slice line = strip_comments(decoder, text, length);
    if (!decoder->has_words)
        memory_file_take_header(&decoder->file, &line);
    if (decoder->file.has_content) {
        while (!slice_is_empty(line))
            take_mif_statement(decoder, number, memory_file_take_statement(&decoder->file, &line));
    } else {
        if (!decoder->is_mid_line)
            skip_line_prefix(decoder, &line, is_whole);
        take_tokens(decoder, number, line);
    }
    decoder->is_mid_line = !is_whole;
    decoder->is_in_line_comment &= !is_whole;
}
