/*
 * A line of display memory: a string with a length. HP's markers have no width and stand in front of
 * characters; ANSI's styles belong to the characters.
 */
#ifndef TERMINAL_LINE_H
#define TERMINAL_LINE_H

#include "terminal/styles.h"

#include <stdlib.h>

/* A code is a character and these flags, in 24 bits. */
enum {
    CODE_CHARACTER = (1 << 21) - 1,
    CODE_WIDE = 1 << 21,
    CODE_TAIL = 1 << 22,     /* the second cell of a wide character */
    CODE_COMBINED = 1 << 23, /* its entry in `combining` counts */
};

enum { NO_MARK = -1 };

enum { TEXT_SLACK = 16 }; /* spare bytes after `text`, so that it can be filled a vector at a time */

enum { DEFERRED_CELL_SIZE = 3 }; /* bytes of `high` for each column: see line_defer */

enum mark_kind {
    MARK_ENHANCEMENT, /* attributes */
    MARK_SET,         /* enum character_set */
    MARK_FIELD,       /* the letter of the escape that made it, as for the next two */
    MARK_CHECK,
    MARK_STOP,
    MARK_KIND_COUNT,
};

/* In a MARK_ENHANCEMENT: the marker was made for a change of set, and only repeats the enhancement. */
enum { ENHANCEMENT_REPEATED = 0x40 };

/*
 * A zeroed line is empty. A plain one is its bytes and no more, which keeps scrolling cheap. Each array is
 * made when first needed, and all but `combining`, which is large and rare, are kept for the lines that reuse
 * this one. When memory runs out, a change is lost.
 */
struct display_line {
    uint16_t length;
    bool has_high, has_marks; /* whether those arrays count */
    bool has_fields;          /* or once had */
    bool was_typed_on;
    bool wraps;            /* its text goes on in the next line */
    uint8_t size;          /* enum row_size */
    uint16_t typing_start; /* the column of the first key, where line modify starts */
    uint16_t capacity;
    uint16_t deferred_length; /* see line_defer */
    uint64_t deferred_style;
    uint8_t *text;                     /* the low byte of each code */
    uint16_t *high;                    /* the rest; 0 past the length */
    uint8_t (*marks)[MARK_KIND_COUNT]; /* one more than the value, so that 0 is none */
    uint32_t (*combining)[COMBINING_LIMIT];
    struct line_styles styles;
};

/* All that a column holds but its markers. */
struct stored_cell {
    uint32_t code;
    uint32_t combining[COMBINING_LIMIT];
    uint64_t style;
};

static inline void line_clear(struct display_line *line)
{
    line->length = line->styles.count = line->deferred_length = 0;
    line->has_high = line->has_marks = line->has_fields = line->was_typed_on = line->wraps = false;
    line->size = ROW_NORMAL;
    if (line->combining) {
        free(line->combining);
        line->combining = NULL;
    }
}

void line_release(struct display_line *line);

/* A space past the end. */
static inline uint32_t line_code(const struct display_line *line, int32_t column)
{
    if (column >= line->length)
        return ' ';
    return line->text[column] | (line->has_high ? (uint32_t)line->high[column] << 8 : 0);
}

static inline uint32_t line_character(const struct display_line *line, int32_t column)
{
    return line_code(line, column) & CODE_CHARACTER;
}

/* Nothing but spaces, of whatever style. */
bool line_is_blank(const struct display_line *line);

void line_read(const struct display_line *line, int32_t column, int32_t count, struct stored_cell *cells);

/* Writing past the end fills the gap with spaces. Markers stay. Half of a wide character becomes a space. */
void line_write(struct display_line *line, int32_t column, int32_t count, const struct stored_cell *cells);
void line_fill(struct display_line *line, int32_t start, int32_t end, uint8_t character, uint64_t style);
void line_put_ascii(struct display_line *line, int32_t column, const uint8_t *text, int32_t length,
                    uint64_t style);

/* The columns must be within the length of `source`, which may be the line itself. */
void line_copy(struct display_line *line, int32_t to, const struct display_line *source, int32_t from,
               int32_t count);

/* So many copies of a character of one cell or two. */
void line_repeat(struct display_line *line, int32_t column, int32_t count, uint32_t character, int32_t width,
                 uint64_t style);

/* A plain character of one cell. */
void line_put(struct display_line *line, int32_t column, uint32_t character);

/* For a caller that appends to `text` and `high` by itself, and then sets the length and paints. */
bool line_reserve(struct display_line *line, int32_t columns);
bool line_use_high(struct display_line *line);
void line_pad(struct display_line *line, int32_t length);

/* Adds a combining character to the character in a column. Those past the limit, and the BOM, are dropped. */
void line_combine(struct display_line *line, int32_t column, uint32_t character);

/*
 * Lazy decoding: keeps UTF-8 that ends the line as it came, since in a flood most lines are dropped unseen.
 * It has no control code, and its cells fit the capacity. The line must not use `high`, whose storage holds
 * it. Until line_decode, which display memory calls for whoever asks for the line, nothing else may use it.
 */
bool line_defer(struct display_line *line, const uint8_t *bytes, size_t length, uint64_t style);
void line_decode(struct display_line *line);

static inline int32_t line_mark(const struct display_line *line, int32_t column, enum mark_kind kind)
{
    return line->has_marks && column < line->capacity ? line->marks[column][kind] - 1 : NO_MARK;
}

/* The column of the nearest marker at or before `column`, or -1. */
int32_t line_find_mark(const struct display_line *line, int32_t column, enum mark_kind kind);

/* The column of the first marker from `column` up to `end`, or `end`. */
int32_t line_next_mark(const struct display_line *line, int32_t column, int32_t end, enum mark_kind kind);

/* The value of the nearest marker at or before `column`, or 0. */
int32_t line_mark_in_effect(const struct display_line *line, int32_t column, enum mark_kind kind);

/* NO_MARK removes one. */
void line_set_mark(struct display_line *line, int32_t column, enum mark_kind kind, int32_t value);

/* Ends the line at a column. The markers there go too. */
void line_cut(struct display_line *line, int32_t column);

/* Shifts the characters from `column` to `last` by one. Returns the one pushed out, or 0. */
uint32_t line_open_gap(struct display_line *line, int32_t column, int32_t last, bool with_marks);
void line_close_gap(struct display_line *line, int32_t column, int32_t last, bool with_marks);

#endif
