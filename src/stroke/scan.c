/*
 * Each word adds its evidence, roughly the log-odds in bits that it continues a display list, and a list is a
 * run with the greatest sum, found by X-drop extension as in BLAST. Programs are not random, though: their
 * tables of addresses alternate like X and Y words. So a run must also draw something like a picture.
 */
#include "stroke/scan.h"

#include "base/utf8.h"
#include "stroke/render/render.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LEAST_EVIDENCE = 64,
    LEAST_FRAMED_EVIDENCE = 30, /* if it begins with a condition or ends with a jump, as tables do not */
    LEAST_SIDE = 256,
    DROP_LIMIT = 14, /* a run ends when its sum is this far below its best */
    RIVAL_BYTES = 8, /* after the start of a run, in which a better reading of it may start */
    LOOKAHEAD = 2 * SCAN_WORD_LIMIT + 2 * RIVAL_BYTES,
    LONG_RUN = 64, /* words */
    RECENT_WORDS = 8,
    NEAR = 96, /* in addresses on the screen */
    LABEL_LIMIT = 40,
};

struct list_scanner {
    const struct tube *tube;
    list_taker *take;
    void *context;
    uint64_t offset;       /* of bytes[0] */
    size_t next, length;   /* where to try next, and the end of the bytes */
    uint64_t resume[2][2]; /* by byte order and parity: where to try again, after a run that was no picture */
    uint16_t words[SCAN_WORD_LIMIT];
    uint8_t bytes[4 * LOOKAHEAD];
};

struct word_run {
    size_t start;
    bool is_little_endian;
    size_t count, examined; /* words up to its best end, and up to where the search for that stopped */
    int32_t evidence;
};

static uint16_t word_of(const struct list_scanner *scanner, const struct word_run *run, size_t index)
{
    return word_from_bytes(scanner->bytes + run->start + 2 * index, run->is_little_endian);
}

/* The evidence of the last of `count` words. */
static int32_t weigh(const uint16_t *words, size_t count)
{
    /* clang-format off */
    static const int16_t follows[WORD_KIND_COUNT][WORD_KIND_COUNT] = {
        /*                    X   Y  STEP GRAPH TEXT CONDITION */
        [WORD_PLOT_X] =     {-6,  4, -2, -2, -6, -6},
        [WORD_PLOT_Y] =     { 1, -1,  1, -1,  0, -1},
        [WORD_GRAPH_STEP] = { 0, -6, -8,  4, -8, -2},
        [WORD_GRAPH_Y] =    { 0, -6, -2,  1, -4, -1},
        [WORD_TEXT] =       { 1, -4, -8, -8,  0, -1},
        [WORD_CONDITION] =  { 1, -2, -1, -1,  0, -4},
    };
    /* clang-format on */
    const uint16_t word = words[count - 1];
    const uint16_t before = words[count - 2];
    const enum word_kind kind = word_kind(word);
    int32_t evidence = follows[word_kind(before)][kind];
    if (word == before && kind != WORD_TEXT)
        return word == WORD_NO_OP ? -1 : count > 2 && word == words[count - 3] ? 0 : 1;
    if (kind == WORD_CONDITION)
        return evidence + (word_is_plain_condition(word) ? 6 : word_is_forbidden(word) ? -10 : -1);
    bool is_repeat = false;
    bool is_near = false;
    for (size_t i = count - 1 - min_size(count - 1, RECENT_WORDS); i < count - 1; i++) {
        const int32_t distance = abs(word_value(word) - word_value(words[i]));
        is_repeat |= word_kind(words[i]) == kind && distance == 0;
        is_near |= word_kind(words[i]) == kind && distance < NEAR;
    }
    if (kind != WORD_TEXT)
        return evidence + (is_repeat ? 3 : is_near ? 2 : 0);
    /* Text seldom changes its size, and without WORD_SETS_SIZE it has no use for the bits of one. */
    const bool keeps_size = word >> 8 == 0x40 || (word_kind(before) == WORD_TEXT && word >> 8 == before >> 8);
    if ((word & 0xFF) == 0)
        return evidence - 6;
    return evidence +
           (keeps_size              ? 3
            : word & WORD_SETS_SIZE ? 0
                                    : -4) +
           (is_repeat             ? 2
            : word_is_ascii(word) ? 0
                                  : -1);
}

