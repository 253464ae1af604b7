#include "stroke/frames/frames.h"

#include <string.h>

enum {
    SHORTEST_FRAME = 16,    /* words; shorter only if the pattern opens the stream and draws */
    AMBIGUOUS_MATCHES = 8,  /* needed of a pattern that is weak evidence */
    CONCLUSIVE_STROKES = 8, /* of one polyline, repeated in every frame */
    CANDIDATES = 24,        /* positions inside the stream, tried in order and then again at strides */
};

/* Where a pattern occurs in the stream. */
struct pattern_matches {
    size_t count;
    size_t first, last;
    size_t period; /* the last interval */
    size_t uneven; /* intervals unlike the one before */
};

size_t sync_pattern_find(const struct sync_pattern *pattern, const uint16_t *words, size_t start,
                         size_t count)
{
    for (size_t at = start; at + pattern->length <= count; at++) {
        if ((words[at] ^ pattern->words[0]) & ~pattern->ignored[0])
            continue;
        size_t i = 1;
        while (i < pattern->length && !((words[at + i] ^ pattern->words[i]) & ~pattern->ignored[i]))
            i++;
        if (i == pattern->length)
            return at;
    }
    return count;
}

static bool about_equal(size_t a, size_t b)
{
    return 4 * a >= 3 * b && 4 * b >= 3 * a;
}

static struct pattern_matches find_matches(const struct sync_pattern *pattern, const uint16_t *words,
                                           size_t count)
{
    struct pattern_matches matches = {.first = sync_pattern_find(pattern, words, 0, count)};
    for (size_t at = matches.first; at < count;
         at = sync_pattern_find(pattern, words, at + pattern->length, count)) {
        if (matches.count >= 2 && !about_equal(at - matches.last, matches.period))
            matches.uneven++;
        if (matches.count++ >= 1)
            matches.period = at - matches.last;
        matches.last = at;
    }
    return matches;
}

static bool is_regular(const struct pattern_matches *matches, size_t count, size_t least_matches)
{
    const bool fills_stream = 4 * matches->first <= 5 * matches->period || 4 * matches->first <= count;
    return matches->count >= least_matches && 4 * matches->uneven <= matches->count - 2 && fills_stream &&
           4 * (count - matches->last) <= 5 * matches->period;
}

/* Whether the stream is exactly two frames with the same sequence of word kinds. */
static bool is_two_frames(const struct pattern_matches *matches, const uint16_t *words, size_t count)
{
    if (matches->count != 2)
        return false;
    const size_t tail = count - matches->last;
    const size_t overlap = min_size(tail, matches->period);
    size_t alike = 0;
    size_t equal = 0;
    for (size_t i = 0; i < overlap; i++) {
        alike += word_kind(words[i]) == word_kind(words[matches->last + i]);
        equal += words[i] == words[matches->last + i];
    }
    if (equal == tail)
        return tail == matches->period; /* a partial exact repeat is harmless as part of one picture */
    return about_equal(tail, matches->period) && 4 * alike >= 3 * overlap;
}

/* A pattern that sets a position and then draws `strokes` strokes. GRAPH Y words are data, which changes. */
static bool take_drawing_pattern(const uint16_t *words, size_t count, size_t strokes,
                                 struct sync_pattern *pattern)
{
    size_t drawn = 0;
    bool has_x = false;
    bool is_placed = false;
    *pattern = (struct sync_pattern){0};
    while (pattern->length < min_size(count, PATTERN_LIMIT) && drawn < strokes) {
        const uint16_t word = words[pattern->length];
        if (word_kind(word) == WORD_GRAPH_Y)
            return false;
        drawn += is_placed && (word_is_lit_vector(word) || word_kind(word) == WORD_TEXT);
        has_x |= word_kind(word) == WORD_PLOT_X;
        is_placed |= has_x && word_kind(word) == WORD_PLOT_Y;
        pattern->words[pattern->length++] = word;
    }
    return drawn == strokes;
}

/* The words that set up the first stroke, if they are more than a position. */
static bool take_preamble(const uint16_t *words, size_t count, struct sync_pattern *pattern)
{
    size_t by_kind[WORD_KIND_COUNT] = {0};
    *pattern = (struct sync_pattern){0};
    for (; pattern->length < min_size(count, PATTERN_LIMIT); pattern->length++) {
        const uint16_t word = words[pattern->length];
        if (word_is_lit_vector(word) || word_kind(word) == WORD_GRAPH_Y || word_kind(word) == WORD_TEXT ||
            (word_kind(word) == WORD_PLOT_X && by_kind[WORD_PLOT_Y] > 0))
            break;
        by_kind[word_kind(word)]++;
        pattern->words[pattern->length] = word;
    }
    /* A trace may start from its first value. */
    for (size_t i = 0; i < pattern->length && by_kind[WORD_GRAPH_STEP] > 0; i++)
        if (word_kind(pattern->words[i]) == WORD_PLOT_Y)
            pattern->ignored[i] = STROKE_SIDE - 1;
    return by_kind[WORD_PLOT_Y] > 0 && by_kind[WORD_GRAPH_STEP] + by_kind[WORD_CONDITION] > 0;
}

