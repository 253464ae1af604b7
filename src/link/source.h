/* A file, a pipe or standard input, read without ever blocking. */
#ifndef LINK_SOURCE_H
#define LINK_SOURCE_H

#include "link/link.h"

struct source {
    int descriptor;
    bool is_regular;
    bool has_ended;
    int failure;        /* the errno that ended it, or 0 */
    int64_t done, size; /* the size is 0 where it is unknown */
};

/* "standard input" for "-", else the path. */
const char *source_name(const char *path);
/* The caller closes the descriptor, which is -1 after a failure. */
bool source_open(struct source *source, const char *path, char error[LINK_MESSAGE_SIZE]);
/* Returns 0 when there is nothing for now, and at the end. */
size_t source_read(struct source *source, uint8_t *bytes, size_t size);

#endif
