/* Words as pairs of bytes: raw, or in HP-IB blocks ("#A", a big-endian count of bytes, the bytes). */
#ifndef STROKE_INPUT_BINARY_H
#define STROKE_INPUT_BINARY_H

#include "stroke/batch.h"

enum block_state { BLOCK_NONE, BLOCK_SEEKING, BLOCK_HASH, BLOCK_COUNT_HIGH, BLOCK_COUNT_LOW, BLOCK_DATA };

struct binary_reader {
    struct batch batch;
    bool is_little_endian;
    enum block_state state; /* BLOCK_NONE for raw words; else start with BLOCK_SEEKING */
    uint64_t offset;        /* of the next byte in the input */
    bool has_half;
    uint8_t half;
    uint64_t block_start, blocks;
    size_t remaining;  /* of the block's bytes */
    bool is_in_litter; /* between blocks, and reported */
};

void binary_reader_feed(struct binary_reader *reader, const uint8_t *bytes, size_t length);
void binary_reader_finish(struct binary_reader *reader);

#endif
