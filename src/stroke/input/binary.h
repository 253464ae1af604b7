/* Decoders of binary formats: raw words, HP-IB (GPIB) blocks and serial packets. */
#ifndef STROKE_INPUT_BINARY_H
#define STROKE_INPUT_BINARY_H

#include "stroke/input/sink.h"

enum block_state { BLOCK_NONE, BLOCK_SEEKING, BLOCK_HASH, BLOCK_COUNT_HIGH, BLOCK_COUNT_LOW, BLOCK_DATA };

/* Pairs of bytes: raw, or in blocks of "#A", a big-endian count of bytes, and the bytes. */
struct binary_decoder {
    struct word_batch batch;
    bool is_little_endian;
    enum block_state state; /* BLOCK_NONE for raw words; else start with BLOCK_SEEKING */
    uint64_t offset;        /* of the next byte in the input */
    bool has_half;
    uint8_t half;
    uint64_t block_start, blocks;
    size_t remaining;  /* of the block's bytes */
    bool is_resyncing; /* skipping binary data between blocks, which has been reported */
};

void binary_decoder_feed(struct binary_decoder *decoder, const uint8_t *bytes, size_t length);
void binary_decoder_finish(struct binary_decoder *decoder);

/*
 * A packet is A5 5A C3 3C, a command, flags, a count of words, the words, and with flag bit 0 a CRC-16/CCITT
 * of all from the command on. Numbers are little-endian.
 */
#define PACKET_MAGIC UINT32_C(0xA55AC33C)

enum { PACKET_MAGIC_SIZE = 4, PACKET_HEAD_SIZE = 4, PACKET_LIMIT = PACKET_HEAD_SIZE + 2 * UINT16_MAX + 2 };

struct packet_decoder {
    const struct word_sink *sink;
    uint64_t offset;  /* of the next byte in the input */
    uint32_t recent;  /* the last bytes, while it looks for the magic */
    uint64_t skipped; /* bytes since the last packet */
    uint64_t packets; /* that were good */
    bool is_in_packet, has_lost_sync;
    uint64_t start;     /* the offset of the open packet */
    uint64_t rescanned; /* bytes before this offset have been rescanned once already */
    size_t length;
    uint8_t body[PACKET_LIMIT]; /* what follows the magic */
    uint8_t retry[PACKET_LIMIT];
    uint16_t payload[UINT16_MAX];
};

/* The decoder must be zeroed, but for `sink` and `offset`. */
void packet_decoder_feed(struct packet_decoder *decoder, const uint8_t *bytes, size_t length);
void packet_decoder_finish(struct packet_decoder *decoder);

uint16_t packet_crc(const uint8_t *bytes, size_t length);

#endif
