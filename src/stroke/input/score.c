#include "stroke/input/score.h"

#include <math.h>
#include <stdlib.h>

static bool is_usual(uint16_t before, uint16_t word)
{
    enum { X = 1 << WORD_PLOT_X, Y = 1 << WORD_PLOT_Y, STEP = 1 << WORD_GRAPH_STEP };
    enum { GRAPH = 1 << WORD_GRAPH_Y, TEXT = 1 << WORD_TEXT, CONDITION = 1 << WORD_CONDITION };
    static const uint8_t usual_after[WORD_KIND_COUNT] = {
        [WORD_PLOT_X] = Y,
        [WORD_PLOT_Y] = X | Y | STEP | TEXT | CONDITION,
        [WORD_GRAPH_STEP] = GRAPH | X,
        [WORD_GRAPH_Y] = GRAPH | X | CONDITION,
        [WORD_TEXT] = TEXT | X | CONDITION,
        [WORD_CONDITION] = X | TEXT,
    };
    return word_closes_list(word) || (word_is_plain_condition(before) && word_is_plain_condition(word)) ||
           (usual_after[word_kind(before)] >> word_kind(word) & 1 && !word_is_forbidden(word));
}

/* Padding and no-ops may be anywhere, and text in the wrong radix looks like vertical dark moves. */
static bool is_neutral(uint16_t before, uint16_t word)
{
    if (word_kind(word) == WORD_PLOT_Y && word != before)
        return word_kind(before) == WORD_PLOT_Y && !(word & WORD_LIT);
    return word == before || word == WORD_NO_OP || before == WORD_NO_OP;
}

/* Roughly the bits that it takes to code a low byte. Bars alternate, so a coordinate may follow either of
 * two. */
static size_t measure_roughness(const uint16_t recent[2], uint16_t word)
{
    enum { BYTE_BITS = 8 };
    if (word_kind(word) == WORD_CONDITION)
        return word_is_plain_condition(word) ? 0 : BYTE_BITS;
    if (word_kind(word) == WORD_TEXT)
        return word_is_ascii(word) ? 0 : BYTE_BITS;
    const int32_t value = word_value(word);
    size_t bits = 0;
    for (int32_t step = min_i32(abs(value - word_value(recent[0])), abs(value - word_value(recent[1])));
         step > 0; step /= 2)
        bits++;
    return bits;
}

void score_word(struct format_score *score, uint16_t word)
{
    /* With no X at all, four decimal digits from 4096 to 8191 would pass for a picture. */
    const bool is_one_column = word_kind(word) == WORD_PLOT_Y && score->y_words++ == score->words;
    if (score->words++ == 0) {
        score->starts_well = word_kind(word) == WORD_PLOT_X || word_kind(word) == WORD_CONDITION;
    } else if (!is_neutral(score->last, word) && !is_one_column) {
        score->pairs++;
        score->usual_pairs += is_usual(score->last, word);
    }
    uint16_t *recent = score->recent[word_kind(word)];
    score->roughness += measure_roughness(recent, word);
    recent[1] = recent[0];
    recent[0] = word;
    score->memory_words += word >= WORD_FOR_MEMORY;
    score->bits_seen |= word;
    score->last = word;
}

double score_value(const struct format_score *score)
{
    if (score->words == 0)
        return -1;
    /* The start counts as one more pair, which settles lists of only a few words. */
    const bool is_mostly_usual = score->faults == 0 && 2 * score->usual_pairs > score->pairs;
    const double hits = (double)score->usual_pairs + (score->starts_well && is_mostly_usual);
    return (hits - (double)score->faults) / (double)(score->pairs + score->faults + 2);
}

double score_shift_gain(const struct format_score *score, const struct format_score *shifted)
{
    const double words = (double)score->words;
    return shifted->words == 0
               ? 0
               : ((double)score->roughness - (double)shifted->roughness * words / (double)shifted->words) /
                     sqrt(words);
}

bool score_is_confident(const struct format_score *score)
{
    enum { CONFIDENT_PAIRS = 6, ONE_VECTOR = 3 };
    return score->usual_pairs >= (score->usual_pairs == score->pairs ? ONE_VECTOR : CONFIDENT_PAIRS);
}

void score_words(void *context, const uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        score_word(context, words[i]);
}
