/* Feeds the parser, and looks its sequences up in the modules' command tables. */
#ifndef TERMINAL_DISPATCH_H
#define TERMINAL_DISPATCH_H

#include "terminal/state.h"

void dispatch_start(struct terminal *terminal);

/* Returns how much was taken: less than all only if the terminal has become busy. */
size_t dispatch_feed_host(struct terminal *terminal, const uint8_t *bytes, size_t length);

/*
 * Obeys bytes that arise within the terminal, such as a tape record copied to the display, on the authority
 * of whoever caused that. The host's open sequence is not disturbed. False if such calls nest too deeply.
 */
bool dispatch_feed_local(struct terminal *terminal, const uint8_t *bytes, size_t length);

/* The same, but with no more than the host's authority if `as_host`. */
bool dispatch_feed_as(struct terminal *terminal, const uint8_t *bytes, size_t length, bool as_host);

/* False for local bytes, which have no host to answer. */
static inline bool dispatch_is_from_host(const struct terminal *terminal)
{
    return terminal->dispatcher == terminal->dispatchers;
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

/* A control code in any state: ENQ and DC1 act, ESC starts another sequence, the rest are dropped. */
static inline void dispatch_control(struct terminal *terminal, uint8_t code)
{
    parser_control(&terminal->dispatcher->parser, code);
}

#endif
