#include "table/sample.h"

#include <stdlib.h>

enum { SKIM_LINES = 1000 };

bool sample_add(struct sample *sample, const struct line *line)
{
    if (sample->count == sample->capacity) {
        const size_t capacity = 2 * sample->capacity + 16;
        struct held_line *grown = realloc(sample->lines, capacity * sizeof *grown);
        if (!grown)
            return false;
        sample->lines = grown;
        sample->capacity = capacity;
    }
    const size_t length = slice_length(line->text);
    char *copy = malloc(length > 0 ? length : 1);
    if (!copy)
        return false;
    memcpy(copy, line->text.at, length);
    sample->length += length + 1;
    sample->lines[sample->count++] =
        (struct held_line){{{copy, copy + length}, line->number}, line_kind(line->text)};
    return true;
}

void sample_clear(struct sample *sample)
{
    for (size_t i = 0; i < sample->count; i++)
        free((char *)sample->lines[i].line.text.at);
    free(sample->lines);
    *sample = (struct sample){0};
}

/* The stride is odd, so as not to fall in step with a blank line after every row. */
size_t sample_skim(const struct sample *sample, size_t index)
{
    return index + (index < SKIM_LINES ? 1 : sample->count / SKIM_LINES | 1);
}

size_t sample_read(const struct sample *sample, size_t index, const struct dialect *dialect, struct row *row)
{
    if (sample->lines[index].kind != LINE_CONTENT) {
        row->count = 0;
        row->is_too_wide = false;
        return 0;
    }
    row_split(row, dialect, sample->lines[index].line.text);
    return row_read_all(row);
}
