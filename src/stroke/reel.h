/* The most recent frames, for stepping through. The oldest make way for new ones. */
#ifndef STROKE_REEL_H
#define STROKE_REEL_H

#include "stroke/beam.h"

enum {
    FRAME_WORD_LIMIT = 128 * 1024, /* a longer frame is painted as it arrives, and not kept as words */
    REEL_WORD_LIMIT = 1024 * 1024,
    REEL_FRAME_LIMIT = 1024,
};

struct reel_frame {
    uint64_t start; /* in all the words that the reel has taken */
    size_t count;
    struct beam beam; /* as the frame finds it */
};

/* Zeroed, it is empty. Frames are numbered from 1. */
struct reel {
    uint64_t dropped, newest; /* it holds the numbers above `dropped`, up to `newest` */
    uint64_t end;
    struct reel_frame frames[REEL_FRAME_LIMIT];
    uint16_t words[REEL_WORD_LIMIT];
};

void reel_add(struct reel *reel, const struct beam *beam, const uint16_t *words, size_t count);

static inline const struct reel_frame *reel_frame(const struct reel *reel, uint64_t number)
{
    return &reel->frames[number % REEL_FRAME_LIMIT];
}

static inline const uint16_t *reel_words(const struct reel *reel, const struct reel_frame *frame)
{
    return &reel->words[frame->start % REEL_WORD_LIMIT];
}

#endif
