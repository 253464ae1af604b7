/* The 2648A's autoplot scanner: a number is a run of 0-9 + - . and its column is found by counting. */
#ifndef BASE_SCANNER_H
#define BASE_SCANNER_H

#include "base/basics.h"

enum { SCANNER_RUN_LIMIT = 80 };

struct scanner {
    int32_t column_count;
    int32_t column; /* of the last number */
    size_t length;  /* of the run so far, which may pass the limit */
    bool has_digit;
    char run[SCANNER_RUN_LIMIT]; /* the last run stays here until the next begins */
};

struct scanned_number {
    int32_t column; /* from 1 */
    double value;   /* NaN for a run such as 1-2-3, or one that is too long: it still takes its column */
};

void scanner_start(struct scanner *scanner, int32_t column_count);

/* True if this byte ends a number. A run with no digit, such as a rule, is text. End the input with '\n'. */
bool scanner_put(struct scanner *scanner, char byte, struct scanned_number *number);

#endif
