/* Signs that an input was misread, or is for the other model. Each gets a message with the option to try. */
#ifndef STROKE_FRAMES_AUDIT_H
#define STROKE_FRAMES_AUDIT_H

#include "base/report.h"
#include "stroke/beam.h"

enum { AUDIT_RUN_LIMIT = 256 };

/* The start of a stream, run-length encoded. Set `ignores_bit_15`, and zero the rest. */
struct stream_audit {
    bool ignores_bit_15;
    bool is_done, has_reported;
    size_t count;
    uint16_t words[AUDIT_RUN_LIMIT];
    uint64_t lengths[AUDIT_RUN_LIMIT];
};

/* Reports once it has enough words, or else at the finish. */
void audit_add(struct stream_audit *audit, const uint16_t *words, size_t count,
               const struct reporter *reporter);
void audit_finish(struct stream_audit *audit, const struct reporter *reporter);

/* These take a frame, and the beam at its start. */
bool audit_is_dark(struct beam beam, const uint16_t *words, size_t count);

/* Whether text runs off the screen of a 1345A, but all of it fits on a 1349. */
bool audit_needs_1349(struct beam beam, const uint16_t *words, size_t count);

#endif
