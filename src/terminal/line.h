/* A line of display memory: a string with a length, and markers of no width in front of its characters. */
#ifndef TERMINAL_LINE_H
#define TERMINAL_LINE_H

#include "screen/cells.h"

enum { LAST_COLUMN = SCREEN_COLUMNS - 1, NO_MARK = -1 };

enum mark_kind {
    MARK_LOOK,  /* enum look */
    MARK_SET,   /* enum character_set */
    MARK_FIELD, /* the letter of the escape that made it, as for the next two */
    MARK_CHECK,
    MARK_STOP,
    MARK_KIND_COUNT,
};

/* What few columns need. */
struct detail {
    uint8_t high_byte;              /* of a character beyond U+00FF */
    uint8_t marks[MARK_KIND_COUNT]; /* one more than the value, so that 0 is none */
};

/* A zeroed line is empty. A plain one is its bytes and no more, which keeps scrolling cheap. */
struct line {
    uint8_t length;
    bool is_detailed; /* `details` counts */
    bool has_fields;  /* or once had */
    bool was_typed_on;
    uint8_t typing_start; /* the column of the first key, where line modify starts */
    uint8_t text[SCREEN_COLUMNS];
    struct detail *details; /* made when first needed, and kept for the lines that reuse this one */
};

static inline void line_clear(struct line *line)
{
    line->length = 0;
    line->is_detailed = line->has_fields = line->was_typed_on = false;
}

/* A space past the end. */
uint16_t line_character(const struct line *line, int32_t column);

/* Writing past the end fills the gap with spaces. Markers stay. */
void line_put(struct line *line, int32_t column, uint16_t character);
void line_put_ascii(struct line *line, int32_t column, const uint8_t *text, int32_t length);

static inline int32_t line_mark(const struct line *line, int32_t column, enum mark_kind kind)
{
    return line->is_detailed && column <= LAST_COLUMN ? line->details[column].marks[kind] - 1 : NO_MARK;
}

/* The column of the nearest marker at or before `column`, or -1. */
int32_t line_find_mark(const struct line *line, int32_t column, enum mark_kind kind);

/* The value of that marker, or 0. */
int32_t line_in_force(const struct line *line, int32_t column, enum mark_kind kind);

/* NO_MARK removes one. */
void line_set_mark(struct line *line, int32_t column, enum mark_kind kind, int32_t value);

/* Ends the line at a column. The markers there go too. */
void line_cut(struct line *line, int32_t column);

/* Shifts the characters from `column` to `last` by one. Returns the one pushed out, or 0. */
uint16_t line_open_gap(struct line *line, int32_t column, int32_t last, bool with_marks);
void line_close_gap(struct line *line, int32_t column, int32_t last, bool with_marks);

#endif
