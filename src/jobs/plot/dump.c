#include "jobs/plot/dump.h"

#include "plot/numeral.h"

#include <math.h>
#include <string.h>

enum { BUFFER_SIZE = 16384 };

static char *write_value(char *at, double value)
{
    if (isnan(value))
        return stpcpy(at, "nan");
    if (value == 0)
        return stpcpy(at, signbit(value) ? "-0" : "0");
    return at + numeral_write(numeral_shortest(value), at);
}

bool plot_dump_rows(FILE *file, const double *rows, size_t count, size_t width)
{
    char buffer[BUFFER_SIZE + NUMERAL_TEXT_SIZE];
    const size_t total = count * width;
    size_t column = 0;
    for (size_t done = 0; done < total;) {
        char *at = buffer;
        for (; done < total && at < buffer + BUFFER_SIZE; done++) {
            at = write_value(at, rows[done]);
            column = column + 1 < width ? column + 1 : 0;
            *at++ = column > 0 ? '\t' : '\n';
        }
        if (fwrite(buffer, (size_t)(at - buffer), 1, file) != 1)
            return false;
    }
    return true;
}
