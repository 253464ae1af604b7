/* Words from text, in any encoding and with any line ending. */
#ifndef STROKE_INPUT_TEXT_H
#define STROKE_INPUT_TEXT_H

#include "base/lines.h"
#include "base/transcode.h"
#include "stroke/input/capture.h"
#include "stroke/input/numerals.h"

/* A longer line of numerals is taken in pieces; a longer row of a table is cut. */
enum { TEXT_LINE_LIMIT = 16384 };

struct text_decoder {
    struct word_dialect dialect;
    struct transcoder *transcoder;
    struct word_batch batch;
    struct numeral_decoder numerals;
    struct capture_decoder capture;
    uint64_t line_number;
    struct line_splitter splitter;
    bool has_text;
    size_t length;
    char line[TEXT_LINE_LIMIT];
};

/* False when memory runs out. The sink must outlive the decoder. */
bool text_decoder_open(struct text_decoder *decoder, const struct word_dialect *dialect,
                       const struct word_sink *sink);
void text_decoder_close(struct text_decoder *decoder);

void text_decoder_feed(struct text_decoder *decoder, const uint8_t *bytes, size_t length);

/* The sender has paused: takes the numerals of an unfinished line that are surely whole. */
void text_decoder_flush(struct text_decoder *decoder);
void text_decoder_finish(struct text_decoder *decoder);

#endif
