/* The tables that logic analysers export: a word column, or D0 to D15, and perhaps a strobe. */
#ifndef STROKE_INPUT_CAPTURE_H
#define STROKE_INPUT_CAPTURE_H

#include "stroke/input/bus.h"
#include "stroke/input/sink.h"

/* Zeroed but for the first two members, it looks for the header. */
struct capture_decoder {
    const struct word_dialect *dialect;
    struct word_batch *batch;
    bool has_header, has_rows;
    int32_t titles; /* passed over so far */
    uint64_t header_line;
    struct header header;
    bool active_level, last_level;
};

/* False if the line ends inside a quoted cell and `may_wait`: offer it again with the next line added. */
bool capture_take_line(struct capture_decoder *decoder, uint64_t number, struct span line, bool may_wait);

#endif
