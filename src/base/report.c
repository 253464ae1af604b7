#include "base/report.h"

#include <stdarg.h>
#include <stdio.h>

void report(const struct reporter *reporter, enum severity severity, const char *format, ...)
{
    if (!reporter->deliver)
        return;
    char message[REPORT_LIMIT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    reporter->deliver(reporter->context, severity, message);
}
