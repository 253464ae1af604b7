/* The cells of a row of a CSV capture, as analysers and spreadsheets write them. */
#ifndef STROKE_INPUT_CELLS_H
#define STROKE_INPUT_CELLS_H

#include "stroke/input/analyser.h"

struct capture_row {
    int32_t count;
    struct slice cells[CAPTURE_COLUMN_LIMIT];
};

static inline bool cell_is_bit(struct slice cell)
{
    return cell.end - cell.at == 1 && (*cell.at | 1) == '1';
}

enum cell_level { LEVEL_LOW, LEVEL_HIGH, LEVEL_UNKNOWN, LEVEL_BAD };

/* Whitespace, no-break spaces and the Ctrl-Z that ends a DOS file. */
struct slice cell_trim(struct slice text);

/* Returns false if the line ends inside quotes. */
bool cells_split(struct capture_row *row, struct slice line, char delimiter);

enum cell_level cell_parse_level(struct slice cell);

/* Also takes 15 binary digits, and digits that a spreadsheet has grouped. */
bool cell_parse_word(struct slice value, uint32_t radix, uint16_t *word);

/* Takes a decimal comma too, and converts "5 ms" to `unit`, which is in seconds. NaN if it is no time. */
double cell_parse_time(struct slice cell, double unit);

#endif
