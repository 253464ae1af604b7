#include "stroke/input/input.h"

#include <string.h>

enum { SHORTEST_RUN = 24 }; /* digits with no separator: more than any numeral has */

/* Decodes the line as far as its last separator, so that no numeral is split. */
static void take_piece(struct text_decoder *decoder)
{
    size_t end = decoder->length;
    while (end > 0 && (!numerals_is_separator(decoder->line[end - 1]) || decoder->line[end - 1] == ';'))
        end--;
    if (end == 0 && decoder->length >= SHORTEST_RUN) {
        for (end = decoder->length; end > 0 && decoder->line[end - 1] != ';';)
            end--;
        end = end > 1 ? end - 1 : decoder->length - decoder->length % 4;
    }
    if (end == 0)
        return;
    numerals_take_line(&decoder->numerals, decoder->line_number, decoder->line, end, false);
    decoder->length -= end;
    memmove(decoder->line, decoder->line + end, decoder->length);
}

static void end_line(struct text_decoder *decoder, bool is_last)
{
    const struct slice line = {decoder->line, decoder->line + decoder->length};
    const bool may_wait = !is_last && decoder->length < TEXT_LINE_LIMIT / 16;
    if (!decoder->dialect.is_table)
        numerals_take_line(&decoder->numerals, decoder->line_number, decoder->line, decoder->length, true);
    if (!decoder->dialect.is_table ||
        capture_take_line(&decoder->capture, decoder->line_number, line, may_wait))
        decoder->length = 0;
    else
        decoder->line[decoder->length++] = ' ';
    decoder->line_number++;
}

static void append(struct text_decoder *decoder, struct slice text)
{
    while (!slice_is_empty(text)) {
        if (decoder->length == TEXT_LINE_LIMIT && !decoder->dialect.is_table)
            take_piece(decoder);
        const size_t taken =
            buffer_append(decoder->line, TEXT_LINE_LIMIT, &decoder->length, text.at, slice_length(text));
        if (taken == 0)
            return;
        text.at += taken;
    }
}

static void take_text(void *context, const char *text, size_t length)
{
    struct text_decoder *decoder = context;
    decoder->has_text = true;
    if (decoder->dialect.is_vcd) {
        vcd_take_text(&decoder->vcd, (struct slice){text, text + length});
        return;
    }
    for (struct slice rest = {text, text + length}; !slice_is_empty(rest);) {
        const struct line_piece piece = line_splitter_take(&decoder->splitter, &rest);
        append(decoder, piece.text);
        if (piece.ends_line)
            end_line(decoder, false);
    }
}

bool text_decoder_open(struct text_decoder *decoder, const struct word_dialect *dialect,
                       const struct word_sink *sink)
{
    /* A bus inverts only the lines that it has. */
    const bool inverts = dialect->bus.is_inverted && !dialect->is_table && !dialect->is_vcd;
    *decoder = (struct text_decoder){.dialect = *dialect,
                                     .transcoder = transcoder_create(take_text, decoder),
                                     .batch = {sink, .inverted = inverts ? UINT16_MAX : 0},
                                     .numerals = {.dialect = &decoder->dialect, .batch = &decoder->batch},
                                     .bus = {.settings = &decoder->dialect.bus, .batch = &decoder->batch},
                                     .capture = {.dialect = &decoder->dialect, .bus = &decoder->bus},
                                     .vcd = {.bus = &decoder->bus, .finder.settings = &decoder->dialect.bus},
                                     .line_number = 1};
    return decoder->transcoder != NULL;
}

void text_decoder_close(struct text_decoder *decoder)
{
    transcoder_destroy(decoder->transcoder);
}

void text_decoder_feed(struct text_decoder *decoder, const uint8_t *bytes, size_t length)
{
    transcoder_feed(decoder->transcoder, bytes, length);
    batch_flush(&decoder->batch);
}

void text_decoder_flush(struct text_decoder *decoder)
{
    if (!decoder->has_text)
        transcoder_finish(decoder->transcoder); /* it holds back a short prefix, to detect the encoding */
    if (!decoder->dialect.is_table)
        take_piece(decoder);
    bus_flush(&decoder->bus);
    batch_flush(&decoder->batch);
}

void text_decoder_finish(struct text_decoder *decoder)
{
    transcoder_finish(decoder->transcoder);
    end_line(decoder, true);
    if (decoder->dialect.is_vcd)
        vcd_finish(&decoder->vcd);
    else
        bus_finish(&decoder->bus);
    numerals_finish(&decoder->numerals);
    batch_flush(&decoder->batch);
}