/*
 * Whether the repeated part is text, a whole polyline or a long stretch of one. Curves that branch from
 * a common start share their first strokes too, yet are one picture.
 */
static bool repeats_figure(const struct pattern_matches *matches, const uint16_t *words, size_t count)
{
    const size_t later =
        matches->count > 2 ? matches->last - matches->period : matches->last; /* the last may be cut short */
    size_t drawn = 0;
    for (size_t i = 0; i < matches->period && later + i < count; i++) {
        const uint16_t word = words[later + i];
        const bool has_y_next = word_kind(word) == WORD_PLOT_X && later + i + 1 < count;
        if (drawn > 0 && !word_is_lit_vector(words[later + i + has_y_next]))
            return true;
        if (word != words[matches->first + i])
            return drawn >= CONCLUSIVE_STROKES;
        drawn += word_is_lit_vector(word) || word_kind(word) == WORD_TEXT;
    }
    return true;
}

/* Whether the words before the first match cannot be the end of a frame. */
static bool has_unrelated_prefix(const struct pattern_matches *matches, const uint16_t *words)
{
    const size_t overlap = min_size(matches->first, matches->period);
    size_t unlike = 0;
    for (size_t back = 1; back <= overlap; back++)
        unlike += word_kind(words[matches->first - back]) != word_kind(words[matches->last - back]);
    return 4 * matches->first > 5 * matches->period || 4 * unlike > overlap;
}

static bool find_at_start(const uint16_t *words, size_t count, bool is_all, bool expects_frames,
                          struct frame_sync *sync)
{
    if (!take_drawing_pattern(words, count, 2, &sync->pattern))
        return false;
    const struct pattern_matches matches = find_matches(&sync->pattern, words, count);
    sync->period = matches.period;
    sync->is_ambiguous = !repeats_figure(&matches, words, count);
    if (sync->is_ambiguous)
        return expects_frames && is_regular(&matches, count, AMBIGUOUS_MATCHES);
    if (!is_all || !is_two_frames(&matches, words, count))
        return is_regular(&matches, count, 3);
    sync->is_ambiguous = memcmp(words, words + matches.last, (count - matches.last) * sizeof words[0]) != 0;
    return true;
}

/* For a frame in which only the first line is constant. */
static bool find_first_line(const uint16_t *words, size_t count, struct frame_sync *sync)
{
    if (!take_drawing_pattern(words, count, 1, &sync->pattern))
        return false;
    const struct pattern_matches matches = find_matches(&sync->pattern, words, count);
    sync->period = matches.period;
    sync->is_ambiguous = false;
    return is_regular(&matches, count, 3) && repeats_figure(&matches, words, count);
}

/* Extends a pattern back over a SET CONDITION that precedes it, as a frame more likely starts there. */
static void move_back(struct sync_pattern *pattern, const struct pattern_matches *matches,
                      const uint16_t *words)
{
    const uint16_t *earlier = words + matches->last - matches->period;
    const uint16_t *later = words + matches->last;
    if (pattern->length < PATTERN_LIMIT && earlier > words && earlier[-1] == later[-1] &&
        word_kind(later[-1]) == WORD_CONDITION) {
        memmove(pattern->words + 1, pattern->words, pattern->length++ * sizeof pattern->words[0]);
        pattern->words[0] = later[-1];
    }
}

/* For a stream that was joined in mid-frame, or whose frames begin with changing data. */
static bool find_inside(const uint16_t *words, size_t count, size_t least_matches, struct frame_sync *sync)
{
    const size_t stride = count / 2 / CANDIDATES + 1;
    size_t tried = 0;
    for (size_t at = 0; at + 1 < count / 2 + 1 && tried < 2 * CANDIDATES; at++) {
        if (word_kind(words[at]) != WORD_PLOT_X || !word_is_dark_move(words[at + 1]) ||
            !take_drawing_pattern(words + at, count - at, 2, &sync->pattern))
            continue;
        const struct pattern_matches matches = find_matches(&sync->pattern, words, count);
        if (matches.period >= SHORTEST_FRAME && is_regular(&matches, count, least_matches) &&
            repeats_figure(&matches, words, count)) {
            move_back(&sync->pattern, &matches, words);
            sync->is_ambiguous = has_unrelated_prefix(&matches, words);
            sync->period = matches.period;
            return true;
        }
        at += ++tried < CANDIDATES ? 0 : stride;
    }
    return false;
}

