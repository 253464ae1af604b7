#include "stroke/frames/frames.h"

#include <stdlib.h>
#include <string.h>

void ring_add(struct frame_ring *ring, const struct beam *beam, const uint16_t *words, size_t count)
{
    /* A frame stays in one piece, so it skips the end of the ring if it does not fit there. */
    const size_t room = RING_WORD_LIMIT - (size_t)(ring->end % RING_WORD_LIMIT);
    const uint64_t start = ring->end + (count > room ? room : 0);
    ring->end = start + count;
    while (ring->dropped < ring->newest &&
           (ring->newest - ring->dropped == RING_FRAME_LIMIT ||
            ring->end - ring_frame(ring, ring->dropped + 1)->start > RING_WORD_LIMIT))
        ring->dropped++;
    ring->frames[++ring->newest % RING_FRAME_LIMIT] = (struct ring_frame){start, count, *beam};
    memcpy(&ring->words[start % RING_WORD_LIMIT], words, count * sizeof words[0]);
}

/* What is kept of a frame that is too long for the ring. */
struct long_frame {
    uint64_t number;
    struct beam beam;
    uint64_t length, painted; /* words that are kept are painted only when the dots are wanted */
    bool is_lit;
    uint16_t *words; /* up to the store's limit, if there was memory */
    struct frame_statistics statistics;
    struct stroke_painter painter;
    struct intensity_buffer buffer;
    struct image image;
};

/* A copy, since the ring moves on while a frame is held. */
struct selected_frame {
    uint64_t number;
    uint64_t long_length;
    struct beam beam;
    size_t count;
    uint16_t words[FRAME_WORD_LIMIT];
};

struct frame_store {
    struct tube tube;
    size_t word_limit;
    bool wants_statistics;
    struct glyph_cache glyphs;
    struct intensity_buffer buffer;
    struct beam beam; /* after all the words so far */
    bool is_held, is_painted;
    struct selected_frame selected;
    struct long_frame long_frames[2]; /* double-buffered, by the parity of the frame number */
    struct frame_ring ring;
};

struct frame_store *store_create(struct tube tube, size_t word_limit, bool wants_statistics)
{
    struct frame_store *store = calloc(1, sizeof *store);
    if (!store)
        return NULL;
    store->tube = tube;
    store->word_limit = word_limit;
    store->wants_statistics = wants_statistics;
    store->buffer.glyphs = &store->glyphs;
    store->beam = BEAM_AT_POWER_ON;
    return store;
}

void store_destroy(struct frame_store *store)
{
    if (!store)
        return;
    for (size_t i = 0; i < ARRAY_LENGTH(store->long_frames); i++)
        free(store->long_frames[i].words);
    free(store);
}

void store_reset(struct frame_store *store)
{
    store->ring.dropped = store->ring.newest = 0;
    store->long_frames[0].number = store->long_frames[1].number = 0;
    store->selected.number = store->selected.count = 0;
    store->beam = BEAM_AT_POWER_ON;
    store->is_painted = false;
}

void store_reset_beam(struct frame_store *store)
{
    store->beam = BEAM_AT_POWER_ON;
}

static void unpaint(struct frame_store *store, struct long_frame *frame)
{
    frame->painter =
        (struct stroke_painter){&frame->image, &store->tube, &frame->buffer, .beam = frame->beam};
    frame->painted = 0;
    intensity_clear(&frame->buffer);
    image_clear(&frame->image);
}

static void paint_kept_words(struct long_frame *frame)
{
    if (frame->painted < frame->length)
        painter_paint(&frame->painter, frame->words + frame->painted,
                      (size_t)(frame->length - frame->painted));
    frame->painted = frame->length;
}

void store_set_model(struct frame_store *store, enum tube_model model)
{
    store->tube.model = model;
    store->is_painted = false;
    memset(store->glyphs.by_style, 0, sizeof store->glyphs.by_style);
    for (size_t i = 0; i < ARRAY_LENGTH(store->long_frames); i++)
        if (store->long_frames[i].words && store->long_frames[i].length <= store->word_limit)
            unpaint(store, &store->long_frames[i]);
}

static const struct long_frame *find_long_frame(const struct frame_store *store, uint64_t number)
{
    const struct long_frame *frame = &store->long_frames[number % 2];
    return number > 0 && frame->number == number ? frame : NULL;
}

void store_add_part(struct frame_store *store, const uint16_t *words, size_t count)
{
    const uint64_t number = store->ring.newest + 1;
    struct long_frame *frame = &store->long_frames[number % 2];
    if (frame->number != number) {
        frame->number = number;
        frame->beam = store->beam;
        frame->length = 0;
        frame->is_lit = false;
        frame->statistics = (struct frame_statistics){0};
        frame->buffer.glyphs = &store->glyphs;
        unpaint(store, frame);
        if (store->word_limit > 0 && !frame->words)
            frame->words = malloc(store->word_limit * sizeof frame->words[0]);
    }
    if (frame->words && frame->length < store->word_limit)
        memcpy(frame->words + frame->length, words,
               min_size(count, store->word_limit - (size_t)frame->length) * sizeof words[0]);
    frame->is_lit = frame->is_lit || !audit_is_dark(store->beam, words, count);
    if (store->wants_statistics)
        statistics_add(&frame->statistics, &store->tube, store->beam, words, count);
    if (frame->words && frame->length + count <= store->word_limit) {
        beam_run(&store->beam, &store->tube, words, count);
    } else {
        paint_kept_words(frame);
        painter_paint(&frame->painter, words, count);
        frame->painted += count;
        store->beam = frame->painter.beam;
    }
    frame->length += count;
}

