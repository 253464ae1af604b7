#include "display/display.h"

#include <stdlib.h>
#include <string.h>

void paste_buffer_add(struct paste_buffer *buffer, const void *bytes, size_t length)
{
    if (!buffer->text)
        buffer->text = calloc(PASTE_LIMIT + 1, 1); /* pages cost nothing until they are written */
    if (!buffer->text || length > PASTE_LIMIT - buffer->length) {
        buffer->is_too_long = true;
        return;
    }
    memcpy(buffer->text + buffer->length, bytes, length);
    buffer->length += length;
}

void paste_buffer_deliver(struct paste_buffer *buffer, const struct display_events *events)
{
    if (buffer->is_too_long)
        events->notice(events->context, "Nothing was pasted: the text is over 1 MiB. Use --send FILE");
    else if (buffer->length > 0)
        events->paste(events->context, buffer->text, buffer->length);
    paste_buffer_clear(buffer);
}

void paste_buffer_clear(struct paste_buffer *buffer)
{
    free(buffer->text);
    *buffer = (struct paste_buffer){0};
}
