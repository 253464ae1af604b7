/*
 * A bus repeats its picture with no frame pattern. This finds words that can serve as one.
 * A wrong guess would hide part of a picture, so it asks for more than a repeat: the same strokes
 * drawn again in the same place, at even intervals.
 */
#ifndef STROKE_FRAMES_SYNC_H
#define STROKE_FRAMES_SYNC_H

#include "stroke/settings.h"
#include "stroke/word.h"

struct frame_sync {
    struct sync_pattern pattern;
    size_t period;     /* words from one pattern to the next, about */
    bool is_ambiguous; /* this could also be one picture with many like parts */
};

/* The first place from `start` on where the whole pattern is; `count` if there is none. */
size_t sync_pattern_find(const struct sync_pattern *pattern, const uint16_t *words, size_t start,
                         size_t count);

struct sync_search {
    bool is_all;         /* no more words will come, so fewer repeats must do */
    bool expects_frames; /* frames are expected, so a start that is only similar each time will do */
};

bool sync_find(const uint16_t *words, size_t count, struct sync_search search, struct frame_sync *sync);

#endif
