/*
 * The escape-sequence parser: a byte state machine that knows the syntax of sequences and none of their
 * meaning. It can be used alone; set `callbacks` and `context` in a zeroed struct parser.
 *
 *   ESC x, ESC ) x        escape
 *   ESC & a 5 y 10 C      begin, a command for each letter, and end after the capital; likewise ESC *
 */
#ifndef TERMINAL_PARSER_H
#define TERMINAL_PARSER_H

#include "base/basics.h"

enum {
    PARAMETER_LIMIT = 8,   /* numbers before one letter */
    NUMBER_TEXT_SIZE = 32, /* characters of one number, with the NUL */
    ESCAPE_ALONE = 0,      /* the introducer of a two-character escape */
};

/* The numbers before a command letter. Those that are missing are 0. */
struct parameters {
    size_t count;
    int32_t values[PARAMETER_LIMIT]; /* without their fractions; huge ones saturate */
    bool has_sign;                   /* of the last one: an address with a sign is relative */
    char text[NUMBER_TEXT_SIZE];     /* the last one as it was typed */
    char letter;                     /* of the command, as its table spells it */
};

/* For a set of letters. A capital has the bit of its lower-case form. */
#define LETTER_BIT(letter) (UINT32_C(1) << ((letter)&31))

/* The letters that an ESC & sequence has had, for a family that acts only when it is complete. */
struct gathered {
    uint32_t letters, signed_letters;
    int32_t values[32];
    char last;
};

static inline bool gathered_has(const struct gathered *gathered, char letter)
{
    return (gathered->letters & LETTER_BIT(letter)) != 0;
}

static inline int32_t gathered_value(const struct gathered *gathered, char letter, int32_t otherwise)
{
    return gathered_has(gathered, letter) ? gathered->values[letter & 31] : otherwise;
}

/* All are required, but `body` and `data` only by a caller of parser_pass_body and parser_pass_data. */
struct parser_callbacks {
    /* Reads between sequences, and returns where it stopped. It gives ESC to parser_control, and returns. */
    const uint8_t *(*text)(void *context, const uint8_t *at, const uint8_t *end);
    /* A control code other than ESC, within a sequence. */
    void (*control)(void *context, uint8_t code);
    /* False if it is unknown. After an unknown control code the escape still waits for its final byte. */
    bool (*escape)(void *context, char introducer, uint8_t final);
    void (*begin)(void *context, char introducer, char group);
    /* False if it is unknown. */
    bool (*command)(void *context, uint8_t letter, const struct parameters *parameters);
    /* Not `complete` when ESC or parser_reset cut the sequence short. */
    void (*end)(void *context, bool complete);
    const uint8_t *(*body)(void *context, const uint8_t *at, const uint8_t *end);
    void (*data)(void *context, const uint8_t *bytes, size_t length, bool is_last);
};

enum parser_state { PARSER_GROUND, PARSER_ESCAPE, PARSER_GROUP, PARSER_PARAMETERS, PARSER_BODY };
enum number_part { BETWEEN_NUMBERS, IN_WHOLE_PART, IN_FRACTION, IN_SURPLUS_NUMBER };

struct parser {
    const struct parser_callbacks *callbacks;
    void *context;
    enum parser_state state;
    char introducer, group;
    bool met_unknown; /* a letter or sign of the open sequence meant nothing */
    struct gathered gathered;
    struct parameters parameters;
    enum number_part number_part;
    bool is_negative;
    size_t text_length;
    size_t data_left;
};

/* Reads from `at`, which is before `end`, no further than one command, and returns where it stopped. Call it
 * in a loop; between calls the caller may pause or change how it decodes. */
const uint8_t *parser_step(struct parser *parser, const uint8_t *at, const uint8_t *end);

/* Abandons the open sequence and any counted data. */
void parser_reset(struct parser *parser);

/* The `body` callback reads what follows, until the sequence ends. For a syntax of the caller's own. */
void parser_pass_body(struct parser *parser);

/* The `data` callback gets the next `count` bytes as they are, ahead of any state. */
void parser_pass_data(struct parser *parser, size_t count);

/* The parts of the usual syntax, for `text` and `body`. */

/* ESC starts a sequence, in any state; any other code goes to the `control` callback. */
void parser_control(struct parser *parser, uint8_t code);

/* Numbers and letters. It returns after each letter or control code. */
const uint8_t *parser_read_parameters(struct parser *parser, const uint8_t *at, const uint8_t *end);

/* A command letter, from 0x40 to 0x7E; a capital then ends the sequence. `parameters` may be null. */
void parser_put_letter(struct parser *parser, uint8_t letter, const struct parameters *parameters);

void parser_end_sequence(struct parser *parser, bool complete);

#endif
