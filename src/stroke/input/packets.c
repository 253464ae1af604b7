#include "stroke/input/input.h"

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

static size_t word_count(const struct packet_decoder *decoder)
{
    return word_from_bytes(decoder->body + 2, true);
}

/* As far as it is known yet. */
static size_t body_size(const struct packet_decoder *decoder)
{
    if (decoder->length < PACKET_HEAD_SIZE)
        return PACKET_HEAD_SIZE;
    return PACKET_HEAD_SIZE + 2 * word_count(decoder) + (decoder->body[1] & FLAG_HAS_CRC ? 2 : 0);
}

static void deliver(struct packet_decoder *decoder, size_t count)
{
    for (size_t i = 0; i < count; i++)
        decoder->payload[i] = word_from_bytes(decoder->body + PACKET_HEAD_SIZE + 2 * i, true);
    decoder->is_in_packet = decoder->has_lost_sync = false;
    decoder->packets++;
    decoder->sink->packet(decoder->sink->context, decoder->body[0], decoder->payload, count);
}

/* If bytes were lost, the next packets began inside this one. Each byte is rescanned only once. */
static void reject(struct packet_decoder *decoder, const char *cause)
{
    faults_add(decoder->sink->faults, FAULT_PACKET,
               "offset %" PRIu64 ": the packet %s and is skipped; check the line's speed and flow control",
               decoder->start, cause);
    decoder->is_in_packet = false;
    decoder->has_lost_sync = true;
    if (decoder->start < decoder->rescanned)
        return;
    const size_t length = decoder->length;
    decoder->rescanned = decoder->offset;
    decoder->offset -= length;
    memcpy(decoder->retry, decoder->body, length);
    packet_decoder_feed(decoder, decoder->retry, length);
}

static void check_packet(struct packet_decoder *decoder)
{
    const size_t checked = decoder->length - 2;
    if (decoder->body[0] < PACKET_APPEND || decoder->body[0] > PACKET_STOP)
        reject(decoder, "has an unknown command");
    else if (decoder->length < body_size(decoder))
        return;
    else if (decoder->body[1] & FLAG_HAS_CRC &&
             packet_crc(decoder->body, checked) != word_from_bytes(decoder->body + checked, true))
        reject(decoder, "has a wrong CRC");
    else
        deliver(decoder, word_count(decoder));
}

static void report_skipped(struct packet_decoder *decoder, uint64_t end, uint64_t count)
{
    if (count > 0 && !decoder->has_lost_sync)
        faults_add(decoder->sink->faults, FAULT_SKIPPED,
                   "offset %" PRIu64 ": %" PRIu64 " bytes outside any packet are skipped", end - count,
                   count);
    decoder->skipped = 0;
}

static void seek_magic(struct packet_decoder *decoder, uint8_t byte)
{
    decoder->recent = decoder->recent << 8 | byte;
    decoder->offset++;
    decoder->skipped++;
    if (decoder->recent != PACKET_MAGIC)
        return;
    decoder->start = decoder->offset - PACKET_MAGIC_SIZE;
    report_skipped(decoder, decoder->start, decoder->skipped - PACKET_MAGIC_SIZE);
    decoder->is_in_packet = true;
    decoder->recent = 0;
    decoder->length = 0;
}

void packet_decoder_feed(struct packet_decoder *decoder, const uint8_t *bytes, size_t length)
{
    for (const uint8_t *end = bytes + length; bytes < end;) {
        if (!decoder->is_in_packet) {
            seek_magic(decoder, *bytes++);
            continue;
        }
        const size_t taken =
            buffer_append(decoder->body, body_size(decoder), &decoder->length, bytes, (size_t)(end - bytes));
        decoder->offset += taken;
        bytes += taken;
        if (decoder->length >= PACKET_HEAD_SIZE)
            check_packet(decoder);
    }
}

void packet_decoder_finish(struct packet_decoder *decoder)
{
    if (decoder->is_in_packet && decoder->packets == 0 && decoder->length > PACKET_HEAD_SIZE) {
        faults_add(decoder->sink->faults, FAULT_CUT_SHORT,
                   "offset %" PRIu64 ": the input ends inside this packet; the words that came are drawn",
                   decoder->start);
        deliver(decoder, min_size((decoder->length - PACKET_HEAD_SIZE) / 2, word_count(decoder)));
    }
    while (decoder->is_in_packet)
        reject(decoder, "is cut short by the end of the input");
    if (decoder->packets == 0 && !decoder->has_lost_sync)
        faults_add(decoder->sink->faults, FAULT_FORMAT, "no packet is in the input; try another --format");
    else
        report_skipped(decoder, decoder->offset, decoder->skipped);
}
