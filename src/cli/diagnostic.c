#include "cli/diagnostic.h"

#include "base/utf8.h"

#include <stdarg.h>

void diagnostic_write(FILE *file, const char *message)
{
    char printable[MESSAGE_SIZE];
    utf8_copy_printable(printable, sizeof printable, message);
    fprintf(file, "term2648: %s\n", printable);
}

void diagnostic_print(const char *format, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    diagnostic_write(stderr, message);
}
