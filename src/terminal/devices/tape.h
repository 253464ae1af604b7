/* A cartridge: a sequence of records and file marks, and a position. It is stored as a SIMH tape image. */
#ifndef TERMINAL_DEVICES_TAPE_H
#define TERMINAL_DEVICES_TAPE_H

#include "terminal/devices/devices.h"

enum {
    TAPE_RECORD_LIMIT = 65535, /* bytes in a record, since a host is told the count in 16 bits */
    TAPE_WORD_SIZE = 4,
    TAPE_MESSAGE_SIZE = 120,
};

enum tape_item_kind { TAPE_RECORD, TAPE_FILE_MARK, TAPE_BAD_RECORD, TAPE_END };

struct tape_item {
    enum tape_item_kind kind;
    uint32_t start;     /* in `data`; it reaches to the start of the next item */
    int32_t marks;      /* file marks before it */
    uint32_t stored_at; /* in the image, after any gaps and skipped objects before it */
};

struct tape {
    struct tape_medium medium;
    const char *protection;         /* why it cannot be written; else null */
    char damage[TAPE_MESSAGE_SIZE]; /* what is wrong after the last intact record; else empty */
    size_t stored_size;
    size_t position, count; /* items[count] is the TAPE_END */
    bool is_text;           /* its records are UTF-8 */
    bool has_backspaced;    /* the last motion ended by backing over a record */
    bool is_full;           /* a write found no room, and the tape has not moved since */
    bool needs_flush;
    struct tape_item items[TAPE_SIZE_LIMIT / TAPE_WORD_SIZE + 1];
    uint8_t data[TAPE_SIZE_LIMIT]; /* the records without framing, so consecutive ones are contiguous */
};

struct tape_record {
    enum tape_item_kind kind;
    const uint8_t *bytes;
    size_t length;
};

#define FILE_MARK ((struct tape_record){TAPE_FILE_MARK, (const uint8_t *)"", 0})

/* Makes a tape of a SIMH image or of text, to be released with free. Null, with a reason, if it cannot. */
struct tape *tape_load(const struct tape_medium *medium, const uint8_t *contents, size_t size,
                       const char **reason);

/* Returns the next item and advances, unless that is the end. */
struct tape_record tape_read(struct tape *tape);

bool tape_is_at_end(const struct tape *tape);
bool tape_is_after_mark(const struct tape *tape);

/* The end-of-file status: after a mark, but not by backing over the record that follows it. */
bool tape_is_at_eof(const struct tape *tape);

/* From 1. */
int32_t tape_file_number(const struct tape *tape);

/* `position` is from 0 to `count`. */
void tape_seek(struct tape *tape, size_t position);

/* These three return false if an end of the tape comes first, and then leave it there. */

/* A file mark counts as a record. But a backspace of one that meets a mark stays after it, at end of file. */
bool tape_skip_records(struct tape *tape, int32_t count);

/* Ends at the start of a file. Backwards, the start of the current file counts as the first. */
bool tape_skip_files(struct tape *tape, int32_t count);
bool tape_find_file(struct tape *tape, int64_t number);

/* These return null or an error message. As on any tape, the first two erase all that follows. */
const char *tape_write(struct tape *tape, struct tape_record record);
const char *tape_write_end(struct tape *tape);
const char *tape_flush(struct tape *tape);

#endif
