#include "stroke/reel.h"

#include <string.h>

void reel_add(struct reel *reel, const struct beam *beam, const uint16_t *words, size_t count)
{
    /* A frame stays in one piece, so it skips the end of the ring if it does not fit there. */
    const size_t room = REEL_WORD_LIMIT - (size_t)(reel->end % REEL_WORD_LIMIT);
    const uint64_t start = reel->end + (count > room ? room : 0);
    reel->end = start + count;
    while (reel->dropped < reel->newest &&
           (reel->newest - reel->dropped == REEL_FRAME_LIMIT ||
            reel->end - reel_frame(reel, reel->dropped + 1)->start > REEL_WORD_LIMIT))
        reel->dropped++;
    reel->frames[++reel->newest % REEL_FRAME_LIMIT] = (struct reel_frame){start, count, *beam};
    memcpy(&reel->words[start % REEL_WORD_LIMIT], words, count * sizeof words[0]);
}
