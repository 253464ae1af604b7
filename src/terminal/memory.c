#include "terminal/memory.h"

#include <stdlib.h>
#include <string.h>

void memory_start(struct memory *memory)
{
    for (int32_t row = 0; row < MEMORY_LINES; row++)
        memory->slots[row] = (uint16_t)row;
}

void memory_release(struct memory *memory)
{
    for (int32_t slot = 0; slot < MEMORY_LINES; slot++)
        free(memory->lines[slot].details);
}

void memory_cut(struct memory *memory, int32_t row)
{
    for (; memory->count > row; memory->count--)
        line_clear(memory_use_line(memory, memory->count - 1));
}

void memory_drop_oldest(struct memory *memory)
{
    line_clear(memory_use_line(memory, 0));
    memory->count--;
    memory->dropped++;
    memory->slots[memory->first + MEMORY_LINES] = memory->slots[memory->first];
    if (++memory->first == MEMORY_LINES) {
        memcpy(memory->slots, memory->slots + MEMORY_LINES, MEMORY_LINES * sizeof *memory->slots);
        memory->first = 0;
    }
}

void memory_insert(struct memory *memory, int32_t row)
{
    if (row >= memory->count)
        return;
    memory_cut(memory, MEMORY_LINES - 1);
    memory_move(memory, memory->count, 1, row);
}

void memory_delete(struct memory *memory, int32_t row)
{
    if (row >= memory->count)
        return;
    memory_move(memory, row, 1, memory->count - 1);
    memory_cut(memory, memory->count - 1);
}

void memory_move(struct memory *memory, int32_t from, int32_t count, int32_t to)
{
    uint16_t *slots = memory->slots + memory->first;
    uint16_t moved[SCREEN_ROWS];
    memcpy(moved, slots + from, (size_t)count * sizeof *slots);
    if (from < to)
        memmove(slots + from, slots + from + count, (size_t)(to - from) * sizeof *slots);
    else
        memmove(slots + to + count, slots + to, (size_t)(from - to) * sizeof *slots);
    memcpy(slots + to, moved, (size_t)count * sizeof *slots);
    memory->count = max_i32(memory->count, max_i32(from, to) + count);
}
