#include "stroke/sense.h"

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
    const bool ends_picture = word == 0x8FFF || word == 0x9FFF;
    return ends_picture ||
           (usual_after[word_kind(before)] >> word_kind(word) & 1 && !word_is_forbidden(word));
}

/* Filling and no-ops may be anywhere, and a dark move straight up is what text looks like in the wrong radix.
 */
static bool says_nothing(uint16_t before, uint16_t word)
{
    if (word_kind(word) == WORD_PLOT_Y && word != before)
        return word_kind(before) == WORD_PLOT_Y && !(word & WORD_LIT);
    return word == before || word == WORD_NO_OP || before == WORD_NO_OP;
}

void sense_word(struct sense *sense, uint16_t word)
{
    if (sense->words++ == 0) {
        sense->starts_well = word_kind(word) == WORD_PLOT_X || word_kind(word) == WORD_CONDITION;
    } else if (!says_nothing(sense->last, word)) {
        sense->pairs++;
        sense->usual_pairs += is_usual(sense->last, word);
    }
    sense->memory_words += word >= WORD_FOR_MEMORY;
    sense->bits_seen |= word;
    sense->last = word;
}

double sense_score(const struct sense *sense)
{
    if (sense->words == 0)
        return -1;
    /* The start counts as one more pair, which settles lists of only a few words. */
    const bool is_promising = sense->faults == 0 && 2 * sense->usual_pairs > sense->pairs;
    const double merit = (double)sense->usual_pairs + (sense->starts_well && is_promising);
    return (merit - (double)sense->faults) / (double)(sense->pairs + sense->faults + 2);
}

bool sense_is_firm(const struct sense *sense)
{
    enum { FIRM_PAIRS = 6, ONE_VECTOR = 3 };
    return sense->usual_pairs >= (sense->usual_pairs == sense->pairs ? ONE_VECTOR : FIRM_PAIRS);
}
