/* A date, a time of day or both, as written. table/calendar.h turns it into seconds. */
#ifndef TABLE_STAMP_H
#define TABLE_STAMP_H

#include "base/date.h"
#include "base/decimal.h"
#include "table/table.h"

enum date_form {
    DATE_ABSENT,
    DATE_COMPLETE,
    DATE_YEARLESS,
    DATE_UNORDERED, /* three numbers, such as 03/04/2025 */
};

struct stamp {
    enum date_form form;
    struct date date;
    int32_t parts[3]; /* of an unordered date, as written */
    char separator;   /* between them */
    bool has_clock;
    bool has_zone, has_unknown_zone;
    int32_t seconds; /* since midnight, by the writer's clock */
    int32_t nanoseconds;
    int32_t zone; /* seconds east of Greenwich */
};

/* Takes the stamp that the text begins with. `among_cells` says that blanks may also part it from the next
 * cell, so that Jan 2024 may be a name and a value, and -1000 need not be a zone. */
bool stamp_take(struct slice *text, bool among_cells, struct stamp *stamp);

/* The text is one stamp and nothing else. */
bool stamp_read(struct slice text, struct stamp *stamp);

#endif