/* Finds the best end for the run, and leaves its words in the scanner. */
static void extend(struct list_scanner *scanner, struct word_run *run)
{
    enum { CLOSING_EVIDENCE = 12, CONDITION_EVIDENCE = 6 };
    const size_t room = min_size((scanner->length - run->start) / 2, SCAN_WORD_LIMIT);
    uint16_t *words = scanner->words;
    words[0] = word_of(scanner, run, 0);
    const bool sets_condition = word_is_plain_condition(words[0] & 0xFFF8); /* the 1347A keeps a pen there */
    /* A picture begins with a dark move. */
    const size_t first = sets_condition;
    if (room < first + 2 || word_kind(word_of(scanner, run, first)) != WORD_PLOT_X ||
        !word_is_dark_move(word_of(scanner, run, first + 1)))
        return;
    int32_t sum = sets_condition ? CONDITION_EVIDENCE : 0;
    for (size_t count = 2; count <= room && sum >= 0 && sum > run->evidence - DROP_LIMIT; count++) {
        const uint16_t word = words[count - 1] = word_of(scanner, run, count - 1);
        const enum word_kind kind = word_kind(word);
        run->examined = count;
        if (word_closes_list(word) && run->count > 0) {
            run->count = count;
            run->evidence = sum + CLOSING_EVIDENCE;
        }
        if (kind >= WORD_JUMP)
            return;
        sum += weigh(words, count);
        if (sum > run->evidence && (kind == WORD_PLOT_Y || kind == WORD_GRAPH_Y || kind == WORD_TEXT)) {
            run->count = count;
            run->evidence = sum;
        }
    }
}

static size_t without_jump(const uint16_t *words, size_t count)
{
    return count - word_closes_list(words[count - 1]);
}

/* What a run does on the screen. */
struct run_traits {
    size_t strokes, characters;
    size_t wasted;             /* words that have no effect, or draw a line again */
    size_t rises[2], falls[2]; /* of X and of Y */
    size_t low_bytes[2];       /* how many different ones X and Y have */
};

static struct run_traits trace_run(const struct tube *tube, const uint16_t *words, size_t count)
{
    struct run_traits traits = {0};
    struct beam beam = BEAM_AT_POWER_ON;
    struct point recent[RECENT_WORDS] = {{0}};
    bool is_seen[2][UINT8_MAX + 1] = {{0}};
    bool was_dark = false;
    for (size_t i = 0; i < count; i++) {
        const struct point from = beam.at;
        const enum word_kind kind = word_kind(words[i]);
        beam_step(&beam, tube, words[i]);
        traits.characters += kind == WORD_TEXT;
        traits.wasted +=
            i > 0 && kind == word_kind(words[i - 1]) && (kind == WORD_PLOT_X || kind == WORD_GRAPH_STEP);
        was_dark &= kind != WORD_TEXT;
        if (kind != WORD_PLOT_Y && kind != WORD_GRAPH_Y)
            continue;
        const bool is_lit = words[i] & WORD_LIT && word_intensity(beam.condition) > 0;
        size_t visits = 0;
        for (size_t k = 0; k < RECENT_WORDS; k++)
            visits += point_equals(recent[k], beam.at);
        recent[i / 2 % RECENT_WORDS] = beam.at;
        if (is_lit ? visits > 1 : was_dark && kind == WORD_PLOT_Y)
            traits.wasted += 2;
        else
            traits.strokes += is_lit;
        was_dark = !is_lit;
        for (size_t axis = 0; axis < 2; axis++) {
            const int32_t to = axis ? beam.at.y : beam.at.x;
            traits.rises[axis] += to > (axis ? from.y : from.x);
            traits.falls[axis] += to < (axis ? from.y : from.x);
            traits.low_bytes[axis] += !is_seen[axis][to & UINT8_MAX];
            is_seen[axis][to & UINT8_MAX] = true;
        }
    }
    return traits;
}

/* A table is sorted, or has one byte that hardly changes, or would waste the display's time. */
static bool is_picture(const struct tube *tube, const uint16_t *words, const struct word_run *run)
{
    const bool is_framed = word_is_plain_condition(words[0]) || word_closes_list(words[run->count - 1]);
    if (run->evidence < (is_framed ? LEAST_FRAMED_EVIDENCE : LEAST_EVIDENCE))
        return false;
    const size_t count = without_jump(words, run->count);
    const struct run_traits traits = trace_run(tube, words, count);
    if (traits.wasted * 8 > count || (traits.strokes + traits.characters) * 6 < count)
        return false;
    if (is_framed)
        return true;
    struct frame_statistics drawn = {0};
    statistics_add(&drawn, tube, BEAM_AT_POWER_ON, words, count);
    const bool is_large = drawn.extent.right - drawn.extent.left >= LEAST_SIDE &&
                          drawn.extent.top - drawn.extent.bottom >= LEAST_SIDE;
    return is_large && traits.low_bytes[0] >= 4 && traits.low_bytes[1] >= 4 &&
           traits.falls[1] * 8 > traits.rises[1] && traits.rises[1] * 8 > traits.falls[1];
}

