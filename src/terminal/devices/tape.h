/* A cartridge: records and file marks in a row, and a place among them. It is stored as a SIMH image. */
#ifndef TERMINAL_DEVICES_TAPE_H
#define TERMINAL_DEVICES_TAPE_H

#include "terminal/medium.h"

enum {
    TAPE_SIZE_LIMIT = 2 << 20, /* bytes of image: 19 real cartridges, yet a whole one fits a link's queue */
    TAPE_RECORD_LIMIT = 65535, /* bytes in a record, since a host is told the count in 16 bits */
    TAPE_WORD_SIZE = 4,
    TAPE_PROBLEM_SIZE = 120,
};

enum tape_item_kind { TAPE_RECORD, TAPE_FILE_MARK, TAPE_BAD_RECORD, TAPE_END };

struct tape_item {
    enum tape_item_kind kind;
    uint32_t start;     /* in `data`; it reaches to the start of the next item */
    uint32_t stored_at; /* in the image */
};

struct tape {
    struct medium medium;
    const char *protection;         /* why it cannot be written; else null */
    char damage[TAPE_PROBLEM_SIZE]; /* what is wrong where the sound part ends; else empty */
    size_t stored_size;
    size_t position, count; /* items[count] is the TAPE_END */
    bool is_text;           /* its records are UTF-8 */
    bool needs_flush, is_full;
    struct tape_item items[TAPE_SIZE_LIMIT / TAPE_WORD_SIZE + 1];
    uint8_t data[TAPE_SIZE_LIMIT]; /* the records without their frames, so that a run of them is one piece */
};

struct tape_record {
    enum tape_item_kind kind;
    const uint8_t *bytes;
    size_t length;
};

#define FILE_MARK ((struct tape_record){TAPE_FILE_MARK, (const uint8_t *)"", 0})

/* Makes a tape of a SIMH image or of text, to be released with free. Null, with a reason, if it cannot. */
struct tape *tape_load(const struct medium *medium, const uint8_t *contents, size_t size,
                       const char **reason);

/* Passes over the next item, unless that is the end. */
struct tape_record tape_read(struct tape *tape);

bool tape_is_at_end(const struct tape *tape);
bool tape_is_after_mark(const struct tape *tape);

/* From 1. */
int32_t tape_file_number(const struct tape *tape);

/* False if an end of the tape comes first; it is then left there. A file mark counts as a record. */
bool tape_skip_records(struct tape *tape, int32_t count);
bool tape_find_file(struct tape *tape, int64_t number);

/* These return null or the reason for failing. As on any tape, the first two erase all that lies ahead. */
const char *tape_write(struct tape *tape, struct tape_record record);
const char *tape_write_end(struct tape *tape);
const char *tape_flush(struct tape *tape);

/* For the loaders. The record's bytes are already in `data`. False if the tape has no room. */
bool tape_append_item(struct tape *tape, enum tape_item_kind kind, size_t length);

#endif
