/* The escape-sequence parser. It knows the shapes of sequences; families give them meaning. */
#ifndef TERMINAL_PARSER_H
#define TERMINAL_PARSER_H

#include "base/utf8.h"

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
    char letter;                     /* of the command, as its table spells it */
};

enum command_flag {
    UNCONFIRMED = 1, /* no HP manual or client of the time shows it */
    NEEDS_TRUST = 2, /* runs only if trust_allows */
    OUR_OWN = 4,     /* real terminals skip it */
};

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is that of a row in the manual */
struct command {
    char letter;             /* in lower case, but for the two-character escapes */
    uint8_t parameter_count; /* with fewer, an ESC * command is skipped */
    void (*run)(struct terminal *terminal, const struct parameters *parameters);
    const char *meaning; /* for --trace and the manual */
    uint8_t flags;
};

/* A command that takes no numbers. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): likewise */
struct bare_command {
    char letter;
    void (*run)(struct terminal *terminal);
    const char *meaning;
    uint8_t flags;
};

/* Takes bytes from `at`, which is before `end`, and returns where it stopped. */
typedef const uint8_t *parser_state(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* Introducers of families that have no group letter. A `letter` of theirs may be a control code. */
enum {
    ESCAPE_ALONE = 0, /* two-character escapes; a module's come before the text terminal's */
    NO_ESCAPE = 1,    /* control codes, which a ground state runs with parser_run_control */
};

struct family {
    char introducer; /* '&', '*' or one of the above */
    char group;
    const char *name;
    const struct command *commands;
    size_t command_count;
    const struct bare_command *actions;
    size_t action_count;
    /* The rest may be null, and so may a `run`. */
    void (*begin)(struct terminal *terminal);
    /* Not `complete` when ESC, a reset or the end of input cut it short. */
    void (*finish)(struct terminal *terminal, bool complete);
    /* For a body that is more than numbers and letters, in place of the parser's own state. */
    parser_state *body;
    /* While this is false the parser passes the family over. */
    bool (*is_active)(const struct terminal *terminal);
};

#define COMMANDS(table) .commands = (table), .command_count = ARRAY_LENGTH(table)

#define ACTIONS(table) .actions = (table), .action_count = ARRAY_LENGTH(table)

/* For a set of letters. A capital has the bit of its small twin. */
#define LETTER_BIT(letter) (UINT32_C(1) << ((letter) % 32))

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
    return gathered_has(gathered, letter) ? gathered->values[letter % 32] : otherwise;
}

enum number_part { BETWEEN_NUMBERS, IN_WHOLE_PART, IN_FRACTION, IN_SURPLUS_NUMBER };

/* Takes counted bytes, in pieces. */
typedef void parser_data(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last);

struct parser {
    parser_state *state;         /* null between sequences */
    const struct family *family; /* the open one, or null */
    char introducer, group;
    bool met_unknown; /* a letter or sign that the open family lacks */
    bool is_user;     /* the bytes are the user's doing, not the host's */
    struct parameters parameters;
    struct gathered gathered;
    enum number_part number_part;
    bool is_negative;
    size_t text_length;
    size_t data_left;
    parser_data *take_data;
    char partial[UTF8_LONGEST + 1]; /* of a UTF-8 character */
};

/* Returns how much was taken: less than all only if the terminal has become busy. */
size_t parser_feed_host(struct terminal *terminal, const uint8_t *bytes, size_t length);

/*
 * Obeys bytes that arise within the terminal, such as a tape record copied to the display, on the authority
 * of whoever caused that. The host's open sequence is not disturbed. False if such calls nest too deeply.
 */
bool parser_feed_local(struct terminal *terminal, const uint8_t *bytes, size_t length);

/* Abandons every open sequence. */
void parser_reset(struct terminal *terminal);

/*
 * Asks the modules for their ground state again. That happens by itself after every sequence, key, tick and
 * reset. A ground state that ends its own mode calls this and returns.
 */
void parser_choose_ground(struct terminal *terminal);

/* For a family's own states. */

/* From `finish` or a two-character escape, it takes over what follows, until parser_end_sequence. */
void parser_enter(struct terminal *terminal, parser_state *state);

/* The usual body, of numbers and letters. It returns after each letter or control code. */
const uint8_t *parser_read_parameters(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* Runs the open family's command for a letter from 0x40 to 0x7E; a capital then ends the sequence. */
void parser_run_letter(struct terminal *terminal, uint8_t letter, const struct parameters *parameters);

/* Traces and runs a command of a NO_ESCAPE family. False if it has none for the code. */
bool parser_run_control(struct terminal *terminal, const struct family *family, uint8_t code);

/* A control code in any state: ENQ and DC1 act, ESC starts another sequence, the rest are dropped. */
void parser_control(struct terminal *terminal, uint8_t code);

/* Finishes the open family, if any, and returns to the ground state. */
void parser_end_sequence(struct terminal *terminal, bool complete);

/*
 * Takes the next `count` bytes as they are, with bit 8, ahead of any state. After a small letter the sequence
 * then goes on; after a capital it has finished before they come. With no `take` they are skipped.
 */
void parser_take_data(struct terminal *terminal, size_t count, parser_data *take);

/* A line of --trace for what is not in a table, such as a point. Ask first, to spare the formatting. */
bool parser_is_tracing(const struct terminal *terminal);
void parser_trace(struct terminal *terminal, const char *meaning, const char *format, ...) PRINTF_LIKE(3);

#endif
