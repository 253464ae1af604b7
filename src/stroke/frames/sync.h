/*
 * Frame synchronisation. A bus repeats its picture with no frame marker, so this looks for words that can
 * serve as a sync pattern. A false lock would hide part of a picture, so a repeat is not enough: the same
 * strokes must be drawn in the same place, at even intervals.
 */
#ifndef STROKE_FRAMES_SYNC_H
#define STROKE_FRAMES_SYNC_H

#include "stroke/settings.h"
#include "stroke/word.h"

struct frame_sync {
    struct sync_pattern pattern;
    size_t period;     /* the approximate length of a frame, in words */
    bool is_ambiguous; /* this could also be one picture with many similar parts */
};

/* The first match at or after `start`; `count` if there is none. */
size_t sync_pattern_find(const struct sync_pattern *pattern, const uint16_t *words, size_t start,
                         size_t count);

struct sync_search {
    bool is_all;         /* no more words will come, so fewer repeats must do */
    bool expects_frames; /* so a start that is only similar each time will do */
};

bool sync_find(const uint16_t *words, size_t count, struct sync_search search, struct frame_sync *sync);

#endif
