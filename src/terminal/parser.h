/* The escape-sequence parser. It knows the shapes of sequences; families give them meaning. */
#ifndef TERMINAL_PARSER_H
#define TERMINAL_PARSER_H

#include "base/basics.h"

struct terminal;

enum {
    PARAMETER_LIMIT = 8,   /* numbers before one letter */
    NUMBER_TEXT_SIZE = 32, /* characters of one number, with the NUL */
};

/* The numbers before a command letter. Those that are missing are 0. */
struct parameters {
    size_t count;
    int32_t values[PARAMETER_LIMIT]; /* without their fractions; huge ones stick at the largest value */
    bool has_sign;                   /* of the last one: an address with a sign is relative */
    char text[NUMBER_TEXT_SIZE];     /* the last one as it was typed */
};

enum command_flag {
    UNCONFIRMED = 1, /* no HP manual or client of the time shows it */
    NEEDS_TRUST = 2, /* runs only if trust_allows */
    OUR_OWN = 4,     /* real terminals skip it */
};

struct command {
    char letter;             /* in lower case, but for the two-character escapes */
    uint8_t parameter_count; /* with fewer, an ESC * command is skipped */
    void (*run)(struct terminal *terminal, const struct parameters *parameters);
    const char *meaning; /* for --trace and the manual */
    uint8_t flags;
};

/* Takes bytes from `at`, which is before `end`, and returns where it stopped. */
typedef const uint8_t *parser_state(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

struct family {
    char introducer; /* '&' or '*' */
    char group;
    const char *name;
    const struct command *commands;
    size_t command_count;
    /* The rest may be null. */
    void (*begin)(struct terminal *terminal);
    /* Not `complete` when ESC, a reset or the end of input cut it short. */
    void (*finish)(struct terminal *terminal, bool complete);
    /* For a body that is more than numbers and letters, in place of the parser's own state. */
    parser_state *body;
};

/* For a family's own states. */

void parser_enter(struct terminal *terminal, parser_state *state);

/* Runs the open family's command for a letter from 0x40 to 0x7E; a capital then ends the sequence. */
void parser_run_letter(struct terminal *terminal, uint8_t letter, const struct parameters *parameters);

/* A control code within a sequence: ENQ and DC1 act, ESC starts another sequence, the rest are dropped. */
void parser_control(struct terminal *terminal, uint8_t code);

/* Finishes the open family, if any, and returns to the ground state. */
void parser_end_sequence(struct terminal *terminal, bool complete);

/* Takes `count` bytes as they are and hands them on in pieces. Then the sequence goes on, or is over. */
typedef void parser_data(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last);
void parser_take_data(struct terminal *terminal, size_t count, parser_data *take);

/* A line of --trace for what is not in a table, such as a point. Ask first, to spare the formatting. */
bool parser_is_tracing(const struct terminal *terminal);
void parser_trace(struct terminal *terminal, const char *meaning, const char *format, ...) PRINTF_LIKE(3);

#endif
