#include "stroke/input/input.h"

#include <inttypes.h>

static void take_pairs(struct binary_decoder *decoder, const uint8_t *bytes, size_t pairs)
{
    struct word_batch *batch = &decoder->batch;
    const bool is_little_endian = decoder->is_little_endian;
    while (pairs > 0) {
        batch->count = min_size(pairs, ARRAY_LENGTH(batch->words));
        for (size_t i = 0; i < batch->count; i++, bytes += 2)
            batch->words[i] = word_from_bytes(bytes, is_little_endian);
        pairs -= batch->count;
        batch_flush(batch);
    }
}

void binary_decoder_feed(struct binary_decoder *decoder, const uint8_t *bytes, size_t length)
{
    if (length == 0)
        return;
    decoder->offset += length;
    if (decoder->has_half) {
        take_pairs(decoder, (const uint8_t[]){decoder->half, *bytes++}, 1);
        length--;
    }
    take_pairs(decoder, bytes, length / 2);
    decoder->has_half = length % 2;
    if (decoder->has_half)
        decoder->half = bytes[length - 1];
}

void binary_decoder_finish(struct binary_decoder *decoder)
{
    if (decoder->has_half)
        faults_add(decoder->batch.sink->faults, FAULT_CUT_SHORT,
                   "offset %" PRIu64 ": the odd last byte, %02X, is half a word and is left out; "
                   "if the first byte is the stray one, use --offset 1",
                   decoder->offset - 1, decoder->half);
    decoder->has_half = false;
}
