#include "stroke/frames/frames.h"

#include <stdlib.h>
#include <string.h>

enum {
    FIRST_SEARCH = 64,
    TAIL_WORDS = 8,
    BURSTS_TO_TRUST = 16, /* without a pattern, before gaps alone are trusted */
    SHORTEST_BURST = 4,   /* words: one vector, with the move to its start */
    HOLD_FRAMES = 5,      /* frame lengths for which the last frame stays up without sync */
};

struct framer {
    struct framer_settings settings;
    struct frame_store *store;
    bool is_paced;
    bool is_timed, cuts_at_gaps; /* it has had gaps in a capture's time; each of those ends a frame */
    struct burst_starts bursts;  /* in the open frame */
    struct frame_sync sync;      /* its pattern is empty until one is found */
    struct framing_result result;

    size_t last_length, length_before; /* of the last two frames */
    uint64_t last_tail_hash;           /* of the last frame */
    size_t scanned;                    /* no pattern begins before this */
    size_t next_search;                /* the length at which to search for a pattern again */
    size_t gap_at;                     /* where the line went idle, if a frame may have ended there */
    bool is_long;                      /* the start of the open frame has gone to the store */
    bool is_shown;                     /* the open frame is what should be shown */
    size_t count;
    uint16_t words[FRAME_WORD_LIMIT]; /* the open frame */
};

static bool has_user_pattern(const struct framer *framer)
{
    return framer->settings.start.length > 0 || framer->settings.end.length > 0;
}

static bool is_locked(const struct framer *framer)
{
    return framer->sync.pattern.length > 0;
}

static bool may_search(const struct framer *framer)
{
    const enum frame_rule rule = framer->settings.rule;
    return (rule == FRAMES_AUTO || rule == FRAMES_REPEAT) && !is_locked(framer) && !framer->is_long &&
           !framer->cuts_at_gaps;
}

struct framer *framer_create(const struct framer_settings *settings, struct frame_store *store)
{
    struct framer *framer = calloc(1, sizeof *framer);
    if (!framer)
        return NULL;
    framer->settings = *settings;
    framer->store = store;
    framer_abandon(framer);
    return framer;
}

void framer_set_is_paced(struct framer *framer, bool is_paced)
{
    framer->is_paced = is_paced;
}

void framer_abandon(struct framer *framer)
{
    const struct framer_settings *settings = &framer->settings;
    framer->sync = (struct frame_sync){.pattern = settings->end.length > 0 ? settings->end : settings->start};
    framer->count = framer->scanned = framer->gap_at = framer->last_length = framer->length_before = 0;
    framer->next_search = FIRST_SEARCH;
    framer->bursts.count = 0;
    framer->result.is_ambiguous = framer->is_long = framer->cuts_at_gaps = false;
    framer->is_shown = true;
}

/* A hash of the last few words. One word would not do, as similar parts of a picture end alike. */
static uint64_t tail_hash(const uint16_t *words, size_t count)
{
    uint64_t hash = 0;
    for (size_t i = count - min_size(count, TAIL_WORDS); i < count; i++)
        hash = hash * 65599 + words[i];
    return hash;
}

static void close_frame(struct framer *framer, size_t start, size_t end)
{
    if (end == start && !framer->is_long)
        return;
    store_add_frame(framer->store, framer->words + start, end - start, false);
    framer->length_before = framer->last_length;
    framer->last_length = framer->is_long ? SIZE_MAX / HOLD_FRAMES : end - start;
    framer->last_tail_hash = tail_hash(framer->words + start, end - start);
    framer->result.is_ambiguous |= framer->sync.is_ambiguous;
    framer->is_long = framer->is_shown = false;
    framer->next_search = FIRST_SEARCH;
}

static void remove_words(struct framer *framer, size_t count)
{
    if (count == 0)
        return;
    framer->count -= count;
    framer->scanned -= min_size(framer->scanned, count);
    framer->gap_at -= min_size(framer->gap_at, count);
    size_t kept = 0;
    for (size_t i = 0; i < framer->bursts.count; i++)
        if (framer->bursts.at[i] > count)
            framer->bursts.at[kept++] = framer->bursts.at[i] - count;
    framer->bursts.count = kept;
    memmove(framer->words, framer->words + count, framer->count * sizeof framer->words[0]);
}

