#include "stroke/input/numerals.h"

#include <inttypes.h>
#include <string.h>

enum { LONGEST_NUMERAL = 7, XXD_ADDRESS_DIGITS = 7 };

/* What comes before these on a line, such as a label or a line number, is not data. */
static const char *const directives[] = {"data", "dw",    "dc.w",   "defw",   "fdb",   "oct", "word",
                                         ".dw",  ".word", ".short", ".hword", ".byte", NULL};

bool tokens_is_separator(char character)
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
    while (rest->at < rest->end && tokens_is_separator(*rest->at))
        rest->at++;
    struct span token = {rest->at, rest->at};
    while (token.end < rest->end && !tokens_is_separator(*token.end))
        token.end++;
    rest->at = token.end;
    if (span_length(token) > 2 && token.at[0] == '\'' && token.end[-1] == '\'')
        return (struct span){token.at + 1, token.end - 1};
    return token;
}

/* A semicolon parts numerals in "1;2" and "1; 2; 3", but starts a comment in "1 ; 2" and "1; two". */
static bool is_list_semicolon(const struct token_reader *reader, struct span line, const char *at)
{
    struct span rest = {at + 1, line.end};
    const struct span next = next_token(&rest);
    uint16_t word;
    if (at == line.at ? !reader->is_mid_line : at[-1] == ' ' || at[-1] == '\t')
        return false;
    return notation_to_word(next, reader->dialect->radix, &word) &&
           (next.at[-1] != ' ' || memchr(line.at, ';', (size_t)(at - line.at)) ||
            (rest.at < rest.end && *rest.at == ';'));
}

static bool starts_line_comment(const struct token_reader *reader, struct span line, const char *at)
{
    const struct span rest = {at, line.end};
    const bool has_digit_next = at + 1 < line.end && notation_digit(at[1]) < 10;
    switch (*at) {
    case '#':
        return !((span_starts_with(rest, "#h") || span_starts_with(rest, "#q")) && at + 2 < line.end &&
                 notation_digit(at[2]) < 10);
    case '!':
    case '`':
        return true;
    case '%':
        return !has_digit_next;
    case '/':
    case '-':
        return at + 1 < line.end && at[1] == *at;
    case ';':
        return !is_list_semicolon(reader, line, at);
    case '|':
    case '>':
        return reader->dialect->has_address && at - line.at > 8 && at[-1] == ' ' && at[-2] == ' ';
    case '*':
        return at == line.at && !reader->is_mid_line && span_length(line) > 1;
    default:
        return false;
    }
}

/* Blanks comments and no-break spaces, and returns what is left. */
static struct span strip_comments(struct token_reader *reader, char *text, size_t length)
{
    const struct span line = {text, text + length};
    for (size_t i = 0; i < length && !reader->is_in_line_comment; i++) {
        if (!reader->is_in_block_comment && (text[i] == ' ' || notation_digit(text[i]) < 16))
            continue;
        const struct span rest = {text + i, line.end};
        const bool toggles = span_starts_with(rest, reader->is_in_block_comment ? "*/" : "/*");
        if (toggles || span_starts_with(rest, "\xC2\xA0")) {
            reader->is_in_block_comment ^= toggles;
            text[i] = text[i + 1] = ' ';
        } else if (reader->is_in_block_comment) {
            text[i] = ' ';
        } else if (starts_line_comment(reader, line, text + i)) {
            reader->is_in_line_comment = true;
            return (struct span){text, text + i};
        }
    }
    return (struct span){text, reader->is_in_line_comment ? text : line.end};
}

/* After an address, xxd prints the words and then, two blanks on, the same as characters. */
static void cut_characters(struct span *line)
{
    for (const char *at = line->at + 2; at + 1 < line->end; at++)
        if (at[0] == ' ' && at[1] == ' ')
            line->end = at;
}

static void note_start(struct token_reader *reader, struct span token)
{
    uint16_t start = 0;
    const bool is_numeral = notation_to_word(token, reader->dialect->radix, &start);
    const bool is_time =
        memchr(token.at, '.', span_length(token)) && notation_digit(token.at[*token.at == '-']) < 10;
    const bool is_wide =
        span_length(token) >= (reader->dialect->radix == 16 ? 6 : 7) && span_starts_with(token, "00");
    const uint16_t rise = (uint16_t)(start - reader->last_start);
    reader->lines_with_words++;
    reader->address_lines +=
        is_wide || (is_time && (!is_numeral || start < 0x800)) ||
        (is_numeral && reader->lines_with_words > 2 && rise == reader->last_rise && rise > 0);
    reader->last_start = start;
    reader->last_rise = rise;
}

