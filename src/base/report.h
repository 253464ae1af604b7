/* How the core tells the user something without knowing where messages go. */
#ifndef BASE_REPORT_H
#define BASE_REPORT_H

#include "base/basics.h"

#include <stdarg.h>

enum { REPORT_LIMIT = 512 }; /* bytes in a message; a longer one is cut */

enum severity {
    REPORT_NOTICE,  /* of passing interest: the status line only */
    REPORT_WARNING, /* the result may not be what was meant: standard error too */
    REPORT_ERROR,   /* as a warning, and the exit status becomes 1 */
};

/* `deliver` may be null. It escapes control characters and adds the name of the input. */
struct reporter {
    void (*deliver)(void *context, enum severity severity, const char *message);
    void *context;
};

void report(const struct reporter *reporter, enum severity severity, const char *format, ...) PRINTF_LIKE(3);
void report_list(const struct reporter *reporter, enum severity severity, const char *format,
                 va_list arguments);

#endif
