/* The cells of a table's line, and what the names in its header mean. */
#ifndef STROKE_INPUT_BUS_H
#define STROKE_INPUT_BUS_H

#include "stroke/input/numerals.h"

enum { CAPTURE_COLUMN_LIMIT = 128, BUS_WIDTH = 16, NO_COLUMN = -1 };

struct cells {
    int32_t count;
    bool is_open; /* the line ends inside quotes */
    struct span items[CAPTURE_COLUMN_LIMIT];
};

/* Columns count from 0, and may be NO_COLUMN. */
struct header {
    char delimiter; /* a blank stands for any run of blanks */
    int32_t count;
    int32_t word, strobe, a0;
    int32_t bits[BUS_WIDTH];
    bool is_active_low; /* by the strobe's name */
    bool is_plain;      /* the line cannot be a title, a remark or part of a list */
};

/* The cells come without their quotes and outer blanks. */
void cells_split(struct cells *cells, struct span line, char delimiter);

/* False unless the line names a word column, or D0 to D14 at least. With the latter, `word` is NO_COLUMN. */
bool header_parse(struct header *header, struct span line, const struct word_dialect *dialect);

#endif
