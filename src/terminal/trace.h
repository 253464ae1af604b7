/* --trace: each sequence with its meaning, and the text in between. */
#ifndef TERMINAL_TRACE_H
#define TERMINAL_TRACE_H

#include "terminal/parser.h"

enum { TRACE_TEXT_LIMIT = 64, SEQUENCE_NAME_SIZE = 160 };

/* Text is held until something else comes, so that how it arrived makes no difference. */
struct traced_text {
    int64_t due; /* a prompt is traced then, though nothing follows it */
    size_t length;
    char text[TRACE_TEXT_LIMIT + UTF8_LONGEST + 1];
};

void trace_character(struct terminal *terminal, uint32_t character);
void trace_flush(struct terminal *terminal);

/* Spells a command as the manual does, as in "ESC & a 5 y". `numbers` may be empty. */
void trace_spell(char name[SEQUENCE_NAME_SIZE], char introducer, char group, const char *numbers,
                 uint8_t letter);

/* `parameters` may be null. */
void trace_command(struct terminal *terminal, char introducer, uint8_t letter,
                   const struct parameters *parameters, const char *meaning);

#endif
