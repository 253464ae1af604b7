/* Tells the lines of one table from the other tables and the text around it, a line at a time. It goes by the
 * shapes of lines, since the other tables may have other delimiters. */
#ifndef TABLE_SECTION_H
#define TABLE_SECTION_H

#include "table/lines.h"
#include "table/row.h"

enum { SHAPE_NAME_LIMIT = 32 };

/* In order of preference. Commas come late, since they may be decimal marks. */
#define SHAPE_DELIMITERS "\t;|, "

struct row_shape {
    char delimiter;
    bool has_stamp;
    size_t fields;                        /* as the delimiter alone makes them */
    size_t cells;                         /* a date with its time is one, as is a name with its unit */
    size_t numbers, words, gaps;          /* of those; an empty cell at either end is no gap */
    size_t first_number;                  /* its field */
    uint64_t text_columns, value_columns; /* a bit for each of the first 64 cells */
};

/* A line of names, which is a header if rows of its width follow. */
struct heading {
    uint64_t line; /* 0 if there is none */
    struct row_shape shape;
    uint32_t names[SHAPE_NAME_LIMIT]; /* hashes */
    uint64_t above;                   /* a hash of a line of as many names just above it, or 0 */
    bool is_comment, is_padded, follows_gap;
};

/* A header, if there is one, and the first row. Zeroed, it takes every line as its own. */
struct table_section {
    struct heading heading;
    struct row_shape row;
};

/* Zeroed, it is inside the table. */
struct section_tracker {
    struct heading pending; /* since the last row */
    bool follows_gap;
    bool is_outside;
    struct table_section other; /* while outside */
};

enum line_place {
    PLACE_OWN,
    PLACE_OTHER_START, /* the first row under another header */
    PLACE_OTHER_ROW,
    PLACE_PROSE,   /* no row of any table */
    PLACE_NOWHERE, /* the header again, or words outside the table */
};

/* All of these use `row` as scratch. A delimiter of 0 stands for the line's likeliest. */
struct row_shape shape_of(struct table_row *row, struct slice text, char delimiter);

/* As many cells, and no text where the other has a value. */
bool shape_fits(const struct row_shape *a, const struct row_shape *b);

static inline bool shape_starts_with_value(const struct row_shape *shape)
{
    return shape->value_columns & 1;
}

/* Where rows begin with a value, a line that does not start so may be a sentence. */
bool starts_as_number(struct slice text);

/* A quick test that most rows of a table pass, after which the tracker need not see them. */
bool tracker_skips(const struct section_tracker *tracker, const struct table_section *section,
                   const struct table_line *line);

/* Keeps `pending` up to date. True if the line is content with numbers, and so may be a row. */
bool tracker_note(struct section_tracker *tracker, struct table_row *row, const struct table_line *line);

/* For a line with numbers: true if the pending line is its header. Then nothing is pending. */
bool tracker_take_section(struct section_tracker *tracker, struct table_row *row, struct slice text,
                          struct table_section *section);

/* The later has the same names, and perhaps more after them. */
bool heading_repeats(const struct heading *later, const struct heading *first);

/* Whether a section is another table, and not just a message among the rows of this one. `shape` is that of
 * its first row, split at this table's delimiter. */
bool section_is_foreign(const struct table_section *section, const struct table_section *own,
                        const struct row_shape *shape);

/* For each line from the table's header on. */
enum line_place tracker_place(struct section_tracker *tracker, const struct table_section *own,
                              struct table_row *row, const struct table_line *line);

/* Rows of the table's own shape need not be shown to it. */
static inline bool tracker_is_idle(const struct section_tracker *tracker)
{
    return !tracker->is_outside && tracker->pending.line == 0 && !tracker->follows_gap;
}

#endif
