#include "terminal/memory.h"

#include <string.h>

void memory_start(struct display_memory *memory)
{
    for (int32_t row = 0; row < MEMORY_LINES; row++)
        memory->slots[row] = (uint16_t)row;
}

void memory_release(struct display_memory *memory)
{
    for (int32_t slot = 0; slot < MEMORY_LINES; slot++)
        if (memory->lines[slot].text)
            line_release(&memory->lines[slot]);
}

void memory_cut(struct display_memory *memory, int32_t row)
{
    while (memory->count > row)
        line_clear(&memory->lines[memory->slots[memory->first + --memory->count]]);
}

static inline void drop_archived_line(struct display_memory *memory)
{
    const int32_t oldest = memory->first - memory->archived--;
    const uint16_t slot = memory->slots[oldest];
    memory->slots[oldest + MEMORY_LINES] = slot;
    line_clear(&memory->lines[slot]);
    /* In a flood each line is written just after it is dropped, long after it left the processor's cache. */
    const struct display_line *soon = &memory->lines[memory->slots[oldest + 3]];
    __builtin_prefetch(soon->text);
    __builtin_prefetch(soon->high);
    __builtin_prefetch(soon->styles.runs);
    __builtin_prefetch(&memory->lines[memory->slots[oldest + 8]]);
    if (oldest + 1 == MEMORY_LINES) {
        memcpy(memory->slots, memory->slots + MEMORY_LINES, MEMORY_LINES * sizeof *memory->slots);
        memory->first -= MEMORY_LINES;
    }
}

void memory_limit_archive(struct display_memory *memory, int32_t count)
{
    while (memory->archived > count)
        drop_archived_line(memory);
}

void memory_archive(struct display_memory *memory, int32_t count)
{
    memory->first += count;
    memory->count -= count;
    memory->archived += count;
    memory->dropped += count;
}

void memory_drop_oldest(struct display_memory *memory)
{
    if (memory->archived > 0)
        memory_limit_archive(memory, 0);
    memory->count = max_i32(memory->count, 1);
    memory_archive(memory, 1);
    drop_archived_line(memory);
}

void memory_insert(struct display_memory *memory, int32_t row)
{
    if (row >= memory->count)
        return;
    memory_cut(memory, MEMORY_LINES - 1);
    memory_move(memory, memory->count, 1, row);
}

void memory_delete(struct display_memory *memory, int32_t row)
{
    if (row >= memory->count)
        return;
    memory_move(memory, row, 1, memory->count - 1);
    memory_cut(memory, memory->count - 1);
}

void memory_move(struct display_memory *memory, int32_t from, int32_t count, int32_t to)
{
    memory_use_line(memory, max_i32(from, to) + count - 1);
    uint16_t *slots = memory->slots + memory->first;
    uint16_t moved[ROW_LIMIT];
    memcpy(moved, slots + from, (size_t)count * sizeof *slots);
    if (from < to)
        memmove(slots + from, slots + from + count, (size_t)(to - from) * sizeof *slots);
    else
        memmove(slots + to + count, slots + to, (size_t)(from - to) * sizeof *slots);
    memcpy(slots + to, moved, (size_t)count * sizeof *slots);
}
