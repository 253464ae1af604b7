/* Any bytes, in any container, must give the same words and frame whether they come whole or in pieces. */
#include "fine/coverage.h"
#include "raster/image.h"
#include "stroke/frames/frames.h"
#include "stroke/input/input.h"
#include "stroke/render/render.h"
#include "stroke/scan.h"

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
        stores[choice % 8] = store_create(tube, 0, false);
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

static void take_list(void *context, const struct found_list *list)
{
    struct outcome *outcome = context;
    outcome->checksum = outcome->checksum * 65599 + list->offset + list->length;
}

static void draw_frame(void *store, struct canvas *canvas)
{
    store_draw_vectors(store, canvas);
}

/* The fine view's own lines, at the magnification and place that `choice` gives. */
static void paint_fine(struct frame_store *store, uint8_t choice)
{
    static uint32_t pixels[FINE_LEAST_HEIGHT][FINE_LEAST_WIDTH + 1];
    static struct coverage coverage;
    static struct recording recording = {.limit = 2000, .is_scalable = true};
    const struct fine_picture picture = {
        .drawable = {draw_frame, store},
        .size = {FINE_LEAST_WIDTH + 1, FINE_LEAST_HEIGHT},
        .magnifier = {choice % (MAGNIFIER_STEP_LIMIT + 1), {choice / 512.0, choice % 7 / -14.0}},
    };
    if (!coverage.values && !coverage_open(&coverage, picture.size))
        abort();
    recording.count = 0;
    recording.has_lost_marks = false;
    recording_add(&recording, &picture);
    struct mark_ink ink = {0};
    for (size_t i = 0; i < recording.count; i += 1U + recording.marks[i].followers) {
        const struct mark *mark = &recording.marks[i];
        if (mark->kind == MARK_INK)
            ink = mark->ink;
        else if (mark->kind == MARK_LINE)
            coverage_add_line(&coverage, &ink, mark->line);
        else if (mark->kind == MARK_DISC)
            coverage_add_disc(&coverage, mark->disc);
    }
    coverage_apply(&coverage, &ink, &pixels[0][0]);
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
    const struct word_reader_settings input = {
        .format = choices[0] % 16 % (FORMAT_S_RECORDS + 1),
        .bus = {size % 11 % 3,
                .bit_columns = size % 13 == 0   ? "D14-D0"
                               : size % 13 == 1 ? "1-16"
                                                : NULL,
                .is_inverted = size % 13 == 2},
        .sync = {size % 7 == 0 ? SYNC_GIVEN : SYNC_AUTO, UINT16_MAX},
        .low_bytes = {size % 7 == 1 ? data + size / 2 : NULL, size / 2}};
    struct word_reader *reader = reader_create(&input, sequencer_sink(sequencer));
    struct list_scanner *scanner = size % 7 == 2 ? scanner_create(&tube, 0, take_list, outcome) : NULL;
    if (scanner)
        reader_divert(reader, scanner_sink(scanner));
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
    if (scanner)
        scanner_finish(scanner);
    sequencer_idle(sequencer, IDLE_FINAL);
    framer_select(framer);
    outcome->checksum += (uint64_t)store_statistics(store).time_us;
    if (piece < size && size % 8 == 0) /* now and then, as it costs more than all the rest */
        store_paint(store, &image);
    if (piece < size && size % 8 == 1)
        paint_fine(store, data[0]);
    reader_destroy(reader);
    free(scanner);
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
