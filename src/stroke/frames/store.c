#include "stroke/frames/store.h"

#include "stroke/render/painter.h"
#include "stroke/render/sketch.h"

#include <stdlib.h>
#include <string.h>

/* What is kept of a frame that is too long for the reel. */
struct long_frame {
    uint64_t number;
    struct beam beam;
    uint64_t length;
    uint16_t *words; /* the first SKETCH_WORD_LIMIT, if a sketch is wanted and there was memory */
    struct statistics statistics;
    struct painter painter;
    struct glow glow;
    struct image image;
};

/* A copy, since the reel moves on while a frame is held. */
struct chosen_frame {
    uint64_t number;
    uint64_t long_length;
    struct beam beam;
    size_t count;
    uint16_t words[FRAME_WORD_LIMIT];
};

struct projector {
    struct projector_settings settings;
    struct sprites sprites;
    struct glow glow;
    struct beam beam; /* after all the words so far */
    bool is_held, is_painted;
    struct chosen_frame chosen;
    struct long_frame long_frames[2]; /* by number, in turn: one is seen while the next is painted */
    struct reel reel;
};

struct projector *projector_create(const struct projector_settings *settings)
{
    struct projector *projector = calloc(1, sizeof *projector);
    if (!projector)
        return NULL;
    projector->settings = *settings;
    projector->glow.sprites = &projector->sprites;
    projector->beam = BEAM_AT_POWER_ON;
    return projector;
}

void projector_destroy(struct projector *projector)
{
    if (!projector)
        return;
    for (size_t i = 0; i < ARRAY_LENGTH(projector->long_frames); i++)
        free(projector->long_frames[i].words);
    free(projector);
}

void projector_reset(struct projector *projector)
{
    projector->reel.dropped = projector->reel.newest = 0;
    projector->long_frames[0].number = projector->long_frames[1].number = 0;
    projector->chosen.number = projector->chosen.count = 0;
    projector->beam = BEAM_AT_POWER_ON;
    projector->is_painted = false;
}

static const struct long_frame *find_long_frame(const struct projector *projector, uint64_t number)
{
    const struct long_frame *frame = &projector->long_frames[number % 2];
    return number > 0 && frame->number == number ? frame : NULL;
}

void projector_add_part(struct projector *projector, const uint16_t *words, size_t count)
{
    const uint64_t number = projector->reel.newest + 1;
    struct long_frame *frame = &projector->long_frames[number % 2];
    if (frame->number != number) {
        frame->number = number;
        frame->beam = projector->beam;
        frame->length = 0;
        frame->statistics = (struct statistics){0};
        frame->painter =
            (struct painter){&frame->image, &projector->settings.tube, &frame->glow, projector->beam, 0};
        frame->glow.sprites = &projector->sprites;
        glow_clear(&frame->glow);
        image_clear(&frame->image);
        if (projector->settings.wants_sketch && !frame->words)
            frame->words = malloc(SKETCH_WORD_LIMIT * sizeof frame->words[0]);
    }
    if (frame->words && frame->length < SKETCH_WORD_LIMIT)
        memcpy(frame->words + frame->length, words,
               min_size(count, SKETCH_WORD_LIMIT - (size_t)frame->length) * sizeof words[0]);
    if (projector->settings.wants_statistics)
        statistics_add(&frame->statistics, &projector->settings.tube, projector->beam, words, count);
    painter_paint(&frame->painter, words, count);
    frame->length += count;
    projector->beam = frame->painter.beam;
}

void projector_add_frame(struct projector *projector, const uint16_t *words, size_t count, bool loops)
{
    if (find_long_frame(projector, projector->reel.newest + 1)) {
        projector_add_part(projector, words, count);
        count = 0;
    }
    if (loops)
        beam_run(&projector->beam, &projector->settings.tube, words, count);
    reel_add(&projector->reel, &projector->beam, words, count);
    if (!loops)
        beam_run(&projector->beam, &projector->settings.tube, words, count);
}

