/* Frame pacing: when what has changed is worth showing. Times are milliseconds. */
#ifndef UI_PACER_H
#define UI_PACER_H

#include "base/basics.h"

/* Starts zeroed. */
struct pacer {
    bool is_stale; /* something has happened since the last frame */
    int64_t stale_since, touched_at, keyed_at;
    int64_t frame_cost;  /* the time that the last frame took */
    int64_t next_change; /* of what changes by itself: blinking, and notices */
};

/* Something may have changed. */
void pacer_touch(struct pacer *pacer, int64_t now);

/* The user has done something, and is waiting to see it. */
void pacer_touch_urgently(struct pacer *pacer, int64_t now);

/* When the next frame is due. */
int64_t pacer_deadline(const struct pacer *pacer);

#endif
