/* Display memory: the list of lines that the screen is a window on. */
#ifndef TERMINAL_MEMORY_H
#define TERMINAL_MEMORY_H

#include "terminal/line.h"

enum { MEMORY_LINES = 10240 };

/* Lines never move, and those never used are never touched. Rows are reordered through `slots`. */
struct memory {
    int32_t count;   /* rows in use; all later ones are empty */
    int64_t dropped; /* lines that have left at the top */
    int32_t first;   /* where in `slots` row 0 is: it creeps on, so that dropping a line moves nothing */
    uint16_t slots[2 * MEMORY_LINES];
    struct line lines[MEMORY_LINES];
};

/* The memory must be zeroed. */
void memory_start(struct memory *memory);
void memory_release(struct memory *memory);

/* Any row below MEMORY_LINES. */
static inline const struct line *memory_line(const struct memory *memory, int32_t row)
{
    return &memory->lines[memory->slots[memory->first + row]];
}

/* For writing: the row, and all before it, come into use. */
static inline struct line *memory_use_line(struct memory *memory, int32_t row)
{
    memory->count = max_i32(memory->count, row + 1);
    return &memory->lines[memory->slots[memory->first + row]];
}

/* Empties a row and all after it. */
void memory_cut(struct memory *memory, int32_t row);

void memory_drop_oldest(struct memory *memory);

/* If memory is full, inserting loses the last line. */
void memory_insert(struct memory *memory, int32_t row);
void memory_delete(struct memory *memory, int32_t row);

/* Moves up to a screenful of rows, so that they start at `to`. Those in between make way. */
void memory_move(struct memory *memory, int32_t from, int32_t count, int32_t to);

#endif
