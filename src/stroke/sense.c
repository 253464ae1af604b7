#include "stroke/sense.h"

void sense_word(struct sense *sense, uint16_t word)
{
    enum { X = 1 << WORD_PLOT_X, Y = 1 << WORD_PLOT_Y, STEP = 1 << WORD_GRAPH_STEP };
    enum { GRAPH = 1 << WORD_GRAPH_Y, TEXT = 1 << WORD_TEXT, CONDITION = 1 << WORD_CONDITION };
    static const uint8_t usual_after[WORD_KIND_COUNT] = {
        [WORD_PLOT_X] = Y,
        [WORD_PLOT_Y] = X | STEP | TEXT | CONDITION,
        [WORD_GRAPH_STEP] = GRAPH | X,
        [WORD_GRAPH_Y] = GRAPH | X | CONDITION,
        [WORD_TEXT] = TEXT | X | CONDITION,
        [WORD_CONDITION] = X | TEXT,
    };
    /* Filling says nothing, and neither does a vertical line. */
    const bool is_vertical = word_kind(word) == WORD_PLOT_Y && word_kind(sense->last) == WORD_PLOT_Y;
    if (sense->words++ > 0 && word != sense->last && !is_vertical) {
        sense->pairs++;
        sense->usual_pairs += usual_after[word_kind(sense->last)] >> word_kind(word) & 1;
    }
    sense->memory_words += word >= WORD_FOR_MEMORY;
    sense->bits_seen |= word;
    sense->last = word;
}

double sense_score(const struct sense *sense)
{
    if (sense->words == 0)
        return -1;
    return ((double)sense->usual_pairs - (double)sense->faults) / (double)(sense->pairs + sense->faults + 1);
}