static void choose(struct projector *projector, uint64_t number, const struct beam *beam,
                   const uint16_t *words, size_t count)
{
    struct chosen_frame *chosen = &projector->chosen;
    const struct long_frame *long_frame = find_long_frame(projector, number);
    const uint64_t long_length = long_frame ? long_frame->length : 0;
    if (number == chosen->number && long_length == chosen->long_length && count == chosen->count &&
        memcmp(words, chosen->words, count * sizeof words[0]) == 0)
        return;
    chosen->number = number;
    chosen->long_length = long_length;
    chosen->beam = *beam;
    chosen->count = count;
    memcpy(chosen->words, words, count * sizeof words[0]);
    projector->is_painted = false;
}

static void choose_from_reel(struct projector *projector, uint64_t number)
{
    const struct reel_frame *frame = reel_frame(&projector->reel, number);
    choose(projector, number, &frame->beam, reel_words(&projector->reel, frame), frame->count);
}

void projector_choose(struct projector *projector, const uint16_t *open, size_t count)
{
    if (projector->is_held)
        return;
    if (open)
        choose(projector, projector->reel.newest + 1, &projector->beam, open, count);
    else if (projector->reel.newest > 0)
        choose_from_reel(projector, projector->reel.newest);
}

void projector_paint(struct projector *projector, struct image *image)
{
    const struct chosen_frame *chosen = &projector->chosen;
    const struct long_frame *long_frame = find_long_frame(projector, chosen->number);
    if (projector->is_painted)
        return;
    if (long_frame) {
        const uint64_t age = image->age;
        *image = long_frame->image;
        image->age = age + 1;
        projector->glow = long_frame->glow;
    } else {
        image_clear(image);
        glow_clear(&projector->glow);
    }
    struct painter painter = {image, &projector->settings.tube, &projector->glow, chosen->beam, 0};
    painter_paint(&painter, chosen->words, chosen->count);
    glow_develop(&projector->glow, image);
    projector->is_painted = true;
}

bool projector_sketch(const struct projector *projector, struct canvas *canvas)
{
    const struct chosen_frame *chosen = &projector->chosen;
    const struct long_frame *frame = find_long_frame(projector, chosen->number);
    if (!frame || !frame->words) {
        sketch_words(canvas, &projector->settings.tube, chosen->beam, chosen->words, chosen->count);
        return !frame;
    }
    const bool is_whole = frame->length <= SKETCH_WORD_LIMIT;
    sketch_words(canvas, &projector->settings.tube, frame->beam, frame->words,
                 is_whole ? (size_t)frame->length : SKETCH_WORD_LIMIT);
    return is_whole;
}

struct statistics projector_statistics(const struct projector *projector)
{
    const struct chosen_frame *chosen = &projector->chosen;
    const struct long_frame *frame = find_long_frame(projector, chosen->number);
    struct statistics statistics = frame ? frame->statistics : (struct statistics){0};
    statistics_add(&statistics, &projector->settings.tube, chosen->beam, chosen->words, chosen->count);
    return statistics;
}

void projector_hold(struct projector *projector, bool is_held)
{
    projector->is_held = is_held;
}

bool projector_is_held(const struct projector *projector)
{
    return projector->is_held;
}

bool projector_step(struct projector *projector, bool forward, const uint16_t *open, size_t count)
{
    const struct reel *reel = &projector->reel;
    uint64_t number = forward ? projector->chosen.number + 1 : projector->chosen.number - 1;
    projector->is_held = true;
    if (forward && number <= reel->dropped)
        number = reel->newest; /* the oldest would be gone again by the next step */
    if (open && number == reel->newest + 1) {
        choose(projector, number, &projector->beam, open, count);
        return true;
    }
    if (number <= reel->dropped || number > reel->newest)
        return false;
    choose_from_reel(projector, number);
    return true;
}

uint64_t projector_frame_number(const struct projector *projector)
{
    return projector->chosen.number;
}

uint64_t projector_frame_count(const struct projector *projector)
{
    return projector->reel.newest;
}
