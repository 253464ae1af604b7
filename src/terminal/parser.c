#include "terminal/parser.h"

#include "base/ascii.h"
#include "base/decimal.h"

static const struct parameters no_parameters;

/* Numbers. */

static void clear_parameters(struct parser *parser)
{
    parser->parameters = no_parameters;
    parser->number_part = BETWEEN_NUMBERS;
    parser->text_length = 0;
}

static void begin_number(struct parser *parser, uint8_t first)
{
    struct parameters *parameters = &parser->parameters;
    if (parameters->count == PARAMETER_LIMIT) {
        parser->number_part = IN_SURPLUS_NUMBER;
        return;
    }
    parameters->count++;
    parameters->has_sign = first == '+' || first == '-';
    parser->is_negative = first == '-';
    parser->number_part = IN_WHOLE_PART;
    parser->text_length = 0;
}

static void add_to_number(struct parser *parser, uint8_t byte)
{
    struct parameters *parameters = &parser->parameters;
    const bool is_digit = byte >= '0' && byte <= '9', is_sign = byte == '+' || byte == '-';
    if (!is_digit && !is_sign && byte != '.') {
        parser->number_part = BETWEEN_NUMBERS;
        parser->met_unknown |= byte != ' ' && byte != ',';
        return;
    }
    if (is_sign || parser->number_part == BETWEEN_NUMBERS)
        begin_number(parser, byte);
    if (parser->number_part == IN_SURPLUS_NUMBER)
        return;
    if (parser->text_length + 1 < NUMBER_TEXT_SIZE) {
        parameters->text[parser->text_length++] = (char)byte;
        parameters->text[parser->text_length] = '\0';
    }
    if (byte == '.') {
        parser->number_part = IN_FRACTION;
    } else if (is_digit && parser->number_part == IN_WHOLE_PART) {
        int32_t *value = &parameters->values[parameters->count - 1];
        const int32_t size =
            decimal_push_digit(parser->is_negative ? -*value : *value, byte - '0', INT32_MAX);
        *value = parser->is_negative ? -size : size;
    }
}

/* Transitions. */

void parser_end_sequence(struct parser *parser, bool complete)
{
    parser->state = PARSER_GROUND;
    parser->callbacks->end(parser->context, complete);
}

void parser_reset(struct parser *parser)
{
    if (parser->state != PARSER_GROUND)
        parser_end_sequence(parser, false);
    parser->state = PARSER_GROUND;
    parser->data_left = 0;
}

void parser_pass_body(struct parser *parser)
{
    parser->state = PARSER_BODY;
}

void parser_pass_data(struct parser *parser, size_t count)
{
    parser->data_left = count;
}

void parser_control(struct parser *parser, uint8_t code)
{
    if (code != ASCII_ESC) {
        parser->callbacks->control(parser->context, code);
        return;
    }
    if (parser->state != PARSER_GROUND && parser->state != PARSER_ESCAPE)
        parser_end_sequence(parser, false);
    parser->introducer = ESCAPE_ALONE;
    parser->state = PARSER_ESCAPE;
}

static void gather(struct gathered *gathered, char letter, const struct parameters *parameters)
{
    gathered->letters |= LETTER_BIT(letter);
    gathered->signed_letters &= ~LETTER_BIT(letter);
    gathered->signed_letters |= parameters->has_sign ? LETTER_BIT(letter) : 0;
    gathered->values[letter & 31] = parameters->count > 0 ? parameters->values[parameters->count - 1] : 0;
    gathered->last = letter;
}

void parser_put_letter(struct parser *parser, uint8_t letter, const struct parameters *parameters)
{
    const uint8_t small = letter | ('a' - 'A');
    if (!parameters)
        parameters = &no_parameters;
    if (parser->introducer == '&')
        gather(&parser->gathered, (char)small, parameters);
    if (!parser->callbacks->command(parser->context, letter, parameters))
        parser->met_unknown = true;
    /* The command may have reset the parser. */
    if (letter != small && parser->state != PARSER_GROUND)
        parser_end_sequence(parser, true);
}

/* States. */

const uint8_t *parser_read_parameters(struct parser *parser, const uint8_t *at, const uint8_t *end)
{
    for (; at < end; at++) {
        if (*at < ' ' || *at >= ASCII_DEL) {
            parser_control(parser, *at);
            return at + 1;
        }
        if (*at >= '@') {
            parser->parameters.letter = (char)(*at | ('a' - 'A'));
            parser_put_letter(parser, *at, &parser->parameters);
            clear_parameters(parser);
            return at + 1;
        }
        add_to_number(parser, *at);
    }
    return at;
}

static void begin_sequence(struct parser *parser, char group)
{
    parser->state = PARSER_PARAMETERS;
    parser->group = group;
    parser->met_unknown = false;
    parser->gathered.letters = parser->gathered.signed_letters = 0;
    clear_parameters(parser);
    parser->callbacks->begin(parser->context, parser->introducer, group);
}

static const uint8_t *read_group(struct parser *parser, const uint8_t *at)
{
    if (*at < ' ' || *at >= ASCII_DEL) {
        parser_control(parser, *at);
    } else if (*at >= '`') {
        begin_sequence(parser, (char)*at);
    } else if (*at != ' ') {
        begin_sequence(parser, 0); /* with no group letter, this byte is already a parameter */
        return at;
    }
    return at + 1;
}

/* The byte after ESC or ESC ). */
static const uint8_t *read_final(struct parser *parser, const uint8_t *at)
{
    if (parser->introducer == ESCAPE_ALONE && (*at == '&' || *at == '*' || *at == ')')) {
        parser->introducer = (char)*at;
        parser->state = *at == ')' ? PARSER_ESCAPE : PARSER_GROUP;
        return at + 1;
    }
    parser->state = PARSER_GROUND;
    if (!parser->callbacks->escape(parser->context, parser->introducer, *at) &&
        (*at < ' ' || *at == ASCII_DEL)) {
        parser->state = PARSER_ESCAPE;
        parser_control(parser, *at);
    }
    return at + 1;
}

static const uint8_t *read_data(struct parser *parser, const uint8_t *at, const uint8_t *end)
{
    const size_t length = min_size(parser->data_left, (size_t)(end - at));
    parser->data_left -= length;
    parser->callbacks->data(parser->context, at, length, parser->data_left == 0);
    return at + length;
}

const uint8_t *parser_step(struct parser *parser, const uint8_t *at, const uint8_t *end)
{
    if (parser->data_left > 0)
        return read_data(parser, at, end);
    if (parser->state == PARSER_GROUND)
        return parser->callbacks->text(parser->context, at, end);
    if (parser->state == PARSER_BODY)
        return parser->callbacks->body(parser->context, at, end);
    if (parser->state == PARSER_ESCAPE)
        at = read_final(parser, at);
    if (parser->state == PARSER_GROUP && at < end)
        at = read_group(parser, at);
    return parser->state == PARSER_PARAMETERS ? parser_read_parameters(parser, at, end) : at;
}
