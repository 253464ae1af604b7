#include "stroke/input/text.h"

#include <string.h>

enum { UNBROKEN_LEAST = 24 /* digits with no separator: more than any numeral has */ };

/* Hands on the line as far as its last separator, so that no numeral is split. */
static void take_piece(struct text_reader *reader)
{
    size_t end = reader->length;
    while (end > 0 && (!tokens_is_separator(reader->line[end - 1]) || reader->line[end - 1] == ';'))
        end--;
    if (end == 0 && reader->length >= UNBROKEN_LEAST) {
        for (end = reader->length; end > 0 && reader->line[end - 1] != ';';)
            end--;
        end = end > 1 ? end - 1 : reader->length - reader->length % 4;
    }
    if (end == 0)
        return;
    tokens_take_line(&reader->tokens, reader->line_number, reader->line, end, false);
    reader->length -= end;
    memmove(reader->line, reader->line + end, reader->length);
}

static void end_line(struct text_reader *reader, bool is_last)
{
    const struct span line = {reader->line, reader->line + reader->length};
    const bool may_wait = !is_last && reader->length < TEXT_LINE_LIMIT / 16;
    if (!reader->dialect.is_table)
        tokens_take_line(&reader->tokens, reader->line_number, reader->line, reader->length, true);
    if (!reader->dialect.is_table || capture_take_line(&reader->capture, reader->line_number, line, may_wait))
        reader->length = 0;
    else
        reader->line[reader->length++] = ' ';
    reader->line_number++;
}

static void take_text(void *context, const char *text, size_t length)
{
    struct text_reader *reader = context;
    reader->has_text = true;
    for (size_t i = 0; i < length; i++) {
        const char character = text[i];
        const bool was_after_return = reader->is_after_return;
        reader->is_after_return = character == '\r';
        if (character == '\r' || character == '\n') {
            if (character == '\r' || !was_after_return)
                end_line(reader, false);
            continue;
        }
        if (reader->length == TEXT_LINE_LIMIT && !reader->dialect.is_table)
            take_piece(reader);
        if (reader->length < TEXT_LINE_LIMIT)
            reader->line[reader->length++] = character;
    }
}

bool text_reader_open(struct text_reader *reader, const struct dialect *dialect, const struct word_sink *sink)
{
    *reader = (struct text_reader){.dialect = *dialect,
                                   .transcoder = transcoder_create(take_text, reader),
                                   .batch = {.sink = sink},
                                   .tokens = {.dialect = &reader->dialect, .batch = &reader->batch},
                                   .capture = {.dialect = &reader->dialect, .batch = &reader->batch},
                                   .line_number = 1};
    return reader->transcoder != NULL;
}

void text_reader_close(struct text_reader *reader)
{
    if (reader->transcoder)
        transcoder_destroy(reader->transcoder);
    reader->transcoder = NULL;
}

void text_reader_feed(struct text_reader *reader, const uint8_t *bytes, size_t length)
{
    transcoder_feed(reader->transcoder, bytes, length);
    batch_flush(&reader->batch);
}

void text_reader_flush(struct text_reader *reader)
{
    if (!reader->has_text)
        transcoder_finish(reader->transcoder); /* it holds a short opening, to tell its encoding */
    if (!reader->dialect.is_table)
        take_piece(reader);
    batch_flush(&reader->batch);
}

void text_reader_finish(struct text_reader *reader)
{
    transcoder_finish(reader->transcoder);
    end_line(reader, true);
    tokens_finish(&reader->tokens);
    batch_flush(&reader->batch);
}
