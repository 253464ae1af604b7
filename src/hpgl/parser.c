#include "hpgl/parser.h"

#include "base/ascii.h"
#include "base/decimal.h"
#include "hpgl/state.h"

#include <string.h>

enum {
    DECIMALS_LIMIT = 8,      /* further ones are dropped */
    INTEGER_DIGITS = 5,      /* on the fast path */
    MOST_UNKNOWN_IN_GL2 = 8, /* after more, a mnemonic of HP-GL/2 is only more noise */
};

static const uint64_t digits_ceiling = UINT64_C(1) << 56; /* far out of range, with all the decimals too */

/* HP-GL/2 adds these. A plot keeps its shape without the styles: colours, widths and the like. */
static const char gl2_styles[] = "BP CR LA MC NP PC PW TR UL WU";
static const char gl2_shapes[] = "AC AD AT BR BZ CF CO DV IR LM PE RF RT SD SV TD";

void parser_refuse(struct hpgl *plotter, const char *language, const char *evidence)
{
    plotter->problems.is_refused = true;
    report(&plotter->client.reporter, REPORT_ERROR,
           "this is %s (it has %s), which these plotters cannot draw; ask its source for plain HP-GL, as for "
           "a 7475A or 7550A",
           language, evidence);
}

/* Running instructions. */

static void note_error(struct hpgl *plotter, const char mnemonic[3], enum hpgl_error error)
{
    problems_add(&plotter->problems, mnemonic, error);
    error = error == ERROR_WORK ? ERROR_BUFFER : error > ERROR_WORK ? ERROR_UNKNOWN : error;
    if (plotter->modes.error_mask >> (error - 1) & 1) {
        plotter->error = error;
        plotter->status |= STATUS_ERROR;
    }
}

static inline void run(struct hpgl *plotter, struct hpgl_parser *parser)
{
    const struct parameter_list given = {parser->count, parser->numbers, parser->text, parser->mnemonic};
    parser->count = 0;
    const enum hpgl_error error =
        parser->instruction->run ? parser->instruction->run(plotter, &given) : ERROR_NONE;
    if (error != ERROR_NONE)
        parser->error = error;
}

static bool takes(const struct hpgl_parser *parser, enum instruction_syntax syntax)
{
    return parser->instruction && parser->instruction->syntax == syntax;
}

static void end_instruction(struct hpgl *plotter, struct hpgl_parser *parser)
{
    if ((takes(parser, TAKES_NUMBERS) || takes(parser, TAKES_CHARACTER)) && parser->error == ERROR_NONE) {
        if (parser->instruction->counts & COUNT(min_size(parser->count, 31)))
            run(plotter, parser);
        else
            parser->error = ERROR_COUNT;
    } else if (takes(parser, TAKES_POINTS) && parser->count > 0) {
        parser->error = ERROR_COUNT;
    }
    if (parser->error != ERROR_NONE)
        note_error(plotter, parser->mnemonic, parser->error);
    else if (parser->instruction)
        plotter->problems.obeyed++;
    parser->state = IN_NUMBERS;
    parser->mnemonic[0] = '\0';
    parser->instruction = NULL;
    parser->error = ERROR_NONE;
    parser->count = 0;
}

/* PW is no sign of HP-GL/2, since programs add it to plain HP-GL. */
static enum hpgl_error judge_unknown(struct hpgl *plotter, const char *mnemonic)
{
    struct problem_list *problems = &plotter->problems;
    if (problems->unknown > MOST_UNKNOWN_IN_GL2)
        return ERROR_UNKNOWN;
    if (strstr(gl2_shapes, mnemonic))
        parser_refuse(plotter, "HP-GL/2", mnemonic);
    if (!strstr(gl2_styles, mnemonic))
        return ERROR_UNKNOWN;
    problems->is_gl2 |= strcmp(mnemonic, "PW") != 0;
    if (problems->is_gl2 && problems->wrong_in_gl2)
        parser_refuse(plotter, "HP-GL/2", problems->wrong_in_gl2);
    return ERROR_GL2;
}

