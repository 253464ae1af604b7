/* Display memory, HP's scrollback buffer: the list of lines that the screen is a window on. */
#ifndef TERMINAL_MEMORY_H
#define TERMINAL_MEMORY_H

#include "terminal/line.h"

enum { MEMORY_LINES = 10240 };

/*
 * Lines never move, and those never used are never touched. Rows are reordered through `slots`.
 *
 * A host addresses rows from 0. Archived lines have negative rows: only the user sees them, in the
 * scrollback. They are the first to be dropped when the others need room.
 */
struct display_memory {
    int32_t count; /* rows in use; all later ones are empty */
    int32_t archived;
    int64_t dropped; /* lines that have left row 0 upwards, which makes it that row's absolute number */
    int32_t first;   /* where in `slots` row 0 is: it advances, so that dropping a line moves nothing */
    uint16_t slots[2 * MEMORY_LINES];
    struct display_line lines[MEMORY_LINES];
};

/* The memory must be zeroed. */
void memory_start(struct display_memory *memory);
void memory_release(struct display_memory *memory);

/* Decoding changes how a line is stored and not what it holds, so a reader may bring it about. */
static inline struct display_line *memory_decoded_line(const struct display_memory *memory, int32_t row)
{
    struct display_line *line = (struct display_line *)&memory->lines[memory->slots[memory->first + row]];
    if (line->deferred_length > 0)
        line_decode(line);
    return line;
}

/* Any row from the oldest archived one on. */
static inline const struct display_line *memory_line(const struct display_memory *memory, int32_t row)
{
    static const struct display_line empty;
    return row < memory->count ? memory_decoded_line(memory, row) : &empty;
}

static inline bool memory_wraps_into(const struct display_memory *memory, int32_t row)
{
    return row > 0 && row <= memory->count && memory->lines[memory->slots[memory->first + row - 1]].wraps;
}

/* Drops the oldest archived lines, until no more than `count` are left. */
void memory_limit_archive(struct display_memory *memory, int32_t count);

/* For writing: the row, which is below MEMORY_LINES, and all before it come into use. */
static inline struct display_line *memory_use_line(struct display_memory *memory, int32_t row)
{
    if (row >= memory->count) {
        memory->count = row + 1;
        if (memory->archived > MEMORY_LINES - memory->count)
            memory_limit_archive(memory, MEMORY_LINES - memory->count);
    }
    return memory_decoded_line(memory, row);
}

/* Empties a row and all after it. */
void memory_cut(struct display_memory *memory, int32_t row);

/* Drops row 0, and so whatever is archived. */
void memory_drop_oldest(struct display_memory *memory);

/* Archives the first rows; or, for a count below 0, makes the newest archived lines the first rows again. */
void memory_archive(struct display_memory *memory, int32_t count);

/* If memory is full, inserting loses the last line. */
void memory_insert(struct display_memory *memory, int32_t row);
void memory_delete(struct display_memory *memory, int32_t row);

/* Moves up to a screenful of rows, so that they start at `to`. Those in between make way. */
void memory_move(struct display_memory *memory, int32_t from, int32_t count, int32_t to);

#endif
