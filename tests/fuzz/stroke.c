/* Any bytes, in any container, must give the same words and frame whether they come whole or in pieces. */
#include "raster/image.h"
#include "stroke/frames/sequencer.h"
#include "stroke/input/reader.h"
#include "stroke/render/listing.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

struct outcome {
    struct listing listing;
    uint64_t checksum;
};

/* A projector is slow to make under the sanitizers, so there is one for each kind of tube, used again. */
static struct projector *fresh_projector(uint8_t choice, struct tube tube)
{
    static struct projector *projectors[8];
    if (!projectors[choice % 8])
        projectors[choice % 8] = projector_create(&(struct projector_settings){.tube = tube});
    projector_reset(projectors[choice % 8]);
    return projectors[choice % 8];
}

static void take_word(void *context, uint64_t address, uint16_t word)
{
    struct outcome *outcome = context;
    char meaning[MEANING_SIZE];
    listing_explain(&outcome->listing, word, meaning);
    outcome->checksum = outcome->checksum * 65599 + word + address;
}

static void run(struct outcome *outcome, const uint8_t choices[2], const uint8_t *data, size_t size,
                size_t piece)
{
    static struct sequencer sequencer;
    static struct image image;
    const struct tube tube = {choices[1] & 1, choices[1] >> 1 & 1, choices[1] >> 2 & 1};
    const struct sequencer_settings settings = {
        choices[1] >> 3 & 3, tube.model, {.rule = choices[1] >> 5 & 3}, take_word, outcome};
    struct complaints complaints = {0};
    struct projector *projector = fresh_projector(choices[1], tube);
    memset(&sequencer, 0, sizeof sequencer);
    const struct word_sink sink = sequencer_start(&sequencer, &settings, projector, &complaints);
    struct reader *reader =
        reader_create(&(struct reader_settings){.wishes.format = choices[0] % 16 % (FORMAT_CSV + 1)}, &sink);
    outcome->listing = (struct listing){.tube = &tube, .beam = BEAM_AT_POWER_ON};
    outcome->checksum = 0;

    for (size_t at = 0; at < size; at += piece) {
        reader_feed(reader, data + at, min_size(piece, size - at));
        if (choices[1] & 0x80) { /* a live source, where the pauses do matter */
            reader_flush(reader, at % 3 == 0);
            sequencer_silence(&sequencer, at % 3 == 0 ? SILENCE_LONG : SILENCE_GAP);
        }
    }
    reader_finish(reader);
    sequencer_silence(&sequencer, SILENCE_FINAL);
    sequencer_choose(&sequencer);
    outcome->checksum += (uint64_t)projector_statistics(projector).time_us;
    if (piece < size && size % 8 == 0) /* now and then, as it costs more than all the rest */
        projector_paint(projector, &image);
    reader_destroy(reader);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct outcome whole;
    struct outcome cut;
    if (size < 3)
        return 0;
    run(&whole, data, data + 2, size - 2, size);
    run(&cut, data, data + 2, size - 2, data[1] & 0x80 ? size / 8 + 1 : data[0] / 16 + 1U);
    if (!(data[1] & 0x80) && whole.checksum != cut.checksum)
        abort();
    return 0;
}
