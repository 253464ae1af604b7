#include "stroke/packets.h"

#include <inttypes.h>
#include <string.h>

enum { FLAG_HAS_CRC = 1 };

uint16_t packet_crc(const uint8_t *bytes, size_t length)
{
    uint32_t crc = 0xFFFF;
    /* Eight steps of division by x^16 + x^12 + x^5 + 1 at once. */
    for (size_t i = 0; i < length; i++) {
        uint32_t top = (crc >> 8 ^ bytes[i]) & 0xFF;
        top ^= top >> 4;
        crc = crc << 8 ^ top << 12 ^ top << 5 ^ top;
    }
    return (uint16_t)crc;
}

static uint16_t little_endian(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

static size_t word_count(const struct packet_reader *reader)
{
    return little_endian(reader->body + 2);
}

/* As far as it is known yet. */
static size_t body_size(const struct packet_reader *reader)
{
    if (reader->length < PACKET_HEAD_SIZE)
        return PACKET_HEAD_SIZE;
    return PACKET_HEAD_SIZE + 2 * word_count(reader) + (reader->body[1] & FLAG_HAS_CRC ? 2 : 0);
}

static void deliver(struct packet_reader *reader, size_t count)
{
    for (size_t i = 0; i < count; i++)
        reader->payload[i] = little_endian(reader->body + PACKET_HEAD_SIZE + 2 * i);
    reader->is_in_packet = reader->has_lost_sync = false;
    reader->packets++;
    reader->sink->packet(reader->sink->context, reader->body[0], reader->payload, count);
}

/* If bytes were lost, the next packets began inside this one. Each byte is searched again only once. */
static void reject(struct packet_reader *reader, const char *cause)
{
    complaints_add(reader->sink->complaints, FAULT_PACKET,
                   "offset %" PRIu64
                   ": the packet %s and is skipped; check the line's speed and flow control",
                   reader->start, cause);
    reader->is_in_packet = false;
    reader->has_lost_sync = true;
    if (reader->start < reader->rescanned)
        return;
    const size_t length = reader->length;
    reader->rescanned = reader->offset;
    reader->offset -= length;
    memcpy(reader->retry, reader->body, length);
    packet_reader_feed(reader, reader->retry, length);
}

static void judge_packet(struct packet_reader *reader)
{
    const size_t checked = reader->length - 2;
    if (reader->body[0] < PACKET_APPEND || reader->body[0] > PACKET_STOP)
        reject(reader, "has an unknown command");
    else if (reader->length < body_size(reader))
        return;
    else if (reader->body[1] & FLAG_HAS_CRC &&
             packet_crc(reader->body, checked) != little_endian(reader->body + checked))
        reject(reader, "has a wrong CRC");
    else
        deliver(reader, word_count(reader));
}

static void report_skipped(struct packet_reader *reader, uint64_t end, uint64_t count)
{
    if (count > 0 && !reader->has_lost_sync)
        complaints_add(reader->sink->complaints, FAULT_SKIPPED,
                       "offset %" PRIu64 ": %" PRIu64 " bytes outside any packet are skipped", end - count,
                       count);
    reader->skipped = 0;
}

static void seek_magic(struct packet_reader *reader, uint8_t byte)
{
    reader->recent = reader->recent << 8 | byte;
    reader->offset++;
    reader->skipped++;
    if (reader->recent != PACKET_MAGIC)
        return;
    reader->start = reader->offset - PACKET_MAGIC_SIZE;
    report_skipped(reader, reader->start, reader->skipped - PACKET_MAGIC_SIZE);
    reader->is_in_packet = true;
    reader->recent = 0;
    reader->length = 0;
}

void packet_reader_feed(struct packet_reader *reader, const uint8_t *bytes, size_t length)
{
    for (const uint8_t *end = bytes + length; bytes < end;) {
        if (!reader->is_in_packet) {
            seek_magic(reader, *bytes++);
            continue;
        }
        const size_t taken = min_size((size_t)(end - bytes), body_size(reader) - reader->length);
        memcpy(reader->body + reader->length, bytes, taken);
        reader->length += taken;
        reader->offset += taken;
        bytes += taken;
        if (reader->length >= PACKET_HEAD_SIZE)
            judge_packet(reader);
    }
}

void packet_reader_finish(struct packet_reader *reader)
{
    if (reader->is_in_packet && reader->packets == 0 && reader->length > PACKET_HEAD_SIZE) {
        complaints_add(reader->sink->complaints, FAULT_CUT_SHORT,
                       "offset %" PRIu64 ": the input ends inside this packet; the words that came are drawn",
                       reader->start);
        deliver(reader, min_size((reader->length - PACKET_HEAD_SIZE) / 2, word_count(reader)));
    }
    while (reader->is_in_packet)
        reject(reader, "is cut short by the end of the input");
    if (reader->packets == 0 && !reader->has_lost_sync)
        complaints_add(reader->sink->complaints, FAULT_FORMAT,
                       "no packet is in the input; try another --format");
    else
        report_skipped(reader, reader->offset, reader->skipped);
}
