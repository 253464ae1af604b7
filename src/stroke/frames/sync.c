#include "stroke/frames/sync.h"

#include <string.h>

enum {
    SHORTEST_FRAME = 16,    /* words, unless it starts the stream and proves itself by what it draws */
    DOUBTFUL_SIGHTINGS = 8, /* of a mark that draws nothing */
    CONVINCING_STROKES = 8, /* of one line, the same in every frame */
    MARKS_TRIED = 24,       /* from inside the stream */
};

/* Where a mark is in the stream. */
struct sightings {
    size_t count;
    size_t first, last;
    size_t period; /* the last interval */
    size_t uneven; /* intervals unlike the one before */
};

size_t frame_mark_find(const struct frame_mark *mark, const uint16_t *words, size_t start, size_t count)
{
    for (size_t i = start; i + mark->length <= count; i++)
        if (frame_mark_is_at(mark, words + i))
            return i;
    return count;
}

static bool about_equal(size_t a, size_t b)
{
    return 4 * a >= 3 * b && 4 * b >= 3 * a;
}

static struct sightings look_for(const struct frame_mark *mark, const uint16_t *words, size_t count)
{
    struct sightings seen = {.first = frame_mark_find(mark, words, 0, count)};
    for (size_t at = seen.first; at < count; at = frame_mark_find(mark, words, at + mark->length, count)) {
        if (seen.count >= 2 && !about_equal(at - seen.last, seen.period))
            seen.uneven++;
        if (seen.count++ >= 1)
            seen.period = at - seen.last;
        seen.last = at;
    }
    return seen;
}

static bool is_regular(const struct sightings *seen, size_t count, size_t least_sightings)
{
    const bool fills_stream = 4 * seen->first <= 5 * seen->period || 4 * seen->first <= count;
    return seen->count >= least_sightings && 4 * seen->uneven <= seen->count - 2 && fills_stream &&
           4 * (count - seen->last) <= 5 * seen->period;
}

/* Whether the stream is a frame and then another of the same build. */
static bool is_two_frames(const struct sightings *seen, const uint16_t *words, size_t count)
{
    if (seen->count != 2)
        return false;
    const size_t tail = count - seen->last;
    const size_t overlap = min_size(tail, seen->period);
    size_t alike = 0;
    size_t equal = 0;
    for (size_t i = 0; i < overlap; i++) {
        alike += word_kind(words[i]) == word_kind(words[seen->last + i]);
        equal += words[i] == words[seen->last + i];
    }
    if (equal == tail)
        return tail == seen->period; /* part of the same again does no harm in the one picture */
    return about_equal(tail, seen->period) && 4 * alike >= 3 * overlap;
}

/* A mark that sets a position and then draws so many strokes. GRAPH Y words are data, which changes. */
static bool take_drawing_mark(const uint16_t *words, size_t count, size_t strokes, struct frame_mark *mark)
{
    size_t drawn = 0;
    bool has_x = false;
    bool is_placed = false;
    *mark = (struct frame_mark){0};
    while (mark->length < min_size(count, MARK_LIMIT) && drawn < strokes) {
        const uint16_t word = words[mark->length];
        if (word_kind(word) == WORD_GRAPH_Y)
            return false;
        drawn += is_placed && (word_is_lit_vector(word) || word_kind(word) == WORD_TEXT);
        has_x |= word_kind(word) == WORD_PLOT_X;
        is_placed |= has_x && word_kind(word) == WORD_PLOT_Y;
        mark->words[mark->length++] = word;
    }
    return drawn == strokes;
}

/* The words that set up the first stroke, if they are more than a position. */
static bool take_preamble(const uint16_t *words, size_t count, struct frame_mark *mark)
{
    size_t by_kind[WORD_KIND_COUNT] = {0};
    *mark = (struct frame_mark){0};
    for (; mark->length < min_size(count, MARK_LIMIT); mark->length++) {
        const uint16_t word = words[mark->length];
        if (word_is_lit_vector(word) || word_kind(word) == WORD_GRAPH_Y || word_kind(word) == WORD_TEXT ||
            (word_kind(word) == WORD_PLOT_X && by_kind[WORD_PLOT_Y] > 0))
            break;
        by_kind[word_kind(word)]++;
        mark->words[mark->length] = word;
    }
    /* A trace may start from its first value. */
    for (size_t i = 0; i < mark->length && by_kind[WORD_GRAPH_STEP] > 0; i++)
        if (word_kind(mark->words[i]) == WORD_PLOT_Y)
            mark->ignored[i] = STROKE_SIDE - 1;
    return by_kind[WORD_PLOT_Y] > 0 && by_kind[WORD_GRAPH_STEP] + by_kind[WORD_CONDITION] > 0;
}

/*
 * Whether what comes round again is text, a whole figure or a long stretch of one. Curves that fan out
 * from one stem share their first strokes too, and they are one picture.
 */
static bool repeats_figure(const struct sightings *seen, const uint16_t *words, size_t count)
{
    const size_t later =
        seen->count > 2 ? seen->last - seen->period : seen->last; /* the last may be cut short */
    size_t drawn = 0;
    for (size_t i = 0; i < seen->period && later + i < count; i++) {
        const uint16_t word = words[later + i];
        const bool has_y_next = word_kind(word) == WORD_PLOT_X && later + i + 1 < count;
        if (drawn > 0 && !word_is_lit_vector(words[later + i + has_y_next]))
            return true;
        if (word != words[seen->first + i])
            return drawn >= CONVINCING_STROKES;
        drawn += word_is_lit_vector(word) || word_kind(word) == WORD_TEXT;
    }
    return true;
}

