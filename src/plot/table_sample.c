#include "plot/table_sample.h"

enum { SKIM_LINES = 1000 };

void sample_add(struct sample *sample, const struct line *line)
{
    char *copy = sample->text + sample->length;
    const size_t length = slice_length(line->text);
    memcpy(copy, line->text.at, length);
    sample->length += length;
    sample->lines[sample->count++] =
        (struct held_line){{{copy, copy + length}, line->number}, line_kind(line->text)};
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
