/* The CSV files that logic analysers export: a header that names the signals, and a row for each sample. */
#ifndef STROKE_INPUT_CAPTURE_H
#define STROKE_INPUT_CAPTURE_H

#include "stroke/input/bus.h"

struct capture_header {
    char delimiter; /* ' ' stands for a run of spaces */
    int32_t count;  /* of columns */
    struct bus_map map;
    bool is_certain; /* the line cannot be a title, a comment or part of a list */
};

/* Set the bus's dialect and batch, and zero the rest. */
struct capture_decoder {
    struct bus_decoder bus;
    bool has_header;
    int32_t titles; /* skipped so far */
    uint64_t header_line;
    struct capture_header header;
};

/* False if the line ends inside a quoted field and `may_wait`: offer it again with the next line added. */
bool capture_take_line(struct capture_decoder *decoder, uint64_t number, struct slice line, bool may_wait);

#endif