static void begin_instruction(struct hpgl *plotter, struct hpgl_parser *parser, char first, char second)
{
    const struct instruction *instruction = plotter->instructions[mnemonic_index(first, second)];
    parser->mnemonic[0] = (char)(first & ~0x20);
    parser->mnemonic[1] = (char)(second & ~0x20);
    parser->state = IN_NUMBERS;
    parser->spare = (char)(instruction ? '\0' : second);
    parser->is_after_comma = false;
    if (!instruction) {
        parser->error = judge_unknown(plotter, (char[]){first, second, '\0'});
        return;
    }
    parser->instruction = instruction;
    parser->error = instruction->since > plotter->settings.model ? ERROR_OTHER_MODEL : ERROR_NONE;
    if (instruction->syntax == TAKES_TEXT || instruction->syntax == TAKES_CHARACTER)
        parser->state = instruction->syntax == TAKES_TEXT ? IN_TEXT : IN_CHARACTER;
    else if (instruction->syntax != TAKES_NUMBERS && parser->error == ERROR_NONE)
        run(plotter, parser);
    if (instruction->syntax == TAKES_NOTHING)
        end_instruction(plotter, parser);
}

/* Numbers. */

/* One bad point does not spoil those after it. */
static inline void run_point(struct hpgl *plotter, struct hpgl_parser *parser)
{
    if (parser->error == ERROR_NONE)
        run(plotter, parser);
    if (parser->error != ERROR_NONE)
        note_error(plotter, parser->mnemonic, parser->error);
    parser->error = ERROR_NONE;
    parser->count = 0;
}

static void add_number(struct hpgl *plotter, struct hpgl_parser *parser, double value)
{
    const double limit = plotter->settings.model == HP_7550A ? POSITION_LIMIT : -INT16_MIN;
    if (value < -limit || value >= limit)
        parser->error = parser->error == ERROR_NONE ? ERROR_RANGE : parser->error;
    if (parser->count == PARAMETER_LIMIT)
        parser->error = ERROR_BUFFER;
    else
        parser->numbers[parser->count++] = value;
    if (parser->count == 2 && takes(parser, TAKES_POINTS))
        run_point(plotter, parser);
}

static void end_number(struct hpgl *plotter, struct hpgl_parser *parser)
{
    struct parser_number *number = &parser->number;
    const bool has_digits = number->has_digits;
    const double magnitude = has_digits ? decimal_scale(number->digits, -number->decimals) : 0;
    const double value = number->is_negative ? -magnitude : magnitude;
    *number = (struct parser_number){0};
    if (!has_digits)
        return;
    parser->is_after_comma = false;
    parser->spare = '\0';
    if (parser->instruction)
        add_number(plotter, parser, value);
    else if (!parser->mnemonic[0])
        plotter->problems.stray_numbers++;
}

/* Returns the first byte that is no digit. */
static const uint8_t *take_digits(struct parser_number *number, const uint8_t *at, const uint8_t *end)
{
    uint64_t digits = number->digits;
    number->has_digits = true;
    for (; !number->has_point && at < end && is_digit((char)*at); at++)
        digits = digits < digits_ceiling ? digits * 10 + (*at - (uint64_t)'0') : digits;
    for (; number->has_point && at < end && is_digit((char)*at); at++) {
        if (number->decimals < DECIMALS_LIMIT && digits < digits_ceiling) {
            digits = digits * 10 + (*at - (uint64_t)'0');
            number->decimals++;
        }
    }
    number->digits = digits;
    return at;
}

/* A list of points may be folded anywhere, and any other list after a comma. The HP 5372A writes a semicolon
 * inside a pair: PA105,;235. */
static bool is_terminator(const struct hpgl_parser *parser, char byte)
{
    if (byte == '\n')
        return !takes(parser, TAKES_POINTS) && !parser->is_after_comma;
    return byte == ';' && !(takes(parser, TAKES_POINTS) && parser->count == 1 && parser->is_after_comma);
}

