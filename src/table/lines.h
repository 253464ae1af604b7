/* Assembles UTF-8 into lines without control codes. A quoted cell with line breaks stays in one line. */
#ifndef TABLE_LINES_H
#define TABLE_LINES_H

#include "base/lines.h"
#include "table/timestamp.h"

enum { LINE_LIMIT = 256 * 1024, QUOTED_LINE_LIMIT = 200 };

enum table_line_kind {
    LINE_CONTENT,
    LINE_EMPTY, /* or only delimiters */
    LINE_COMMENT,
    LINE_DECORATION, /* a rule, a code fence, an SQL client's count of rows, or the end of a set */
    LINE_UNMATCHED,  /* --match rejected it, but it may be the header */
    LINE_FOREIGN,    /* during detection only: it is no part of the table */
};

struct table_line {
    struct slice text;
    uint64_t number; /* from 1 */
    double arrival;  /* seconds */
    enum table_line_kind kind;
};

struct line_sink {
    void (*deliver)(void *context, const struct table_line *line);
    void *context;
};

struct line_reader {
    struct line_sink sink;
    double now;               /* the arrival of lines that end now */
    uint64_t count;           /* of lines that have ended */
    uint64_t skip;            /* lines to skip at the start */
    uint64_t control_count;   /* control characters: many of them mean binary data */
    uint64_t controls_before; /* this line */
    uint64_t plain_run;       /* lines in a row that have a digit and only plain text */
    struct line_splitter splitter;
    bool is_console; /* a quote may be line noise, and must not hold up the lines after it */
    bool has_had_plain_run;
    bool is_too_long; /* the next line is, and nothing more is taken */
    size_t partial_length;
    size_t quoted_length; /* of lines that wait for a quote to close, each with its newline */
    size_t quoted_count;
    char partial[LINE_LIMIT];
    char quoted[2 * LINE_LIMIT + 2];
};

/* Leaves the sink as it is. */
void lines_start(struct line_reader *lines, uint64_t skip);

/* Takes text up to the end of one line. */
void lines_take(struct line_reader *lines, struct slice *text);

/* Nothing is pending, so the caller may read whole lines by itself and add them to `count`. */
static inline bool lines_are_idle(const struct line_reader *lines)
{
    return lines->partial_length == 0 && lines->quoted_count == 0 && !lines->splitter.follows_return;
}

void lines_finish(struct line_reader *lines);

/* What a serial monitor or a logger puts in front of each line. */
struct line_stamp {
    struct slice text; /* a time, or a number of seconds */
    bool is_number;
    struct timestamp time; /* unless it is a number or a word */
    bool is_marked;        /* by brackets or an arrow, so it is no cell of the row */
};

/* Takes "10:00:01.500 -> ", "[2025-04-13 10:00:01] ", "[  12.345] " and the like. */
bool line_take_stamp(struct slice *text, struct line_stamp *stamp);

/* Before --comment and --match have their say. */
enum table_line_kind line_kind(struct slice text);

/* Takes the word before the first number of a line such as "DATA 1,2,3". It is marked as no part
 * of a name by a sign or a fraction after it, or by capitals before three cells. */
bool line_take_tag(struct slice *text, struct line_stamp *tag);

/* It speaks of the program or the format and not of the data: "Booting", "Logger v1.2", "Card ok!",
 * "#!/bin/sh". */
bool line_is_banner(struct slice text);

/* As in Grace's files. */
static inline bool line_ends_set(struct slice text)
{
    return slice_equals(slice_trim(text), slice_of("&"));
}

/* A comment without its leading comment characters. */
struct slice line_uncomment(struct slice text);

/* Folds bytes into a running hash, which starts from 0. */
uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t length);

/* A hash that ignores whitespace. */
uint64_t line_fingerprint(struct slice text);

#endif
