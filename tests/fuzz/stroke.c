/* Any bytes, in any container, must give the same words and frame whether they come whole or in pieces. */
#include "raster/image.h"
#include "stroke/frames/frames.h"
#include "stroke/input/input.h"
#include "stroke/render/render.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

struct outcome {
    struct disassembler listing;
    uint64_t checksum;
};

/* A store is slow to make under the sanitizers, so there is one for each kind of tube, used again. */
static struct frame_store *fresh_store(uint8_t choice, struct tube tube)
{
    static struct frame_store *stores[8];
    if (!stores[choice % 8])
        stores[choice % 8] = store_create(tube, false, false);
    store_reset(stores[choice % 8]);
    return stores[choice % 8];
}

static void take_word(void *context, uint64_t address, uint16_t word)
{
    struct outcome *outcome = context;
    char meaning[MEANING_SIZE];
    disassemble(&outcome->listing, word, meaning);
    outcome->checksum = outcome->checksum * 65599 + word + address;
}

static void run(struct outcome *outcome, const uint8_t choices[2], const uint8_t *data, size_t size,
                size_t piece)
{
    static struct image image;
    const struct tube tube = {choices[1] & 1, choices[1] >> 1 & 1, choices[1] >> 2 & 1};
    const struct sequencer_settings settings = {choices[1] >> 3 & 3, tube.model, take_word, outcome};
    struct fault_log faults = {0};
    struct frame_store *store = fresh_store(choices[1], tube);
    struct framer *framer = framer_create(&(struct framer_settings){.rule = choices[1] >> 5 & 3}, store);
    struct sequencer *sequencer = sequencer_create(&settings, framer, store, &faults);
    struct word_reader *reader =
        reader_create(&(struct word_reader_settings){.format = choices[0] % 16 % (FORMAT_CSV + 1)},
                      sequencer_sink(sequencer));
    outcome->listing = (struct disassembler){.tube = &tube, .beam = BEAM_AT_POWER_ON};
    outcome->checksum = 0;

    for (size_t at = 0; at < size; at += piece) {
        reader_feed(reader, data + at, min_size(piece, size - at));
        if (choices[1] & 0x80) { /* a live source, where the pauses do matter */
            reader_flush(reader, at % 3 == 0);
            sequencer_idle(sequencer, at % 3 == 0 ? IDLE_LONG : IDLE_GAP);
        }
    }
    reader_finish(reader);
    sequencer_idle(sequencer, IDLE_FINAL);
    framer_select(framer);
    outcome->checksum += (uint64_t)store_statistics(store).time_us;
    if (piece < size && size % 8 == 0) /* now and then, as it costs more than all the rest */
        store_paint(store, &image);
    reader_destroy(reader);
    free(sequencer);
    free(framer);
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