bool sync_find(const uint16_t *words, size_t count, bool is_all, bool expects_frames, struct frame_sync *sync)
{
    *sync = (struct frame_sync){0};
    if (find_at_start(words, count, is_all, expects_frames, sync) || find_first_line(words, count, sync))
        return true;

    const bool has_inner_pattern = find_inside(words, count, 3, sync);
    struct sync_pattern preamble;
    if (!take_preamble(words, count, &preamble))
        return has_inner_pattern;
    const struct pattern_matches matches = find_matches(&preamble, words, count);
    if (has_inner_pattern) {
        /* The stream's own start is the better place to cut, if it has the same period. */
        if (about_equal(matches.period, sync->period) && is_regular(&matches, count, 3))
            *sync = (struct frame_sync){preamble, sync->period, .is_ambiguous = false};
        return true;
    }
    if (is_all && is_two_frames(&matches, words, count) && find_inside(words, count, 2, sync)) {
        *sync = (struct frame_sync){preamble, matches.period, .is_ambiguous = true};
        return true;
    }
    /* Traces that start at different heights are more likely one picture, unless they keep coming. */
    const bool starts_same = memcmp(words, words + matches.last, preamble.length * sizeof words[0]) == 0;
    const size_t least = is_all && starts_same ? 3 : AMBIGUOUS_MATCHES;
    *sync = (struct frame_sync){preamble, matches.period, .is_ambiguous = true};
    return (starts_same || expects_frames) && matches.period >= SHORTEST_FRAME &&
           is_regular(&matches, count, least);
}

static bool is_burst_start(const struct burst_starts *bursts, size_t at)
{
    for (size_t i = 0; i < bursts->count; i++)
        if (bursts->at[i] == at)
            return true;
    return at == 0;
}

bool sync_find_after_gaps(const uint16_t *words, size_t count, const struct burst_starts *bursts,
                          struct frame_sync *sync)
{
    /* The stream's own start is the better place to cut, if a burst starts like it. */
    for (size_t i = 0; bursts->count > 0 && i <= bursts->count; i++) {
        const size_t start = i == 0 ? 0 : bursts->at[i - 1];
        *sync = (struct frame_sync){.is_timed = true};
        if (!take_drawing_pattern(words + start, count - start, 2, &sync->pattern))
            continue;
        size_t at = sync_pattern_find(&sync->pattern, words, 0, count);
        while (at < count && is_burst_start(bursts, at))
            at = sync_pattern_find(&sync->pattern, words, at + sync->pattern.length, count);
        const struct pattern_matches matches = find_matches(&sync->pattern, words, count);
        sync->period = matches.period;
        if (at == count && is_regular(&matches, count, 2) && repeats_figure(&matches, words, count))
            return true;
    }
    return false;
}

bool sync_starts_alike(const uint16_t *a, const uint16_t *b)
{
    bool is_alike = true;
    /* The top five bits are the kind and what goes with it, but the fifth means nothing in a PLOT X. */
    for (size_t i = 0; i < START_WORDS; i++)
        is_alike &= (a[i] ^ b[i]) >> 11 <= (word_kind(a[i]) == WORD_PLOT_X);
    return is_alike;
}

bool sync_bursts_are_alike(const uint16_t *words, size_t count, const struct burst_starts *bursts)
{
    enum { SHORTEST_BURST = 8 };
    if (bursts->count == 0 || bursts->at[0] + START_WORDS > count)
        return false;
    /* The first and the last may be cut short, unless they are all there is. */
    const size_t first = bursts->at[0];
    const size_t length = (bursts->count > 1 ? bursts->at[1] : count) - first;
    if (bursts->count == 1 || bursts->at[1] == count)
        return length >= SHORTEST_BURST && about_equal(first, length) &&
               sync_starts_alike(words, words + first);
    for (size_t i = 1; i < bursts->count; i++)
        if (!about_equal(bursts->at[i] - bursts->at[i - 1], length) ||
            (bursts->at[i] + START_WORDS <= count &&
             !sync_starts_alike(words + first, words + bursts->at[i])))
            return false;
    return length >= SHORTEST_BURST && 4 * first <= 5 * length &&
           4 * (count - bursts->at[bursts->count - 1]) <= 5 * length;
}