/* Takes off what is not data at the start of a line: a declaration, a label, an address, a directive. */
static void skip_lead(struct token_reader *reader, struct span *line, bool is_whole)
{
    const char *equals = memchr(line->at, '=', span_length(*line));
    if (equals) {
        const bool is_scalar =
            is_whole && reader->has_words && !memchr(equals, ',', (size_t)(line->end - equals));
        line->at = is_scalar ? line->end : equals + 1;
    }
    struct span rest = *line;
    const struct span first = next_token(&rest);
    if (span_length(first) == 0)
        return;
    if (first.end[-1] == ':') {
        if (span_length(first) > XXD_ADDRESS_DIGITS && notation_digit(*first.at) < 10)
            cut_characters(&rest);
        *line = rest;
    } else if (reader->dialect->has_address && *first.at != '*') {
        note_start(reader, first);
        *line = rest;
    }
    if (span_is_one_of(first, directives) || span_is_one_of(next_token(&rest), directives))
        *line = rest;
}

static void add_bits(struct token_reader *reader, uint32_t bits, uint32_t count)
{
    reader->part = reader->part << count | bits;
    reader->part_bits += count;
    reader->has_words = true;
    if (reader->part_bits < 16)
        return;
    const uint16_t word = (uint16_t)reader->part;
    batch_add(reader->batch, reader->dialect->is_swapped ? word_swapped(word) : word);
    reader->part = reader->part_bits = 0;
}

void tokens_finish(struct token_reader *reader)
{
    if (reader->part_bits == 0)
        return;
    batch_flush(reader->batch);
    complaints_add(reader->batch->sink->complaints, FAULT_CUT_SHORT,
                   "line %" PRIu64 ": the last %s, %0*X, is only part of a word and is left out",
                   reader->part_line, reader->part_bits == 8 ? "byte" : "run of digits",
                   (int)reader->part_bits / 4, reader->part);
    reader->part = reader->part_bits = 0;
}

static bool parse_numeral(const struct token_reader *reader, struct span token, uint16_t *value)
{
    return notation_to_word(token, reader->dialect->radix, value) &&
           (!reader->dialect->is_bytes || *value <= 0xFF);
}

/* Unbroken hex is whole words, or else fills its line, since it may have been wrapped anywhere. */
static bool is_run(const struct token_reader *reader, struct span token, bool is_alone)
{
    const size_t length = span_length(token);
    uint16_t word;
    if (!(length > LONGEST_NUMERAL && (length % 4 == 0 || is_alone)) && !(is_alone && reader->part_bits > 0))
        return false;
    for (const char *at = token.at; at < token.end; at++)
        if (notation_digit(*at) >= 16)
            return false;
    const bool is_binary = length == 16 && reader->part_bits == 0 && notation_to_word(token, 2, &word);
    return reader->dialect->radix == 16 && !reader->dialect->is_bytes && !is_binary;
}

static bool is_prose(const struct token_reader *reader, struct span line)
{
    int32_t balance = 0;
    uint16_t word;
    for (struct span token; token = next_token(&line), span_length(token) > 0;)
        balance += parse_numeral(reader, token, &word) || is_run(reader, token, false) ? -1 : 1;
    return balance > 0;
}

/* A sentence may hold what looks like numerals, so it is left out whole. Returns whether it was one. */
static bool refuse(struct token_reader *reader, uint64_t number, struct span line, struct span token,
                   bool is_first_fault)
{
    const bool is_sentence = is_first_fault && is_prose(reader, line);
    const char *outcome = "it is skipped (mend it, or see --format)";
    if (reader->dialect->has_address && *token.at == '*')
        outcome = "it stands for repeated lines, so make the dump again with -v";
    else if (is_sentence)
        outcome = "the rest of the line is skipped (# starts a comment)";
    batch_flush(reader->batch);
    notation_complain(reader->batch->sink->complaints,
                      is_sentence && !reader->has_words ? FAULT_SKIPPED : FAULT_TOKEN, reader->dialect,
                      number, token, outcome);
    return is_sentence;
}

static void take_tokens(struct token_reader *reader, uint64_t number, struct span line)
{
    struct span rest = line;
    struct span token = next_token(&rest);
    bool is_first_fault = true;
    for (bool is_first = true; span_length(token) > 0; is_first = false) {
        const struct span next = next_token(&rest);
        uint16_t value;
        if (is_run(reader, token, is_first && span_length(next) == 0)) {
            for (const char *at = token.at; at < token.end; at++)
                add_bits(reader, notation_digit(*at), 4);
            reader->part_line = number;
        } else if (parse_numeral(reader, token, &value)) {
            if (!reader->dialect->is_bytes)
                tokens_finish(reader);
            add_bits(reader, value, reader->dialect->is_bytes ? 8 : 16);
            reader->part_line = number;
        } else if (refuse(reader, number, line, token, is_first_fault)) {
            reader->is_in_line_comment = true;
            return;
        } else {
            is_first_fault = false;
        }
        token = next;
    }
}

void tokens_take_line(struct token_reader *reader, uint64_t number, char *text, size_t length, bool is_whole)
{
    struct span line = strip_comments(reader, text, length);
    if (!reader->is_mid_line)
        skip_lead(reader, &line, is_whole);
    take_tokens(reader, number, line);
    reader->is_mid_line = !is_whole;
    reader->is_in_line_comment &= !is_whole;
}
