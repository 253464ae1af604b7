/* Gathers a paste that arrives in pieces. A zeroed struct is empty. */
#ifndef DISPLAY_PASTE_BUFFER_H
#define DISPLAY_PASTE_BUFFER_H

#include "display/display.h"

struct paste_buffer {
    char *text;
    size_t length;
    bool is_too_long;
};

void paste_buffer_add(struct paste_buffer *buffer, const void *bytes, size_t length);

/* Passes on the whole text, or past PASTE_LIMIT only a notice, and empties the buffer. */
void paste_buffer_deliver(struct paste_buffer *buffer, const struct display_events *events);

void paste_buffer_clear(struct paste_buffer *buffer);

#endif
