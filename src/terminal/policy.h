/* What a host is allowed: trust, and rate limits. */
#ifndef TERMINAL_POLICY_H
#define TERMINAL_POLICY_H

#include "terminal/state.h"

/* Trust. A host can store text in an HP terminal and have it typed back, so some requests need it. */

/* Whether what is being obeyed comes from the user or from a trusted host. */
bool trust_is_given(const struct terminal *terminal);

/* The same, with a notice if not. `request` names what was asked for, as in "read a tape record". */
bool trust_allows(struct terminal *terminal, const char *request);

enum warning {
    WARNING_TRUST = 1,
    WARNING_ANSI = 2,
    WARNING_HP_HOST = 4,
    WARNING_NOISE = 8,
    WARNING_TEXT_LOG = 16
};

/* True only the first time. */
bool warn_once(struct terminal *terminal, enum warning warning);

/* Warns once, under --host unix, that the host has done what only HP systems do. */
void warn_of_hp_host(struct terminal *terminal);

/* Under --emulation auto, says that the host has set a mode that is hard to leave, and which key ends it. */
void notice_host_mode(struct terminal *terminal, const char *what);

/* A few bytes can ask for a great deal of work. Token buckets, refilled by time, limit it. */

/* Unlike HP's own waits this leaves the keyboard free, since Ctrl+C must still get through. */
static inline void hold_host_until(struct terminal *terminal, int64_t time)
{
    if (time > terminal->busy_until)
        terminal->busy_until = terminal->held_until = time;
}

/* Adds to terminal_work. Both buckets below do so; by itself it is for work that never holds up a host. */
static inline void work_charge(struct terminal *terminal, int64_t nanoseconds)
{
    terminal->work += nanoseconds;
}

void rate_limit_start(struct terminal *terminal);
void rate_limit_refill(struct terminal *terminal, int64_t milliseconds);

/* Requests: searches and transfers of all memory, and softkeys that press softkeys. A token is about one
 * character. Ask first: false, after a warning, if the host is over its limit. */
bool rate_limit_allows(struct terminal *terminal, const char *request);

static inline void rate_limit_spend(struct terminal *terminal, int64_t tokens)
{
    enum { NANOSECONDS_PER_TOKEN = 2 };
    work_charge(terminal, tokens * NANOSECONDS_PER_TOKEN);
    token_bucket_spend(&terminal->request_limit, tokens);
}

/*
 * Redrawing a whole picture. A token is about a nanosecond. Such work is never skipped: it is deferred, so
 * that requests merge, and is done before anything else uses the image.
 */

/* Does the work that another module has deferred. `catch_up`, if not null, will do the caller's. */
void drawing_defer(struct terminal *terminal, void (*catch_up)(struct terminal *terminal));

/* The image, up to date. Every part that defers nothing must get it from here. */
static inline struct image *drawing_image(struct terminal *terminal)
{
    if (terminal->deferred_drawing)
        drawing_defer(terminal, NULL);
    return terminal->port.image;
}

void drawing_refill(struct terminal *terminal, int64_t milliseconds);
int64_t drawing_refilled_at(const struct terminal *terminal);

/* When deferred work should be shown: soon, or once the bucket has refilled. */
int64_t drawing_deadline(const struct terminal *terminal);

/* Pays for work that could not wait. If that overdraws the bucket, the host's input is held meanwhile. */
void drawing_throttle(struct terminal *terminal, int64_t tokens);

#endif
