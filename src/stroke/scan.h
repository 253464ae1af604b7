/* Finds the display lists in a ROM or disk image, at any offset and in either byte order. */
#ifndef STROKE_SCAN_H
#define STROKE_SCAN_H

#include "stroke/input/sink.h"

enum { SCAN_WORD_LIMIT = 32768 }; /* a longer list is found in parts */

struct found_list {
    uint64_t offset;
    size_t length; /* in bytes, with the closing jump */
    const uint16_t *words;
    size_t count;        /* without the closing jump */
    const char *summary; /* its place, its byte order and what it draws */
};

typedef void list_taker(void *context, const struct found_list *list);

struct list_scanner;
struct tube;

/* `offset` is that of the first byte. Null when memory runs out. Release it with free(). */
struct list_scanner *scanner_create(const struct tube *tube, uint64_t offset, list_taker *take,
                                    void *context);

struct byte_sink scanner_sink(struct list_scanner *scanner);
void scanner_finish(struct list_scanner *scanner);

#endif
