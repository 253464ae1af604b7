/* Words from text, in any encoding and with any line ending. */
#ifndef STROKE_INPUT_TEXT_H
#define STROKE_INPUT_TEXT_H

#include "base/transcode.h"
#include "stroke/input/capture.h"
#include "stroke/input/numerals.h"

/* A longer line of numerals is taken in pieces; a longer row of a table is cut. */
enum { TEXT_LINE_LIMIT = 16384 };

struct text_reader {
    struct dialect dialect;
    struct transcoder *transcoder;
    struct batch batch;
    struct token_reader tokens;
    struct capture_reader capture;
    uint64_t line_number;
    bool has_text, is_after_return;
    size_t length;
    char line[TEXT_LINE_LIMIT];
};

/* False when memory runs out. The sink must outlive the reader. */
bool text_reader_open(struct text_reader *reader, const struct dialect *dialect,
                      const struct word_sink *sink);
void text_reader_close(struct text_reader *reader);

void text_reader_feed(struct text_reader *reader, const uint8_t *bytes, size_t length);

/* The sender has paused: takes the numerals of an unfinished line that are surely whole. */
void text_reader_flush(struct text_reader *reader);
void text_reader_finish(struct text_reader *reader);

#endif