/* Whether the words before the first mark draw what the end of a frame does not. */
static bool has_foreign_lead(const struct sightings *seen, const uint16_t *words)
{
    const size_t overlap = min_size(seen->first, seen->period);
    size_t unlike = 0;
    for (size_t back = 1; back <= overlap; back++)
        unlike += word_kind(words[seen->first - back]) != word_kind(words[seen->last - back]);
    return 4 * seen->first > 5 * seen->period || 4 * unlike > overlap;
}

static bool find_at_start(const uint16_t *words, size_t count, struct rhythm_search search,
                          struct rhythm *rhythm)
{
    if (!take_drawing_mark(words, count, 2, &rhythm->mark))
        return false;
    const struct sightings seen = look_for(&rhythm->mark, words, count);
    rhythm->period = seen.period;
    rhythm->is_doubtful = !repeats_figure(&seen, words, count);
    if (rhythm->is_doubtful)
        return search.is_eager && is_regular(&seen, count, DOUBTFUL_SIGHTINGS);
    if (!search.is_all || !is_two_frames(&seen, words, count))
        return is_regular(&seen, count, 3);
    rhythm->is_doubtful = memcmp(words, words + seen.last, (count - seen.last) * sizeof words[0]) != 0;
    return true;
}

/* For a frame in which all moves but its first line. */
static bool find_first_line(const uint16_t *words, size_t count, struct rhythm *rhythm)
{
    if (!take_drawing_mark(words, count, 1, &rhythm->mark))
        return false;
    const struct sightings seen = look_for(&rhythm->mark, words, count);
    rhythm->period = seen.period;
    rhythm->is_doubtful = false;
    return is_regular(&seen, count, 3) && repeats_figure(&seen, words, count);
}

/* Moves a mark back over the words that precede it every time, to where a frame more likely starts. */
static void move_back(struct frame_mark *mark, const struct sightings *seen, const uint16_t *words)
{
    const uint16_t *earlier = words + seen->last - seen->period;
    const uint16_t *later = words + seen->last;
    if (mark->length < MARK_LIMIT && earlier > words && earlier[-1] == later[-1] &&
        word_kind(later[-1]) == WORD_CONDITION) {
        memmove(mark->words + 1, mark->words, mark->length++ * sizeof mark->words[0]);
        mark->words[0] = later[-1];
    }
}

/* For a stream that was joined in mid-frame, or that starts with what moves. */
static bool find_inside(const uint16_t *words, size_t count, size_t least_sightings, struct rhythm *rhythm)
{
    const size_t stride = count / 2 / MARKS_TRIED + 1;
    size_t tried = 0;
    for (size_t at = 0; at + 1 < count / 2 + 1 && tried < 2 * MARKS_TRIED; at++) {
        if (word_kind(words[at]) != WORD_PLOT_X || (words[at + 1] & 0xF800) != 0x1000 ||
            !take_drawing_mark(words + at, count - at, 2, &rhythm->mark))
            continue;
        const struct sightings seen = look_for(&rhythm->mark, words, count);
        if (seen.period >= SHORTEST_FRAME && is_regular(&seen, count, least_sightings) &&
            repeats_figure(&seen, words, count)) {
            move_back(&rhythm->mark, &seen, words);
            rhythm->is_doubtful = has_foreign_lead(&seen, words);
            rhythm->period = seen.period;
            return true;
        }
        at += ++tried < MARKS_TRIED ? 0 : stride;
    }
    return false;
}

bool rhythm_find(const uint16_t *words, size_t count, struct rhythm_search search, struct rhythm *rhythm)
{
    *rhythm = (struct rhythm){0};
    if (find_at_start(words, count, search, rhythm) || find_first_line(words, count, rhythm))
        return true;

    const bool has_inner_mark = find_inside(words, count, 3, rhythm);
    struct frame_mark preamble;
    if (!take_preamble(words, count, &preamble))
        return has_inner_mark;
    const struct sightings seen = look_for(&preamble, words, count);
    if (has_inner_mark) {
        /* The stream's own start is the better place to cut, if it keeps the same time. */
        if (about_equal(seen.period, rhythm->period) && is_regular(&seen, count, 3))
            *rhythm = (struct rhythm){preamble, rhythm->period, false};
        return true;
    }
    if (search.is_all && is_two_frames(&seen, words, count) && find_inside(words, count, 2, rhythm)) {
        *rhythm = (struct rhythm){preamble, seen.period, true};
        return true;
    }
    /* Traces that start at different heights are more likely one picture, unless they keep coming. */
    const bool starts_same = memcmp(words, words + seen.last, preamble.length * sizeof words[0]) == 0;
    const size_t least = search.is_all && starts_same ? 3 : DOUBTFUL_SIGHTINGS;
    *rhythm = (struct rhythm){preamble, seen.period, true};
    return (starts_same || search.is_eager) && seen.period >= SHORTEST_FRAME &&
           is_regular(&seen, count, least);
}
