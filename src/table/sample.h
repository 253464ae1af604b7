/* The first lines of a file, held back until its layout has been judged. */
#ifndef TABLE_SAMPLE_H
#define TABLE_SAMPLE_H

#include "table/lines.h"
#include "table/row.h"

enum { SAMPLE_BYTE_LIMIT = 8 << 20, SAMPLE_LINE_LIMIT = 256000 };

struct held_line {
    struct line line;
    enum line_kind kind;
};

/* Zeroed, it is empty. */
struct sample {
    struct held_line *lines;
    size_t count, capacity;
    size_t length; /* of all its text, with a byte for each line end */
};

static inline bool sample_is_full(const struct sample *sample)
{
    return sample->count == SAMPLE_LINE_LIMIT || sample->length >= SAMPLE_BYTE_LIMIT;
}

/* False when memory runs out. */
bool sample_add(struct sample *sample, const struct line *line);
void sample_clear(struct sample *sample);

/* For a quick look: steps through the first lines one by one, and then through a spread of the rest. */
size_t sample_skim(const struct sample *sample, size_t index);

/* Splits and reads a line, and returns how many values it holds. What is not content has no cells. */
size_t sample_read(const struct sample *sample, size_t index, const struct dialect *dialect, struct row *row);

#endif