static void take_in_numbers(struct hpgl *plotter, struct hpgl_parser *parser, char byte)
{
    if (byte == '.' && !parser->number.has_point) {
        parser->number.has_point = true;
        return;
    }
    end_number(plotter, parser);
    if (is_letter(byte)) {
        if (parser->mnemonic[0])
            end_instruction(plotter, parser);
        parser->letter = byte;
        parser->state = IN_MNEMONIC;
        return;
    }
    parser->spare = '\0';
    if (byte == ',')
        parser->is_after_comma = true;
    else if (byte == '.' || byte == '-')
        parser->number = (struct parser_number){.has_point = byte == '.', .is_negative = byte == '-'};
    else if (byte == '"' && parser->error == ERROR_GL2)
        parser->state = IN_QUOTES;
    else if (byte == '?')
        parser->state = AFTER_UNLISTEN;
    else if (parser->mnemonic[0] && is_terminator(parser, byte))
        end_instruction(plotter, parser);
}

/* The other states. */

/* A letter on its own is noise, unless a stray one before it has taken its partner, as in TPA100,200. */
static void end_lone_letter(struct hpgl *plotter, struct hpgl_parser *parser)
{
    parser->state = IN_NUMBERS;
    if (parser->spare && plotter->instructions[mnemonic_index(parser->spare, parser->letter)]) {
        begin_instruction(plotter, parser, parser->spare, parser->letter);
        return;
    }
    parser->mnemonic[0] = (char)(parser->letter & ~0x20);
    parser->mnemonic[1] = '\0';
    parser->error = ERROR_UNKNOWN;
}

/* A capture of HP-IB may hold bus commands: unlisten, a listen address and a talk address, as ?$T. */
static bool take_address(struct hpgl_parser *parser, char byte)
{
    const bool is_listen = parser->state == AFTER_UNLISTEN && byte > ' ' && byte <= '/';
    const bool is_talk = parser->state == AFTER_LISTEN_ADDRESS && byte >= '@' && byte <= '_';
    parser->state = is_listen ? AFTER_LISTEN_ADDRESS : IN_NUMBERS;
    return is_listen || is_talk;
}

static void run_text(struct hpgl *plotter, struct hpgl_parser *parser)
{
    if (parser->error != ERROR_OTHER_MODEL)
        run(plotter, parser);
    parser->count = 0;
}

static void take_character(struct hpgl *plotter, struct hpgl_parser *parser, uint8_t byte)
{
    parser->state = IN_NUMBERS;
    if (byte == ';')
        end_instruction(plotter, parser);
    else
        parser->numbers[parser->count++] = byte;
}

static bool hides_terminator(const struct hpgl *plotter)
{
    const enum terminator_mode mode = plotter->modes.label.terminator_mode;
    return mode == TERMINATOR_BY_LANGUAGE ? plotter->problems.is_gl2 : mode == TERMINATOR_HIDDEN;
}

/* The terminator is part of the text, since one that is printable may be drawn. */
static void take_text(struct hpgl *plotter, struct hpgl_parser *parser, uint8_t byte)
{
    const bool is_last = byte == plotter->modes.label.terminator;
    parser->text[parser->count++] = is_last && hides_terminator(plotter) ? ASCII_ETX : byte;
    if (is_last || parser->count == LABEL_LIMIT)
        run_text(plotter, parser);
    if (is_last)
        end_instruction(plotter, parser);
}

/* The fast path. It leaves the parser as `take` would, and stops before anything that is not plain. */

/* A whole number that every model takes. Returns the byte after it, or null. */
static inline const uint8_t *read_integer(const uint8_t *at, double *value)
{
    const bool is_negative = *at == '-';
    const uint8_t *first = at += is_negative;
    int32_t magnitude = 0;
    for (; at < first + INTEGER_DIGITS && is_digit((char)*at); at++)
        magnitude = magnitude * 10 + (*at - '0');
    *value = is_negative ? -magnitude : magnitude;
    return at > first && magnitude <= INT16_MAX ? at : NULL;
}

static bool awaits_point(const struct hpgl_parser *parser)
{
    return takes(parser, TAKES_POINTS) && parser->count == 0 && parser->error == ERROR_NONE;
}

/* As in PU;PA or PD;PA, up to the points that follow. */
static const uint8_t *take_mnemonics(struct hpgl *plotter, struct hpgl_parser *parser, const uint8_t *at,
                                     const uint8_t *end)
{
    for (; end - at > 2 && at[0] == 'P' && (at[1] == 'A' || at[1] == 'R' || at[1] == 'D' || at[1] == 'U');
         at += 3) {
        begin_instruction(plotter, parser, 'P', (char)at[1]);
        if (at[2] != ';')
            return at + 2;
        end_instruction(plotter, parser);
    }
    return at;
}

