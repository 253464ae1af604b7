/* Splits a line into cells, and parses each as a number, a timestamp, a gap or text. */
#ifndef TABLE_ROW_H
#define TABLE_ROW_H

#include "table/number.h"
#include "table/unix_time.h"

enum { EXTENT_LIMIT = 128 };

/* Where a column of an aligned table lies, in characters; `right` is just past it. */
struct column_extent {
    int32_t left, right;
};

/* How the lines of one table split into cells. Detection fills it in, and row_split follows it. */
struct table_dialect {
    char delimiter;      /* ' ' stands for any run of spaces and tabs */
    bool has_stamp;      /* a time stamp in front of the line is its first cell */
    bool has_tag;        /* that stamp is a word and not a time */
    bool is_bordered;    /* a bar stands at each end of the line */
    bool joins_words;    /* neighbouring words are one cell, as in New York */
    size_t extent_count; /* above 0 for aligned columns, whose cells may be empty or hold spaces */
    struct column_extent extents[EXTENT_LIMIT];
};

enum cell_kind {
    CELL_GAP,     /* empty, NA and the like */
    CELL_INVALID, /* stands for a number that cannot be plotted: inf, #DIV/0!, 1e999 */
    CELL_NUMBER,
    CELL_TIME,
    CELL_JOINED, /* the rest of a time that began in an earlier cell */
    CELL_TEXT,
    CELL_KIND_COUNT,
};

struct table_cell {
    struct slice text; /* without its padding and quotes */
    bool is_quoted;
    enum cell_kind kind; /* this and the value are set by reading the cell */
    union {
        struct cell_number number;
        struct timestamp timestamp;
    };
};

struct table_row {
    char delimiter;
    const char *end;  /* of the line */
    bool is_aligned;  /* its cells were found by their extents */
    bool is_too_wide; /* it has more cells than the limit */
    bool has_stamp;   /* its first cell is this time */
    struct timestamp stamp;
    size_t count;
    struct table_cell cells[TABLE_COLUMN_LIMIT];
};

void row_split(struct table_row *row, const struct table_dialect *dialect, struct slice line);

/* Splits at one delimiter, with none of a dialect's refinements. */
void row_split_simply(struct table_row *row, char delimiter, struct slice line);

/* Takes the next cell of a whitespace-separated line; false at its end or at a comment. */
bool row_take_word(struct slice *line, struct table_cell *cell);

/* Reads a cell as a number or a gap, if it is one, and never as a time. */
enum cell_kind cell_read(struct table_cell *cell, char delimiter);

/* The gap that stands for a cell that gives no number. */
double cell_unreadable_value(struct slice text);

/* What a meter or a program prints in place of a value that it cannot give, perhaps with a unit. */
bool cell_is_overload(struct slice text);

/* Under this name, which may be empty, it is rather a state or a log level: ups.status=OL, level=INF. */
bool overload_is_code(struct slice name, struct slice text);

/* Reads a time that begins in this cell, and returns how many cells it takes up: 0 if there is none. */
size_t row_read_time(struct table_row *row, size_t index, bool may_join);

/* Reads every cell, and returns how many hold a number or begin a time. */
size_t row_read_all(struct table_row *row);

static inline bool cell_is_value(const struct table_cell *cell)
{
    return cell->kind == CELL_NUMBER || cell->kind == CELL_TIME;
}

/* After row_read_all: the number of cells, less free text that ends a whitespace-separated line. */
size_t row_width(const struct table_row *row);

/* A word such as Total, and a row that has one. */
bool cell_is_total(struct slice text);
bool row_is_total(const struct table_row *row);

#endif
