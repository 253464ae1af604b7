/* The bytes that an outer terminal sends, as keys and pastes. */
#ifndef DISPLAY_CURSES_KEY_DECODER_H
#define DISPLAY_CURSES_KEY_DECODER_H

#include "display/display.h"

enum { KEY_SEQUENCE_LIMIT = 32, TERMINFO_KEY_LIMIT = 32 };

/* Knows the sequences of xterm, rxvt and the Linux console. Zero it, and set the first two members. */
struct key_decoder {
    const struct display_events *events;
    bool is_utf8; /* else Latin-1 */
    struct terminfo_key {
        const char *sequence;
        struct key key;
    } keys[TERMINFO_KEY_LIMIT];
    size_t key_count;
    char held[KEY_SEQUENCE_LIMIT + 1];
    size_t held_length;
    bool is_pasting;
    struct paste_buffer paste;
};

/* Adds an escape sequence from terminfo. The string is not copied. */
void key_decoder_add_key(struct key_decoder *decoder, const char *sequence, struct key key);

void key_decoder_feed(struct key_decoder *decoder, const uint8_t *bytes, size_t length);

/* Whether the bytes so far may be a key or only the start of one, as a lone Escape is. */
bool key_decoder_is_ambiguous(const struct key_decoder *decoder);

/* After a timeout: reports the held bytes as keys, or ends a paste. */
void key_decoder_flush(struct key_decoder *decoder);

#endif
