/* Cuts a direct stream into frames. */
#ifndef STROKE_FRAMES_FRAMER_H
#define STROKE_FRAMES_FRAMER_H

#include "stroke/frames/store.h"
#include "stroke/frames/sync.h"

enum frame_rule { FRAMES_AUTO, FRAMES_REPEAT, FRAMES_PAUSE, FRAMES_NONE };

/* How long the line has been quiet. */
enum silence { SILENCE_GAP, SILENCE_LONG, SILENCE_FINAL };

struct framer_settings {
    enum frame_rule rule;
    struct frame_mark start, end; /* the user's; either takes the place of the rule */
};

struct framer {
    const struct framer_settings *settings;
    struct projector *projector;
    bool is_file;         /* and so more likely one picture than a bus is */
    struct rhythm rhythm; /* its mark is empty until one is found */
    bool was_doubtful;    /* frames were cut by a gap or a doubtful rhythm, so they may be one picture */
    size_t dropped;       /* words of a last frame that was cut short */

    size_t last_length, length_before; /* of the last two frames */
    uint64_t last_ending;              /* of the last frame */
    size_t scanned;                    /* no mark begins before this */
    size_t next_search;                /* the length at which to look for a rhythm again */
    size_t gap_at;                     /* where the line fell quiet, if a frame may have ended there */
    bool is_long;                      /* the start of the open frame has gone to the projector */
    bool is_shown;                     /* the open frame is what should be seen */
    size_t count;
    uint16_t words[FRAME_WORD_LIMIT]; /* the open frame */
};

/* The framer must be zeroed. */
void framer_start(struct framer *framer, const struct framer_settings *settings, struct projector *projector);

void framer_add(struct framer *framer, const uint16_t *words, size_t count);
void framer_silence(struct framer *framer, enum silence silence);

/* Forgets the stream so far, which turned out not to be a direct one. */
void framer_abandon(struct framer *framer);

/* The frame that is still arriving, if it should be seen rather than the last whole one; else null. */
const uint16_t *framer_open_frame(const struct framer *framer, size_t *count);

#endif
