/* How much a run of words looks like a display list. */
#ifndef STROKE_SENSE_H
#define STROKE_SENSE_H

#include "stroke/word.h"

/* Of pairs of random words, about one in nine is usual. */
struct sense {
    size_t words, pairs, usual_pairs, memory_words, faults;
    uint16_t last, bits_seen;
    bool starts_well; /* with a PLOT X or a SET CONDITION */
};

void sense_word(struct sense *sense, uint16_t word);

/* Near 1 for a display list, near 0 for noise, and down to -1 for faults or no words. */
double sense_score(const struct sense *sense);

/* Whether it has seen enough that more words are unlikely to change the verdict. */
bool sense_is_firm(const struct sense *sense);

#endif
