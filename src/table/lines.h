/* UTF-8 in pieces to whole, clean lines. A quoted cell with line breaks in it stays in one line. */
#ifndef TABLE_LINES_H
#define TABLE_LINES_H

#include "base/lines.h"

enum { LINE_LIMIT = 256 * 1024, QUOTED_LINE_LIMIT = 200 };

struct line {
    struct slice text;
    uint64_t number; /* from 1 */
};

struct lines {
    void (*deliver)(void *context, const struct line *line);
    void *context;
    uint64_t count;         /* of lines that have ended */
    uint64_t skip;          /* how many to pass over */
    uint64_t control_count; /* characters that text would not hold */
    struct line_splitter splitter;
    bool is_too_long; /* the next line is, and nothing more is taken */
    size_t partial_length;
    size_t quoted_length; /* of lines that wait for a quote to close, each with its newline */
    size_t quoted_count;
    char partial[LINE_LIMIT];
    char quoted[2 * LINE_LIMIT + 2];
};

/* Leaves `deliver` and `context` as they are. */
void lines_start(struct lines *lines, uint64_t skip);

/* Takes text up to the end of one line. */
void lines_take(struct lines *lines, struct slice *text);

/* Nothing is pending, so the caller may read whole lines by itself and add them to `count`. */
static inline bool lines_are_idle(const struct lines *lines)
{
    return lines->partial_length == 0 && lines->quoted_count == 0 && !lines->splitter.follows_return;
}

void lines_finish(struct lines *lines);

enum line_kind {
    LINE_CONTENT,
    LINE_EMPTY, /* or only delimiters */
    LINE_COMMENT,
    LINE_ORNAMENT, /* a rule, a code fence, or an SQL client's count of rows */
};

enum line_kind line_kind(struct slice text);

/* A comment without its mark. */
struct slice line_uncomment(struct slice text);

/* Folds bytes into a running hash, which starts from 0. */
uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t length);

/* The same for two lines that differ only in their blanks. */
uint64_t slice_fingerprint(struct slice text);

#endif
