#include "terminal/encode.h"

#include "terminal/enhancement.h"
#include "terminal/state.h"

struct encoder {
    uint8_t *at;
    int32_t look, set, alternate_set; /* as the bytes so far leave them */
};

static void add(struct encoder *encoder, const char *prefix, int32_t last)
{
    while (*prefix)
        *encoder->at++ = (uint8_t)*prefix++;
    *encoder->at++ = (uint8_t)last;
}

static void add_look(struct encoder *encoder, int32_t mark)
{
    const int32_t look = mark & ~LOOK_REPEATED;
    if (mark != look && look == encoder->look)
        return;
    if (look == ATTRIBUTE_HIDDEN)
        add(encoder, "\033&d", 'S');
    else
        add(encoder, (look & ATTRIBUTE_HIDDEN) ? "\033&ds" : "\033&d", '@' + (look & ~ATTRIBUTE_HIDDEN));
    encoder->look = look;
}

static void add_set(struct encoder *encoder, int32_t set)
{
    if (set == encoder->set)
        return;
    if (set != SET_BASE && set != encoder->alternate_set) {
        add(encoder, "\033)", '@' + set);
        encoder->alternate_set = set;
    }
    add(encoder, "", set == SET_BASE ? ASCII_SI : ASCII_SO);
    encoder->set = set;
}

static void add_marks(struct encoder *encoder, const struct line *line, int32_t column)
{
    for (enum mark_kind kind = MARK_LOOK; kind < MARK_STOP; kind++) {
        const int32_t mark = line_mark(line, column, kind);
        if (mark == NO_MARK)
            continue;
        if (kind == MARK_LOOK)
            add_look(encoder, mark);
        else if (kind == MARK_SET)
            add_set(encoder, mark);
        else
            add(encoder, "\033", mark);
    }
}

size_t encode_span(const struct terminal *terminal, const struct line *line, int32_t start, int32_t end,
                   bool with_marks, uint8_t bytes[TEXT_ENCODED_SIZE])
{
    struct encoder encoder = {.alternate_set = (int32_t)terminal->alpha.alternate_set};
    const enum encoding encoding = charset_encoding(terminal);
    encoder.at = bytes;
    for (int32_t column = start; column < end; column++) {
        if (with_marks)
            add_marks(&encoder, line, column);
        const size_t length =
            charset_encode(encoding, charset_sendable(line_character(line, column)), encoder.at);
        encoder.at += length;
        if (length == 0)
            add(&encoder, "", '?');
    }
    if (with_marks && end == line->length && start <= end)
        add_marks(&encoder, line, end);
    return (size_t)(encoder.at - bytes);
}

size_t text_encode_line(const struct terminal *terminal, int32_t row, uint8_t bytes[TEXT_ENCODED_SIZE])
{
    if (row < 0 || row >= terminal->memory.count)
        return 0;
    const struct line *line = memory_line(&terminal->memory, row);
    return encode_span(terminal, line, 0, line->length, true, bytes);
}

size_t text_of_line(const struct terminal *terminal, int32_t row, char text[TEXT_LINE_SIZE])
{
    size_t length = 0;
    if (row >= 0 && row < terminal->memory.count) {
        const struct line *line = memory_line(&terminal->memory, row);
        for (int32_t column = 0; column < line->length; column++) {
            const enum character_set set = (enum character_set)line_in_force(line, column, MARK_SET);
            length +=
                utf8_encode(charset_cell(set, line_character(line, column), 0).character, text + length);
        }
    }
    text[length] = '\0';
    return length;
}
