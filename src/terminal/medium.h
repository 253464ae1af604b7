/* Where a tape or the printer keeps its bytes. The core has no files, so the program supplies this. */
#ifndef TERMINAL_MEDIUM_H
#define TERMINAL_MEDIUM_H

#include "base/basics.h"

/* Each function returns null, or the reason why it failed. A printer only appends, with `write`. */
struct medium {
    /* Null if write-protected. On a tape, a write that fails changes nothing. */
    const char *(*write)(void *context, size_t offset, const uint8_t *bytes, size_t length);
    const char *(*cut)(void *context, size_t size);
    const char *(*flush)(void *context); /* what was written now outlasts a power cut */
    void *context;
};

#endif
