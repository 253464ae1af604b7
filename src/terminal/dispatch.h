/* Feeds the parser, and runs its sequences from the modules' command tables. */
#ifndef TERMINAL_DISPATCH_H
#define TERMINAL_DISPATCH_H

#include "terminal/trace.h"

void dispatch_start(struct terminal *terminal);

/* Returns how much was taken: less than all only if the terminal has become busy. */
size_t dispatch_feed_host(struct terminal *terminal, const uint8_t *bytes, size_t length);

/*
 * Obeys bytes that arise within the terminal, such as a tape record copied to the display, on the authority
 * of whoever caused that, or only the host's if `as_host`. The host's open sequence is not disturbed. False
 * if such calls nest too deeply.
 */
bool dispatch_feed_local(struct terminal *terminal, const uint8_t *bytes, size_t length, bool as_host);

/* False for local bytes, which have no host to answer. */
static inline bool dispatch_is_from_host(const struct terminal *terminal)
{
    return terminal->dispatcher == terminal->dispatchers;
}

/* The host's bytes wait while the terminal is busy; local ones never do. */
static inline bool dispatch_must_pause(const struct terminal *terminal)
{
    return terminal_is_busy(terminal) && dispatch_is_from_host(terminal);
}

/* Whether the local bytes fed from here so far have left a sequence open. */
bool dispatch_local_is_in_sequence(const struct terminal *terminal);

/* Abandons every open sequence. */
void dispatch_reset(struct terminal *terminal);

/*
 * Asks the modules again who reads between sequences. That happens by itself after every sequence, key, tick
 * and reset. A reader that ends its own mode calls this and returns.
 */
void dispatch_choose_ground(struct terminal *terminal);

/* For commands and readers. */

static inline struct parser *dispatch_parser(const struct terminal *terminal)
{
    return &terminal->dispatcher->parser;
}

/* From `finish` or a two-character escape, `body` takes over what follows, until parser_end_sequence. */
void dispatch_enter(struct terminal *terminal, byte_reader *body);

/*
 * Takes the next `count` bytes as they are, with bit 8. After a small letter the sequence then goes on; after
 * a capital it has finished before they come. With no `take` they are skipped.
 */
void dispatch_take_data(struct terminal *terminal, size_t count, data_reader *take);

/* Traces and runs a command of a NO_ESCAPE family. False if it has none for the code. */
bool dispatch_run_control(struct terminal *terminal, const struct family *family, uint8_t code);

/* The same, from the first active family with that introducer and letter. */
bool dispatch_run_escape(struct terminal *terminal, char introducer, uint8_t letter);

/* The same for ESC [, whose final byte is the letter in `parameters`. */
bool dispatch_run_sequence(struct terminal *terminal, char marker, const struct parameters *parameters);

/* Whether HP's text sequences are obeyed. The user's local keys are made of them in every emulation. */
static inline bool dispatch_obeys_hp(const struct terminal *terminal)
{
    return terminal_emulation(terminal) != EMULATION_ANSI || terminal->dispatcher->is_user;
}

/* Under --emulation auto, the host's sequence decides how those that clash are read from now on. */
static inline void dispatch_show_dialect(struct terminal *terminal, enum dialect dialect)
{
    if (terminal_emulation(terminal) == EMULATION_AUTO && dispatch_is_from_host(terminal))
        terminal->show_dialect(terminal, dialect);
}

/* A host may put these anywhere, even inside a number. */
static inline bool is_pacing_or_padding(uint8_t byte)
{
    return byte == ASCII_ENQ || byte == ASCII_DC1 || byte == ASCII_NUL || byte == ASCII_DEL;
}

/* A control code in any state: ENQ and DC1 act, ESC starts another sequence, the rest are dropped. */
static inline void dispatch_control(struct terminal *terminal, uint8_t code)
{
    parser_control(&terminal->dispatcher->parser, code);
}

#endif
