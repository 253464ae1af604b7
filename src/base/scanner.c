#include "base/scanner.h"

#include <math.h>

#include "base/decimal.h"

void scanner_start(struct scanner *scanner, int32_t column_count)
{
    *scanner = (struct scanner){.column_count = max_i32(column_count, 1)};
}

static double value_of_run(struct slice run)
{
    while (slice_last(run) == '.') /* a full stop, or an ellipsis */
        run.end--;
    struct decimal magnitude;
    bool is_negative;
    if (!decimal_take(&run, &magnitude, &is_negative) || !slice_is_empty(run))
        return NAN;
    return is_negative ? -decimal_value(&magnitude) : decimal_value(&magnitude);
}

bool scanner_put(struct scanner *scanner, char byte, struct scanned_number *number)
{
    if (is_digit(byte) || byte == '+' || byte == '-' || byte == '.') {
        if (scanner->length < SCANNER_RUN_LIMIT)
            scanner->run[scanner->length] = byte;
        scanner->length++;
        scanner->has_digit |= is_digit(byte);
        return false;
    }
    const bool is_number = scanner->has_digit;
    if (is_number) {
        scanner->column = scanner->column % scanner->column_count + 1;
        number->column = scanner->column;
        number->value = scanner->length > SCANNER_RUN_LIMIT
                            ? NAN
                            : value_of_run((struct slice){scanner->run, scanner->run + scanner->length});
    }
    scanner->length = 0;
    scanner->has_digit = false;
    return is_number;
}
