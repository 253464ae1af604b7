/* Bytes to words: detects the input format, and runs its decoder. */
#ifndef STROKE_INPUT_READER_H
#define STROKE_INPUT_READER_H

#include "stroke/input/detect.h"

enum { SAMPLE_LIMIT = 64 * 1024 }; /* bytes from which the format is detected */

struct word_reader;

/* Null when memory runs out. */
struct word_reader *reader_create(const struct word_reader_settings *settings, struct word_sink sink);
void reader_destroy(struct word_reader *reader);

void reader_feed(struct word_reader *reader, const uint8_t *bytes, size_t length);

/* For a live source: detects the format from what has come, if confident or with `force`. */
void reader_flush(struct word_reader *reader, bool force);

void reader_finish(struct word_reader *reader);

/* Whether bytes are being held until the format is known. */
bool reader_is_undecided(const struct word_reader *reader);

/* Whether it would ignore more input. */
bool reader_is_done(const struct word_reader *reader);

/* As in "hex" or "raw big-endian". */
void reader_name_format(const struct word_reader *reader, char *text, size_t size);

#endif
