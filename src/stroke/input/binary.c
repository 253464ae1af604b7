#include "stroke/input/binary.h"

#include <inttypes.h>

static void take_pairs(struct binary_reader *reader, const uint8_t *bytes, size_t pairs)
{
    struct batch *batch = &reader->batch;
    const size_t high = reader->is_little_endian;
    while (pairs > 0) {
        batch->count = min_size(pairs, ARRAY_LENGTH(batch->words));
        for (size_t i = 0; i < batch->count; i++, bytes += 2)
            batch->words[i] = (uint16_t)(bytes[high] << 8 | bytes[1 - high]);
        pairs -= batch->count;
        batch_flush(batch);
    }
}

static void take_bytes(struct binary_reader *reader, const uint8_t *bytes, size_t length)
{
    if (length == 0)
        return;
    reader->offset += length;
    if (reader->has_half) {
        take_pairs(reader, (const uint8_t[]){reader->half, *bytes++}, 1);
        length--;
    }
    take_pairs(reader, bytes, length / 2);
    reader->has_half = length % 2;
    if (reader->has_half)
        reader->half = bytes[length - 1];
}

static void drop_half(struct binary_reader *reader)
{
    if (reader->has_half)
        complaints_add(reader->batch.sink->complaints, FAULT_CUT_SHORT,
                       "offset %" PRIu64 ": the odd last byte, %02X, is half a word and is left out; "
                       "if the first byte is the stray one, use --offset 1",
                       reader->offset - 1, reader->half);
    reader->has_half = false;
}

/* Commands and line ends may lie between blocks. Anything else means that a count was wrong. */
static void take_framing(struct binary_reader *reader, uint8_t byte)
{
    const bool is_text = (byte >= ' ' && byte <= '~') || byte == '\r' || byte == '\n';
    if (reader->state == BLOCK_COUNT_HIGH || reader->state == BLOCK_COUNT_LOW) {
        reader->remaining = reader->remaining << 8 | byte;
        reader->state++;
    } else if (reader->state == BLOCK_HASH && byte == 'A') {
        reader->state = BLOCK_COUNT_HIGH;
        reader->block_start = reader->offset - 1;
        reader->blocks++;
        reader->is_in_litter = false;
    } else {
        reader->state = byte == '#' ? BLOCK_HASH : BLOCK_SEEKING;
        if (!is_text && !reader->is_in_litter)
            complaints_add(reader->batch.sink->complaints, FAULT_PACKET,
                           "offset %" PRIu64
                           ": data outside any #A block is skipped; check the block's byte count",
                           reader->offset);
        reader->is_in_litter |= !is_text;
    }
    reader->offset++;
}

void binary_reader_feed(struct binary_reader *reader, const uint8_t *bytes, size_t length)
{
    if (reader->state == BLOCK_NONE) {
        take_bytes(reader, bytes, length);
        return;
    }
    for (size_t taken; length > 0; bytes += taken, length -= taken) {
        if (reader->state == BLOCK_DATA) {
            taken = min_size(length, reader->remaining);
            take_bytes(reader, bytes, taken);
            reader->remaining -= taken;
        } else {
            taken = 1;
            take_framing(reader, *bytes);
        }
        if (reader->state == BLOCK_DATA && reader->remaining == 0) {
            drop_half(reader);
            reader->state = BLOCK_SEEKING;
        }
    }
}

void binary_reader_finish(struct binary_reader *reader)
{
    struct complaints *complaints = reader->batch.sink->complaints;
    if (reader->state > BLOCK_HASH)
        complaints_add(complaints, FAULT_CUT_SHORT,
                       "offset %" PRIu64
                       ": the input ends inside this #A block; the words that came are drawn",
                       reader->block_start);
    else if (reader->state != BLOCK_NONE && reader->blocks == 0 && !reader->is_in_litter)
        complaints_add(complaints, FAULT_FORMAT, "no #A block is in the input; try another --format");
    else
        drop_half(reader);
}
