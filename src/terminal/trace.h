/* --trace: each sequence with its meaning, and the text in between. */
#ifndef TERMINAL_TRACE_H
#define TERMINAL_TRACE_H

#include "terminal/state.h"

enum { SEQUENCE_NAME_SIZE = 160 };

void trace_character(struct terminal *terminal, uint32_t character);
void trace_flush(struct terminal *terminal);

/* Spells a command as the manual does, as in "ESC & a 5 y". `numbers` may be empty. */
void trace_spell(char name[SEQUENCE_NAME_SIZE], char introducer, char group, const char *numbers,
                 uint8_t letter);

/* `parameters` may be null. */
void trace_command(struct terminal *terminal, char introducer, uint8_t letter,
                   const struct parameters *parameters, const char *meaning);

static inline bool trace_is_on(const struct terminal *terminal)
{
    return terminal->port.trace != NULL;
}

/* A line for what is not in a table, such as a point. */
void trace_line(struct terminal *terminal, const char *meaning, const char *format, ...) PRINTF_LIKE(3);

#endif
