#include "stroke/frames/framer.h"

#include <string.h>

enum {
    FIRST_SEARCH = 64,
    ENDING_WORDS = 8,
    GAP_LOOKAHEAD = 2,  /* words after a gap that decide whether it ended a frame */
    SHORTEST_BURST = 4, /* words: one vector, with the move to its start */
    PATIENCE = 5,       /* frames' worth of words for which the last frame stays up while no mark comes */
};

static bool has_user_mark(const struct framer *framer)
{
    return framer->settings->start.length > 0 || framer->settings->end.length > 0;
}

static bool is_following(const struct framer *framer)
{
    return framer->rhythm.mark.length > 0;
}

static bool may_search(const struct framer *framer)
{
    const enum frame_rule rule = framer->settings->rule;
    return (rule == FRAMES_AUTO || rule == FRAMES_REPEAT) && !is_following(framer) && !framer->is_long;
}

void framer_start(struct framer *framer, const struct framer_settings *settings, struct projector *projector)
{
    framer->settings = settings;
    framer->projector = projector;
    framer_abandon(framer);
}

void framer_abandon(struct framer *framer)
{
    const struct framer_settings *settings = framer->settings;
    framer->rhythm = (struct rhythm){.mark = settings->end.length > 0 ? settings->end : settings->start};
    framer->count = framer->scanned = framer->gap_at = framer->last_length = framer->length_before = 0;
    framer->next_search = FIRST_SEARCH;
    framer->was_doubtful = framer->is_long = false;
    framer->is_shown = true;
}

/* A digest of the last few words. One word would not do, as like parts of a picture end alike. */
static uint64_t ending(const uint16_t *words, size_t count)
{
    uint64_t digest = 0;
    for (size_t i = count - min_size(count, ENDING_WORDS); i < count; i++)
        digest = digest * 65599 + words[i];
    return digest;
}

static void close_frame(struct framer *framer, size_t start, size_t end)
{
    if (end == start && !framer->is_long)
        return;
    projector_add_frame(framer->projector, framer->words + start, end - start, false);
    framer->length_before = framer->last_length;
    framer->last_length = framer->is_long ? SIZE_MAX / PATIENCE : end - start;
    framer->last_ending = ending(framer->words + start, end - start);
    framer->was_doubtful |= framer->rhythm.is_doubtful;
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
    memmove(framer->words, framer->words + count, framer->count * sizeof framer->words[0]);
}

/* The most words that the open frame can have before its mark counts as lost. */
static size_t overdue(const struct framer *framer)
{
    return has_user_mark(framer) ? SIZE_MAX : framer->rhythm.period * 3 / 2 + 2 * MARK_LIMIT;
}

static void cut_at_marks(struct framer *framer, bool was_just_found)
{
    const struct frame_mark *mark = &framer->rhythm.mark;
    const size_t past = framer->settings->end.length;
    size_t start = 0;
    for (size_t at;
         (at = frame_mark_find(mark, framer->words, framer->scanned, framer->count)) < framer->count;) {
        if (!was_just_found && at + mark->length - start > overdue(framer))
            break;
        /* An early mark must not shorten the period so far that the next one is overdue. */
        if (!was_just_found && at - start > framer->rhythm.period)
            framer->rhythm.period = at - start;
        close_frame(framer, start, at + past);
        start = at + past;
        framer->scanned = at + mark->length;
    }
    if (framer->count >= framer->scanned + mark->length)
        framer->scanned = framer->count - mark->length + 1;
    remove_words(framer, start);
}

static void search(struct framer *framer, bool is_all)
{
    const struct rhythm_search terms = {is_all, !framer->is_file || framer->settings->rule == FRAMES_REPEAT};
    struct rhythm rhythm;
    framer->next_search = framer->count + framer->count / 2;
    if (!may_search(framer) || !rhythm_find(framer->words, framer->count, terms, &rhythm))
        return;
    framer->rhythm = rhythm;
    framer->scanned = 0;
    cut_at_marks(framer, true);
}

