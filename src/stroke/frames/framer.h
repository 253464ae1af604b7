/* Cuts a direct stream into frames, at a sync pattern or where the line goes idle. */
#ifndef STROKE_FRAMES_FRAMER_H
#define STROKE_FRAMES_FRAMER_H

#include "stroke/frames/store.h"

/* How long no input has come. */
enum line_idle { IDLE_GAP, IDLE_LONG, IDLE_FINAL };

/* What the user should know about how an input was cut. */
struct framing_result {
    bool is_ambiguous; /* the frames may be one picture */
    size_t dropped;    /* words of an incomplete last frame */
};

struct framer;

/* Null when memory runs out. Release it with free(). */
struct framer *framer_create(const struct framer_settings *settings, struct frame_store *store);

/* A file is more likely one picture than a live source is. */
void framer_set_is_file(struct framer *framer, bool is_file);

void framer_add(struct framer *framer, const uint16_t *words, size_t count);
void framer_idle(struct framer *framer, enum line_idle idle);

/* Forgets the stream so far, which turned out not to be a direct one. */
void framer_abandon(struct framer *framer);

/* The frame that is still arriving, if it should be shown rather than the last whole one; else null. */
const uint16_t *framer_open_frame(const struct framer *framer, size_t *count);

/* Covers the words since the last call. */
struct framing_result framer_take_result(struct framer *framer);

#endif
