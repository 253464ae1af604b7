/* Words described for a person: a disassembly, and counts with the drawing time of the real CRT. */
#ifndef STROKE_RENDER_LISTING_H
#define STROKE_RENDER_LISTING_H

#include "stroke/beam.h"

enum { MEANING_SIZE = 128 };

struct disassembler {
    const struct tube *tube;
    struct beam beam;
    bool is_beam_unknown; /* after a jump or pointer, until a PLOT X: words run out of order */
};

/* Takes the words in order, since most meanings say where the beam goes. */
void disassemble(struct disassembler *listing, uint16_t word, char meaning[MEANING_SIZE]);

enum { REFRESH_ADVISED_HZ = 60, REFRESH_LEAST_HZ = 45 };

/* Zeroed, it has counted nothing. */
struct frame_statistics {
    uint64_t words;
    uint64_t by_kind[WORD_KIND_COUNT];
    uint64_t lit_vectors, dark_moves, unknown_characters;
    double lit_length_cm, dark_length_cm;
    double time_us;
    struct rectangle extent; /* of the lit vectors, if there are any */
};

void statistics_add(struct frame_statistics *statistics, const struct tube *tube, struct beam beam,
                    const uint16_t *words, size_t count);

/* How often the tube could draw the picture, if it waited for no sync pulse. 0 for an empty one. */
double statistics_refresh_hz(const struct frame_statistics *statistics);

#endif
