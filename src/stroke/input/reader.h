/* Bytes in any container to words. */
#ifndef STROKE_INPUT_READER_H
#define STROKE_INPUT_READER_H

#include "stroke/input/detect.h"

enum { SAMPLE_LIMIT = 64 * 1024 }; /* bytes from which the format is told */

struct reader_settings {
    struct format_wishes wishes;
    uint64_t offset; /* bytes to pass over */
    uint64_t length; /* bytes to take after them; 0 for all */
};

struct reader;

/* Null when memory runs out. */
struct reader *reader_create(const struct reader_settings *settings, const struct word_sink *sink);
void reader_destroy(struct reader *reader);

void reader_feed(struct reader *reader, const uint8_t *bytes, size_t length);

/* For a live source: tells the format from what has come, if that is enough, or with `insist` at all
 * possible. */
void reader_flush(struct reader *reader, bool insist);

void reader_finish(struct reader *reader);

/* Whether bytes are being held until the format is known. */
bool reader_is_undecided(const struct reader *reader);

/* Whether it would ignore more input. */
bool reader_is_done(const struct reader *reader);

/* As in "hex" or "raw big-endian". */
void reader_name_format(const struct reader *reader, char *text, size_t size);

#endif
