/* Display memory, HP's scrollback buffer: the list of lines that the screen is a window on. */
#ifndef TERMINAL_MEMORY_H
#define TERMINAL_MEMORY_H

#include "screen/cells.h"

/* A line is a string with a length, and markers of no width in front of its characters. */

enum { LAST_COLUMN = SCREEN_COLUMNS - 1, NO_MARK = -1 };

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

/* Per-column data that most lines lack. */
struct line_detail {
    uint8_t high_byte;              /* of a character beyond U+00FF */
    uint8_t marks[MARK_KIND_COUNT]; /* one more than the value, so that 0 is none */
};

/* A zeroed line is empty. A plain one is its bytes and no more, which keeps scrolling cheap. */
struct display_line {
    uint8_t length;
    bool is_detailed; /* `details` counts */
    bool has_fields;  /* or once had */
    bool was_typed_on;
    uint8_t typing_start; /* the column of the first key, where line modify starts */
    uint8_t text[SCREEN_COLUMNS];
    struct line_detail *details; /* made when first needed, and kept for the lines that reuse this one */
};

static inline void line_clear(struct display_line *line)
{
    line->length = 0;
    line->is_detailed = line->has_fields = line->was_typed_on = false;
}

/* A space past the end. */
uint16_t line_character(const struct display_line *line, int32_t column);

/* Writing past the end fills the gap with spaces. Markers stay. */
void line_put(struct display_line *line, int32_t column, uint16_t character);
void line_put_ascii(struct display_line *line, int32_t column, const uint8_t *text, int32_t length);

static inline int32_t line_mark(const struct display_line *line, int32_t column, enum mark_kind kind)
{
    return line->is_detailed && column <= LAST_COLUMN ? line->details[column].marks[kind] - 1 : NO_MARK;
}

/* The column of the nearest marker at or before `column`, or -1. */
int32_t line_find_mark(const struct display_line *line, int32_t column, enum mark_kind kind);

/* The value of that marker, or 0. */
int32_t line_mark_in_effect(const struct display_line *line, int32_t column, enum mark_kind kind);

/* NO_MARK removes one. */
void line_set_mark(struct display_line *line, int32_t column, enum mark_kind kind, int32_t value);

/* Ends the line at a column. The markers there go too. */
void line_cut(struct display_line *line, int32_t column);

/* Shifts the characters from `column` to `last` by one. Returns the one pushed out, or 0. */
uint16_t line_open_gap(struct display_line *line, int32_t column, int32_t last, bool with_marks);
void line_close_gap(struct display_line *line, int32_t column, int32_t last, bool with_marks);

enum { MEMORY_LINES = 10240 };

/* Lines never move, and those never used are never touched. Rows are reordered through `slots`. */
struct display_memory {
    int32_t count;   /* rows in use; all later ones are empty */
    int64_t dropped; /* lines that have left at the top */
    int32_t first;   /* where in `slots` row 0 is: it advances, so that dropping a line moves nothing */
    uint16_t slots[2 * MEMORY_LINES];
    struct display_line lines[MEMORY_LINES];
};

/* The memory must be zeroed. */
void memory_start(struct display_memory *memory);
void memory_release(struct display_memory *memory);

/* Any row below MEMORY_LINES. */
static inline const struct display_line *memory_line(const struct display_memory *memory, int32_t row)
{
    return &memory->lines[memory->slots[memory->first + row]];
}

/* For writing: the row, and all before it, come into use. */
static inline struct display_line *memory_use_line(struct display_memory *memory, int32_t row)
{
    memory->count = max_i32(memory->count, row + 1);
    return &memory->lines[memory->slots[memory->first + row]];
}

/* Empties a row and all after it. */
void memory_cut(struct display_memory *memory, int32_t row);

void memory_drop_oldest(struct display_memory *memory);

/* If memory is full, inserting loses the last line. */
void memory_insert(struct display_memory *memory, int32_t row);
void memory_delete(struct display_memory *memory, int32_t row);

/* Moves up to a screenful of rows, so that they start at `to`. Those in between make way. */
void memory_move(struct display_memory *memory, int32_t from, int32_t count, int32_t to);

#endif
