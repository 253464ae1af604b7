/*
 * A bus repeats its picture with no frame mark. This finds words that can serve as one.
 * A wrong guess would hide part of a picture, so it asks for more than a repeat: the same strokes
 * drawn again in the same place, at even intervals.
 */
#ifndef STROKE_FRAMES_SYNC_H
#define STROKE_FRAMES_SYNC_H

#include "stroke/word.h"

enum { MARK_LIMIT = 16 };

/* The words with which a frame begins or ends. */
struct frame_mark {
    size_t length;
    uint16_t words[MARK_LIMIT];
    uint16_t ignored[MARK_LIMIT]; /* bits that may differ */
};

struct rhythm {
    struct frame_mark mark;
    size_t period;    /* words from one mark to the next, about */
    bool is_doubtful; /* this could also be one picture with many like parts */
};

static inline bool frame_mark_is_at(const struct frame_mark *mark, const uint16_t *words)
{
    for (size_t i = 0; i < mark->length; i++)
        if ((words[i] ^ mark->words[i]) & ~mark->ignored[i])
            return false;
    return true;
}

/* The first place from `start` on where the whole mark is; `count` if there is none. */
size_t frame_mark_find(const struct frame_mark *mark, const uint16_t *words, size_t start, size_t count);

struct rhythm_search {
    bool is_all;   /* no more words will come, so fewer repeats must do */
    bool is_eager; /* frames are expected, so a start that is only similar each time will do */
};

bool rhythm_find(const uint16_t *words, size_t count, struct rhythm_search search, struct rhythm *rhythm);

#endif
