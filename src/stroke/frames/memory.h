/* The vector memory of the 1345A's option 704 and of the 1349D. */
#ifndef STROKE_FRAMES_MEMORY_H
#define STROKE_FRAMES_MEMORY_H

#include "stroke/beam.h"
#include "stroke/faults.h"

struct vector_memory {
    int32_t size;    /* SMALL_MEMORY or LARGE_MEMORY */
    int32_t pointer; /* where the next word goes */
    int32_t extent;  /* nothing was written from this address on */
    bool is_dump;    /* it was loaded as it is, so any word may be stored and the data may be a fragment */
    uint16_t words[LARGE_MEMORY];
};

/* The words that one refresh sends to the display, without the jumps. */
struct refresh_list {
    size_t count;
    size_t visits; /* addresses visited: its cost */
    uint16_t words[LARGE_MEMORY];
};

void memory_clear(struct vector_memory *memory, int32_t size);

/* A word from the bus: it sets the pointer, or is stored. */
void memory_write(struct vector_memory *memory, uint16_t word);

/* Runs from address 0 to the last, or to one already visited. `faults` may be null. */
void memory_refresh(const struct vector_memory *memory, struct refresh_list *refresh,
                    struct fault_log *faults);

/* Reports a SET CONDITION word that has its forbidden bit set. */
void memory_check_condition(struct fault_log *faults, uint64_t address, uint16_t word);

#endif