/* Points such as 10,20 are the bulk of any plot. */
static const uint8_t *take_points(struct hpgl *plotter, struct hpgl_parser *parser, const uint8_t *at,
                                  const uint8_t *end)
{
    const struct parser_number *number = &parser->number;
    if (parser->state != IN_NUMBERS || number->has_digits || number->has_point || number->is_negative)
        return at;
    while (end - at >= (ptrdiff_t)sizeof "-12345,-12345;\r\nPA" && awaits_point(parser)) {
        const uint8_t *comma = read_integer(at, &parser->numbers[0]);
        const uint8_t *next = comma && *comma == ',' ? read_integer(comma + 1, &parser->numbers[1]) : NULL;
        if (!next || (*next != ',' && *next != ';'))
            break;
        parser->count = 2;
        run_point(plotter, parser);
        parser->is_after_comma = *next == ',';
        at = next + 1;
        if (parser->is_after_comma)
            continue;
        at += *at == '\r';
        at += *at == '\n';
        if (memcmp(at, parser->mnemonic, 2) != 0) {
            end_instruction(plotter, parser);
            at = take_mnemonics(plotter, parser, at, end);
            continue;
        }
        /* The same instruction again sets no new mode, so its points only continue the list. */
        plotter->problems.obeyed++;
        at += 2;
    }
    return at;
}

/* Takes a run of points or of digits, or one other byte, or only changes the state. Returns the next byte. */
static const uint8_t *take(struct hpgl *plotter, struct hpgl_parser *parser, const uint8_t *at,
                           const uint8_t *end)
{
    const uint8_t *next = awaits_point(parser) ? take_points(plotter, parser, at, end) : at;
    if (next > at)
        return next;
    const char byte = (char)*at;
    if (byte == '\0') /* padding wherever it comes, which also makes ASCII of UTF-16 */
        return at + 1;
    if (parser->state == IN_NUMBERS) {
        if (is_digit(byte))
            return take_digits(&parser->number, at, end);
        take_in_numbers(plotter, parser, byte);
    } else if (parser->state == IN_TEXT) {
        take_text(plotter, parser, *at);
    } else if (parser->state == IN_CHARACTER) {
        take_character(plotter, parser, *at);
    } else if (parser->state == IN_QUOTES) {
        parser->state = byte == '"' || byte == '\n' ? IN_NUMBERS : IN_QUOTES;
    } else if (parser->state != IN_MNEMONIC) {
        return at + take_address(parser, byte);
    } else if (is_letter(byte)) {
        begin_instruction(plotter, parser, parser->letter, byte);
    } else {
        end_lone_letter(plotter, parser);
        return at;
    }
    return at + 1;
}

static void keep_source(struct page_evidence *evidence, const uint8_t *at, const uint8_t *end)
{
    for (; at < end && evidence->length < SOURCE_LIMIT; at++)
        evidence->source[evidence->length++] = *at;
}

void parser_feed(struct hpgl *plotter, struct hpgl_parser *parser, const uint8_t *bytes, size_t length)
{
    for (const uint8_t *end = bytes + length; bytes < end && !plotter->problems.is_refused;) {
        const uint8_t *next = take(plotter, parser, bytes, end);
        if (plotter->evidence.length < SOURCE_LIMIT && parser == &plotter->parser)
            keep_source(&plotter->evidence, bytes, next);
        bytes = next;
    }
}

void parser_finish(struct hpgl *plotter, struct hpgl_parser *parser)
{
    if (plotter->problems.is_refused)
        return;
    if (parser->state == IN_TEXT) {
        plotter->problems.has_open_label |= parser == &plotter->parser;
        run_text(plotter, parser);
    } else {
        parser_feed(plotter, parser, (const uint8_t *)";", 1);
    }
    end_instruction(plotter, parser);
}

void parser_run(struct hpgl *plotter, const uint8_t *bytes, size_t length)
{
    struct hpgl_parser parser = {0};
    parser_feed(plotter, &parser, bytes, length);
    parser_finish(plotter, &parser);
}
