/*
 * Serial packets: A5 5A C3 3C, a command, flags, a count of words, the words, and with flag bit 0 a
 * CRC-16/CCITT of all from the command on. Numbers are little-endian.
 */
#ifndef STROKE_PACKETS_H
#define STROKE_PACKETS_H

#include "stroke/input/sink.h"

#define PACKET_MAGIC UINT32_C(0xA55AC33C)

enum { PACKET_MAGIC_SIZE = 4, PACKET_HEAD_SIZE = 4, PACKET_LIMIT = PACKET_HEAD_SIZE + 2 * UINT16_MAX + 2 };

struct packet_reader {
    const struct word_sink *sink;
    uint64_t offset;  /* of the next byte in the input */
    uint32_t recent;  /* the last bytes, while it looks for the magic */
    uint64_t skipped; /* bytes since the last packet */
    uint64_t packets; /* that were good */
    bool is_in_packet, has_lost_sync;
    uint64_t start;     /* the offset of the open packet */
    uint64_t rescanned; /* bytes before this offset have been searched again once already */
    size_t length;
    uint8_t body[PACKET_LIMIT]; /* what follows the magic */
    uint8_t retry[PACKET_LIMIT];
    uint16_t payload[UINT16_MAX];
};

/* The reader must be zeroed, but for `sink` and `offset`. */
void packet_reader_feed(struct packet_reader *reader, const uint8_t *bytes, size_t length);
void packet_reader_finish(struct packet_reader *reader);

uint16_t packet_crc(const uint8_t *bytes, size_t length);

#endif
