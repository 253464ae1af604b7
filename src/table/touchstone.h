/* Touchstone network parameters (.s1p, .s2p ... and version 2), rewritten as CSV with a header: a row for
 * each frequency, and each parameter in dB and degrees. */
#ifndef TABLE_TOUCHSTONE_H
#define TABLE_TOUCHSTONE_H

#include "table/lines.h"
#include "table/reader.h"

enum {
    PORT_LIMIT = 32,
    RECORD_LIMIT = 1 + 2 * PORT_LIMIT * PORT_LIMIT, /* numbers for one frequency */
    RECORD_CELL_SIZE = 32,
};

enum touchstone_part {
    TOUCHSTONE_UNDECIDED, /* only comments so far */
    TOUCHSTONE_OTHER,     /* the file is not Touchstone */
    TOUCHSTONE_KEYWORDS,
    TOUCHSTONE_NETWORK,
    TOUCHSTONE_NOISE,
};

enum pair_format { PAIR_MA, PAIR_DB, PAIR_RI };
enum matrix_format { MATRIX_FULL, MATRIX_LOWER, MATRIX_UPPER };

/* Zeroed, it is at the start of a file. */
struct touchstone_file {
    enum touchstone_part part;
    bool has_comments, has_options, has_header;
    bool is_version_2, is_mixed_mode;
    bool is_row_major; /* two ports are the exception: S21 comes before S12 */
    uint64_t option_line;
    int32_t unit; /* of frequency, as a power of 1000 */
    char parameter;
    enum pair_format pairs;
    enum matrix_format matrix;
    int32_t ports;            /* 0 until it is known */
    size_t count;             /* of numbers in the record */
    struct table_line opener; /* of the record, without its text */
    struct excerpt opener_text;
    struct problem_tally problems[PROBLEM_COUNT];
};

/* Zero it, and set the sink. */
struct touchstone {
    struct line_sink sink;
    bool has_first_unit;
    int32_t first_unit; /* later files are converted to it */
    struct touchstone_file file;
    double record[RECORD_LIMIT];
    char text[RECORD_LIMIT * RECORD_CELL_SIZE];
};

static inline bool touchstone_is_active(const struct touchstone *touchstone)
{
    return touchstone->file.part >= TOUCHSTONE_KEYWORDS;
}

/* False if the line is no part of a Touchstone file, as far as is known. */
bool touchstone_take(struct touchstone *touchstone, const struct table_line *line);

void touchstone_end_file(struct touchstone *touchstone, const struct reporter *reporter);

#endif