/* The first of the text, with a space between labels. */
static void quote_text(const uint16_t *words, size_t count, char *text)
{
    size_t length = 0;
    bool has_gap = false;
    for (size_t i = 0; i < count && length < LABEL_LIMIT; i++) {
        const bool is_known = word_kind(words[i]) == WORD_TEXT && beam_glyph(words[i]) != &stroke_placeholder;
        const uint32_t character = is_known ? beam_glyph(words[i])->character : 0;
        if (character <= ' ' || (length == 0 && character > '~')) {
            has_gap = length > 0;
            continue;
        }
        if (has_gap)
            text[length++] = ' ';
        length += utf8_encode(character, text + length);
        has_gap = false;
    }
    text[length] = '\0';
}

static void announce(struct list_scanner *scanner, const struct word_run *run)
{
    char text[LABEL_LIMIT + 2 + UTF8_LONGEST];
    char summary[sizeof text + 160];
    struct frame_statistics drawn = {0};
    const size_t count = without_jump(scanner->words, run->count);
    statistics_add(&drawn, scanner->tube, BEAM_AT_POWER_ON, scanner->words, count);
    quote_text(scanner->words, count, text);
    snprintf(summary, sizeof summary,
             "offset %" PRIu64 " length %zu %s-endian, %" PRIu64 " vector%s, %" PRIu64 " character%s%s%s",
             scanner->offset + run->start, 2 * run->count, run->is_little_endian ? "little" : "big",
             drawn.lit_vectors, drawn.lit_vectors == 1 ? "" : "s", drawn.by_kind[WORD_TEXT],
             drawn.by_kind[WORD_TEXT] == 1 ? "" : "s", *text ? ": " : "", text);
    scanner->take(scanner->context, &(struct found_list){scanner->offset + run->start, 2 * run->count,
                                                         scanner->words, count, summary});
}

/* The better list that starts here, of the two byte orders, if it beats `best`. */
static void try_start(struct list_scanner *scanner, size_t start, struct word_run *best)
{
    const uint64_t offset = scanner->offset + start;
    for (int32_t order = 0; order < 2 && start + 2 <= scanner->length; order++) {
        struct word_run run = {.start = start, .is_little_endian = order};
        uint64_t *resume = &scanner->resume[order][offset % 2];
        if (offset >= *resume)
            extend(scanner, &run);
        const bool has_evidence = run.evidence >= LEAST_FRAMED_EVIDENCE;
        /* A list may follow a table, but the time must stay linear. */
        if (has_evidence && is_picture(scanner->tube, scanner->words, &run))
            *best = run.evidence > best->evidence ? run : *best;
        else if (run.examined > LONG_RUN)
            *resume = offset + run.examined / 4;
        else if (has_evidence)
            *resume = offset + run.count / 4;
    }
}

/* Read in the other order from the next byte, a list has the same high bytes, and is nearly as likely. */
static void scan_to(struct list_scanner *scanner, size_t end)
{
    while (scanner->next < end) {
        struct word_run best = {0};
        const size_t start = scanner->next++;
        try_start(scanner, start, &best);
        if (best.count == 0)
            continue;
        for (size_t rival = 1; rival < RIVAL_BYTES; rival++)
            try_start(scanner, start + rival, &best);
        for (size_t i = 0; i < best.count; i++)
            scanner->words[i] = word_of(scanner, &best, i);
        announce(scanner, &best);
        scanner->next = best.start + 2 * best.count;
    }
}

static void take_bytes(void *context, const uint8_t *bytes, size_t length)
{
    struct list_scanner *scanner = context;
    for (size_t taken; length > 0; bytes += taken, length -= taken) {
        taken = buffer_append(scanner->bytes, sizeof scanner->bytes, &scanner->length, bytes, length);
        if (scanner->length < sizeof scanner->bytes)
            return;
        scan_to(scanner, scanner->length - LOOKAHEAD);
        scanner->offset += scanner->next;
        scanner->length -= scanner->next;
        memmove(scanner->bytes, scanner->bytes + scanner->next, scanner->length);
        scanner->next = 0;
    }
}

struct list_scanner *scanner_create(const struct tube *tube, uint64_t offset, list_taker *take, void *context)
{
    struct list_scanner *scanner = calloc(1, sizeof *scanner);
    if (!scanner)
        return NULL;
    scanner->tube = tube;
    scanner->take = take;
    scanner->context = context;
    scanner->offset = offset;
    return scanner;
}

struct byte_sink scanner_sink(struct list_scanner *scanner)
{
    return (struct byte_sink){take_bytes, scanner};
}

void scanner_finish(struct list_scanner *scanner)
{
    scan_to(scanner, scanner->length);
}
