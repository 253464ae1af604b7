#include "table/detect/sample.h"

#include <stdio.h>
#include <stdlib.h>

enum { SKIM_LINES = 1000 };

bool sample_add(struct table_sample *sample, const struct table_line *line)
{
    if (sample->count == sample->capacity) {
        const size_t capacity = 2 * sample->capacity + 16;
        struct sample_line *grown = realloc(sample->lines, capacity * sizeof *grown);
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
        (struct sample_line){{{copy, copy + length}, line->number, line->arrival, line->kind}, line->kind};
    return true;
}

void sample_keep_last(struct table_sample *sample, size_t count)
{
    const size_t dropped = sample->count - min_size(count, sample->count);
    for (size_t i = 0; i < dropped; i++) {
        sample->length -= slice_length(sample->lines[i].line.text) + 1;
        free((char *)sample->lines[i].line.text.at);
    }
    sample->count -= dropped;
    if (sample->count > 0)
        memmove(sample->lines, sample->lines + dropped, sample->count * sizeof *sample->lines);
}

void sample_clear(struct table_sample *sample)
{
    sample_keep_last(sample, 0);
    free(sample->lines);
    *sample = (struct table_sample){0};
}

/* The stride is odd, so that it cannot hit only the empty lines of a double-spaced file. */
size_t sample_skim(const struct table_sample *sample, size_t index)
{
    return index + (index < SKIM_LINES ? 1 : sample->count / SKIM_LINES | 1);
}

size_t sniff_line(const struct sniff_input *input, size_t index, const struct table_dialect *dialect)
{
    const struct sample_line *held = &input->sample->lines[index];
    if (held->kind != LINE_CONTENT) {
        input->row->count = 0;
        input->row->is_too_wide = false;
        return 0;
    }
    row_split(input->row, dialect, held->line.text);
    return row_read_all(input->row);
}

void diagnose(struct diagnosis *diagnosis, enum confidence confidence, const char *format, ...)
{
    if (confidence >= diagnosis->confidence)
        return;
    diagnosis->confidence = confidence;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(diagnosis->message, sizeof diagnosis->message, format, arguments);
    va_end(arguments);
}

void diagnose_warning(struct diagnosis *diagnosis, const char *format, ...)
{
    if (diagnosis->warning_count == WARNING_LIMIT)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(diagnosis->warnings[diagnosis->warning_count++], REPORT_LIMIT, format, arguments);
    va_end(arguments);
}

void name_list_add(struct name_list *list, struct slice name)
{
    const struct excerpt excerpt = slice_excerpt(name);
    const size_t used = strlen(list->text);
    if (list->is_full || !excerpt.text[0])
        return;
    list->is_full = used + strlen(excerpt.text) + sizeof ", , ..." > sizeof list->text;
    snprintf(list->text + used, sizeof list->text - used, "%s%s", used ? ", " : "",
             list->is_full ? "..." : excerpt.text);
}
