/* A line cut into cells, and what kind of thing each cell holds. */
#ifndef TABLE_ROW_H
#define TABLE_ROW_H

#include "table/number.h"
#include "table/stamp.h"

enum { FIELD_LIMIT = 128 };

/* Where a column of an aligned table lies, in characters; `right` is just past it. */
struct field {
    int32_t left, right;
};

/* How the lines of one table are cut. */
struct dialect {
    char delimiter;     /* a blank stands for any run of blanks and tabs */
    bool is_bordered;   /* a bar stands at each end of the line */
    bool joins_words;   /* between blanks, neighbouring words are one cell, as in New York */
    size_t field_count; /* above 0 if the table is aligned, so that a cell may be empty or hold blanks */
    struct field fields[FIELD_LIMIT];
};

enum cell_kind {
    CELL_GAP,   /* empty, NA and the like */
    CELL_FAULT, /* stands for a number that cannot be plotted: inf, #DIV/0!, 1e999 */
    CELL_NUMBER,
    CELL_TIME,
    CELL_JOINED, /* the rest of a time that began in an earlier cell */
    CELL_TEXT,
    CELL_KIND_COUNT,
};

struct cell {
    struct slice text; /* without its padding and quotes */
    bool is_quoted;
    enum cell_kind kind; /* this and the value are set by reading the cell */
    union {
        struct number number;
        struct stamp stamp;
    };
};

struct row {
    char delimiter;
    const char *end;  /* of the line */
    bool is_placed;   /* its cells were found by their fields */
    bool is_too_wide; /* it has more cells than the limit */
    size_t count;
    struct cell cells[TABLE_COLUMN_LIMIT];
};

void row_split(struct row *row, const struct dialect *dialect, struct slice line);

/* Cuts at one delimiter, with none of a dialect's refinements. */
void row_split_simply(struct row *row, char delimiter, struct slice line);

/* Takes the next cell of a line that is cut at blanks; false at the end of the line or at a comment. */
bool row_take_word(struct slice *line, struct cell *cell);

/* Reads a cell as a number or a gap, if it is one, and never as a time. */
enum cell_kind cell_read(struct cell *cell, char delimiter);

/* Reads a time that begins in this cell, and returns how many cells it takes up: 0 if there is none. */
size_t row_read_time(struct row *row, size_t index, bool may_join);

/* Reads every cell, and returns how many hold a number or begin a time. */
size_t row_read_all(struct row *row);

static inline bool cell_is_value(const struct cell *cell)
{
    return cell->kind == CELL_NUMBER || cell->kind == CELL_TIME;
}

/* Of a row that has been read: its cells, but for free text at the end of a line that is cut at blanks. */
size_t row_width(const struct row *row);

/* One of its cells is a word such as Total. */
bool row_is_total(const struct row *row);

#endif
