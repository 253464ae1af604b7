/* The lines of an INI file, with comments and bad lines too, so that it can be copied with changes. */
#ifndef CLI_INI_LINES_H
#define CLI_INI_LINES_H

#include "base/basics.h"

enum { INI_LINE_LIMIT = 160 };

enum ini_line_kind { LINE_OTHER, LINE_SECTION, LINE_SETTING, LINE_BAD };

struct ini_line {
    size_t number;
    const char *text;
    enum ini_line_kind kind;
    char section[INI_LINE_LIMIT + 1], name[INI_LINE_LIMIT + 1], value[INI_LINE_LIMIT + 1];
};

typedef void ini_visitor(void *context, const struct ini_line *line);

/* The bytes may be in any encoding that base/transcode.h knows. False if memory ran out. */
bool ini_visit_lines(const uint8_t *bytes, size_t length, ini_visitor *visit, void *context);

#endif