/* A sender may stall anywhere, so a gap ends a frame only if what follows it starts as this one did. */
static void judge_gap(struct framer *framer)
{
    bool starts_alike = true;
    for (size_t i = 0; i < GAP_LOOKAHEAD; i++)
        starts_alike &= (framer->words[i] ^ framer->words[framer->gap_at + i]) >> 11 <=
                        (word_kind(framer->words[i]) == WORD_PLOT_X);
    if (starts_alike) {
        framer->was_doubtful = true;
        close_frame(framer, 0, framer->gap_at);
        remove_words(framer, framer->gap_at);
    }
    framer->gap_at = 0;
}

/* The next length at which something is decided. Stopping there makes the cuts of the input not matter. */
static size_t next_decision(const struct framer *framer)
{
    size_t length = FRAME_WORD_LIMIT;
    if (framer->gap_at > 0)
        length = min_size(length, framer->gap_at + GAP_LOOKAHEAD);
    if (may_search(framer))
        length = min_size(length, framer->next_search);
    if (is_following(framer))
        length = min_size(length, overdue(framer));
    return length > framer->count ? length : framer->count + 1;
}

static void decide(struct framer *framer)
{
    if (framer->gap_at > 0 && framer->count >= framer->gap_at + GAP_LOOKAHEAD)
        judge_gap(framer);
    if (is_following(framer))
        cut_at_marks(framer, false);
    if (is_following(framer) && framer->count >= overdue(framer))
        framer->rhythm = (struct rhythm){0};
    if (may_search(framer) && framer->count >= framer->next_search)
        search(framer, false);
    if (framer->count == FRAME_WORD_LIMIT)
        search(framer, false);

    if (!has_user_mark(framer) && framer->settings->rule != FRAMES_PAUSE && !is_following(framer))
        framer->is_shown |= framer->count > PATIENCE * framer->last_length;
    framer->is_long |= framer->count == FRAME_WORD_LIMIT;
    if (framer->is_long && framer->count > MARK_LIMIT) {
        projector_add_part(framer->projector, framer->words, framer->count - MARK_LIMIT);
        remove_words(framer, framer->count - MARK_LIMIT);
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

/* Whether the open frame is as whole as those before it. */
static bool looks_whole(const struct framer *framer)
{
    if (!is_following(framer) || framer->last_length == 0 || framer->is_long)
        return true;
    if (framer->count == 0 || framer->settings->end.length > 0)
        return false;
    const bool ends_alike = ending(framer->words, framer->count) == framer->last_ending;
    if (framer->last_length == framer->length_before && !ends_alike)
        return framer->count >= framer->last_length;
    return 4 * framer->count >= 3 * framer->last_length;
}

void framer_silence(struct framer *framer, enum silence silence)
{
    const enum frame_rule rule = has_user_mark(framer) ? FRAMES_NONE : framer->settings->rule;
    if (silence != SILENCE_GAP)
        search(framer, silence == SILENCE_FINAL);

    const bool trusts_start = framer->settings->start.length > 0 && framer->settings->end.length == 0;
    if (silence == SILENCE_FINAL && !looks_whole(framer) && !trusts_start) {
        framer->dropped = framer->count;
        framer->is_shown = false;
        remove_words(framer, framer->count);
    } else if (silence == SILENCE_FINAL || rule == FRAMES_PAUSE) {
        close_frame(framer, 0, framer->count);
        remove_words(framer, framer->count);
    } else {
        framer->is_shown |= looks_whole(framer) || silence == SILENCE_LONG;
        if (rule == FRAMES_AUTO && !is_following(framer) && !framer->is_long &&
            framer->count >= SHORTEST_BURST)
            framer->gap_at = framer->count;
    }
}

const uint16_t *framer_open_frame(const struct framer *framer, size_t *count)
{
    *count = framer->count;
    return framer->is_shown && (framer->count > 0 || framer->is_long) ? framer->words : NULL;
}
