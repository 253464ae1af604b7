#include "plot/scanner.h"

#include <math.h>

#include "plot/decimal.h"

void scanner_start(struct scanner *scanner, int32_t column_count)
{
    *scanner = (struct scanner){.column_count = max_i32(column_count, 1)};
}

static double value_of_run(const char *run, const char *end)
{
    const bool is_negative = *run == '-';
    if (is_negative || *run == '+')
        run++;
    while (end[-1] == '.') /* a full stop, or an ellipsis */
        end--;
    struct decimal decimal = {0};
    run = decimal_append(&decimal, run, end);
    if (run < end && *run == '.') {
        const char *fraction = run + 1;
        run = decimal_append(&decimal, fraction, end);
        decimal.exponent = (int32_t)(fraction - run);
    }
    if (run < end)
        return NAN;
    return is_negative ? -decimal_value(&decimal) : decimal_value(&decimal);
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
                            : value_of_run(scanner->run, scanner->run + scanner->length);
    }
    scanner->length = 0;
    scanner->has_digit = false;
    return is_number;
}
