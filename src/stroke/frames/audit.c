#include "stroke/frames/frames.h"

#include "stroke/input/score.h"

#include <inttypes.h>

enum { LEAST_WORDS = 4, LEAST_LEVELS = 16, LEAST_PAIRS = 12, DIRECT_BITS = WORD_FOR_MEMORY - 1 };

#define NOISE_SCORE 0.2

static uint16_t keep(uint16_t word)
{
    return word;
}

static uint16_t invert(uint16_t word)
{
    return (uint16_t)~word;
}

static uint16_t reverse_16(uint16_t word)
{
    uint16_t reversed = 0;
    for (int32_t bit = 0; bit < 16; bit++)
        reversed = (uint16_t)(reversed << 1 | (word >> bit & 1));
    return reversed;
}

static uint16_t reverse_15(uint16_t word)
{
    return reverse_16(word) >> 1;
}

static struct format_score score_runs(const struct stream_audit *audit, size_t count,
                                      uint16_t (*correct)(uint16_t))
{
    struct format_score score = {0};
    for (size_t i = 0; i < count; i++)
        score_word(&score, correct(audit->words[i]) & DIRECT_BITS);
    return score;
}

static bool are_levels(const struct stream_audit *audit)
{
    size_t levels = 0;
    for (size_t i = 0; i < audit->count; i++)
        levels += audit->words[i] <= 1;
    return audit->count >= LEAST_LEVELS && 3 * levels >= 2 * audit->count;
}

/* A trace turns into text when it is inverted, and scores as well. So it is the unusual pairs that count. */
static bool makes_sense_after(const struct stream_audit *audit, uint16_t (*correct)(uint16_t))
{
    const struct format_score plain = score_runs(audit, audit->count, keep);
    const struct format_score corrected = score_runs(audit, audit->count, correct);
    const size_t unusual = plain.pairs - plain.usual_pairs;
    return unusual >= LEAST_WORDS && 4 * (corrected.pairs - corrected.usual_pairs) <= unusual &&
           score_value(&corrected) >= CERTAIN_SCORE;
}

static bool has_bit_15_stuck(const struct stream_audit *audit)
{
    const struct format_score score = score_runs(audit, audit->count, keep);
    for (size_t i = 0; i < audit->count; i++)
        if (audit->words[i] < WORD_FOR_MEMORY)
            return false;
    return !audit->ignores_bit_15 && audit->count >= LEAST_WORDS && score_value(&score) >= PLAUSIBLE_SCORE;
}

/* The fewest times that a word comes, if nearly all are repeated; else 0. A level trace does repeat. */
static uint64_t count_repeats(const struct stream_audit *audit)
{
    size_t runs = 0;
    size_t singles = 0;
    uint64_t fewest = UINT64_MAX;
    for (size_t i = 0; i < audit->count; i++) {
        if (audit->words[i] == WORD_NO_OP || word_kind(audit->words[i]) == WORD_GRAPH_Y)
            continue;
        runs++;
        singles += audit->lengths[i] == 1;
        if (audit->lengths[i] > 1 && audit->lengths[i] < fewest)
            fewest = audit->lengths[i];
    }
    return runs >= LEAST_WORDS && 4 * singles <= runs ? fewest : 0;
}

/* The data line that at least half of all changes are confined to, as they are to a strobe; else -1. */
static int32_t find_pulsing_bit(const struct stream_audit *audit)
{
    const struct format_score score = score_runs(audit, audit->count, keep);
    for (int32_t bit = 0; bit < 16 && audit->count >= LEAST_LEVELS && score_value(&score) < CERTAIN_SCORE;
         bit++) {
        size_t edges = 0;
        for (size_t i = 1; i < audit->count; i++)
            edges += (audit->words[i] ^ audit->words[i - 1]) == 1 << bit;
        if (2 * edges >= audit->count)
            return bit;
    }
    return -1;
}

