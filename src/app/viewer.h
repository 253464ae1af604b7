/* The display, if there is one: choosing it, and when to show it a new frame. */
#ifndef APP_VIEWER_H
#define APP_VIEWER_H

#include "app/options.h"
#include "display/display.h"
#include "screen/screen.h"

struct viewer {
    struct display *display; /* or null */
    bool is_stale;           /* something has happened since the last frame */
    bool must_ring;
    int64_t stale_since, touched_at, keyed_at, rung_at;
    int64_t frame_cost;  /* the time that the last frame took */
    int64_t next_change; /* of what changes by itself: blinking, and notices */
};

struct session;

static inline bool viewer_is_live(enum display_kind kind)
{
    return kind == DISPLAY_X11 || kind == DISPLAY_CURSES;
}

/* These two report why they fail. Choosing settles `display` in the options. */
bool viewer_choose(struct session *session);
bool viewer_open(struct session *session);
void viewer_close(struct session *session);

/* Something may have changed. */
void viewer_touch(struct session *session);

/* Shows a frame if one is due. */
void viewer_update(struct session *session);
int64_t viewer_deadline(const struct viewer *viewer);

#endif
