/* Turns words into frames, by the kind of stream: direct, a memory image, a write log or packets. */
#ifndef STROKE_FRAMES_SEQUENCER_H
#define STROKE_FRAMES_SEQUENCER_H

#include "stroke/frames/framer.h"
#include "stroke/input/sink.h"

struct sequencer_settings {
    enum stream_kind kind;
    enum tube_model model;
    /* Gets each word as it comes, with the address that it has or is written to. May be null. */
    void (*list)(void *context, uint64_t address, uint16_t word);
    void *context;
};

struct stream_summary {
    const char *kind; /* as in "write log" */
    uint64_t word_count;
    uint16_t loop_rate; /* that packets last asked for; 0 if none */
    bool uses_memory;
};

struct sequencer;

/* Direct streams go through the framer, others straight to the store. Null, or release it with free(). */
struct sequencer *sequencer_create(const struct sequencer_settings *settings, struct framer *framer,
                                   struct frame_store *store, struct fault_log *faults);

struct word_sink sequencer_sink(struct sequencer *sequencer);
void sequencer_idle(struct sequencer *sequencer, enum line_idle idle);

/* Has the store select the frame that should be shown now. */
void sequencer_select(struct sequencer *sequencer);

/* Has it hold the next frame or the one before. False if there is none. */
bool sequencer_step(struct sequencer *sequencer, bool forward);

struct stream_summary sequencer_summary(const struct sequencer *sequencer);

#endif
