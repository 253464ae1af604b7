#include "stroke/input/input.h"

#include <inttypes.h>

void binary_decoder_feed(struct binary_decoder *decoder, const uint8_t *bytes, size_t length)
{
    if (length == 0)
        return;
    struct word_batch *batch = &decoder->batch;
    const bool is_little_endian = decoder->is_little_endian;
    size_t at = 0;
    if (decoder->has_half)
        batch_add(batch, word_from_bytes((const uint8_t[]){decoder->half, bytes[at++]}, is_little_endian));
    do {
        const size_t count = min_size((length - at) / 2, ARRAY_LENGTH(batch->words) - batch->count);
        for (size_t i = 0; i < count; i++)
            batch->words[batch->count + i] = word_from_bytes(bytes + at + 2 * i, is_little_endian);
        batch->count += count;
        at += 2 * count;
        batch_flush(batch);
    } while (at + 1 < length);
    decoder->has_half = at < length;
    decoder->half = bytes[length - 1];
    decoder->offset += length;
}

void binary_decoder_finish(struct binary_decoder *decoder)
{
    if (decoder->has_half)
        faults_add(decoder->batch.sink->faults, FAULT_CUT_SHORT,
                   "offset %" PRIu64 ": the odd last byte, %02X, is half a word and is left out; "
                   "if the first byte is the stray one, use --offset 1",
                   decoder->offset - 1, decoder->half);
}