/* The most words that the open frame can have before sync counts as lost. */
static size_t longest_frame(const struct framer *framer)
{
    return has_user_pattern(framer) ? SIZE_MAX : framer->sync.period * 3 / 2 + 2 * PATTERN_LIMIT;
}

static void cut_at_patterns(struct framer *framer, bool was_just_found)
{
    const struct sync_pattern *pattern = &framer->sync.pattern;
    const size_t past = framer->settings.end.length;
    size_t start = 0;
    for (size_t at;
         (at = sync_pattern_find(pattern, framer->words, framer->scanned, framer->count)) < framer->count;) {
        if (!was_just_found && at + pattern->length - start > longest_frame(framer))
            break;
        /* An early pattern must not shorten the period so far that the next one is overdue. */
        if (!was_just_found && at - start > framer->sync.period)
            framer->sync.period = at - start;
        close_frame(framer, start, at + past);
        start = at + past;
        framer->scanned = at + pattern->length;
    }
    if (framer->count >= framer->scanned + pattern->length)
        framer->scanned = framer->count - pattern->length + 1;
    remove_words(framer, start);
}

static void cut_at_gaps(struct framer *framer)
{
    size_t start = 0;
    for (size_t i = 0; i < framer->bursts.count; start = framer->bursts.at[i++])
        close_frame(framer, start, framer->bursts.at[i]);
    remove_words(framer, start);
}

static void acquire_sync(struct framer *framer, bool is_all)
{
    const bool expects_frames = framer->is_paced || framer->settings.rule == FRAMES_REPEAT;
    const bool may_trust_gaps =
        framer->settings.rule == FRAMES_AUTO && (is_all || framer->bursts.count >= BURSTS_TO_TRUST);
    struct frame_sync sync;
    framer->next_search = framer->count + framer->count / 2;
    if (!may_search(framer))
        return;
    if (sync_find_after_gaps(framer->words, framer->count, &framer->bursts, &sync) ||
        sync_find(framer->words, framer->count, is_all, expects_frames, &sync)) {
        framer->sync = sync;
        framer->scanned = 0;
        cut_at_patterns(framer, true);
    } else if (may_trust_gaps && sync_bursts_are_alike(framer->words, framer->count, &framer->bursts)) {
        framer->cuts_at_gaps = framer->result.is_ambiguous = true;
        cut_at_gaps(framer);
    }
}

/* A sender may stall anywhere, so a gap ends a frame only if what follows it starts as this one did. */
static void check_gap(struct framer *framer)
{
    if (sync_starts_alike(framer->words, framer->words + framer->gap_at)) {
        framer->result.is_ambiguous = true;
        close_frame(framer, 0, framer->gap_at);
        remove_words(framer, framer->gap_at);
    }
    framer->gap_at = 0;
}

/* The next length at which something is decided. Stopping there makes the result independent of chunking. */
static size_t next_decision(const struct framer *framer)
{
    size_t length = FRAME_WORD_LIMIT;
    if (framer->gap_at > 0)
        length = min_size(length, framer->gap_at + START_WORDS);
    if (may_search(framer))
        length = min_size(length, framer->next_search);
    if (is_locked(framer))
        length = min_size(length, longest_frame(framer));
    return length > framer->count ? length : framer->count + 1;
}

static void decide(struct framer *framer)
{
    if (framer->gap_at > 0 && framer->count >= framer->gap_at + START_WORDS)
        check_gap(framer);
    if (is_locked(framer))
        cut_at_patterns(framer, false);
    if (is_locked(framer) && framer->count >= longest_frame(framer))
        framer->sync = (struct frame_sync){0};
    if (may_search(framer) && framer->count >= framer->next_search)
        acquire_sync(framer, false);
    if (framer->count == FRAME_WORD_LIMIT)
        acquire_sync(framer, false);

    if (!has_user_pattern(framer) && framer->settings.rule != FRAMES_PAUSE && !is_locked(framer))
        framer->is_shown |= framer->count > HOLD_FRAMES * framer->last_length;
    framer->is_long |= framer->count == FRAME_WORD_LIMIT;
    if (framer->is_long && framer->count > PATTERN_LIMIT) {
        store_add_part(framer->store, framer->words, framer->count - PATTERN_LIMIT);
        remove_words(framer, framer->count - PATTERN_LIMIT);
        framer->gap_at = 0;
    }
}

