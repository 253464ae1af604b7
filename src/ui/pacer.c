#include "ui/pacer.h"

enum {
    QUIET_TIME = 8,      /* a pause this long ends a burst, which is then shown whole */
    QUIET_AFTER_KEY = 1, /* an echo is short, and someone is waiting for it */
    ECHO_TIME = 100,     /* how long after a key that holds */
    LONGEST_STALE = 33,  /* without a pause, two refreshes */
    SHARE_FOR_INPUT = 4, /* and if frames are slow, input gets this many times as long */
};

void pacer_touch(struct pacer *pacer, int64_t now)
{
    if (!pacer->is_stale)
        pacer->stale_since = now;
    pacer->is_stale = true;
    pacer->touched_at = now;
}

void pacer_touch_urgently(struct pacer *pacer, int64_t now)
{
    pacer->keyed_at = now;
    pacer_touch(pacer, now);
}

int64_t pacer_deadline(const struct pacer *pacer)
{
    if (!pacer->is_stale)
        return pacer->next_change;
    const int64_t quiet = pacer->stale_since - pacer->keyed_at < ECHO_TIME ? QUIET_AFTER_KEY : QUIET_TIME;
    return min_i64(pacer->touched_at + quiet, pacer->stale_since + LONGEST_STALE) +
           SHARE_FOR_INPUT * (pacer->frame_cost > QUIET_TIME ? pacer->frame_cost : 0);
}
