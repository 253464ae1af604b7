#include "base/report.h"

#include <stdio.h>

void report_list(const struct reporter *reporter, enum severity severity, const char *format,
                 va_list arguments)
{
    if (!reporter->deliver)
        return;
    char message[REPORT_LIMIT];
    vsnprintf(message, sizeof message, format, arguments);
    reporter->deliver(reporter->context, severity, message);
}

void report(const struct reporter *reporter, enum severity severity, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report_list(reporter, severity, format, arguments);
    va_end(arguments);
}
