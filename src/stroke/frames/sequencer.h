/* Turns words into frames, by what they are: a direct stream, a memory image, a write log or packets. */
#ifndef STROKE_FRAMES_SEQUENCER_H
#define STROKE_FRAMES_SEQUENCER_H

#include "stroke/frames/framer.h"
#include "stroke/frames/memory.h"
#include "stroke/input/sink.h"

enum stream_kind { KIND_AUTO, KIND_DIRECT, KIND_IMAGE, KIND_LOG, KIND_PACKETS };

struct sequencer_settings {
    enum stream_kind kind;
    enum tube_model model;
    struct framer_settings frames;
    /* Gets each word as it comes, with the address that it has or is written to. May be null. */
    void (*list)(void *context, uint64_t address, uint16_t word);
    void *context;
};

struct sequencer {
    struct sequencer_settings settings;
    struct projector *projector;
    struct complaints *complaints;

    enum stream_kind kind; /* KIND_AUTO until it is known */
    uint64_t word_count;
    uint16_t loop_rate; /* that the packets last asked for; 0 if none */
    bool is_dirty;      /* the memory or the packets' list has changed since the last frame */
    int64_t credit;     /* addresses that refreshes may still visit; see WRITE_CREDIT */

    bool has_jump; /* among the opening words, which are then held until their kind is known */
    size_t opening_count;
    uint16_t opening[LARGE_MEMORY];

    struct vector_memory memory;
    struct refresh refresh;
    size_t list_count;
    uint16_t list[FRAME_WORD_LIMIT]; /* that packets have built */
    struct framer framer;
};

/* The sequencer must be zeroed. Returns the way in for its words. */
struct word_sink sequencer_start(struct sequencer *sequencer, const struct sequencer_settings *settings,
                                 struct projector *projector, struct complaints *complaints);

void sequencer_silence(struct sequencer *sequencer, enum silence silence);

/* Has the projector choose the frame that should be seen now. */
void sequencer_choose(struct sequencer *sequencer);

/* Has it hold the next frame or the one before. False if there is none. */
bool sequencer_step(struct sequencer *sequencer, bool forward);

const char *sequencer_kind_name(const struct sequencer *sequencer);

#endif