void framer_add(struct framer *framer, const uint16_t *words, size_t count)
{
    while (count > 0) {
        const size_t taken = min_size(count, next_decision(framer) - framer->count);
        memcpy(framer->words + framer->count, words, taken * sizeof words[0]);
        framer->count += taken;
        words += taken;
        count -= taken;
        decide(framer);
    }
}

static enum frame_rule rule_of(const struct framer *framer)
{
    return has_user_pattern(framer) ? FRAMES_NONE : framer->settings.rule;
}

void framer_add_gap(struct framer *framer)
{
    struct burst_starts *bursts = &framer->bursts;
    const bool cuts = framer->cuts_at_gaps || rule_of(framer) == FRAMES_PAUSE;
    framer->is_timed = true;
    framer->gap_at = 0;
    if (framer->count > 0 && bursts->count < BURST_LIMIT &&
        (bursts->count == 0 || bursts->at[bursts->count - 1] < framer->count))
        bursts->at[bursts->count++] = framer->count;
    if (cuts)
        cut_at_gaps(framer);
}

/* Whether the open frame looks complete, compared with those before it. */
static bool looks_whole(const struct framer *framer)
{
    if ((!is_locked(framer) && !framer->cuts_at_gaps) || framer->last_length == 0 || framer->is_long)
        return true;
    if (framer->count == 0 || framer->settings.end.length > 0)
        return false;
    const bool ends_alike = tail_hash(framer->words, framer->count) == framer->last_tail_hash;
    const struct burst_starts *bursts = &framer->bursts;
    const bool ends_at_gap = bursts->count > 0 && bursts->at[bursts->count - 1] == framer->count;
    const bool should_end_at_gap = framer->sync.is_timed && !ends_at_gap;
    if ((framer->last_length == framer->length_before || should_end_at_gap) && !ends_alike)
        return framer->count >= framer->last_length;
    return 4 * framer->count >= 3 * framer->last_length;
}

void framer_idle(struct framer *framer, enum line_idle idle)
{
    const enum frame_rule rule = framer->is_timed ? FRAMES_NONE : rule_of(framer);
    if (idle != IDLE_GAP)
        acquire_sync(framer, idle == IDLE_FINAL);

    const bool trusts_start = framer->settings.start.length > 0 && framer->settings.end.length == 0;
    if (idle == IDLE_FINAL && !looks_whole(framer) && !trusts_start) {
        framer->result.dropped = framer->count;
        framer->is_shown = false;
        remove_words(framer, framer->count);
    } else if (idle == IDLE_FINAL || rule == FRAMES_PAUSE) {
        close_frame(framer, 0, framer->count);
        remove_words(framer, framer->count);
    } else {
        framer->is_shown |= looks_whole(framer) || idle == IDLE_LONG;
        if (rule == FRAMES_AUTO && !is_locked(framer) && !framer->is_long && framer->count >= SHORTEST_BURST)
            framer->gap_at = framer->count;
    }
}

/* The frame that is still arriving, if it should be shown rather than the last whole one. */
static const uint16_t *open_frame(const struct framer *framer)
{
    return framer->is_shown && (framer->count > 0 || framer->is_long) ? framer->words : NULL;
}

void framer_select(struct framer *framer)
{
    store_select(framer->store, open_frame(framer), framer->count);
}

bool framer_step(struct framer *framer, bool forward)
{
    return store_step(framer->store, forward, open_frame(framer), framer->count);
}

struct framing_result framer_take_result(struct framer *framer)
{
    const struct framing_result result = framer->result;
    framer->result = (struct framing_result){0};
    return result;
}