void store_add_frame(struct frame_store *store, const uint16_t *words, size_t count, bool loops)
{
    if (find_long_frame(store, store->ring.newest + 1)) {
        store_add_part(store, words, count);
        count = 0;
    }
    if (loops)
        beam_run(&store->beam, &store->tube, words, count);
    ring_add(&store->ring, &store->beam, words, count);
    if (!loops)
        beam_run(&store->beam, &store->tube, words, count);
}

static void select_frame(struct frame_store *store, uint64_t number, const struct beam *beam,
                         const uint16_t *words, size_t count)
{
    struct selected_frame *selected = &store->selected;
    const struct long_frame *long_frame = find_long_frame(store, number);
    const uint64_t long_length = long_frame ? long_frame->length : 0;
    if (number == selected->number && long_length == selected->long_length && count == selected->count &&
        memcmp(words, selected->words, count * sizeof words[0]) == 0)
        return;
    selected->number = number;
    selected->long_length = long_length;
    selected->beam = *beam;
    selected->count = count;
    memcpy(selected->words, words, count * sizeof words[0]);
    store->is_painted = false;
}

static void select_from_ring(struct frame_store *store, uint64_t number)
{
    const struct ring_frame *frame = ring_frame(&store->ring, number);
    select_frame(store, number, &frame->beam, ring_words(&store->ring, frame), frame->count);
}

void store_select(struct frame_store *store, const uint16_t *open, size_t count)
{
    if (store->is_held)
        return;
    if (open)
        select_frame(store, store->ring.newest + 1, &store->beam, open, count);
    else if (store->ring.newest > 0)
        select_from_ring(store, store->ring.newest);
}

void store_paint(struct frame_store *store, struct image *image)
{
    const struct selected_frame *selected = &store->selected;
    if (store->is_painted)
        return;
    if (find_long_frame(store, selected->number)) {
        struct long_frame *long_frame = &store->long_frames[selected->number % 2];
        const uint64_t age = image->age;
        paint_kept_words(long_frame);
        *image = long_frame->image;
        image->age = age + 1;
        store->buffer = long_frame->buffer;
    } else {
        image_clear(image);
        intensity_clear(&store->buffer);
    }
    struct stroke_painter painter = {image, &store->tube, &store->buffer, .beam = selected->beam};
    painter_paint(&painter, selected->words, selected->count);
    intensity_resolve(&store->buffer, image);
    store->is_painted = true;
}

struct frame_excess store_draw_vectors(const struct frame_store *store, struct canvas *canvas)
{
    const struct selected_frame *selected = &store->selected;
    const struct long_frame *frame = find_long_frame(store, selected->number);
    const size_t limit = canvas->is_window ? WINDOW_WORD_LIMIT : store->word_limit;
    const bool is_kept = frame && frame->words;
    struct frame_excess excess =
        is_kept ? stroke_draw_words(canvas, &store->tube, frame->beam, frame->words,
                                    frame->length < limit ? (size_t)frame->length : limit)
                : stroke_draw_words(canvas, &store->tube, selected->beam, selected->words, selected->count);
    excess.words = frame && (!is_kept || frame->length > limit);
    return excess;
}

struct frame_statistics store_statistics(const struct frame_store *store)
{
    const struct selected_frame *selected = &store->selected;
    const struct long_frame *frame = find_long_frame(store, selected->number);
    struct frame_statistics statistics = frame ? frame->statistics : (struct frame_statistics){0};
    statistics_add(&statistics, &store->tube, selected->beam, selected->words, selected->count);
    return statistics;
}

bool store_is_dark(const struct frame_store *store)
{
    const struct ring_frame *frame = ring_frame(&store->ring, store->ring.newest);
    const struct long_frame *long_frame = find_long_frame(store, store->ring.newest);
    if (long_frame)
        return !long_frame->is_lit;
    return store->ring.newest == 0 ||
           audit_is_dark(frame->beam, ring_words(&store->ring, frame), frame->count);
}

bool store_needs_1349(const struct frame_store *store)
{
    const struct ring_frame *frame = ring_frame(&store->ring, store->ring.newest);
    return store->ring.newest > 0 &&
           audit_needs_1349(frame->beam, ring_words(&store->ring, frame), frame->count);
}

void store_hold(struct frame_store *store, bool is_held)
{
    store->is_held = is_held;
}

bool store_step(struct frame_store *store, bool forward, const uint16_t *open, size_t count)
{
    const struct frame_ring *ring = &store->ring;
    uint64_t number = forward ? store->selected.number + 1 : store->selected.number - 1;
    store->is_held = true;
    if (forward && number <= ring->dropped)
        number = ring->newest; /* the oldest would be gone again by the next step */
    if (open && number == ring->newest + 1) {
        select_frame(store, number, &store->beam, open, count);
        return true;
    }
    if (number <= ring->dropped || number > ring->newest)
        return false;
    select_from_ring(store, number);
    return true;
}

struct store_status store_status(const struct frame_store *store)
{
    return (struct store_status){store->selected.number, store->ring.newest, store->is_held};
}
