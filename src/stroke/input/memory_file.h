/* What a memory file for an FPGA or a simulator adds to a list of numerals: $readmemh, COE and MIF. */
#ifndef STROKE_INPUT_MEMORY_FILE_H
#define STROKE_INPUT_MEMORY_FILE_H

#include "base/slice.h"
#include "stroke/input/sink.h"

/* Zeroed, it stands for a plain list. */
struct memory_file {
    uint32_t radix, address_radix; /* as declared; else 0 */
    bool is_mif, has_content;      /* it has had one of MIF's declarations; and its CONTENT */
    bool has_origin;
    uint64_t origin;          /* the address, in words, that stands for address 0 */
    uint64_t address, extent; /* of the next word, and past the highest */
    uint64_t filled;          /* addresses that MIF's ranges have covered */
};

/* Counts a word. */
void memory_file_advance(struct memory_file *file);

/* The display's address for one of the file's. A first address past the display's memory is that of a ROM. */
uint64_t memory_file_locate(struct memory_file *file, uint64_t address);

/* Goes to another address: a gap is filled with no-ops, and a step back is a SET POINTER. */
void memory_file_seek(struct memory_file *file, struct word_batch *batch, uint64_t line, uint64_t address);

/* Takes any declarations off the start of a line. */
void memory_file_take_header(struct memory_file *file, struct slice *line);

/* "ADDRESS : VALUES;" or "[FIRST..LAST] : VALUES;". */
struct mif_statement {
    struct slice values;
    uint64_t address, count; /* the count of addresses is 0 if the values go on from an earlier line */
};

struct mif_statement memory_file_take_statement(const struct memory_file *file, struct slice *line);

#endif
