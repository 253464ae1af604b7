/* What goes into the table reader and comes out of it. Other directories get these from table/table.h. */
#ifndef TABLE_TYPES_H
#define TABLE_TYPES_H

#include "base/absent.h"
#include "base/report.h"

enum { TABLE_TRACE_LIMIT = 64, TABLE_COLUMN_LIMIT = 4096, TABLE_LIST_SIZE = 1024 };

enum decimal_mark { DECIMAL_AUTO, DECIMAL_POINT, DECIMAL_COMMA };
enum date_order { DATE_ORDER_AUTO, DATE_ORDER_DMY, DATE_ORDER_MDY, DATE_ORDER_YMD };
enum header_choice { HEADER_AUTO, HEADER_YES, HEADER_NO };
enum time_unit { TIME_UNIT_AUTO, TIME_UNIT_S, TIME_UNIT_MS, TIME_UNIT_US, TIME_UNIT_NS };

/* Zeroed, it works everything out from the text. */
struct table_options {
    const char *x;       /* a column number from 1, "0" for the row number, or a header name */
    const char *y;       /* such columns, separated by commas */
    const char *by;      /* the columns whose values name the series */
    bool skips_repeats;  /* a column that `y` names twice is one trace */
    size_t optional_y;   /* the items in this many bytes at the end of `y` need not name a column */
    bool has_no_keys;    /* no column is to be guessed to name series */
    bool has_sweeps;     /* X starts again within a series */
    bool has_pairs;      /* a row has two numbers or more, of which the first may be in no order */
    bool has_bars;       /* bars were asked for, so names make a better X than numbers */
    bool has_limits;     /* so a column of overloads is a trace, which can fail them */
    const char *match;   /* a regular expression: only lines that match are read */
    const char *comment; /* the characters that begin comments, in place of the usual ones */
    int32_t columns;     /* above 0: the 2648A's scanner, wrapping at this many numbers */
    char delimiter;      /* ' ' stands for any run of spaces and tabs */
    enum decimal_mark decimal;
    enum date_order date_order;
    enum header_choice header;
    int32_t skip;        /* lines to skip at the start of each file */
    bool x_must_rise;    /* or else the row number is X, as on a strip chart; unless `x` is given */
    bool has_arrival;    /* in place of its number, a row has the time at which its line came */
    int32_t year;        /* of the first date that has none */
    int64_t now;         /* Unix seconds: without `year`, such a date is taken to be in the year up to now */
    bool is_x_unix_time; /* and is to be delivered in seconds */
    enum time_unit x_unit;
    char y_storage[TABLE_LIST_SIZE]; /* for a list that several options make */
};

/* The strings are UTF-8, empty where the table gives none, and last only for the call. */
struct table_layout {
    const char *title;
    const char *x_name;
    bool x_is_time; /* in Unix seconds */
    size_t trace_count;
    const char *trace_names[TABLE_TRACE_LIMIT];
    int32_t trace_columns[TABLE_TRACE_LIMIT]; /* from 1; 0 is the row number */
    bool is_named_by_unit;                    /* the first trace has no other name */
    bool x_has_zone; /* the times named one, so they now differ from the text unless it was UTC */
    bool x_is_row_number;
    bool x_restarts; /* it is sorted but for returns to its first value, so that even short runs are series */
    bool x_is_category;   /* it is the row number, and each row is given a name */
    bool x_is_displaced;  /* by categories that were only guessed: it is now the first trace */
    size_t key_value;     /* above 0: the place in a row, from 1, of a value that is not drawn */
    const char *key_name; /* of the columns whose values name the series; may be null */
};

/* What a name says of the rows that follow it. */
enum table_label {
    LABEL_SERIES,      /* they belong to this series, which may have had rows before */
    LABEL_CATEGORY,    /* the next is of this category */
    LABEL_FIRST_BLOCK, /* nothing: it names the file's first block, which is about to end */
    /* They are a new block, whose name may be empty. It is a new series: */
    LABEL_NOTE,     /* if X was sorted and starts again */
    LABEL_BLOCK,    /* unless X goes on in order */
    LABEL_BREAK,    /* likewise, but if not, the line is broken */
    LABEL_DATA_SET, /* in any case */
};

struct table_sink {
    /* Comes before any row. If it comes again, for a preview or a console, forget the rows so far. */
    void (*begin)(void *context, const struct table_layout *layout);
    /* Each row is X and then a Y for each trace. A gap is NaN, as is an absent value; none is infinite. */
    void (*rows)(void *context, const double *values, size_t row_count);
    /* The table has gained traces after those that it had, and the rows that follow are that much wider. */
    void (*widen)(void *context, const struct table_layout *layout);
    void (*label)(void *context, enum table_label kind, const char *name);
    void *context;
};

#endif
