/* The bytes that an outer terminal sends, as keys and pastes. */
#ifndef DISPLAY_KEY_DECODER_H
#define DISPLAY_KEY_DECODER_H

#include "display/paste_buffer.h"

enum { KEY_SEQUENCE_LIMIT = 32, TAUGHT_KEY_LIMIT = 32 };

/* Knows the sequences of xterm, rxvt and the Linux console. Zero it, and set the first two members. */
struct key_decoder {
    const struct display_events *events;
    bool is_utf8; /* else Latin-1 */
    struct taught_key {
        const char *sequence;
        struct key key;
    } taught[TAUGHT_KEY_LIMIT];
    size_t taught_count;
    char held[KEY_SEQUENCE_LIMIT + 1];
    size_t held_length;
    bool is_pasting;
    struct paste_buffer paste;
};

/* Adds an escape sequence from the terminal's own description. The string must last. */
void key_decoder_teach(struct key_decoder *decoder, const char *sequence, struct key key);

void key_decoder_feed(struct key_decoder *decoder, const uint8_t *bytes, size_t length);

/* Whether the bytes so far may be a key or only the start of one, as a lone Escape is. */
bool key_decoder_is_unsure(const struct key_decoder *decoder);

/* No more is coming: takes what is held for a key, and ends a paste. */
void key_decoder_settle(struct key_decoder *decoder);

#endif