/* What follows a jump may be unused memory, and what follows a pointer a patch, so neither counts. */
static bool is_noise(const struct stream_audit *audit)
{
    size_t count = 0;
    while (count < audit->count && (audit->words[count] < WORD_FOR_MEMORY || audit->ignores_bit_15))
        count++;
    const struct format_score score = score_runs(audit, count, keep);
    return score.pairs >= LEAST_PAIRS && score_value(&score) < NOISE_SCORE;
}

void audit_finish(struct stream_audit *audit, const struct reporter *reporter)
{
    if (audit->is_done)
        return;
    const uint64_t repeats = count_repeats(audit);
    const int32_t pulsing_bit = find_pulsing_bit(audit);
    audit->is_done = audit->has_reported = true;
    if (are_levels(audit))
        report(reporter, REPORT_ERROR,
               "the words are nearly all 0 or 1; if those are the levels of single lines, give their columns "
               "with --bits");
    else if (makes_sense_after(audit, invert))
        report(reporter, REPORT_ERROR, "the words make sense only with every bit inverted; see --invert");
    else if (makes_sense_after(audit, reverse_15) || makes_sense_after(audit, reverse_16))
        report(reporter, REPORT_ERROR,
               "the words make sense only with their bits in reverse order; give --bits the other way round, "
               "as in --bits D14-D0");
    else if (has_bit_15_stuck(audit))
        report(reporter, REPORT_ERROR,
               "every word has bit 15 set, as when D15 floats high; --kind direct ignores that bit");
    else if (makes_sense_after(audit, word_swapped))
        report(reporter, REPORT_WARNING,
               "the words make sense only with their bytes swapped; see --format be and le, and --offset to "
               "skip a header");
    else if (repeats > 0)
        report(reporter, REPORT_WARNING,
               "nearly every word comes %" PRIu64
               " times or more, as when a bus is sampled without its strobe; "
               "name that line with --strobe",
               repeats);
    else if (pulsing_bit >= 0)
        report(reporter, REPORT_WARNING,
               "bit %d pulses while the others are steady, as a strobe does; check --bits and --strobe",
               pulsing_bit);
    else if (is_noise(audit))
        report(reporter, REPORT_WARNING,
               "the words are in no order that a picture has; check --format, or a capture's --bits and "
               "--strobe");
    else
        audit->has_reported = false;
}

void audit_add(struct stream_audit *audit, const uint16_t *words, size_t count,
               const struct reporter *reporter)
{
    for (size_t i = 0; i < count && !audit->is_done; i++) {
        if (audit->count > 0 && audit->words[audit->count - 1] == words[i]) {
            audit->lengths[audit->count - 1]++;
        } else if (audit->count < AUDIT_RUN_LIMIT) {
            audit->words[audit->count] = words[i];
            audit->lengths[audit->count++] = 1;
        } else {
            audit_finish(audit, reporter);
        }
    }
}

bool audit_is_dark(struct beam beam, const uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const bool is_text = word_kind(words[i]) == WORD_TEXT;
        if (word_kind(words[i]) == WORD_CONDITION)
            beam.condition = words[i];
        else if (word_intensity(beam.condition) > 0 &&
                 (is_text ? beam_glyph(words[i])->step_count > 0 : word_is_lit_vector(words[i])))
            return false;
    }
    return true;
}

/* Whether the middle of a character is off the screen. */
static bool overruns(enum tube_model model, struct beam beam, const uint16_t *words, size_t count)
{
    const struct tube tube = {model, .clips = true};
    for (size_t i = 0; i < count; i++) {
        const struct point from = beam.at;
        beam_step(&beam, &tube, words[i]);
        if (word_kind(words[i]) == WORD_TEXT && beam_glyph(words[i])->step_count > 0 &&
            !tube_holds((struct point){(from.x + beam.at.x) / 2, (from.y + beam.at.y) / 2}))
            return true;
    }
    return false;
}

bool audit_needs_1349(struct beam beam, const uint16_t *words, size_t count)
{
    return overruns(TUBE_1345A, beam, words, count) && !overruns(TUBE_1349, beam, words, count);
}
